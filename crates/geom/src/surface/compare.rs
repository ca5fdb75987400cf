use crate::Surface;
use crate::tolerance::PARALLEL;

impl Surface {
    /// Whether both are the same set of points to within `tolerance`, whichever way their normals face. Free-form
    /// surfaces are the same only when they are defined alike.
    pub fn is_same(&self, other: &Self, tolerance: f64) -> bool {
        let near = |a: f64, b: f64| (a - b).abs() <= tolerance;
        match (self, other) {
            (Self::Plane { frame: a }, Self::Plane { frame: b }) => {
                a.z.cross(&b.z).norm() < PARALLEL && near(a.axis().height(b.origin), 0.0)
            }
            (Self::Cylinder { frame: a, radius: r }, Self::Cylinder { frame: b, radius: s }) => {
                near(*r, *s) && a.axis().is_collinear(&b.axis(), tolerance)
            }
            (Self::Cone { frame: a, radius: r, slope: m }, Self::Cone { frame: b, radius: s, slope: n }) => {
                a.axis().is_collinear(&b.axis(), tolerance)
                    && (m.atan() - n.atan() * a.z.dot(&b.z).signum()).abs() < PARALLEL
                    && near((r + m * a.axis().height(b.origin) - s) / m.hypot(1.0), 0.0)
            }
            (Self::Sphere { frame: a, radius: r }, Self::Sphere { frame: b, radius: s }) => {
                near(*r, *s) && near((a.origin - b.origin).norm(), 0.0)
            }
            (
                Self::Torus { frame: a, major, minor },
                Self::Torus { frame: b, major: other_major, minor: other_minor },
            ) => {
                near(*major, *other_major)
                    && near(*minor, *other_minor)
                    && near((a.origin - b.origin).norm(), 0.0)
                    && a.z.cross(&b.z).norm() < PARALLEL
            }
            _ => self == other,
        }
    }
}
