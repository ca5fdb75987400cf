//! Rounds and chamfers, as features of their own. One that runs on round a corner at one size is one feature.

use partlint_geom::{Interval, Vector};

use crate::machined::part::{Bend, Form, Link, Part, PatchId, Role};
use crate::machined::plane::is_square;
use crate::{Feature, FeatureKind};

/// Sizes within this share of each other are one; a free-form blend only approximates its radius.
const SAME_SIZE: f64 = 0.06;

pub fn edge_features(part: &Part) -> Vec<Feature> {
    let sizes: Vec<_> = part.ids().map(|id| size(part, id)).collect();
    let runs_on = |id: PatchId, link: &Link| {
        let (own, other) = (&part[id], &part[link.other]);
        link.bend == Bend::Smooth
            && (own.role, own.is_hollow) == (other.role, other.is_hollow)
            && (sizes[id] - sizes[link.other]).abs() <= SAME_SIZE * sizes[id].max(sizes[link.other])
    };
    let runs = part.components(
        |id| part[id].is_transition(),
        |id| part[id].links.iter().filter(move |link| runs_on(id, link)).map(|link| link.other),
    );
    let feature = |run: Vec<PatchId>| {
        if part[run[0]].role == Role::Chamfer {
            return chamfer(part, &run);
        }
        // An exact radius is better than one read from a spline.
        let exact = run.iter().find_map(|&id| part[id].radius());
        on_edge(part, FeatureKind::Round, &run).with("radius", exact.unwrap_or(sizes[run[0]]))
    };
    runs.into_iter().map(feature).collect()
}

fn size(part: &Part, id: PatchId) -> f64 {
    match part[id].role {
        Role::Blend => part.blend_radius(id),
        Role::Chamfer => bevel(part, id).map_or(0.0, |(width, _)| width),
        _ => 0.0,
    }
}

fn on_edge(part: &Part, kind: FeatureKind, patches: &[PatchId]) -> Feature {
    let mut feature = Feature::new(kind, part.faces(patches));
    feature.roles.walls = feature.faces.clone();
    feature.position = Some(part.stock.frame.to_world(part.bounds(patches).centre()));
    feature
}

pub fn chamfer(part: &Part, patches: &[PatchId]) -> Feature {
    let feature = on_edge(part, FeatureKind::Chamfer, patches);
    match patches.iter().find_map(|&id| bevel(part, id)) {
        Some((width, angle)) => feature.with("width", width).with("angle", angle.to_degrees()),
        None => feature,
    }
}

/// How far a chamfer's longer leg runs back from the corner, and its angle to that leg.
fn bevel(part: &Part, id: PatchId) -> Option<(f64, f64)> {
    let (slant, [a, b]) = match part[id].form {
        Form::Cone { axis, slope, .. } => {
            let rise = Interval::around(part[id].points.iter().map(|&point| axis.height(point))).length();
            (rise * slope.hypot(1.0), [slope.abs().atan(), slope.abs().recip().atan()])
        }
        Form::Plane(plane) => match part.strip(id) {
            Some(strip) => (strip.width, strip.turns),
            None => against_stock(part, id, plane.direction)?,
        },
        _ => return None,
    };
    Some((slant * a.max(b).sin() / (a + b).sin(), a.min(b)))
}

/// The width and turns of a chamfer whose flanks have been cut away, taking them to be the stock's sides.
fn against_stock(part: &Part, id: PatchId, normal: Vector) -> Option<(f64, [f64; 2])> {
    let axes = part.stock.axes();
    let along = axes.iter().position(|&axis| is_square(axis, normal))?;
    let turns = [1, 2].map(|step| axes[(along + step) % 3].dot(&normal).abs().min(1.0).acos());
    Some((part.extent(&[id], axes[along].cross(&normal)).length(), turns))
}
