use crate::{Interval, SplineError};

/// The highest spline degree that is accepted. Modellers stop at 25.
pub const MAX_DEGREE: usize = 31;

/// A degree with its full knot vector, repeats included. The ends need not be clamped.
#[derive(Debug, Clone, PartialEq)]
pub struct Knots {
    degree: usize,
    values: Vec<f64>,
}

impl Knots {
    /// Checks a knot vector of `poles + degree + 1` values that never fall.
    pub fn new(degree: usize, values: Vec<f64>) -> Result<Self, SplineError> {
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(SplineError::Degree(degree));
        }
        // Evaluation divides by each span, so one that is next to nothing would overflow.
        let rises = values.is_sorted_by(|a, b| a == b || b - a > 1e-100);
        let is_sound = values.len() >= 2 * (degree + 1) && values.iter().all(|v| v.abs() < 1e100) && rises;
        let knots = Self { degree, values };
        if is_sound && knots.domain().length() > 1e-100 { Ok(knots) } else { Err(SplineError::Knots) }
    }

    /// From distinct knots, each with the number of times that it repeats.
    pub fn from_multiplicities(
        degree: usize,
        knots: impl IntoIterator<Item = (f64, usize)>,
    ) -> Result<Self, SplineError> {
        let mut values = Vec::new();
        for (knot, multiplicity) in knots {
            if multiplicity > MAX_DEGREE + 1 {
                return Err(SplineError::Knots);
            }
            values.extend(std::iter::repeat_n(knot, multiplicity));
        }
        Self::new(degree, values)
    }

    /// The polynomial degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Every knot, repeats included.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// How many poles go with these knots.
    pub fn pole_count(&self) -> usize {
        self.values.len() - self.degree - 1
    }

    /// The parameters over which the spline is defined.
    pub fn domain(&self) -> Interval {
        Interval::new(self.values[self.degree], self.values[self.pole_count()])
    }

    /// The ends of a range with the distinct knots between them, repeated by `period` on a closed spline.
    pub(crate) fn breaks(&self, range: Interval, period: Option<f64>) -> Vec<f64> {
        let (domain, slack) = (self.domain(), range.length() * 1e-9);
        let knots = &self.values[self.degree..=self.pole_count()];
        let first_turn = period.map_or(0.0, |period| ((range.min - domain.min) / period).floor());
        let mut breaks = vec![range.min];
        for turn in 0..if period.is_some() { 3 } else { 1 } {
            let shift = (first_turn + f64::from(turn)) * domain.length();
            let first = knots.partition_point(|knot| knot + shift <= range.min);
            for knot in knots[first..].iter().map(|knot| knot + shift).take_while(|&knot| knot < range.max - slack) {
                if breaks.last().is_some_and(|last| knot > last + slack) {
                    breaks.push(knot);
                }
            }
        }
        breaks.push(range.max);
        breaks
    }

    pub(super) fn confine(&self, t: f64, is_closed: bool) -> f64 {
        let domain = self.domain();
        domain.clamp(if is_closed { domain.wrap(t) } else { t })
    }

    pub(super) fn reversed(&self) -> Self {
        Self { degree: self.degree, values: self.values.iter().rev().map(|knot| -knot).collect() }
    }

    /// The basis functions that are not zero at `t`, which must lie in the domain. `N` must exceed the degree.
    #[inline]
    pub(super) fn basis<const N: usize>(&self, t: f64) -> Basis<N> {
        let (degree, knots, end) = (self.degree, &self.values[..], self.domain().max);
        let span = degree + knots[degree + 1..self.pole_count()].partition_point(|&knot| knot <= t && knot < end);
        let mut basis = Basis { first: span - degree, values: [0.0; N], slopes: [0.0; N] };
        basis.values[0] = 1.0;
        for order in 1..=degree {
            let (mut carried, mut last_share) = (0.0, 0.0);
            for index in 0..order {
                let (low, high) = (knots[span + 1 + index - order], knots[span + 1 + index]);
                let share = basis.values[index] / (high - low);
                basis.values[index] = carried + (high - t) * share;
                basis.slopes[index] = order as f64 * (last_share - share);
                (carried, last_share) = ((t - low) * share, share);
            }
            basis.values[order] = carried;
            basis.slopes[order] = order as f64 * last_share;
        }
        basis
    }
}

/// The `degree + 1` basis functions of one span with their first derivatives, from pole `first` on.
pub(super) struct Basis<const N: usize> {
    pub first: usize,
    pub values: [f64; N],
    pub slopes: [f64; N],
}

/// Room for the degrees that nearly all splines have; clearing the full size would cost more than the sums.
pub(super) const USUAL_ORDER: usize = 6;
/// Room for any degree.
pub(super) const MAX_ORDER: usize = MAX_DEGREE + 1;
