use crate::{Surface, Uv, Vector, normalised};

/// The principal curvatures at a point, in 1/mm. They are positive where the surface bends away from its normal, as
/// the outside of a ball does.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Curvatures {
    /// The least curvature.
    pub min: f64,
    /// The greatest curvature.
    pub max: f64,
    /// The unit tangent along which the curvature is `max`.
    pub max_direction: Vector,
    /// The unit tangent along which the curvature is `min`.
    pub min_direction: Vector,
}

impl Curvatures {
    fn sorted(a: (f64, Vector), b: (f64, Vector)) -> Self {
        let ((min, min_direction), (max, max_direction)) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        Self { min, max, max_direction, min_direction }
    }

    /// The curvature along a unit tangent, by Euler's formula.
    pub fn along(&self, tangent: Vector) -> f64 {
        self.max * tangent.dot(&self.max_direction).powi(2) + self.min * tangent.dot(&self.min_direction).powi(2)
    }

    /// The principal curvature of the greater size, with its sign. On a blend it is one over the radius.
    pub fn strongest(&self) -> f64 {
        if self.max >= -self.min { self.max } else { self.min }
    }

    /// The curvatures as seen from the other side.
    pub fn flipped(&self) -> Self {
        Self::sorted((-self.min, self.min_direction), (-self.max, self.max_direction))
    }
}

impl Surface {
    /// The principal curvatures: exact on analytic surfaces, and by differences of the normal on others.
    pub fn curvatures(&self, uv: Uv) -> Curvatures {
        let (frame, around, along) = match self {
            Self::Plane { frame } => return Curvatures::sorted((0.0, frame.x), (0.0, frame.y)),
            Self::Cylinder { frame, radius } => (frame, 1.0 / radius, 0.0),
            Self::Cone { frame, radius, slope } => {
                (frame, 1.0 / ((radius + slope * uv.y).max(1e-12) * (1.0 + slope * slope).sqrt()), 0.0)
            }
            Self::Sphere { frame, radius } => (frame, 1.0 / radius, 1.0 / radius),
            Self::Torus { frame, major, minor } => {
                (frame, uv.y.cos() / (major + minor * uv.y.cos()).max(1e-12), 1.0 / minor)
            }
            _ => return self.free_form_curvatures(uv),
        };
        let parallel = frame.z.cross(&frame.radial(uv.x));
        Curvatures::sorted((around, parallel), (along, self.normal(uv).cross(&parallel)))
    }

    /// The eigenvalues of the shape operator, written in a perpendicular pair of tangents.
    fn free_form_curvatures(&self, uv: Uv) -> Curvatures {
        let (at, normal, [normal_du, normal_dv]) = (self.evaluate(uv), self.normal(uv), self.normal_derivatives(uv));
        let x = normalised(at.du).or_else(|| normalised(at.dv)).unwrap_or_else(Vector::x);
        let y = normal.cross(&x);
        let [turn_x, turn_y] = [x, y].map(|tangent| {
            let step = at.solve(tangent);
            normal_du * step.x + normal_dv * step.y
        });
        let (xx, yy, xy) = (turn_x.dot(&x), turn_y.dot(&y), (turn_x.dot(&y) + turn_y.dot(&x)) / 2.0);
        let (mean, spread) = ((xx + yy) / 2.0, ((xx - yy) / 2.0).hypot(xy));
        let (sin, cos) = ((2.0 * xy).atan2(xx - yy) / 2.0).sin_cos();
        Curvatures::sorted((mean - spread, y * cos - x * sin), (mean + spread, x * cos + y * sin))
    }
}
