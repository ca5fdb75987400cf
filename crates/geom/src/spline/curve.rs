use super::CLOSURE;
use super::knots::{MAX_ORDER, USUAL_ORDER};
use super::pole::Pole;
use crate::{Aabb, Knots, Placement, Point, SplineError, Vector};

/// A NURBS curve.
#[derive(Debug, Clone, PartialEq)]
pub struct SplineCurve {
    knots: Knots,
    poles: Vec<Pole>,
    is_closed: bool,
}

impl SplineCurve {
    /// From poles that are not multiplied by their weights. Whether it is closed is found from its ends.
    pub fn new(knots: Knots, poles: &[Point], weights: Option<&[f64]>) -> Result<Self, SplineError> {
        let size = Aabb::around(poles.iter().copied()).diagonal();
        let mut spline = Self { poles: Pole::weigh(poles, weights, knots.pole_count())?, knots, is_closed: false };
        let domain = spline.knots.domain();
        spline.is_closed = (spline.evaluate(domain.min).0 - spline.evaluate(domain.max).0).norm() < size * CLOSURE;
        Ok(spline)
    }

    /// The degree and knots.
    pub fn knots(&self) -> &Knots {
        &self.knots
    }

    /// Each control point with its weight.
    pub fn poles(&self) -> impl ExactSizeIterator<Item = (Point, f64)> {
        self.poles.iter().map(|pole| (pole.point(), pole.weight()))
    }

    /// Whether it ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The point and its first derivative. A closed spline repeats past its domain; an open one stops there.
    pub fn evaluate(&self, t: f64) -> (Point, Vector) {
        let t = self.knots.confine(t, self.is_closed);
        if self.knots.degree() < USUAL_ORDER { self.sum::<USUAL_ORDER>(t) } else { self.sum::<MAX_ORDER>(t) }
    }

    fn sum<const N: usize>(&self, t: f64) -> (Point, Vector) {
        let basis = self.knots.basis::<N>(t);
        let (mut value, mut slope) = (Pole::default(), Pole::default());
        for (index, pole) in self.poles[basis.first..=basis.first + self.knots.degree()].iter().enumerate() {
            value.add_scaled(pole, basis.values[index]);
            slope.add_scaled(pole, basis.slopes[index]);
        }
        (value.point(), value.derivative(slope))
    }

    pub(crate) fn reversed(&self) -> Self {
        Self { knots: self.knots.reversed(), poles: self.poles.iter().rev().copied().collect(), ..*self }
    }

    pub(crate) fn placed(&self, placement: &Placement) -> Self {
        let poles = self.poles.iter().map(|pole| pole.placed(placement)).collect();
        Self { knots: self.knots.clone(), poles, ..*self }
    }
}
