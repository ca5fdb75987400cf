//! A spline copy of a curve that has no form of its own in the model.

use partlint_geom::{Curve, Interval, Knots, Point, SplineCurve};

use crate::error::Result;
use crate::syntax::Instance;

/// How far the copy may stray, in millimetres.
const TOLERANCE: f64 = 1e-6;
const MOST_HALVINGS: u32 = 6;
/// A piece takes as much time and memory as following this many references.
const WORK_PER_PIECE: usize = 8;

/// A chain of cubic Bézier pieces, each through four points of the original. Pieces meet at corners as readily as
/// smoothly, and the original's parameters are kept.
pub(super) struct Fit<'a> {
    owner: Instance<'a>,
    breaks: Vec<f64>,
    poles: Vec<Point>,
}

impl<'a> Fit<'a> {
    pub(super) fn new(owner: Instance<'a>) -> Self {
        Self { owner, breaks: Vec::new(), poles: Vec::new() }
    }

    /// The copy of one curve that is smooth between its `breaks`.
    pub(super) fn of(owner: Instance<'a>, breaks: &[f64], point: impl Fn(f64) -> Point) -> Result<Curve> {
        let mut fit = Self::new(owner);
        fit.append(breaks, point)?;
        fit.finish()
    }

    /// Goes on from the end of what there is, in space and in parameter.
    pub(super) fn append(&mut self, breaks: &[f64], point: impl Fn(f64) -> Point) -> Result<()> {
        if let (Some(&start), true) = (breaks.first(), self.breaks.is_empty()) {
            self.breaks.push(start);
            self.poles.push(point(start));
        }
        let pieces = breaks.windows(2).map(|ends| Interval::new(ends[0], ends[1]));
        pieces.filter(|piece| piece.length() > 0.0).try_for_each(|piece| self.piece(piece, &point, MOST_HALVINGS))
    }

    fn piece(&mut self, range: Interval, point: &impl Fn(f64) -> Point, halvings: u32) -> Result<()> {
        let [a, b, c, d] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|fraction| point(range.at(fraction)).coords);
        let predicted = (a * 5.0 + b * 15.0 - c * 5.0 + d) / 16.0;
        if halvings > 0 && (predicted - point(range.at(1.0 / 6.0)).coords).norm() > TOLERANCE {
            self.piece(Interval::new(range.min, range.middle()), point, halvings - 1)?;
            return self.piece(Interval::new(range.middle(), range.max), point, halvings - 1);
        }
        self.owner.visit(WORK_PER_PIECE)?;
        let inner = [(b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0, (c * 18.0 - d * 5.0 - b * 9.0 + a * 2.0) / 6.0];
        self.poles.extend([inner[0], inner[1], d].map(Point::from));
        self.breaks.push(self.breaks.last().unwrap_or(&0.0) + range.length());
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Curve> {
        let repeats = |at: usize| if at == 0 || at + 1 == self.breaks.len() { 4 } else { 3 };
        let knots =
            Knots::from_multiplicities(3, self.breaks.iter().enumerate().map(|(at, &knot)| (knot, repeats(at))));
        let spline = knots.and_then(|knots| SplineCurve::new(knots, &self.poles, None));
        spline.map(Curve::from).map_err(|_| self.owner.invalid("the curve has no length, or no finite extent"))
    }
}
