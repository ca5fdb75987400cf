//! Finds closed rings of walls that face each other. A hole has one; so has a pocket.

use std::f64::consts::TAU;

use partlint_brep::{Cancel, Cancelled, Sense};
use partlint_geom::{Axis, Surface, Vector, unit};

use crate::moulded::survey::{Border, Flank, PatchId, SAME_LEVEL, Section, Skin, Station, UPRIGHT, in_plan, turn};

/// A ring of walls about an axis.
pub struct Ring {
    pub axis: Vector,
    /// Places on the walls from which to look along the axis, and against it, each with the length it stands for.
    pub starts: [Vec<(Station, f64)>; 2],
}

impl Ring {
    pub fn patches(&self) -> impl Iterator<Item = PatchId> {
        self.starts.iter().flatten().map(|(station, _)| station.patch)
    }
}

/// Three searches, as no one finds all: round walls, walls under a face's inner loop, and sections across the pull.
pub fn rings(skin: &Skin, cancel: &Cancel) -> Result<Vec<Ring>, Cancelled> {
    let mut rings: Vec<_> = skin.ids().filter_map(|patch| round(skin, patch)).collect();
    let mut is_seen = vec![false; skin.ids().len()];
    rings.iter().flat_map(Ring::patches).for_each(|patch| is_seen[patch] = true);
    let has_openings = |patch: &PatchId| skin[*patch].faces.iter().any(|&face| skin.solid[face].loops.len() > 1);
    for patch in skin.ids().filter(|patch| has_openings(patch) || skin[*patch].faces.len() > 1) {
        for cycle in skin.cycles(&skin[patch].borders) {
            cancel.check()?;
            if let Some(ring) = under(skin, &cycle).filter(|ring| !ring.patches().all(|patch| is_seen[patch])) {
                ring.patches().for_each(|patch| is_seen[patch] = true);
                rings.push(ring);
            }
        }
    }
    // Short walls go first: a tall one may belong to several rings.
    let height = |patch: &PatchId| skin.heights(*patch, skin.pull).length();
    let mut walls: Vec<_> = skin.ids().filter(|p| skin.is_upright(*p, UPRIGHT) && height(p) > SAME_LEVEL).collect();
    walls.sort_by(|a, b| height(a).total_cmp(&height(b)));
    for wall in walls {
        cancel.check()?;
        if !is_seen[wall] {
            rings.extend(across_pull(skin, wall, &mut is_seen));
        }
    }
    Ok(rings)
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
    starts.iter().all(|side| !side.is_empty()).then_some(Ring { axis: axis.direction, starts })
}

/// The walls that fall from an inner loop, unless they plainly stand on a floor.
fn under(skin: &Skin, cycle: &[Border]) -> Option<Ring> {
    let normals = cycle.iter().take(8).map(|border| skin.station(border, 0.5).0.normal);
    let (mean, area) = (normals.sum::<Vector>() / cycle.len().min(8) as f64, skin.area(cycle));
    if mean.dot(&area) > -0.6 * area.norm() {
        return None;
    }
    let up = unit(-area)?;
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
    let axis = unit(swept).filter(|axis| axis.dot(&up) > 0.5).unwrap_or(up);
    let along_pull = axis.dot(&skin.pull);
    let axis = if along_pull.abs() > 0.995 { skin.pull * along_pull.signum() } else { axis };
    let is_whole = upper.iter().map(|start| start.1).sum::<f64>() > 0.7 * skin.length(cycle);
    is_whole.then_some(Ring { axis, starts: [lower, upper] })
}

/// The section through the middle of a wall, if it stays on walls and closes round a void.
fn across_pull(skin: &Skin, wall: PatchId, is_seen: &mut [bool]) -> Option<Ring> {
    const MAX_WALLS: usize = 256;
    let (pull, level) = (skin.pull, skin.heights(wall, skin.pull).at(0.487));
    let section = Section { origin: (pull * level).into(), normal: pull };
    let (first, border) = section.exits(skin, wall).next()?;
    let mut at = Station::new(skin, border.across?, first);
    let (mut starts, mut enclosed) = (Vec::new(), 0.0);
    is_seen[wall] = true;
    for _ in 0..MAX_WALLS {
        let (to, next) = section.cross(skin, &at).filter(|_| at.normal.dot(&pull).abs() < UPRIGHT.sin())?;
        is_seen[at.patch] = true;
        let chord = to.point - at.point;
        let surface = &skin.solid[at.face].surface;
        starts.push((
            Station::new(skin, at.face, surface.point(surface.project(at.point + chord * 0.487))),
            chord.norm(),
        ));
        enclosed += in_plan(at.point - first, pull).cross(&chord).dot(&pull);
        if to.patch == wall && (to.point - first).norm() < 1e-9 {
            // The cut keeps the material on its left, so it runs clockwise round a void.
            return (enclosed < 0.0).then(|| Ring { axis: pull, starts: [starts.clone(), starts] });
        }
        at = Station::new(skin, next?, to.point);
    }
    None
}
