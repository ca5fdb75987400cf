use std::f64::consts::{FRAC_PI_4, TAU};
use std::sync::Arc;

use crate::tolerance::is_sane;
use crate::{Frame, Interval, Placement, Point, SplineCurve, Vector, gauss_nodes, normalised};

/// A curve in space, as a function of one parameter `t`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Curve {
    /// A straight line; `t` is the distance from `origin`.
    Line {
        /// The point at `t = 0`.
        origin: Point,
        /// The unit direction.
        direction: Vector,
    },
    /// A circle in the frame's xy plane; `t` is the angle from x.
    Circle {
        /// The centre and plane.
        frame: Frame,
        /// The radius.
        radius: f64,
    },
    /// `origin + major cos t · x + minor sin t · y`.
    Ellipse {
        /// The centre and plane.
        frame: Frame,
        /// The half axis along x.
        major: f64,
        /// The half axis along y.
        minor: f64,
    },
    /// A NURBS curve.
    Spline(Arc<SplineCurve>),
}

impl From<SplineCurve> for Curve {
    fn from(spline: SplineCurve) -> Self {
        Self::Spline(Arc::new(spline))
    }
}

impl Curve {
    /// The line from one point through another, or `None` when they coincide.
    pub fn line_through(from: Point, to: Point) -> Option<Self> {
        Some(Self::Line { origin: from, direction: normalised(to - from)? })
    }

    /// The point at a parameter.
    pub fn point(&self, t: f64) -> Point {
        self.evaluate(t).0
    }

    /// The point and its first derivative. A closed curve repeats past its domain; an open spline stops there.
    pub fn evaluate(&self, t: f64) -> (Point, Vector) {
        let conic = |frame: &Frame, a: f64, b: f64| {
            let (sin, cos) = t.sin_cos();
            (frame.origin + frame.x * (a * cos) + frame.y * (b * sin), frame.y * (b * cos) - frame.x * (a * sin))
        };
        match self {
            Self::Line { origin, direction } => (origin + direction * t, *direction),
            Self::Circle { frame, radius } => conic(frame, *radius, *radius),
            Self::Ellipse { frame, major, minor } => conic(frame, *major, *minor),
            Self::Spline(spline) => spline.evaluate(t),
        }
    }

    /// The unit tangent; zero only where the curve stands still.
    pub fn tangent(&self, t: f64) -> Vector {
        // Doubled poles make the derivative vanish at a spline's end, where a short chord still has a direction.
        let chord = || {
            let step = self.domain().length() * 1e-5;
            normalised(self.point(t + step) - self.point(t - step))
        };
        normalised(self.evaluate(t).1).or_else(chord).unwrap_or_else(Vector::zeros)
    }

    /// The parameters that cover the curve once.
    pub fn domain(&self) -> Interval {
        match self {
            Self::Line { .. } => Interval::UNBOUNDED,
            Self::Circle { .. } | Self::Ellipse { .. } => Interval::new(0.0, TAU),
            Self::Spline(spline) => spline.knots().domain(),
        }
    }

    /// The length of the domain, when the curve closes on itself.
    pub fn period(&self) -> Option<f64> {
        let is_closed = match self {
            Self::Line { .. } => false,
            Self::Circle { .. } | Self::Ellipse { .. } => true,
            Self::Spline(spline) => spline.is_closed(),
        };
        is_closed.then(|| self.domain().length())
    }

    /// The parameter, within the domain, of the curve's point nearest to `point`.
    pub fn project(&self, point: Point) -> f64 {
        let angle = |frame: &Frame, a: f64, b: f64| {
            let local = frame.to_local(point);
            (local.y * a).atan2(local.x * b)
        };
        match self {
            Self::Line { origin, direction } => (point - origin).dot(direction),
            Self::Circle { frame, .. } => self.domain().wrap(angle(frame, 1.0, 1.0)),
            Self::Ellipse { frame, major, minor } => self.descend(point, angle(frame, *major, *minor)),
            Self::Spline(_) => {
                let seeds = self.nearest_samples(|sample| (sample - point).norm_squared());
                let feet = seeds.into_iter().map(|seed| self.descend(point, seed));
                let misses = feet.map(|t| (t, (self.point(t) - point).norm_squared()));
                misses.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(self.domain().min, |(t, _)| t)
            }
        }
    }

    /// Like [`project`](Self::project), but a spline is searched only downhill from `hint`.
    pub fn project_near(&self, point: Point, hint: f64) -> f64 {
        if let Self::Spline(_) = self { self.descend(point, hint) } else { self.project(point) }
    }

    /// The few sampled parameters of a bounded curve at which `cost`, a squared distance, has its lowest dips.
    pub(crate) fn nearest_samples(&self, cost: impl Fn(Point) -> f64) -> Vec<f64> {
        const SEEDS: usize = 3;
        let ranges = if let Self::Spline(spline) = self { spline.ranges_near(&cost) } else { vec![self.domain()] };
        let mut dips = Vec::new();
        for range in ranges {
            let breaks = self.breaks(range);
            let steps = if breaks.len() < 8 { 6 } else { 2 };
            let pieces = breaks.windows(2).flat_map(|ends| Interval::new(ends[0], ends[1]).divide(steps).skip(1));
            let costs: Vec<_> = std::iter::once(breaks[0]).chain(pieces).map(|t| (t, cost(self.point(t)))).collect();
            let is_dip =
                |at: usize| costs[at.saturating_sub(1)..costs.len().min(at + 2)].iter().all(|c| costs[at].1 <= c.1);
            dips.extend((0..costs.len()).filter(|&at| is_dip(at)).map(|at| costs[at]));
        }
        dips.sort_by(|a, b| a.1.total_cmp(&b.1));
        dips.into_iter().take(SEEDS).map(|(t, _)| t).collect()
    }

    /// Damped Gauss-Newton descent to the nearest point, from a seed.
    fn descend(&self, target: Point, seed: f64) -> f64 {
        let (domain, is_closed) = (self.domain(), self.period().is_some());
        let confine = |t: f64| if is_closed { domain.wrap(t) } else { domain.clamp(t) };
        let mut t = confine(seed);
        let (mut point, mut derivative) = self.evaluate(t);
        let mut damping = 1.0;
        for _ in 0..40 {
            let speed_squared = derivative.norm_squared();
            let step = if speed_squared > 1e-20 {
                (target - point).dot(&derivative) / speed_squared
            } else {
                (target - point).dot(&self.tangent(t)).signum() * domain.length() * 1e-3
            };
            let next = confine(t + damping * step);
            if (next - t).abs() < 1e-13 * domain.length() {
                break;
            }
            let trial = self.evaluate(next);
            if (trial.0 - target).norm_squared() < (point - target).norm_squared() {
                (t, (point, derivative), damping) = (next, trial, 1.0);
            } else if damping < 1e-2 {
                break;
            } else {
                damping /= 4.0;
            }
        }
        t
    }

    /// Rising parameters, ends included, that cut a range into smooth, gently turning pieces: a spline's knots, or
    /// eighths of a turn.
    pub fn breaks(&self, range: Interval) -> Vec<f64> {
        match self {
            Self::Line { .. } => vec![range.min, range.max],
            Self::Circle { .. } | Self::Ellipse { .. } => turn_breaks(range),
            Self::Spline(spline) => spline.knots().breaks(range, self.period()),
        }
    }

    /// Rising parameters, ends included, whose chords follow the curve closely: each turns by about 6° at most.
    pub fn samples(&self, range: Interval) -> Vec<f64> {
        const MAX_TURN: f64 = TAU / 64.0;
        let mut samples = vec![range.min];
        for ends in self.breaks(range).windows(2) {
            let piece = Interval::new(ends[0], ends[1]);
            let turn = match self {
                Self::Line { .. } => 0.0,
                Self::Circle { .. } | Self::Ellipse { .. } => piece.length(),
                Self::Spline(_) => {
                    let [a, b, c] = [0.01, 0.5, 0.99].map(|fraction| self.tangent(piece.at(fraction)));
                    (a - b).norm() + (b - c).norm()
                }
            };
            samples.extend(piece.divide(((turn / MAX_TURN - 1e-6).ceil() as usize).min(32)).skip(1));
        }
        samples
    }

    /// The arc length over a range.
    pub fn length(&self, range: Interval) -> f64 {
        match self {
            Self::Line { .. } => range.length(),
            Self::Circle { radius, .. } => radius * range.length(),
            _ => gauss_nodes(&self.breaks(range), 5).map(|(t, weight)| weight * self.evaluate(t).1.norm()).sum(),
        }
    }

    /// The same curve run backwards: its point at `t` is this one's at `-t`.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Line { origin, direction } => Self::Line { origin: *origin, direction: -direction },
            Self::Circle { frame, radius } => Self::Circle { frame: frame.flipped(), radius: *radius },
            &Self::Ellipse { frame, major, minor } => Self::Ellipse { frame: frame.flipped(), major, minor },
            Self::Spline(spline) => spline.reversed().into(),
        }
    }

    /// The curve after a placement. Parameters are kept, except that a line's grow with the scale.
    pub fn placed(&self, placement: &Placement) -> Self {
        let scale = placement.scale();
        let place = |frame: &Frame| {
            let placed = frame.placed(placement);
            if placement.is_mirror() { placed.flipped() } else { placed }
        };
        match self {
            Self::Line { origin, direction } => {
                Self::Line { origin: placement.point(*origin), direction: placement.direction(*direction) }
            }
            Self::Circle { frame, radius } => Self::Circle { frame: place(frame), radius: radius * scale },
            Self::Ellipse { frame, major, minor } => {
                Self::Ellipse { frame: place(frame), major: major * scale, minor: minor * scale }
            }
            Self::Spline(spline) => spline.placed(placement).into(),
        }
    }

    /// How many control points it has; none unless it is a spline. Its memory, and a search along it, grow with this.
    pub fn pole_count(&self) -> usize {
        if let Self::Spline(spline) = self { spline.knots().pole_count() } else { 0 }
    }

    /// Whether every number is finite, every radius positive and every direction of unit length.
    pub fn is_valid(&self) -> bool {
        match self {
            Self::Line { origin, direction } => {
                is_sane(origin.coords.norm()) && (direction.norm_squared() - 1.0).abs() < 1e-6
            }
            Self::Circle { frame, radius } => frame.is_valid() && is_radius(*radius),
            Self::Ellipse { frame, major, minor } => frame.is_valid() && is_radius(*major) && is_radius(*minor),
            Self::Spline(_) => true,
        }
    }
}

pub(crate) fn is_radius(radius: f64) -> bool {
    radius > 0.0 && is_sane(radius) && is_sane(1.0 / radius)
}

/// Cuts a range of angles into pieces of an eighth of a turn at most.
pub(crate) fn turn_breaks(range: Interval) -> Vec<f64> {
    range.divide(((range.length() / FRAC_PI_4 - 1e-6).ceil() as usize).min(64)).collect()
}
