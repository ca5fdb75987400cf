//! Balls around stretches of a long spline, which let a search pass most of it by.

use super::pole::Pole;
use crate::{Aabb, Interval, Knots, Point};

/// A spline of no more spans is searched whole.
const SHORT: usize = 64;

/// Some spans in a row. They lie in the hull of their poles, and so in a ball around those.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Stretch {
    pub range: Interval,
    pub centre: Point,
    pub radius: f64,
}

/// As many stretches as each has spans; none for a short spline.
pub(super) fn stretches(knots: &Knots, poles: &[Pole]) -> Box<[Stretch]> {
    let (degree, values) = (knots.degree(), knots.values());
    let spans = poles.len() - degree;
    if spans <= SHORT {
        return Box::default();
    }
    let stretch = |first: usize| {
        let end = (first + spans.isqrt()).min(spans) + degree;
        let bounds = Aabb::around(poles[first..end].iter().map(|pole| pole.point()));
        let range = Interval::new(values[first + degree], values[end]);
        Stretch { range, centre: bounds.centre(), radius: bounds.diagonal() / 2.0 }
    };
    (0..spans).step_by(spans.isqrt()).map(stretch).filter(|stretch| stretch.range.length() > 0.0).collect()
}
