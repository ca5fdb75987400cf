//! Names and measures holes and ring grooves.

use partlint_brep::{Cancel, Cancelled};
use partlint_geom::{Axis, Interval};

use super::bore::{Band, Bore, Bottom, bores, heights};
use crate::machined::measure::from_nearer_end;
use crate::machined::part::{Form, Part, PatchId, RingKind, Role, sorted};
use crate::machined::plane::Sector;
use crate::{Feature, FeatureKind};

/// Finds the holes and ring grooves, and takes their patches.
pub fn holes(part: &mut Part, cancel: &Cancel) -> Result<Vec<Feature>, Cancelled> {
    let mut features = Vec::new();
    for (axis, coaxial) in part.coaxial_groups() {
        cancel.check()?;
        for bore in bores(part, axis, &coaxial) {
            let bore = from_mouth(part, bore);
            let island = island(part, &bore, &coaxial);
            features.push(if island.is_empty() { hole(part, &bore) } else { ring_groove(part, &bore, &island) });
            part.take(&[bore.patches, island].concat());
        }
    }
    let dimples: Vec<_> = part.ids().filter_map(|id| Some((id, dimple(part, id)?))).collect();
    for (id, feature) in dimples {
        part.take(&[id]);
        features.push(feature);
    }
    Ok(features)
}

/// A hole that is all ball end.
fn dimple(part: &Part, id: PatchId) -> Option<Feature> {
    let patch = &part[id];
    let (Form::Sphere { centre, radius }, Role::Free, true) = (patch.form, patch.role, patch.is_hollow) else {
        return None;
    };
    let rim = patch
        .rings
        .iter()
        .max_by_key(|ring| patch.on(ring).iter().map(|link| link.length / part.tolerance).sum::<f64>() as u64)?;
    let direction = -rim.normal * if rim.kind == RingKind::Outer { 1.0 } else { -1.0 };
    let axis = Axis { origin: centre, direction };
    let span = heights(part, axis, &[id]);
    let is_dimple =
        patch.joins.is_empty() && Sector::about(axis, part.points(&[id])).sweep > 1.5 * std::f64::consts::PI;
    let mut feature = part.feature(FeatureKind::BlindHole, &[], &[id], direction);
    std::mem::swap(&mut feature.roles.main, &mut feature.roles.walls);
    feature.position = Some(axis.at(span.min));
    let widest = (radius * radius - span.min.max(0.0).powi(2)).sqrt();
    is_dimple
        .then(|| feature.with("diameter", 2.0 * widest).with("depth", radius - span.min).with("ball_radius", radius))
}

/// Turns a bore so that its axis runs as the drill does: towards the bottom, or else from the wider end.
fn from_mouth(part: &Part, bore: Bore) -> Bore {
    let reversed = bore.reversed(part);
    let rank = |bore: &Bore| {
        let steps = |radius: Option<f64>| (radius.unwrap_or(0.0) / part.tolerance).round() as i64;
        let (first, mouth) = (bore.cylinders().next(), bore.bands.first());
        let is_nearer = from_nearer_end(part, &bore.patches, bore.axis.direction) == bore.axis.direction;
        (bore.bottom(part).is_some(), steps(first.map(|b| b.radii[0])), steps(mouth.map(|b| b.radii[0])), is_nearer)
    };
    if rank(&reversed) > rank(&bore) { reversed } else { bore }
}

/// The outer wall of a post that stands in the middle of a bore.
fn island(part: &Part, bore: &Bore, coaxial: &[PatchId]) -> Vec<PatchId> {
    let is_inside = |&id: &PatchId| {
        let Form::Cylinder { radius, .. } = part[id].form else { return false };
        let surrounds = |band: &Band| {
            band.radii[0] > radius && band.span.intersection(heights(part, bore.axis, &[id])).length() > part.tolerance
        };
        part[id].role == Role::Free && !part[id].is_hollow && bore.cylinders().any(surrounds)
    };
    coaxial.iter().copied().filter(is_inside).collect()
}

fn frame(part: &Part, bore: &Bore, kind: FeatureKind, bottom: Option<&Bottom>, island: &[PatchId]) -> Feature {
    let main = bottom.map_or(&[][..], |bottom| &bottom.patches);
    let walls = sorted(bore.patches.iter().chain(island).copied().filter(|id| !main.contains(id)));
    let mut feature = part.feature(kind, main, &walls, bore.axis.direction);
    feature.position = Some(bore.axis.at(bore.span.min));
    feature
}

fn ring_groove(part: &Part, bore: &Bore, island: &[PatchId]) -> Feature {
    let outer = Interval::around(bore.cylinders().map(|band| band.radii[0])).min;
    let inner = Interval::around(island.iter().filter_map(|&id| part[id].radius())).max;
    frame(part, bore, FeatureKind::ORing, bore.bottom(part).as_ref(), island)
        .with("diameter", 2.0 * outer)
        .with("inner_diameter", 2.0 * inner)
        .with("width", outer - inner)
        .with("depth", bore.span.length())
}

fn hole(part: &Part, bore: &Bore) -> Feature {
    let bottom = bore.bottom(part);
    let mut steps: Vec<f64> = bore.cylinders().map(|band| band.radii[0]).collect();
    steps.dedup_by(|a, b| (*a - *b).abs() < part.tolerance);
    let countersink = bore.bands.first().filter(|band| band.radii[0] > band.radii[1] && !steps.is_empty());
    let kind = match steps[..] {
        [wide, narrow] if wide > narrow => FeatureKind::CounterboredHole,
        [_, _, ..] => FeatureKind::SteppedHole,
        _ if countersink.is_some_and(|band| part[band.patch].role != Role::Chamfer) => FeatureKind::CountersunkHole,
        _ if bottom.is_some() => FeatureKind::BlindHole,
        _ => FeatureKind::ThroughHole,
    };
    let is_flat_or_open = bottom.as_ref().is_none_or(|bottom| part[bottom.patches[0]].normal().is_some());
    let full = Interval::around(bore.cylinders().map(|band| band.span.max));
    let end = if is_flat_or_open || steps.is_empty() { bore.span.max } else { full.max };
    let mut feature = frame(part, bore, kind, bottom.as_ref(), &[])
        .with("diameter", 2.0 * radius(part, bore, &steps))
        .with("depth", end - bore.span.min);
    if let Some(bottom) = bottom {
        feature = feature.with("point_angle", bottom.angle.unwrap_or(f64::NAN).to_degrees());
        feature = feature.with("ball_radius", part[bottom.patches[0]].radius().unwrap_or(f64::NAN));
    }
    if let Some(band) = countersink {
        feature = feature.with("countersink_diameter", 2.0 * band.radii[0]);
        feature = feature.with("countersink_angle", 2.0 * band.half_angle.to_degrees());
    }
    if let (Some(band), true) = (bore.bands.first(), steps.is_empty()) {
        feature = feature.with("taper_angle", 2.0 * band.half_angle.to_degrees());
    }
    if kind == FeatureKind::SteppedHole {
        feature = feature.with("step_count", steps.len() as f64);
        feature = feature.with("largest_diameter", 2.0 * Interval::around(steps.iter().copied()).max);
    }
    match steps[..] {
        [wide, narrow, ..] if wide > narrow => with_counterbore(part, bore, wide, feature),
        _ => feature,
    }
}

/// The narrowest cylinder; of a hole that is all cones, the narrowest end that is no point.
fn radius(part: &Part, bore: &Bore, steps: &[f64]) -> f64 {
    let ends = bore.bands.iter().flat_map(|band| band.radii).filter(|&radius| radius > part.tolerance);
    steps.iter().copied().reduce(f64::min).unwrap_or_else(|| Interval::around(ends).min)
}

fn with_counterbore(part: &Part, bore: &Bore, radius: f64, feature: Feature) -> Feature {
    let wall = bore.cylinders().take_while(|band| (band.radii[0] - radius).abs() < part.tolerance);
    let wall_end = Interval::around(wall.map(|band| band.span.max)).max;
    let next_start = bore.cylinders().map(|band| band.span.min).find(|&start| start > wall_end - part.tolerance);
    let shoulders = bore.patches.iter().filter(|&&id| part[id].normal().is_some());
    let between = Interval::new(wall_end - part.tolerance, next_start.unwrap_or(wall_end) + part.tolerance);
    let shoulder = shoulders.map(|&id| heights(part, bore.axis, &[id]).middle()).find(|&at| between.contains(at));
    feature
        .with("counterbore_diameter", 2.0 * radius)
        .with("counterbore_depth", shoulder.unwrap_or(wall_end) - bore.span.min)
}
