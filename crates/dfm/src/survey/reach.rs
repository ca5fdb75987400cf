//! Whether a mould half or a tool can leave a point in a straight line.

use std::f64::consts::FRAC_PI_4;

use partlint_brep::FaceId;
use partlint_geom::{Frame, Surface, Vector, normalised};
use partlint_mesh::{Hit, Ray, Sample};

use crate::Part;

/// Rays start this far off the surface, in millimetres, to clear faces that are flush with it.
const CLEARANCE: f64 = 0.01;
/// An undercut that overhangs by no more than this, in millimetres, is shallow.
const SHALLOW: f64 = 0.15;
/// A gap narrower than this, in millimetres, is a slip of the model.
const CRACK: f64 = 0.05;
/// A face whose normal has this cosine to the pull faces no one way in plan.
const FLAT: f64 = 0.99;
/// With fewer faces, no ray is long enough to be worth remembering.
const MANY_FACES: usize = 256;

/// The sine of the lean within which a face counts as parallel to a direction: 0.1°, or 0.4° on a fitted surface.
pub(crate) fn upright_within(surface: &Surface) -> f64 {
    if surface.is_analytic() { 0.00175 } else { 0.007 }
}

/// The face that stands in the way from a sample along `direction`.
///
/// Only a face whose true normal opposes the ray can. That passes over the chords of walls that the ray runs beside,
/// so the answer hardly depends on how fine the mesh is.
pub(crate) fn obstacle(part: &Part, face: FaceId, sample: &Sample, direction: Vector) -> Option<FaceId> {
    blow(part, face, sample, direction).map(|hit| hit.face)
}

fn blow(part: &Part, face: FaceId, sample: &Sample, direction: Vector) -> Option<Hit> {
    let ray = Ray::new(sample.point + sample.normal * (CLEARANCE + part.sag(face)), direction);
    let opposes = |hit: &Hit| hit.normal.dot(&direction) < -upright_within(&part.solid()[hit.face].surface);
    let cast = |ray: &Ray| part.mesh().first_hit_where(ray, opposes);
    let runs_beside = sample.normal.dot(&direction).abs() <= upright_within(&part.solid()[face].surface);
    if runs_beside && part.solid().faces().len() > MANY_FACES { part.clear_lines.cast(ray, cast) } else { cast(&ray) }
}

/// The face that keeps both halves of the mould from a sample, if one does.
pub(crate) fn trap(part: &Part, face: FaceId, sample: &Sample, pull: Vector) -> Option<FaceId> {
    let lean = sample.normal.dot(&pull);
    if lean.abs() > upright_within(&part.solid()[face].surface) {
        return obstacle(part, face, sample, pull * lean.signum());
    }
    obstacle(part, face, sample, pull).and_then(|_| obstacle(part, face, sample, -pull))
}

/// Whether a trapped sample would come free if the part gave way sideways by [`SHALLOW`], or lies in a crack too
/// narrow to be cut in a mould.
pub(crate) fn is_barely_trapped(part: &Part, face: FaceId, sample: &Sample, pull: Vector) -> bool {
    let lean = sample.normal.dot(&pull);
    if lean.abs() > FLAT && blow(part, face, sample, pull * lean.signum()).is_some_and(|hit| hit.distance < CRACK) {
        return true;
    }
    let is_free = |way: Vector| {
        let mut moved = *sample;
        moved.point += way * SHALLOW;
        [pull, -pull].into_iter().any(|half| obstacle(part, face, &moved, half).is_none())
    };
    match Frame::from_z(sample.point, pull).filter(|_| lean.abs() > FLAT) {
        Some(frame) => (0..8).any(|k| is_free(frame.radial(f64::from(k) * FRAC_PI_4))),
        None => normalised(sample.normal - pull * lean).is_some_and(is_free),
    }
}

/// Whether a tool that comes from `direction` reaches a sample, with its end or its side.
pub(crate) fn is_reached(part: &Part, face: FaceId, sample: &Sample, direction: Vector) -> bool {
    sample.normal.dot(&direction) >= -upright_within(&part.solid()[face].surface)
        && obstacle(part, face, sample, direction).is_none()
}
