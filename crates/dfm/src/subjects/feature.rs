//! The internal characteristics of a moulded feature: its draft, its fillets and its size.

use partlint_brep::{EdgeId, FaceId};
use partlint_features::{Feature, FeatureKind};
use partlint_geom::{Interval, Surface};

use super::loose::Claims;
use super::moulded::Moulding;
use super::{measured, sorted};
use crate::finding::rounded;
use crate::subject::{Reading, Subject};
use crate::survey::edges::corner;

/// A recogniser's draft and a face's own that are this close, in degrees, are the same wall's.
const SAME_DRAFT: f64 = 0.25;

pub(super) fn subject(moulding: &Moulding, index: usize, claims: &mut Claims) -> Subject {
    let feature = &moulding.features[index];
    let mut subject = measured(index, feature);
    subject.record("draft", drafts(moulding, feature));
    claims.draft(&feature.roles.walls);
    claims.draft(&feature.roles.corner_blends);
    if let Some(diameter) = feature.dimension("diameter") {
        subject.set("width", diameter);
    }
    let is_trapped = |face: &FaceId| moulding.owners[face.index()] == Some(index) && moulding.undercuts.touch(*face);
    let trapped: Vec<FaceId> = feature.faces.iter().copied().filter(is_trapped).collect();
    let area = moulding.undercuts.area(moulding.part, &trapped);
    subject.record("undercut_area", [Reading::new("trapped area", area, trapped)]);

    let sharp = SharpEdges::of(moulding, feature);
    let roles = &feature.roles;
    let mut fillet = |quantity, name, blends: &[FaceId], edges: &[EdgeId]| {
        let reading = fillet(moulding, Reading::new(quantity, feature.dimension(name), blends.to_vec()), edges);
        claims.radius(blends, &reading.edges);
        reading
    };
    let corners = feature
        .dimension("corner_fillet")
        .map(|_| fillet("corner radius", "corner_fillet", &roles.corner_blends, &sharp.between));
    subject.record("corner_radius", corners);
    match feature.kind {
        FeatureKind::Rib | FeatureKind::ScrewBoss => {
            subject.record("root_fillet", [fillet("root radius", "root_fillet", &roles.bottom_blends, &sharp.bottom)]);
        }
        FeatureKind::ThroughHole => {
            let tilt = feature.direction.map(|axis| axis.dot(&moulding.pull).abs().min(1.0).acos().to_degrees());
            subject.set("tilt", tilt);
            // The edge of a hole is cut, or is a shut-off between the halves of the mould.
            claims.radius(&[], &[sharp.top, sharp.bottom, sharp.other].concat());
        }
        _ => {
            let top = fillet("top fillet", "top_fillet", &roles.top_blends, &sharp.top);
            subject
                .record("radius", [top, fillet("bottom fillet", "bottom_fillet", &roles.bottom_blends, &sharp.bottom)]);
            subject.record("radius_spread", radius_spread(moulding, feature));
        }
    }
    subject
}

/// One reading for each wall that the mould can leave.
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
    let named = ["top_fillet", "bottom_fillet", "corner_fillet"].into_iter().filter_map(|name| feature.dimension(name));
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
