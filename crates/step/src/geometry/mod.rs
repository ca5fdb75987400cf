//! Points, curves and surfaces, scaled to millimetres and radians.

mod curves;
mod derived_curves;
mod fit;
mod placements;
mod splines;
mod surfaces;

use crate::error::{Error, ErrorKind, Result};
use crate::options::Limits;
use crate::syntax::Instance;
use crate::units::Units;

/// How deeply curves and surfaces may be defined by others. Real files go three or four deep.
const MOST_DERIVATIONS: usize = 32;

/// Reads the geometry of one representation.
#[derive(Clone, Copy)]
pub(crate) struct Geometry<'t> {
    units: Units,
    most_degree: usize,
    /// The curve or surface being read, and the reader of the one that it helps to define.
    within: Option<(u64, &'t Geometry<'t>)>,
}

impl Geometry<'_> {
    pub(crate) fn new(units: Units, limits: &Limits) -> Self {
        Self { units, most_degree: limits.spline_degree, within: None }
    }

    /// The reader for what `instance` is defined by, which must not lead back to it.
    fn enter(&self, instance: Instance) -> Result<Geometry<'_>> {
        let trail = std::iter::successors(self.within, |(_, outer)| outer.within);
        for (depth, (id, _)) in trail.enumerate() {
            if id == instance.id() {
                return Err(instance.error(ErrorKind::Circular));
            }
            if depth == MOST_DERIVATIONS {
                return Err(
                    instance.error(ErrorKind::LimitExceeded { what: "levels of derived geometry", limit: depth })
                );
            }
        }
        Ok(Geometry { within: Some((instance.id(), self)), ..*self })
    }
}

/// The error for an entity that is not read as a curve or surface. A rare kind of geometry costs only its face, but a
/// reference to topology or to a point shows that the file is corrupt.
fn unknown(instance: Instance, expected: &'static str) -> Error {
    let is_geometry = |name: &str| {
        ["CURVE", "SURFACE", "CLOTHOID", "INVOLUTE"].iter().any(|word| name.contains(word))
            && !matches!(name, "EDGE_CURVE" | "FACE_SURFACE")
    };
    if instance.entities().any(is_geometry) { instance.unsupported() } else { instance.wrong_entity(expected) }
}
