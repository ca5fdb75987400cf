//! Analytic and NURBS curves and surfaces: evaluate them, project onto them, and recover the analytic shape that a
//! spline stands for. Nothing here knows of topology. Lengths are millimetres and angles radians.
//!
//! ```
//! use partlint_geom::{Frame, Point, Surface};
//!
//! let cylinder = Surface::Cylinder { frame: Frame::WORLD, radius: 5.0 };
//! let foot = cylinder.point(cylinder.project(Point::new(0.0, 9.0, 2.0)));
//! assert!((foot - Point::new(0.0, 5.0, 2.0)).norm() < 1e-12);
//! ```

mod aabb;
mod box_tree;
mod curve;
mod error;
mod frame;
mod interval;
mod placement;
mod quadrature;
mod recover;
mod spline;
mod surface;
pub mod tolerance;

pub use aabb::Aabb;
pub use box_tree::BoxTree;
pub use curve::Curve;
pub use error::SplineError;
pub use frame::{Axis, Frame, normalised};
pub use interval::Interval;
pub use nalgebra;
pub use placement::Placement;
pub use quadrature::gauss_nodes;
pub use recover::Recovered;
pub use spline::{Knots, MAX_DEGREE, SplineCurve, SplineSurface};
pub use surface::{Curvatures, Derivatives, Surface, SurfaceKind};

/// A position in space.
pub type Point = nalgebra::Point3<f64>;
/// A direction or displacement in space.
pub type Vector = nalgebra::Vector3<f64>;
/// A position in a surface's parameter plane: `x` is u and `y` is v.
pub type Uv = nalgebra::Point2<f64>;
