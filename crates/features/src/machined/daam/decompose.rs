//! Takes interacting faces apart into sets that each bound one convex volume of air.

use crate::machined::part::{Part, PatchId, holds, sorted};
use crate::machined::plane::is_along;

/// The work grows with the cube of the number of faces, so more than this are left whole.
pub const MOST_FACES: usize = 200;

/// Grows a group from each inner corner that no earlier group holds. `None` for too many patches.
pub fn convex_groups(part: &Part, patches: &[PatchId]) -> Option<Vec<Vec<PatchId>>> {
    if patches.len() > MOST_FACES {
        return None;
    }
    let corners_of =
        |a: PatchId| part[a].joins.iter().filter(move |&&b| a < b && holds(patches, b)).map(move |&b| [a, b]);
    let mut corners: Vec<_> = patches.iter().flat_map(|&id| corners_of(id)).collect();
    let size = |corner: &[PatchId; 2]| part[corner[0]].area * part[corner[1]].area;
    corners.sort_by(|a, b| size(b).total_cmp(&size(a)));
    let mut groups: Vec<Vec<PatchId>> = Vec::new();
    for corner in corners {
        if !groups.iter().any(|group| corner.iter().all(|&id| holds(group, id))) {
            groups.push(grow(part, patches, corner.into()));
        }
    }
    Some(sorted(groups))
}

/// Adds the pieces of split faces first, then facing walls, then any others, the nearest leading.
fn grow(part: &Part, patches: &[PatchId], mut group: Vec<PatchId>) -> Vec<PatchId> {
    let seed = part.bounds(&group[..]).centre();
    let mut waiting: Vec<_> = patches.iter().copied().filter(|id| !group.contains(id)).collect();
    loop {
        let rank = |id: PatchId| {
            let faces =
                |&member: &PatchId| part[member].normal().zip(part[id].normal()).is_some_and(|(a, b)| is_along(a, -b));
            if group.iter().any(|&member| part[member].carrier == part[id].carrier) {
                Some(0)
            } else {
                group
                    .iter()
                    .any(|&member| holds(&part[id].joins, member))
                    .then(|| if group.iter().any(faces) { 1 } else { 2 })
            }
        };
        let distance = |id: PatchId| (part[id].bounds.centre() - seed).norm();
        let ranked = waiting.iter().enumerate().filter_map(|(index, &id)| Some((rank(id)?, distance(id), index)));
        let Some((.., index)) = ranked.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))) else {
            return sorted(group);
        };
        let next = waiting.swap_remove(index);
        if bounds_the_same_air(part, &group, next) {
            group.push(next);
        }
    }
}

/// Whether a patch and each of a group face each other across air. Faces that make an inner corner always do: either
/// may run on behind the other, as a merged face does.
pub fn bounds_the_same_air(part: &Part, group: &[PatchId], id: PatchId) -> bool {
    let on = |carrier: usize| group.iter().copied().chain([id]).filter(move |&member| part[member].carrier == carrier);
    group.iter().all(|&member| {
        let (own, other) = (part[id].carrier, part[member].carrier);
        let make_a_corner = on(own).any(|a| on(other).any(|b| holds(&part[a].joins, b)));
        make_a_corner && !is_wholly_behind(part, member, id) && !is_wholly_behind(part, id, member)
            || part.is_before(member, id) && part.is_before(id, member) && part.is_in_sight(member, id)
    })
}

fn is_wholly_behind(part: &Part, plane: PatchId, other: PatchId) -> bool {
    part[plane]
        .normal()
        .is_some_and(|normal| part.extent(&[other], normal).max < part.extent(&[plane], normal).max + part.tolerance)
}
