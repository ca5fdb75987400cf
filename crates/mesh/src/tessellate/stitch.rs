//! Closes whatever cracks are left between a face's triangles and its boundary.
//!
//! The boundary, less the boundary of any set of triangles, is a set of cycles. Filling each cycle therefore always
//! gives a patch that meets its neighbours exactly, even where tolerant edges cross or overlap.

use std::collections::BTreeMap;

use super::ring::Corner;
use super::wire::{Node, Nodes};

/// Longer cycles are fanned, which is quicker than choosing ears.
const MAX_EARS: usize = 512;

/// The triangles to add, as indices of corners.
pub(super) fn stitches(
    corners: &[Corner],
    sides: &[[usize; 2]],
    triangles: &[[usize; 3]],
    nodes: &Nodes,
) -> Vec<[usize; 3]> {
    let mut balance: BTreeMap<[Node; 2], i32> = BTreeMap::new();
    let taken = triangles.iter().flat_map(|&[a, b, c]| [[b, a], [c, b], [a, c]]);
    for [from, to] in sides.iter().copied().chain(taken).map(|ends| ends.map(|corner| corners[corner].node)) {
        *balance.entry([from.min(to), from.max(to)]).or_default() += i32::from(from < to) - i32::from(from > to);
    }
    let mut onward: BTreeMap<Node, Vec<Node>> = BTreeMap::new();
    for ([low, high], count) in balance.into_iter().filter(|entry| entry.1 != 0) {
        let (from, to) = if count > 0 { (low, high) } else { (high, low) };
        onward.entry(from).or_default().extend(std::iter::repeat_n(to, count.unsigned_abs() as usize));
    }
    let corner_of: BTreeMap<_, _> = corners.iter().enumerate().map(|(index, corner)| (corner.node, index)).collect();
    let filled = cycles(onward).into_iter().flat_map(|cycle| fill(cycle, nodes));
    filled.map(|triangle| triangle.map(|node| corner_of[&node])).collect()
}

/// Takes a graph in which every node has as many ways in as out apart into simple cycles.
fn cycles(mut onward: BTreeMap<Node, Vec<Node>>) -> Vec<Vec<Node>> {
    let mut cycles = Vec::new();
    for start in onward.keys().copied().collect::<Vec<_>>() {
        let mut path = vec![start];
        let mut places = BTreeMap::from([(start, 0)]);
        while let Some(next) = path.last().and_then(|node| onward.get_mut(node)?.pop()) {
            if let Some(&place) = places.get(&next) {
                let cycle = path.split_off(place);
                cycle.iter().for_each(|node| _ = places.remove(node));
                cycles.push(cycle);
            }
            places.insert(next, path.len());
            path.push(next);
        }
    }
    cycles
}

/// Clips the ear with the shortest base until nothing is left.
fn fill(mut cycle: Vec<Node>, nodes: &Nodes) -> Vec<[Node; 3]> {
    let mut triangles = Vec::new();
    while cycle.len() >= 3 {
        let count = cycle.len();
        let ear = |tip: usize| [cycle[(tip + count - 1) % count], cycle[tip], cycle[(tip + 1) % count]];
        let base = |tip: usize| (nodes.point(ear(tip)[0]) - nodes.point(ear(tip)[2])).norm_squared();
        let first = if count > MAX_EARS { count - 1 } else { 0 };
        let tip = (first..count).min_by(|&a, &b| base(a).total_cmp(&base(b))).unwrap_or(first);
        triangles.push(ear(tip));
        cycle.remove(tip);
    }
    triangles
}
