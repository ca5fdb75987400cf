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
/// The sines of a quarter of a degree and of ten degrees.
const NO_DRAFT: f64 = 0.0044;
const WALL: f64 = 0.17;

type Probe<'a> = (FaceId, &'a Sample);

pub(crate) fn best(part: &Part) -> Result<Vector, Cancelled> {
    let probes = probes(part);
    let mut candidates = main_directions(part, CANDIDATES);
    let axes = [Vector::z(), Vector::y(), Vector::x()];
    let untried: Vec<_> = axes.into_iter().filter(|axis| !candidates.iter().any(|c| is_parallel(c, axis))).collect();
    candidates.extend(untried);
    let (mut least, mut best) = (f64::INFINITY, Vector::z());
    for axis in candidates {
        part.cancel.check()?;
        if let Some(cost) = cost_below(part, &probes, axis, least) {
            (least, best) = (cost, axis);
        }
    }
    Ok(if faces_outwards(part, &probes, best) { best } else { -best })
}

pub(crate) fn is_parallel(a: &Vector, b: &Vector) -> bool {
    a.cross(b).norm() < 2e-3
}

/// The normals of planes and the axes of turned faces, those with the most area first.
pub(crate) fn main_directions(part: &Part, count: usize) -> Vec<Vector> {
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
    let mut directions: Vec<Vector> = Vec::new();
    for (_, direction) in ranked {
        if directions.len() < count && !directions.iter().any(|other| is_parallel(other, &direction)) {
            directions.push(direction);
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
    let mean_wall = 2.0 * part.mesh().volume().unwrap_or(0.0).abs() / part.total_area();
    if mean_wall < 0.25 * part.whole_extent(axis).length() {
        let [above, below] = [axis, -axis].map(|side| walled_in(part, probes, side));
        if above.abs_diff(below) > PROBES / 50 {
            return above < below;
        }
    }
    let lean = |face| part.samples(face).first().map_or(0.0, |sample| sample.normal.dot(&axis));
    let leans = || part.solid().face_ids().map(lean);
    leans().filter(|lean| *lean > NO_DRAFT).count() >= leans().filter(|lean| *lean < -NO_DRAFT).count()
}

/// How much of the floor that faces `side` has walls round it: in three directions of four, at least.
fn walled_in(part: &Part, probes: &[Probe], side: Vector) -> usize {
    let Some(frame) = Frame::from_z(Point::origin(), side) else { return 0 };
    let lift = 2.0 * part.mesh().tolerance().chord();
    let is_walled = |(_, sample): &&Probe| {
        let ray = |angle: f64| Ray::new(sample.point + sample.normal * lift, frame.radial(angle));
        [0.4, 2.0, 3.5, 5.1].into_iter().filter(|&angle| !part.mesh().is_blocked(&ray(angle))).nth(1).is_none()
    };
    probes.iter().filter(|(_, sample)| sample.normal.dot(&side) > 0.7).filter(is_walled).count()
}
