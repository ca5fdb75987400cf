//! The few tolerances that geometry is compared with.

/// Points closer than this are one point, in millimetres.
pub const COINCIDENT: f64 = 1e-6;

/// Shapes that differ by less than this are one shape, in millimetres. Exporters round to about this much.
pub const SAME_SHAPE: f64 = 1e-3;

/// Directions that differ by less than this are parallel, in radians.
pub const PARALLEL: f64 = 1e-4;

/// No coordinate or radius may be larger, in millimetres. Past it, products of lengths lose all meaning.
pub const MAX_LENGTH: f64 = 1e12;

/// Whether a length is a number within [`MAX_LENGTH`].
pub(crate) fn is_sane(length: f64) -> bool {
    length.abs() <= MAX_LENGTH
}
