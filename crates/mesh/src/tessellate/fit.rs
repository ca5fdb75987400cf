//! How well triangles that were drawn in the parameter plane fit the surface in space.

use std::collections::BTreeMap;

use partlint_geom::{Uv, normalised};

use super::chart::Chart;
use super::patch::Patch;
use super::ring::Corner;
use super::wire::Nodes;
use crate::Tolerance;

/// A triangle whose normal agrees less than this with the surface's stands on edge, or is folded over.
const UPRIGHT: f64 = 0.5;
const UNFOLDING_PASSES: usize = 4;

/// The middle of the surface's curve between two corners. From a pole, it runs along the other corner's meridian.
pub(super) fn halfway(chart: &Chart, [a, b]: [&Corner; 2]) -> Uv {
    let mut middle = a.uv.lerp(&b.uv, 0.5);
    for (pole, other) in [(a, b), (b, a)].into_iter().filter(|(pole, other)| pole.is_pole && !other.is_pole) {
        if let Some(side) = chart.poles.iter().find(|side| pole.uv[side.axis] == side.value) {
            middle[1 - side.axis] = other.uv[1 - side.axis];
        }
    }
    middle
}

/// Whether the chord between two corners leaves the surface by too much, or spans too great a turn of it.
pub(super) fn strays(chart: &Chart, [a, b]: [&Corner; 2], tolerance: Tolerance, nodes: &Nodes) -> bool {
    let (from, to) = (nodes.point(a.node), nodes.point(b.node));
    let (chord, turn, limit) = (to - from, b.normal - a.normal, tolerance.sag_limit());
    if chord.norm() < tolerance.finest() || tolerance.is_wild(chord.norm()) {
        return false;
    }
    // An arc's height above its chord is an eighth of the chord times the turn. A pole has no one normal to tell by.
    if !a.is_pole && !b.is_pole && (turn.norm() > tolerance.turn_limit() || chord.dot(&turn).abs() / 8.0 > limit) {
        return true;
    }
    if chart.surface.is_analytic() {
        return false;
    }
    let height = |uv: Uv| (chart.surface.point(uv) - from.lerp(&to, 0.5)).dot(&(a.normal + b.normal)) / 2.0;
    let middle = height(halfway(chart, [a, b]));
    // The ends of a tolerant edge are off the surface themselves, and no splitting mends that.
    middle.abs() > limit && (middle - height(a.uv).midpoint(height(b.uv))).abs() > limit
}

/// Swaps diagonals to mend slivers that are sound in the parameter plane but folded over in space.
pub(super) fn unfold(patch: &mut Patch, chart: &Chart, tolerance: Tolerance, nodes: &Nodes) {
    let Patch { corners, triangles, .. } = patch;
    let agreement = |triangle: [usize; 3]| {
        let [a, b, c] = triangle.map(|corner| &corners[corner]);
        let apex = nodes.point(a.node);
        let normal = normalised((nodes.point(b.node) - apex).cross(&(nodes.point(c.node) - apex)))?;
        Some(normal.dot(&(a.normal + b.normal + c.normal)) / 3.0)
    };
    let is_folded = |triangle: [usize; 3]| agreement(triangle).is_some_and(|agreement| agreement < UPRIGHT);
    let worse = |pair: [[usize; 3]; 2]| Some(agreement(pair[0])?.min(agreement(pair[1])?));
    let turns = |[a, b, c]: [usize; 3]| [[a, b, c], [b, c, a], [c, a, b]];
    if !triangles.iter().copied().any(is_folded) {
        return;
    }
    // For each side, its triangle and the corner opposite.
    let sides = |index: usize, triangle| turns(triangle).map(|[a, b, c]| ([a, b], (index, c)));
    let mut owners: BTreeMap<_, _> = triangles.iter().enumerate().flat_map(|(index, &t)| sides(index, t)).collect();
    for index in (0..triangles.len()).cycle().take(UNFOLDING_PASSES * triangles.len()) {
        if !is_folded(triangles[index]) {
            continue;
        }
        let swaps = turns(triangles[index]).into_iter().filter_map(|[a, b, c]| {
            let &(other, d) = owners.get(&[b, a])?;
            let swapped = [[a, d, c], [b, c, d]];
            let is_better = worse(swapped)? > worse([[a, b, c], [b, a, d]])?
                && !owners.contains_key(&[c, d])
                && !owners.contains_key(&[d, c])
                && !strays(chart, [&corners[c], &corners[d]], tolerance, nodes);
            is_better.then_some((worse(swapped)?, other, [a, b], swapped))
        });
        if let Some((_, other, [a, b], swapped)) = swaps.max_by(|x, y| x.0.total_cmp(&y.0)) {
            owners.remove(&[a, b]);
            owners.remove(&[b, a]);
            [triangles[index], triangles[other]] = swapped;
            owners.extend(sides(index, swapped[0]).into_iter().chain(sides(other, swapped[1])));
        }
    }
}
