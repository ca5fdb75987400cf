use std::array::from_fn;
use std::fmt;
use std::ops::{Add, Neg, Sub};

use partlint_geom::{Frame, Vector};

use super::Qualitative::{self, Arbitrary, NotNull, Null, Positive};
use crate::Interpretation;

/// A force and a moment, each component known only by its signs: the paper's qualitative screw.
///
/// ```
/// use partlint_assembly::{Interpretation, QualitativeScrew};
///
/// // A head's push is balanced by a thread, and not by a spline.
/// let head = QualitativeScrew::of(Interpretation::PlanarSupport);
/// assert!((head + QualitativeScrew::of(Interpretation::ThreadedLink)).is_nullable());
/// assert!(!(head + QualitativeScrew::of(Interpretation::SplineLink)).is_nullable());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct QualitativeScrew {
    /// The force along x, y and z.
    pub force: [Qualitative; 3],
    /// The moment about x, y and z.
    pub moment: [Qualitative; 3],
}

impl QualitativeScrew {
    /// No force and no moment.
    pub const NULL: Self = Self { force: [Null; 3], moment: [Null; 3] };

    /// What an interface's first component exerts on its second, in a frame whose z is the interface's axis.
    /// A line of contact runs along x.
    pub fn of(interpretation: Interpretation) -> Self {
        const ANY: Qualitative = Arbitrary;
        let (force, moment) = match interpretation {
            Interpretation::PlanarSupport => ([Null, Null, Positive], [ANY, ANY, Null]),
            Interpretation::LinearSupport => ([Null, Null, Positive], [Null, ANY, Null]),
            Interpretation::ConicalSupport => ([ANY, ANY, Positive], [ANY, ANY, Null]),
            Interpretation::ThreadedLink => ([ANY, ANY, NotNull], [ANY; 3]),
            Interpretation::SplineLink => ([ANY, ANY, Null], [ANY; 3]),
            Interpretation::LooseFit => ([ANY, ANY, Null], [ANY, ANY, Null]),
            Interpretation::SphericalFit => ([ANY; 3], [Null; 3]),
            Interpretation::SnugFit | Interpretation::AdherentCone => ([ANY; 3], [ANY; 3]),
        };
        Self { force, moment }
    }

    /// Whether every component may be zero, so that a body under this sum may be at rest.
    pub fn is_nullable(&self) -> bool {
        self.values().all(Qualitative::is_nullable)
    }

    /// Whether it is a complete link, which balances anything.
    pub fn is_arbitrary(&self) -> bool {
        self.values().all(|value| value == Arbitrary)
    }

    /// This screw, given in the frame `from`, as seen in the frame `to` (the paper's equation 5).
    pub fn transported(&self, from: &Frame, to: &Frame) -> Self {
        let moment = {
            // The lever is crossed with each of the force's own axes, so that a force along it adds no moment.
            let lever = from.origin - to.origin;
            let arms = [from.x, from.y, from.z].map(|axis| lever.cross(&axis));
            let scale = lever.norm().max(1.0);
            add(
                combine(self.moment, [from.x, from.y, from.z], to),
                combine(self.force, arms.map(|arm| arm / scale), to),
            )
        };
        Self { force: combine(self.force, [from.x, from.y, from.z], to), moment }
    }

    /// Whether it allows everything that `other` allows.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.values().zip(other.values()).all(|(a, b)| a.covers(b))
    }

    fn values(&self) -> impl Iterator<Item = Qualitative> {
        self.force.into_iter().chain(self.moment)
    }
}

/// The sum of `weights[i] * vectors[i]`, along the axes of a frame.
fn combine(weights: [Qualitative; 3], vectors: [Vector; 3], frame: &Frame) -> [Qualitative; 3] {
    [frame.x, frame.y, frame.z].map(|axis| (0..3).map(|i| weights[i] * vectors[i].dot(&axis)).sum())
}

fn add(a: [Qualitative; 3], b: [Qualitative; 3]) -> [Qualitative; 3] {
    from_fn(|i| a[i] + b[i])
}

impl Add for QualitativeScrew {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { force: add(self.force, other.force), moment: add(self.moment, other.moment) }
    }
}

impl Neg for QualitativeScrew {
    type Output = Self;

    fn neg(self) -> Self {
        Self { force: self.force.map(Neg::neg), moment: self.moment.map(Neg::neg) }
    }
}

impl Sub for QualitativeScrew {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl fmt::Display for QualitativeScrew {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([a, b, c], [l, m, n]) = (self.force, self.moment);
        write!(f, "{{{a} {b} {c} | {l} {m} {n}}}")
    }
}

#[cfg(test)]
mod tests {
    use partlint_geom::Point;

    use super::*;

    const PUSH: QualitativeScrew = QualitativeScrew { force: [Null, Null, Positive], moment: [Null; 3] };

    fn seen_from_the_world(origin: [f64; 3], z: Vector) -> String {
        PUSH.transported(&Frame::from_z(Point::from(origin), z).unwrap(), &Frame::WORLD).to_string()
    }

    #[test]
    fn a_force_gains_the_moment_of_its_lever() {
        assert_eq!(seen_from_the_world([5.0, 0.0, 0.0], Vector::z()), "{0 0 + | 0 - 0}");
        assert_eq!(seen_from_the_world([0.0, 5.0, 0.0], Vector::z()), "{0 0 + | + 0 0}");
    }

    #[test]
    fn a_force_through_the_origin_has_no_moment_however_it_is_turned() {
        assert_eq!(seen_from_the_world([3.0, -3.0, 0.0], Vector::new(1.0, -1.0, 0.0)), "{+ - 0 | 0 0 0}");
    }

    #[test]
    fn opposed_supports_balance_and_one_alone_does_not() {
        let support = QualitativeScrew::of(Interpretation::PlanarSupport);
        assert!(!support.is_nullable() && !(support + support).is_nullable());
        assert!((support - support).is_nullable());
    }
}
