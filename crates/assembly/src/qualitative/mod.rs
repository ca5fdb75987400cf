//! Qualitative statics: forces and moments known only by their signs.

mod screw;
mod value;

pub use screw::QualitativeScrew;
pub use value::Qualitative;
