//! The internal characteristics of a moulded feature: its draft, its fillets and its size.

use partlint_brep::{EdgeId, FaceId};
use partlint_common::rounded;
use partlint_features::{Feature, FeatureKind, Roles};
use partlint_geom::{Frame, Interval, Surface, Vector};
use partlint_mesh::Ray;

use super::loose::Claims;
use super::moulded::Moulding;
use super::{measured, sorted};
use crate::subject::{Reading, Subject};
use crate::survey::edges::corner;

/// A recogniser's draft and a face's own that are this close, in degrees, are the same wall's.
const SAME_DRAFT: f64 = 0.25;

pub(super) fn subject(moulding: &Moulding, index: usize, claims: &mut Claims) -> Subject {
    let feature = &moulding.features[index];
    let (mut subject, core) = (measured(index, feature), core(feature));
    let roles = &feature.roles;
    let of_core = |&face: &FaceId| Some(Reading::new("draft of the hole", moulding.wall_draft(face)?, [face]));
    subject.record("draft", drafts(moulding, feature).into_iter().chain(core.iter().filter_map(of_core)));
    [&roles.walls, &roles.corner_blends, &core].into_iter().for_each(|walls| claims.draft(walls));
    if let Some(diameter) = feature.dimension("diameter") {
        subject.set("width", diameter);
    }
    match feature.kind {
        FeatureKind::ScrewBoss => {
            subject.set("blind", f64::from(!core.is_empty()));
            subject.set("root_bore", counterbore(moulding, feature).or(feature.dimension("hole_diameter")));
        }
        FeatureKind::ThroughHole => {
            let tilt = |axis: Vector| axis.dot(&moulding.pull).abs().min(1.0).acos().to_degrees();
            subject.set("tilt", feature.direction.map(tilt));
        }
        _ => {}
    }
    add_fillets(moulding, feature, claims, &mut subject);
    subject
}

/// The diameter of a counterbore that hollows a screw boss from behind, past its root.
fn counterbore(moulding: &Moulding, boss: &Feature) -> Option<f64> {
    let (top, up) = (boss.position?, boss.direction?);
    let (height, hole) = (boss.dimension("height")?, boss.dimension("hole_diameter")?);
    let (part, root) = (moulding.part, Frame::from_z(top - up * 0.95 * height, up)?);
    let bore = |turn: f64| {
        let ray = Ray::new(root.origin, root.radial(turn));
        let hit = part.mesh().first_hit(&ray).filter(|hit| hit.entering);
        hit.map_or(0.0, |hit| 2.0 * hit.refined(part.solid(), &ray).distance)
    };
    let least = [0.3, 2.4, 4.5].map(bore).into_iter().reduce(f64::min);
    least.filter(|&bore| bore > 1.1 * hole && Some(bore) < boss.dimension("outer_diameter"))
}

/// The faces inside a screw boss, which are those that play no other part in it.
fn core(feature: &Feature) -> Vec<FaceId> {
    let Roles { main, walls, top_blends, bottom_blends, corner_blends, .. } = &feature.roles;
    let is_inside =
        |face: &FaceId| ![main, walls, top_blends, bottom_blends, corner_blends].iter().any(|role| role.contains(face));
    feature.faces.iter().copied().filter(|face| feature.kind == FeatureKind::ScrewBoss && is_inside(face)).collect()
}

fn add_fillets(moulding: &Moulding, feature: &Feature, claims: &mut Claims, subject: &mut Subject) {
    let (sharp, roles) = (SharpEdges::of(moulding, feature), &feature.roles);
    let mut fillet = |quantity, name, blends: &[FaceId], edges: &[EdgeId]| {
        let reading = fillet(moulding, Reading::new(quantity, feature.dimension(name), blends.to_vec()), edges);
        claims.radius(blends, &reading.edges);
        reading
    };
    let has_corners = feature.dimension("corner_radius").is_some();
    let corners = has_corners.then(|| fillet("corner radius", "corner_radius", &roles.corner_blends, &sharp.between));
    subject.record("corner_radius", corners);
    match feature.kind {
        FeatureKind::Rib | FeatureKind::ScrewBoss => {
            subject.record("root_fillet", [fillet("root radius", "root_fillet", &roles.bottom_blends, &sharp.bottom)]);
        }
        // The edge of a hole is cut, or is a shut-off between the halves of the mould.
        FeatureKind::ThroughHole => claims.radius(&[], &[sharp.top, sharp.bottom, sharp.other].concat()),
        _ => {
            let top = fillet("top fillet", "top_fillet", &roles.top_blends, &sharp.top);
            let bottom = fillet("bottom fillet", "bottom_fillet", &roles.bottom_blends, &sharp.bottom);
            subject.record("radius", [top.with("concave", false), bottom.with("concave", true)]);
            subject.record("radius_spread", radius_spread(moulding, feature));
        }
    }
}

/// One reading for each wall that has a draft.
fn drafts(moulding: &Moulding, feature: &Feature) -> Vec<Reading> {
    let (walls, least) = (&feature.roles.walls, feature.dimension("draft"));
    let of_wall = |&wall: &FaceId| {
        let own = moulding.wall_draft(wall)?;
        Some(Reading::new("draft", least.filter(|least| (least - own).abs() < SAME_DRAFT).unwrap_or(own), [wall]))
    };
    let readings: Vec<Reading> = walls.iter().filter_map(of_wall).collect();
    let is_exempt = feature.kind == FeatureKind::ThroughHole || walls.iter().any(|&w| moulding.undercuts.hold(w));
    if readings.is_empty() && !is_exempt { vec![Reading::new("draft", least, walls.clone())] } else { readings }
}

/// A fillet of no radius has no face of its own, so the reading points at the sharp edges and the faces beside them.
fn fillet(moulding: &Moulding, reading: Reading, sharp: &[EdgeId]) -> Reading {
    if reading.value != Some(0.0) {
        return reading;
    }
    let faces = sharp.iter().filter_map(|&edge| super::loose::narrower_face(moulding.part, edge));
    Reading { faces: faces.collect(), edges: sharp.to_vec(), ..reading }
}

/// The largest fillet less the smallest, where there are several.
fn radius_spread(moulding: &Moulding, feature: &Feature) -> Option<Reading> {
    let roles = &feature.roles;
    let edge_blends = || roles.top_blends.iter().chain(&roles.bottom_blends);
    // The least of each kind is a dimension. Faces add any that differ from one wall to the next.
    let of_face = |&face: &FaceId| match moulding.part.solid()[face].surface {
        Surface::Cylinder { radius, .. } | Surface::Torus { minor: radius, .. } => Some(radius),
        _ => None,
    };
    let named = ["top_fillet", "bottom_fillet", "corner_radius"].into_iter().filter_map(|name| feature.dimension(name));
    let radii = Interval::around(named.chain(edge_blends().filter_map(of_face)));
    let blends = edge_blends().chain(&roles.corner_blends).copied();
    (radii.max > 0.0).then(|| Reading::new("spread of the radii", rounded(radii.length(), 2), blends))
}

/// The sharp edges of a feature's walls, by where they lie.
#[derive(Default)]
struct SharpEdges {
    top: Vec<EdgeId>,
    bottom: Vec<EdgeId>,
    between: Vec<EdgeId>,
    other: Vec<EdgeId>,
}

impl SharpEdges {
    fn of(moulding: &Moulding, feature: &Feature) -> Self {
        let (part, up) = (moulding.part, feature.direction.unwrap_or(moulding.pull));
        let walls = sorted(feature.roles.walls.iter().chain(&feature.roles.corner_blends).copied());
        let mut edges = Self::default();
        for &wall in &walls {
            for (edge, other) in part.solid().neighbours(wall) {
                let Some(dihedral) = corner(part, edge) else { continue };
                let side = usize::from(part.solid()[edge].faces().is_some_and(|[first, _]| first != wall));
                let list = match dihedral.inward[side].dot(&up) {
                    _ if walls.binary_search(&other).is_ok() => &mut edges.between,
                    into_wall if into_wall < -0.5 => &mut edges.top,
                    into_wall if into_wall > 0.5 => &mut edges.bottom,
                    _ => &mut edges.other,
                };
                list.push(edge);
            }
        }
        edges
    }
}
