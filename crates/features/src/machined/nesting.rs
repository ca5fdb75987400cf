//! Which feature is cut in the floor of which.

use partlint_brep::FaceId;

use super::part::{Part, RingKind, sorted};
use crate::{Feature, FeatureKind};

/// Gives a feature its parent when it opens, or stands, wholly within that one's main face. A round or chamfer
/// gets the feature whose edge it finishes.
pub fn find_parents(part: &Part, features: &mut [Feature]) {
    let groups = part.solid.maximal_faces();
    let is_body = |feature: &Feature| {
        !matches!(feature.kind, FeatureKind::Round | FeatureKind::Chamfer | FeatureKind::HolePattern)
    };
    let mut owners = vec![None; part.patches.len()];
    for (index, feature) in features.iter().enumerate().rev().filter(|(_, feature)| is_body(feature)) {
        feature.faces.iter().for_each(|&face| owners[groups.group_of(face)] = Some(index));
    }
    for edge in features.iter_mut().filter(|feature| matches!(feature.kind, FeatureKind::Round | FeatureKind::Chamfer))
    {
        let owner = |&face: &FaceId| owners[groups.group_of(face)];
        edge.parent = edge
            .faces
            .first()
            .and_then(owner)
            .filter(|&first| edge.faces.iter().all(|face| owner(face) == Some(first)));
    }
    for parent in 0..features.len() {
        for floor in sorted(features[parent].roles.main.iter().map(|&face| groups.group_of(face))) {
            let floor = &part[floor];
            for ring in floor.rings.iter().filter(|ring| ring.kind == RingKind::Inner) {
                let Some(child) = floor.on(ring).first().and_then(|link| owners[link.other]) else { continue };
                let enters_here = features[child].direction.is_some_and(|direction| direction.dot(&ring.normal) < 0.0);
                // A boss and a hole that stand back to back must not become each other's parent.
                let is_ancestor = std::iter::successors(Some(parent), |&at| features[at].parent).any(|at| at == child);
                if features[child].parent.is_none()
                    && !is_ancestor
                    && (enters_here || features[child].roles.main.is_empty())
                {
                    features[child].parent = Some(parent);
                }
            }
        }
    }
}
