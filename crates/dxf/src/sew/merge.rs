//! Merges a shell's coplanar facets into faces, and its collinear sides into edges.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::planar::FlatFace;
use super::{Sides, Space, sides};
use crate::meshes::Facet;

/// The cosine of the largest angle between facets of one face, about half a degree. Slivers tilt that much from
/// rounding alone; the distance of their corners from the plane is the real test.
const SAME_NORMAL: f64 = 0.999_96;

pub(super) fn faces(space: &Space, facets: &[Facet]) -> Vec<FlatFace> {
    let face = |members: Vec<usize>| {
        let members = members.iter().map(|&index| &facets[index]);
        FlatFace { source: members.clone().map(|facet| facet.source).min().unwrap_or(0), loops: outline(members) }
    };
    let mut faces: Vec<_> = coplanar_groups(space, facets).into_iter().map(face).collect();
    drop_straight_corners(space, &mut faces);
    faces.sort_by_key(|face| face.source);
    // The halves of a warped facet share its line, so the later ones take the numbers after it.
    let mut least = 0;
    for face in &mut faces {
        face.source = face.source.max(least);
        least = face.source + 1;
    }
    faces
}

/// Each group grows from its largest facet and is held to that one's plane, so a gentle curve never merges.
fn coplanar_groups(space: &Space, facets: &[Facet]) -> Vec<Vec<usize>> {
    let neighbours = Sides::of(facets).neighbours(facets.len());
    let normals: Vec<_> = facets.iter().map(|facet| space.normal(facet)).collect();
    let mut seeds: Vec<_> = (0..facets.len()).collect();
    seeds.sort_by(|&a, &b| normals[b].norm_squared().total_cmp(&normals[a].norm_squared()));
    let mut is_taken = vec![false; facets.len()];
    let mut groups = Vec::new();
    for seed in seeds {
        if std::mem::replace(&mut is_taken[seed], true) {
            continue;
        }
        let (normal, origin) = (normals[seed].normalize(), space.points[facets[seed].corners[0]]);
        let is_in_plane = |other: usize| {
            normals[other].normalize().dot(&normal) >= SAME_NORMAL
                && space.corners(&facets[other]).all(|corner| (corner - origin).dot(&normal).abs() <= space.flat)
        };
        let (mut group, mut pending) = (Vec::new(), vec![seed]);
        while let Some(member) = pending.pop() {
            group.push(member);
            for &(other, _) in &neighbours[member] {
                if !is_taken[other] && is_in_plane(other) {
                    is_taken[other] = true;
                    pending.push(other);
                }
            }
        }
        groups.push(group);
    }
    groups
}

/// The loops that are left of some facets' sides once those between them cancel.
fn outline<'a>(facets: impl Iterator<Item = &'a Facet> + Clone) -> Vec<Vec<usize>> {
    let all = facets.flat_map(|facet| sides(&facet.corners));
    let present: HashSet<_> = all.clone().collect();
    let mut onward: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for [from, to] in all.filter(|&[from, to]| !present.contains(&[to, from])) {
        onward.entry(from).or_default().push(to);
    }
    let mut loops = Vec::new();
    for start in onward.keys().copied().collect::<Vec<_>>() {
        let (mut corners, mut at) = (Vec::new(), start);
        while let Some(next) = onward.get_mut(&at).and_then(Vec::pop) {
            corners.push(std::mem::replace(&mut at, next));
            if at == start {
                loops.push(std::mem::take(&mut corners));
            }
        }
    }
    loops
}

/// Drops each corner at which just two edges meet, in a straight line.
fn drop_straight_corners(space: &Space, faces: &mut [FlatFace]) {
    let mut joined: HashMap<usize, Vec<usize>> = HashMap::new();
    for [from, to] in faces.iter().flat_map(|face| &face.loops).flat_map(|corners| sides(corners)) {
        for (corner, other) in [(from, to), (to, from)] {
            let others = joined.entry(corner).or_default();
            if others.len() < 3 && !others.contains(&other) {
                others.push(other);
            }
        }
    }
    let is_straight = |corner: &usize| match joined.get(corner).map(Vec::as_slice) {
        Some(&[from, to]) => {
            let [before, after] = [from, to].map(|end| (space.points[end] - space.points[*corner]).normalize());
            // The angle too, or every corner of a finely drawn arc would pass.
            space.is_between(from, *corner, to) && before.cross(&after).norm() < 1e-3
        }
        _ => false,
    };
    for corners in faces.iter_mut().flat_map(|face| &mut face.loops) {
        corners.retain(|corner| !is_straight(corner));
    }
}
