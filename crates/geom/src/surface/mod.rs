mod compare;
mod curvature;
mod domain;
mod evaluate;
mod project;
mod seed;

use std::sync::Arc;

pub use curvature::Curvatures;
pub use evaluate::Derivatives;
pub(crate) use seed::Seed;

use crate::curve::is_radius;
use crate::tolerance::is_sane;
use crate::{Axis, Curve, Frame, Placement, Point, SplineSurface, Vector};

/// A surface, as a function of two parameters. Its normal is along `∂/∂u × ∂/∂v`: the frame's z on a plane, and away
/// from the axis, centre or tube centre on the other analytic kinds.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Surface {
    /// The frame's xy plane; u and v are x and y.
    Plane {
        /// Its position; z is the normal.
        frame: Frame,
    },
    /// u is the angle about the frame's z and v the height along it.
    Cylinder {
        /// Its position; z is the axis.
        frame: Frame,
        /// The radius.
        radius: f64,
    },
    /// One half of a double cone. u is the angle about z and v the height, where the radius is `radius + slope · v`.
    Cone {
        /// Its position; z is the axis.
        frame: Frame,
        /// The radius at the frame's origin; zero or less when the origin is at or past the apex.
        radius: f64,
        /// The tangent of the half angle; negative when the cone narrows along z.
        slope: f64,
    },
    /// u is the longitude about z and v the latitude.
    Sphere {
        /// Its centre and poles.
        frame: Frame,
        /// The radius.
        radius: f64,
    },
    /// u is the angle about z and v the angle round the tube, from its outermost point towards z. Where the tube
    /// reaches the axis, only the part on this side of it counts: an apple, or with a negative `major` a lemon.
    Torus {
        /// Its centre; z is the axis.
        frame: Frame,
        /// The distance from the axis to the tube's centre.
        major: f64,
        /// The tube's radius.
        minor: f64,
    },
    /// A NURBS surface.
    Spline(Arc<SplineSurface>),
    /// `first(u) + second(v) - origin`. With a line for either curve, prefer an extrusion.
    Sum {
        /// The curve along u.
        first: Arc<Curve>,
        /// The curve along v.
        second: Arc<Curve>,
        /// The point that is taken off the sum.
        origin: Point,
    },
    /// `profile(u) + v · direction`.
    Extrusion {
        /// The curve along u.
        profile: Arc<Curve>,
        /// The unit direction of the sweep.
        direction: Vector,
    },
    /// `profile(v)` turned by the angle u about the frame's z.
    Revolution {
        /// The curve along v.
        profile: Arc<Curve>,
        /// Its z is the axis.
        frame: Frame,
    },
    /// Another surface, moved along its normal.
    Offset {
        /// The surface that is moved; it gives the parameters.
        base: Arc<Surface>,
        /// How far.
        distance: f64,
    },
}

/// The kind of a [`Surface`], without its numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum SurfaceKind {
    /// A plane.
    Plane,
    /// A circular cylinder.
    Cylinder,
    /// A circular cone.
    Cone,
    /// A sphere.
    Sphere,
    /// A torus.
    Torus,
    /// Anything else: NURBS, swept or offset.
    Spline,
}

impl SurfaceKind {
    /// The kind as one lower-case word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plane => "plane",
            Self::Cylinder => "cylinder",
            Self::Cone => "cone",
            Self::Sphere => "sphere",
            Self::Torus => "torus",
            Self::Spline => "spline",
        }
    }
}

impl From<SplineSurface> for Surface {
    fn from(spline: SplineSurface) -> Self {
        Self::Spline(Arc::new(spline))
    }
}

impl Surface {
    /// Which kind it is.
    pub fn kind(&self) -> SurfaceKind {
        match self {
            Self::Plane { .. } => SurfaceKind::Plane,
            Self::Cylinder { .. } => SurfaceKind::Cylinder,
            Self::Cone { .. } => SurfaceKind::Cone,
            Self::Sphere { .. } => SurfaceKind::Sphere,
            Self::Torus { .. } => SurfaceKind::Torus,
            _ => SurfaceKind::Spline,
        }
    }

    /// Whether it is a plane, cylinder, cone, sphere or torus.
    pub fn is_analytic(&self) -> bool {
        self.kind() != SurfaceKind::Spline
    }

    /// The axis of a cylinder, cone, torus or surface of revolution.
    pub fn axis(&self) -> Option<Axis> {
        match self {
            Self::Cylinder { frame, .. }
            | Self::Cone { frame, .. }
            | Self::Torus { frame, .. }
            | Self::Revolution { frame, .. } => Some(frame.axis()),
            Self::Offset { base, .. } => base.axis(),
            _ => None,
        }
    }

    /// The surface after a placement. The normal stays on the same side, under a mirror too; parameters may change.
    pub fn placed(&self, placement: &Placement) -> Self {
        let scale = placement.scale();
        let at = |frame: &Frame| frame.placed(placement);
        let along_v = |curve: &Curve| Arc::new(curve.placed(placement));
        let along_u = |curve: &Curve| if placement.is_mirror() { along_v(&curve.reversed()) } else { along_v(curve) };
        match self {
            Self::Plane { frame } => Self::Plane { frame: at(frame) },
            Self::Cylinder { frame, radius } => Self::Cylinder { frame: at(frame), radius: radius * scale },
            Self::Cone { frame, radius, slope } => {
                Self::Cone { frame: at(frame), radius: radius * scale, slope: *slope }
            }
            Self::Sphere { frame, radius } => Self::Sphere { frame: at(frame), radius: radius * scale },
            Self::Torus { frame, major, minor } => {
                Self::Torus { frame: at(frame), major: major * scale, minor: minor * scale }
            }
            Self::Spline(spline) => spline.placed(placement).into(),
            Self::Sum { first, second, origin } => {
                Self::Sum { first: along_u(first), second: along_v(second), origin: placement.point(*origin) }
            }
            Self::Extrusion { profile, direction } => {
                Self::Extrusion { profile: along_u(profile), direction: placement.direction(*direction) }
            }
            Self::Revolution { profile, frame } => Self::Revolution { profile: along_v(profile), frame: at(frame) },
            Self::Offset { base, distance } => {
                Self::Offset { base: Arc::new(base.placed(placement)), distance: distance * scale }
            }
        }
    }

    /// How many control points it has, with those of the curves or surface that define it.
    pub fn pole_count(&self) -> usize {
        match self {
            Self::Spline(spline) => spline.poles().len(),
            Self::Sum { first, second, .. } => first.pole_count() + second.pole_count(),
            Self::Extrusion { profile, .. } | Self::Revolution { profile, .. } => profile.pole_count(),
            Self::Offset { base, .. } => base.pole_count(),
            _ => 0,
        }
    }

    /// Whether every number is finite, every radius positive and every direction of unit length.
    pub fn is_valid(&self) -> bool {
        match self {
            Self::Plane { frame } => frame.is_valid(),
            Self::Cylinder { frame, radius } | Self::Sphere { frame, radius } => frame.is_valid() && is_radius(*radius),
            Self::Cone { frame, radius, slope } => {
                frame.is_valid() && is_sane(*radius) && is_sane(*slope) && (*slope != 0.0 || *radius > 0.0)
            }
            Self::Torus { frame, major, minor } => frame.is_valid() && is_radius(*minor) && is_radius(major + minor),
            Self::Spline(_) => true,
            Self::Sum { first, second, origin } => {
                first.is_valid() && second.is_valid() && is_sane(origin.coords.norm())
            }
            Self::Extrusion { profile, direction } => profile.is_valid() && (direction.norm() - 1.0).abs() < 1e-6,
            Self::Revolution { profile, frame } => profile.is_valid() && frame.is_valid(),
            Self::Offset { base, distance } => base.is_valid() && is_sane(*distance),
        }
    }
}
