//! The search for the best direction to open a mould.

use std::collections::BTreeMap;

use partlint_brep::{Cancelled, FaceId};
use partlint_geom::{Frame, Point, Surface, Vector};
use partlint_mesh::{Ray, Sample};

use super::reach::trap;
use crate::Part;

const CANDIDATES: usize = 8;
/// Directions are tried on this many points, each standing for the same area.
const PROBES: usize = 500;
/// What a wall without draft costs, beside the same area of undercut. Any wall costs a fifth of that.
const UNDRAFTED: f64 = 0.05;
/// The share of the area that counts against a direction which few faces follow, beside its costs taken four times.
/// Tilting a block gives every side some draft, but that is not what its designer meant.
const UNINTENDED: f64 = 0.04;
/// The sines of a quarter of a degree and of ten degrees.
const NO_DRAFT: f64 = 0.0044;
const WALL: f64 = 0.17;

type Probe<'a> = (FaceId, &'a Sample);

pub(crate) fn best(part: &Part) -> Result<Vector, Cancelled> {
    let probes = probes(part);
    let mut candidates = by_area(part, CANDIDATES);
    let is_new = |axis: &Vector| !candidates.iter().any(|(_, known)| is_parallel(known, axis));
    let axes: Vec<_> =
        [Vector::z(), Vector::y(), Vector::x()].into_iter().filter(is_new).map(|axis| (0.0, axis)).collect();
    candidates.extend(axes);
    let most = candidates.first().map_or(0.0, |&(area, _)| area);
    let (mut least, mut best) = (f64::INFINITY, Vector::z());
    for (area, axis) in candidates {
        part.cancel.check()?;
        let (factor, handicap) = if area < 0.2 * most { (4.0, UNINTENDED * PROBES as f64) } else { (1.0, 0.0) };
        if let Some(cost) = cost_below(part, &probes, axis, (least - handicap) / factor) {
            (least, best) = (factor * cost + handicap, axis);
        }
    }
    Ok(if faces_outwards(part, &probes, best) { best } else { -best })
}

pub(crate) fn is_parallel(a: &Vector, b: &Vector) -> bool {
    a.cross(b).norm() < 2e-3
}

/// The normals of planes and the axes of turned faces, those with the most area first.
pub(crate) fn main_directions(part: &Part, count: usize) -> Vec<Vector> {
    by_area(part, count).into_iter().map(|(_, direction)| direction).collect()
}

fn by_area(part: &Part, count: usize) -> Vec<(f64, Vector)> {
    let mut areas: BTreeMap<[i64; 3], (f64, Vector)> = BTreeMap::new();
    for face in part.solid().face_ids() {
        let direction = match &part.solid()[face].surface {
            Surface::Plane { frame } => Some(frame.z),
            Surface::Extrusion { direction, .. } => Some(*direction),
            Surface::Sphere { .. } => None,
            surface => surface.axis().map(|axis| axis.direction),
        };
        if let Some(direction) = direction.map(|d| d * d[d.iamax()].signum()) {
            let cell = direction.map(|x| (x * 1e3).round() as i64).into();
            areas.entry(cell).or_insert((0.0, direction)).0 += part.area(face);
        }
    }
    let mut ranked: Vec<_> = areas.into_values().collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut directions: Vec<(f64, Vector)> = Vec::new();
    for (area, direction) in ranked {
        if directions.len() < count && !directions.iter().any(|(_, other)| is_parallel(other, &direction)) {
            directions.push((area, direction));
        }
    }
    directions
}

fn probes<'a>(part: &'a Part) -> Vec<Probe<'a>> {
    let step = part.total_area() / PROBES as f64;
    let (mut probes, mut covered) = (Vec::new(), 0.0);
    for face in part.solid().face_ids() {
        for sample in part.samples(face) {
            covered += sample.area;
            while probes.len() < PROBES && (probes.len() as f64 + 0.5) * step < covered {
                probes.push((face, sample));
            }
        }
    }
    probes
}

/// The cost of opening along `axis`, or `None` as soon as it reaches `bound`.
fn cost_below(part: &Part, probes: &[Probe], axis: Vector, bound: f64) -> Option<f64> {
    let wall_cost = |(_, sample): &Probe| match sample.normal.dot(&axis).abs() {
        lean if lean < NO_DRAFT => UNDRAFTED,
        lean if lean < WALL => UNDRAFTED / 5.0,
        _ => 0.0,
    };
    probes.iter().try_fold(probes.iter().map(wall_cost).sum(), |cost: f64, &(face, sample)| {
        let trapped = cost < bound && trap(part, face, sample, axis).is_some();
        Some(cost + f64::from(trapped)).filter(|cost| *cost < bound)
    })
}

/// Whether `axis` points to the side that a designer calls the outside.
fn faces_outwards(part: &Part, probes: &[Probe], axis: Vector) -> bool {
    // The inside of a shell is in shade. So are the pockets of a block, where only a long lead counts.
    let mean_wall = 2.0 * part.mesh().volume().unwrap_or(0.0).abs() / part.total_area();
    let clear_lead = if mean_wall < 0.2 * part.whole_extent(axis).length() { 0.02 } else { 0.35 };
    let [above, below] = [axis, -axis].map(|side| shade(part, probes, side));
    if (above - below).abs() > clear_lead {
        return above < below;
    }
    let lean = |face| part.samples(face).first().map_or(0.0, |sample| sample.normal.dot(&axis));
    let leans = || part.solid().face_ids().map(lean);
    leans().filter(|lean| *lean > NO_DRAFT).count() >= leans().filter(|lean| *lean < -NO_DRAFT).count()
}

/// How much of the sky is hidden from the faces that look to `side`.
fn shade(part: &Part, probes: &[Probe], side: Vector) -> f64 {
    /// The rise of the rays over their run: enough to clear the dish of a key, but not the rim of a lid.
    const RISE: f64 = 0.5;
    let Some(frame) = Frame::from_z(Point::origin(), side) else { return 0.0 };
    let (mut hidden, mut all) = (0.0, 0.0);
    for (k, (_, sample)) in probes.iter().enumerate().filter(|(_, (_, sample))| sample.normal.dot(&side) > 0.7) {
        let origin = sample.point + sample.normal * 2.0 * part.mesh().tolerance().chord();
        for turn in [0.0, 2.1, 4.2] {
            all += 1.0;
            hidden += f64::from(part.mesh().is_blocked(&Ray::new(origin, frame.radial(turn + k as f64) + side * RISE)));
        }
    }
    hidden / f64::max(all, 1.0)
}
