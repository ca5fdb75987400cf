//! Finds closed rings of walls that face each other. A hole has one; so has a pocket.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use partlint_brep::{Cancel, Cancelled, Sense};
use partlint_geom::tolerance::SAME_SHAPE;
use partlint_geom::{Axis, Point, Surface, Vector, normalised};

use crate::moulded::survey::{Border, Flank, PatchId, SAME_LEVEL, Section, Skin, Station, UPRIGHT, in_plan, turn};

/// A ring of walls about an axis.
pub struct Ring {
    pub axis: Vector,
    /// The centre line, when the ring is one cylinder or cone.
    pub centre_line: Option<Axis>,
    /// Places on the walls from which to look along the axis, and against it, each with the length it stands for.
    pub starts: [Vec<(Station, f64)>; 2],
}

impl Ring {
    pub fn patches(&self) -> impl Iterator<Item = PatchId> {
        self.starts.iter().flatten().map(|(station, _)| station.patch)
    }

    /// Whether the walls face each other. By the divergence theorem, this sum is negative when they do.
    fn encloses_void(&self) -> bool {
        let places = &self.starts[0];
        let centre = places.iter().map(|(start, _)| start.point.coords).sum::<Vector>() / places.len() as f64;
        let flux = |(start, weight): &(Station, f64)| {
            in_plan(start.point.coords - centre, self.axis).dot(&start.normal) * weight
        };
        places.iter().map(flux).sum::<f64>() < 0.0
    }

    fn is_new(&self, is_seen: &[bool]) -> bool {
        let vote = |(station, weight): &(Station, f64)| if is_seen[station.patch] { -weight } else { *weight };
        self.starts[0].iter().map(vote).sum::<f64>() > 0.0
    }
}

/// Three searches, as no one finds all: round walls, walls under a face's inner loop, and sections across the pull.
pub fn rings(skin: &Skin, cancel: &Cancel) -> Result<Vec<Ring>, Cancelled> {
    let mut rings = joined(skin, skin.ids().filter_map(|patch| round(skin, patch)));
    let mut is_seen = vec![false; skin.ids().len()];
    rings.iter().flat_map(Ring::patches).for_each(|patch| is_seen[patch] = true);
    let has_openings = |patch: &PatchId| skin[*patch].faces.iter().any(|&face| skin.solid[face].loops.len() > 1);
    for patch in skin.ids().filter(|patch| has_openings(patch) || skin[*patch].faces.len() > 1) {
        for cycle in skin.cycles(&skin[patch].borders) {
            cancel.check()?;
            if let Some(ring) = under(skin, &cycle).filter(|ring| ring.is_new(&is_seen) && ring.encloses_void()) {
                ring.patches().for_each(|patch| is_seen[patch] = true);
                rings.push(ring);
            }
        }
    }
    // Short walls go first: a tall one may belong to several rings.
    let height = |patch: &PatchId| skin.heights(*patch, skin.pull).length();
    let mut walls: Vec<_> = skin.ids().filter(|p| skin.is_upright(*p, UPRIGHT) && height(p) > SAME_LEVEL).collect();
    walls.sort_by(|a, b| height(a).total_cmp(&height(b)));
    let mut dead_ends = vec![None; is_seen.len()];
    for wall in walls {
        cancel.check()?;
        if !is_seen[wall] {
            rings.extend(across_pull(skin, wall, &mut is_seen, &mut dead_ends).filter(Ring::encloses_void));
        }
    }
    Ok(rings)
}

/// Joins round walls that lie on one surface and meet the same crossing hole, if it is of about their size.
fn joined(skin: &Skin, pieces: impl Iterator<Item = Ring>) -> Vec<Ring> {
    let surface = |ring: &Ring| ring.starts[0].first().map(|(start, _)| &skin.solid[start.face].surface);
    let mut rings: Vec<Ring> = Vec::new();
    let mut rings_at: BTreeMap<PatchId, Vec<usize>> = BTreeMap::new();
    let radius = |patch: PatchId| match skin[patch].faces.first().map(|&face| &skin.solid[face].surface) {
        Some(Surface::Cylinder { radius, .. }) => *radius,
        _ => f64::NAN,
    };
    for mut piece in pieces {
        let crossing = |own: PatchId| skin.neighbours(own).filter(move |&other| radius(other) < 1.5 * radius(own));
        let crossings: Vec<_> = piece.patches().take(1).flat_map(crossing).collect();
        let is_same = |index: &&usize| {
            surface(&rings[**index]).zip(surface(&piece)).is_some_and(|(a, b)| a.is_same(b, SAME_SHAPE))
        };
        let index = crossings
            .iter()
            .filter_map(|patch| rings_at.get(patch))
            .flatten()
            .find(is_same)
            .map_or(rings.len(), |k| *k);
        crossings.into_iter().for_each(|patch| rings_at.entry(patch).or_default().push(index));
        let Some(ring) = rings.get_mut(index) else {
            rings.push(piece);
            continue;
        };
        if ring.axis.dot(&piece.axis) < 0.0 {
            piece.starts.reverse();
        }
        ring.starts.iter_mut().zip(piece.starts).for_each(|(starts, more)| starts.extend(more));
    }
    rings
}

/// A hollow cylinder or slender cone that goes all the way round.
fn round(skin: &Skin, patch: PatchId) -> Option<Ring> {
    let face = &skin.solid[*skin[patch].faces.first()?];
    let is_slender = match face.surface {
        Surface::Cylinder { .. } => true,
        Surface::Cone { slope, .. } => slope.abs() < 0.4,
        _ => false,
    };
    let axis: Axis = face.surface.axis().filter(|_| is_slender && face.sense == Sense::Reversed)?;
    let mut starts = [Vec::new(), Vec::new()];
    let mut swept = 0.0;
    for border in &skin[patch].borders {
        let points = skin.points(std::slice::from_ref(border)).map(|point| axis.radial(point));
        swept += points.clone().zip(points.skip(1)).map(|(a, b)| turn(a, b, axis.direction).max(0.0)).sum::<f64>();
    }
    let is_closed = skin.cycles(&skin[patch].borders).len() > 1 || swept > 0.999 * TAU;
    for border in skin[patch].borders.iter().filter(|_| is_closed && swept > 0.95 * TAU) {
        for (fraction, weight) in skin.samples(border, f64::INFINITY) {
            let (station, along) = skin.station(border, fraction);
            let inward = station.normal.cross(&along).dot(&axis.direction);
            if inward.abs() > 0.3 {
                starts[usize::from(inward < 0.0)].push((station, weight * inward.abs()));
            }
        }
    }
    starts.iter().all(|side| !side.is_empty()).then_some(Ring { axis: axis.direction, centre_line: Some(axis), starts })
}

/// The walls that fall from an inner loop, unless they plainly stand on a floor.
fn under(skin: &Skin, cycle: &[Border]) -> Option<Ring> {
    let normals = cycle.iter().take(8).map(|border| skin.station(border, 0.5).0.normal);
    let (mean, area) = (normals.sum::<Vector>() / cycle.len().min(8) as f64, skin.area(cycle));
    if mean.dot(&area) > -0.6 * area.norm() {
        return None;
    }
    let up = normalised(-area)?;
    if !Flank::around(skin, cycle.get(..1)?, up).iter().any(|flank| !flank.rises) {
        return None;
    }
    let mut flanks = Flank::around(skin, cycle, up);
    flanks.retain(|flank| !flank.rises && !flank.walls().is_empty());
    let ends = |flank: &Flank| flank.walls().first().map(|span| [(span.to, flank.weight), (span.from, flank.weight)]);
    let (lower, upper): (Vec<_>, Vec<_>) = flanks.iter().filter_map(ends).map(|[low, high]| (low, high)).unzip();
    // The walls' normals sweep round the axis, which need not be the normal of the face.
    let normals = upper.iter().map(|(station, _)| station.normal);
    let swept: Vector = normals.clone().zip(normals.cycle().skip(1)).map(|(a, b)| b.cross(&a)).sum();
    let axis = normalised(swept).filter(|axis| axis.dot(&up) > 0.5).unwrap_or(up);
    let along_pull = axis.dot(&skin.pull);
    let axis = if along_pull.abs() > 0.995 { skin.pull * along_pull.signum() } else { axis };
    let is_whole = upper.iter().map(|start| start.1).sum::<f64>() > 0.7 * skin.length(cycle);
    is_whole.then_some(Ring { axis, centre_line: None, starts: [lower, upper] })
}

/// The section through the middle of a wall, if it stays on walls and closes.
///
/// `dead_ends` has, by wall, the exit from which an earlier section did not close. One that comes to it will not either.
fn across_pull(skin: &Skin, wall: PatchId, is_seen: &mut [bool], dead_ends: &mut [Option<Point>]) -> Option<Ring> {
    const MAX_WALLS: usize = 256;
    let (pull, level) = (skin.pull, skin.heights(wall, skin.pull).at(0.487));
    let section = Section { origin: (pull * level).into(), normal: pull };
    let (first, border) = section.exits(skin, wall, f64::INFINITY).next()?;
    let mut at = Station::new(skin, border.across?, first);
    let mut starts = Vec::new();
    is_seen[wall] = true;
    dead_ends[wall] = Some(first);
    for _ in 0..MAX_WALLS {
        let (to, next) = section.cross(skin, &at).filter(|_| at.normal.dot(&pull).abs() < UPRIGHT.sin())?;
        is_seen[at.patch] = true;
        starts.push((section.midway(skin, &at, &to), (to.point - at.point).norm()));
        if dead_ends[to.patch].is_some_and(|exit| (to.point - exit).norm() < 1e-9) {
            let ring =
                (to.patch == wall).then(|| Ring { axis: pull, centre_line: None, starts: [starts.clone(), starts] });
            return ring.inspect(|_| dead_ends[wall] = None);
        }
        at = Station::new(skin, next?, to.point);
    }
    None
}
