use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::curve::turn_breaks;
use crate::{Interval, Surface, Uv};

const FULL_TURN: Interval = Interval::new(-PI, PI);

impl Surface {
    /// The ranges of u and v that cover the surface once. An end may be infinite.
    pub fn domain(&self) -> [Interval; 2] {
        match self {
            Self::Plane { .. } => [Interval::UNBOUNDED; 2],
            Self::Cone { radius, slope, .. } if *slope > 0.0 => {
                [FULL_TURN, Interval::new(-radius / slope, f64::INFINITY)]
            }
            Self::Cone { radius, slope, .. } if *slope < 0.0 => {
                [FULL_TURN, Interval::new(f64::NEG_INFINITY, -radius / slope)]
            }
            Self::Cylinder { .. } | Self::Cone { .. } => [FULL_TURN, Interval::UNBOUNDED],
            Self::Sphere { .. } => [FULL_TURN, Interval::new(-FRAC_PI_2, FRAC_PI_2)],
            Self::Torus { major, minor, .. } if major < minor => {
                let reach = (-major / minor).acos();
                [FULL_TURN, Interval::new(-reach, reach)]
            }
            Self::Torus { .. } => [FULL_TURN; 2],
            Self::Spline(spline) => spline.knots().each_ref().map(crate::Knots::domain),
            Self::Sum { first, second, .. } => [first.domain(), second.domain()],
            Self::Extrusion { profile, .. } => [profile.domain(), Interval::UNBOUNDED],
            Self::Revolution { profile, .. } => [FULL_TURN, profile.domain()],
            Self::Offset { base, .. } => base.domain(),
        }
    }

    /// For u and v, the step after which the surface repeats, where it closes on itself.
    pub fn periods(&self) -> [Option<f64>; 2] {
        match self {
            Self::Plane { .. } => [None; 2],
            Self::Cylinder { .. } | Self::Cone { .. } | Self::Sphere { .. } => [Some(TAU), None],
            Self::Torus { major, minor, .. } => [Some(TAU), (major >= minor).then_some(TAU)],
            Self::Spline(spline) => {
                [0, 1].map(|axis| spline.is_closed()[axis].then(|| spline.knots()[axis].domain().length()))
            }
            Self::Sum { first, second, .. } => [first.period(), second.period()],
            Self::Extrusion { profile, .. } => [profile.period(), None],
            Self::Revolution { profile, .. } => [Some(TAU), profile.period()],
            Self::Offset { base, .. } => base.periods(),
        }
    }

    /// `uv`, moved by whole periods to lie as near to `near` as it can.
    pub fn unwrapped(&self, mut uv: Uv, near: Uv) -> Uv {
        for (axis, period) in self.periods().into_iter().enumerate() {
            if let Some(period) = period {
                uv[axis] += ((near[axis] - uv[axis]) / period).round() * period;
            }
        }
        uv
    }

    /// Rising values, ends included, that cut a range of u (`axis` 0) or v (1) into smooth, gently turning pieces.
    pub fn breaks(&self, axis: usize, range: Interval) -> Vec<f64> {
        match (self, axis) {
            (Self::Spline(spline), 0 | 1) => spline.knots()[axis].breaks(range, self.periods()[axis]),
            (Self::Sum { first: curve, .. } | Self::Extrusion { profile: curve, .. }, 0)
            | (Self::Sum { second: curve, .. } | Self::Revolution { profile: curve, .. }, 1) => curve.breaks(range),
            (Self::Offset { base, .. }, _) => base.breaks(axis, range),
            (Self::Cylinder { .. } | Self::Cone { .. } | Self::Revolution { .. }, 0)
            | (Self::Sphere { .. } | Self::Torus { .. }, _) => turn_breaks(range),
            _ => vec![range.min, range.max],
        }
    }

    /// Whether the line on which u (`axis` 0) or v (1) equals `value` is a single point: a pole, an apex, or the
    /// collapsed side of a three-cornered patch.
    pub fn is_pole(&self, axis: usize, value: f64) -> bool {
        const COLLAPSED: f64 = 1e-4;
        let (domain, across) = (self.domain(), usize::from(axis == 0));
        if axis > 1 || !value.is_finite() || !domain[across].length().is_finite() {
            return false;
        }
        let span_at = |value: f64| {
            let [a, b, c] = [0.0, 0.37, 0.71].map(|fraction| {
                let mut uv = Uv::new(value, value);
                uv[across] = domain[across].at(fraction);
                self.point(uv)
            });
            (a - b).norm() + (b - c).norm()
        };
        let elsewhere = if domain[axis].length().is_finite() { domain[axis].middle() } else { value + 1.0 };
        span_at(value) <= COLLAPSED * span_at(elsewhere)
    }

    /// A small step in u and v, for differences.
    pub(super) fn nudge(&self) -> [f64; 2] {
        self.domain().map(|range| if range.length().is_finite() { range.length() * 1e-5 } else { 1e-4 })
    }

    /// `uv` with each open direction held within its domain.
    pub(super) fn confined(&self, uv: Uv) -> Uv {
        let (domain, periods) = (self.domain(), self.periods());
        Uv::from([0, 1].map(|axis| if periods[axis].is_some() { uv[axis] } else { domain[axis].clamp(uv[axis]) }))
    }
}
