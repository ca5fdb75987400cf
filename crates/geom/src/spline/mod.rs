//! NURBS curves and surfaces, by the Cox-de Boor recurrence on homogeneous poles.

mod curve;
mod interpolate;
mod knots;
mod pole;
mod stretch;
mod surface;

pub use curve::SplineCurve;
pub use knots::{Knots, MAX_DEGREE};
pub use surface::SplineSurface;

/// Ends that lie closer than this share of a spline's size are joined.
const CLOSURE: f64 = 1e-5;
