use nalgebra::Vector2;

use crate::{Frame, Point, Surface, Uv, Vector, normalised};

/// A point of a surface with its first derivatives.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Derivatives {
    /// The point.
    pub point: Point,
    /// Its rate of change with u.
    pub du: Vector,
    /// Its rate of change with v.
    pub dv: Vector,
}

impl Derivatives {
    /// The change of u and v that moves the point most nearly by `step`. At a pole, only the parameter that still
    /// moves the point changes.
    pub fn solve(&self, step: Vector) -> Vector2<f64> {
        let (e, f, g) = (self.du.norm_squared(), self.du.dot(&self.dv), self.dv.norm_squared());
        let (along_u, along_v, determinant) = (self.du.dot(&step), self.dv.dot(&step), e * g - f * f);
        if determinant > 1e-12 * e * g && e.min(g) > 1e-20 * e.max(g) {
            Vector2::new(g * along_u - f * along_v, e * along_v - f * along_u) / determinant
        } else if e > g {
            Vector2::new(along_u / e, 0.0)
        } else if g > 0.0 {
            Vector2::new(0.0, along_v / g)
        } else {
            Vector2::zeros()
        }
    }
}

impl Surface {
    /// The point at some parameters.
    pub fn point(&self, uv: Uv) -> Point {
        match self {
            Self::Offset { base, distance } => base.point(uv) + base.normal(uv) * *distance,
            _ => self.evaluate(uv).point,
        }
    }

    /// The point and its first derivatives.
    pub fn evaluate(&self, uv: Uv) -> Derivatives {
        let (u, v) = (uv.x, uv.y);
        let tube = |frame: &Frame, major: f64, minor: f64| {
            let (sin, cos) = v.sin_cos();
            turned(frame, u, [major + minor * cos, minor * sin], [-minor * sin, minor * cos])
        };
        match self {
            Self::Plane { frame } => {
                Derivatives { point: frame.origin + frame.x * u + frame.y * v, du: frame.x, dv: frame.y }
            }
            Self::Cylinder { frame, radius } => turned(frame, u, [*radius, v], [0.0, 1.0]),
            Self::Cone { frame, radius, slope } => turned(frame, u, [radius + slope * v, v], [*slope, 1.0]),
            Self::Sphere { frame, radius } => tube(frame, 0.0, *radius),
            Self::Torus { frame, major, minor } => tube(frame, *major, *minor),
            Self::Spline(spline) => spline.evaluate(uv),
            Self::Sum { first, second, origin } => {
                let ((a, du), (b, dv)) = (first.evaluate(u), second.evaluate(v));
                Derivatives { point: a + (b - origin), du, dv }
            }
            Self::Extrusion { profile, direction } => {
                let (point, du) = profile.evaluate(u);
                Derivatives { point: point + direction * v, du, dv: *direction }
            }
            Self::Revolution { profile, frame } => {
                let ((point, tangent), (sin, cos), z) = (profile.evaluate(v), u.sin_cos(), frame.z);
                let turn = |w: Vector| w * cos + z.cross(&w) * sin + z * (z.dot(&w) * (1.0 - cos));
                let arm = turn(point - frame.origin);
                Derivatives { point: frame.origin + arm, du: z.cross(&arm), dv: turn(tangent) }
            }
            Self::Offset { base, distance } => {
                let (at, [normal_du, normal_dv]) = (base.evaluate(uv), base.normal_derivatives(uv));
                let point = at.point + base.normal(uv) * *distance;
                Derivatives { point, du: at.du + normal_du * *distance, dv: at.dv + normal_dv * *distance }
            }
        }
    }

    /// The unit normal. At a pole it is the limit from within; it is zero only where the surface has no extent.
    pub fn normal(&self, uv: Uv) -> Vector {
        match self {
            Self::Plane { frame } => frame.z,
            Self::Cylinder { frame, .. } => frame.radial(uv.x),
            Self::Cone { frame, slope, .. } => (frame.radial(uv.x) - frame.z * *slope) / (1.0 + slope * slope).sqrt(),
            Self::Sphere { frame, .. } | Self::Torus { frame, .. } => {
                let (sin, cos) = uv.y.sin_cos();
                frame.radial(uv.x) * cos + frame.z * sin
            }
            Self::Offset { base, .. } => base.normal(uv),
            _ => self.regular_normal(uv).or_else(|| self.normal_near(uv)).unwrap_or_else(Vector::zeros),
        }
    }

    /// The unit normal at the surface's point nearest to `point`.
    pub fn normal_at(&self, point: Point) -> Vector {
        match self {
            Self::Plane { frame } => frame.z,
            _ => self.normal(self.project(point)),
        }
    }

    fn regular_normal(&self, uv: Uv) -> Option<Vector> {
        let (at, [u_step, v_step]) = (self.evaluate(uv), self.nudge());
        let (du, dv) = (at.du * u_step, at.dv * v_step);
        let normal = du.cross(&dv);
        normalised(normal).filter(|_| normal.norm() > 1e-8 * (du.norm_squared() + dv.norm_squared()))
    }

    fn normal_near(&self, uv: Uv) -> Option<Vector> {
        let (domain, nudge) = (self.domain(), self.nudge());
        let inward = |axis: usize| if uv[axis] > domain[axis].middle() { -nudge[axis] } else { nudge[axis] };
        let at = self.evaluate(uv + Vector2::new(inward(0), inward(1)) * 100.0);
        normalised(at.du.cross(&at.dv))
    }

    /// How the unit normal changes with u and with v, by central differences.
    pub(super) fn normal_derivatives(&self, uv: Uv) -> [Vector; 2] {
        let nudge = self.nudge();
        [0, 1].map(|axis| {
            let step = Vector2::ith(axis, nudge[axis]);
            let (before, after) = (self.confined(uv - step), self.confined(uv + step));
            (self.normal(after) - self.normal(before)) / (after[axis] - before[axis]).max(nudge[axis])
        })
    }
}

/// A meridian's `[radius, height]` and its derivative, turned about the frame's z.
fn turned(frame: &Frame, angle: f64, at: [f64; 2], change: [f64; 2]) -> Derivatives {
    let (sin, cos) = angle.sin_cos();
    let radial = frame.x * cos + frame.y * sin;
    Derivatives {
        point: frame.origin + radial * at[0] + frame.z * at[1],
        du: (frame.y * cos - frame.x * sin) * at[0],
        dv: radial * change[0] + frame.z * change[1],
    }
}
