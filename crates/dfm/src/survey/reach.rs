//! Whether a mould half or a tool can leave a point in a straight line.

use partlint_brep::FaceId;
use partlint_geom::{Surface, Vector};
use partlint_mesh::{Hit, Ray, Sample};

use crate::Part;

/// Rays start this far off the surface, in millimetres, to clear faces that are flush with it.
const CLEARANCE: f64 = 0.01;

/// The sine of the lean within which a face counts as parallel to a direction: 0.1°, or 0.4° on a fitted surface.
pub(crate) fn upright_within(surface: &Surface) -> f64 {
    if surface.is_analytic() { 0.00175 } else { 0.007 }
}

/// The face that stands in the way from a sample along `direction`.
///
/// Only a face whose true normal opposes the ray can. That passes over the chords of walls that the ray runs beside,
/// so the answer hardly depends on how fine the mesh is.
pub(crate) fn obstacle(part: &Part, face: FaceId, sample: &Sample, direction: Vector) -> Option<FaceId> {
    let ray = Ray::new(sample.point + sample.normal * (CLEARANCE + part.sag(face)), direction);
    let opposes = |hit: &Hit| hit.normal.dot(&direction) < -upright_within(&part.solid()[hit.face].surface);
    part.mesh().first_hit_where(&ray, opposes).map(|hit| hit.face)
}

/// The face that keeps both halves of the mould from a sample, if one does.
pub(crate) fn trap(part: &Part, face: FaceId, sample: &Sample, pull: Vector) -> Option<FaceId> {
    let lean = sample.normal.dot(&pull);
    if lean.abs() > upright_within(&part.solid()[face].surface) {
        return obstacle(part, face, sample, pull * lean.signum());
    }
    obstacle(part, face, sample, pull).and_then(|_| obstacle(part, face, sample, -pull))
}

/// Whether a tool that comes from `direction` reaches a sample, with its end or its side.
pub(crate) fn is_reached(part: &Part, face: FaceId, sample: &Sample, direction: Vector) -> bool {
    sample.normal.dot(&direction) >= -upright_within(&part.solid()[face].surface)
        && obstacle(part, face, sample, direction).is_none()
}
