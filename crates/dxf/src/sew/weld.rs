//! Makes facets share their corners and edges.

use std::collections::HashMap;

use partlint_geom::Vector;

use super::{Sides, Space, sides, undirected};
use crate::meshes::Facet;
use crate::{Error, Options};

/// The facets on shared corners, each flat and with an area, and none twice.
pub(super) fn weld(space: &Space, facets: &[Facet], options: &Options) -> Result<Vec<Facet>, Error> {
    let shared = shared_points(space, options)?;
    let (mut distinct, mut is_doubled, mut seen) = (Vec::new(), Vec::new(), HashMap::new());
    for facet in facets {
        let mut corners: Vec<_> = facet.corners.iter().map(|&corner| shared[corner]).collect();
        corners.dedup();
        if corners.first() == corners.last() {
            corners.pop();
        }
        let mut key = corners.clone();
        key.sort_unstable();
        match *seen.entry(key).or_insert(distinct.len()) {
            earlier if earlier < distinct.len() => is_doubled[earlier] = true,
            _ => {
                distinct.push(Facet { corners, source: facet.source });
                is_doubled.push(false);
            }
        }
    }
    let is_partition = partitions(&distinct, &is_doubled);
    let kept = distinct.into_iter().zip(is_partition).filter(|(facet, is)| !is && facet.corners.len() >= 3);
    Ok(kept.flat_map(|(facet, _)| flat_pieces(space, facet)).filter(|piece| has_area(space, piece)).collect())
}

/// Which facets lie between two solids that abut, and so go when those fuse. Such facets come twice, but so do those
/// of a drawing that has one for either side; a partition differs in that other facets close up round its rim.
fn partitions(facets: &[Facet], is_doubled: &[bool]) -> Vec<bool> {
    let mut is_partition = vec![false; facets.len()];
    if !is_doubled.contains(&true) {
        return is_partition;
    }
    // For each doubled facet: the doubled ones beside it, and for each edge on the rim whether the others close up.
    let (mut beside, mut rims) = (vec![Vec::new(); facets.len()], vec![Vec::new(); facets.len()]);
    for sides in Sides::of(facets).by_edge() {
        let doubled: Vec<_> = sides.iter().map(|side| side.facet).filter(|&facet| is_doubled[facet]).collect();
        if let [only] = doubled[..] {
            rims[only].push(sides.len() == 3);
        }
        super::sides(&doubled).for_each(|[facet, next]| beside[facet].push(next));
    }
    let mut is_taken = vec![false; facets.len()];
    for seed in (0..facets.len()).filter(|&seed| is_doubled[seed]) {
        let (mut patch, mut pending) = (Vec::new(), vec![seed]);
        while let Some(facet) = pending.pop() {
            if !std::mem::replace(&mut is_taken[facet], true) {
                patch.push(facet);
                pending.append(&mut beside[facet]);
            }
        }
        let is_enclosed = patch.iter().flat_map(|&facet| &rims[facet]).min() == Some(&true);
        patch.into_iter().for_each(|facet| is_partition[facet] = is_enclosed);
    }
    is_partition
}

/// For each point, the first that coincides with it.
fn shared_points(space: &Space, options: &Options) -> Result<Vec<usize>, Error> {
    // With cells this large, all that is near a point lies in its own cell or those at its nearest corner.
    let cell_size = 2.0 * space.same_point;
    let mut cells: HashMap<[i64; 3], Vec<usize>> = HashMap::new();
    let mut shared = Vec::with_capacity(space.points.len());
    let origin = space.points.first().copied().unwrap_or_default();
    for (index, point) in space.points.iter().enumerate() {
        options.poll()?;
        let at = (point - origin) / cell_size;
        let cell = |corner: usize| -> [i64; 3] {
            let step = |axis: usize| if at[axis].rem_euclid(1.0) < 0.5 { -1.0 } else { 1.0 };
            std::array::from_fn(|axis| (at[axis].floor() + step(axis) * (corner >> axis & 1) as f64) as i64)
        };
        let near = (0..8).filter_map(|corner| cells.get(&cell(corner))).flatten();
        let first = near.copied().find(|&other| (space.points[other] - point).norm() <= space.same_point);
        if first.is_none() {
            cells.entry(cell(0)).or_default().push(index);
        }
        shared.push(first.unwrap_or(index));
    }
    Ok(shared)
}

/// The facet itself, or a fan of triangles if it is warped.
fn flat_pieces(space: &Space, facet: Facet) -> Vec<Facet> {
    let (normal, first) = (space.normal(&facet), facet.corners[0]);
    let off_plane = |corner: partlint_geom::Point| (corner - space.points[first]).dot(&normal).abs();
    if facet.corners.len() == 3 || space.corners(&facet).all(|corner| off_plane(corner) < space.flat * normal.norm()) {
        return vec![facet];
    }
    let fan = sides(&facet.corners).filter(|side| !side.contains(&first));
    fan.map(|[from, to]| Facet { corners: vec![first, from, to], source: facet.source }).collect()
}

fn has_area(space: &Space, facet: &Facet) -> bool {
    let lengths = sides(&facet.corners).map(|[from, to]| (space.points[to] - space.points[from]).norm());
    space.normal(facet).norm() > space.same_point * lengths.fold(0.0, f64::max)
}

/// Where a corner lies along another facet's free side, gives that facet the corner too.
pub(super) fn close_t_junctions(space: &Space, facets: &mut [Facet], options: &Options) -> Result<(), Error> {
    /// Trials allowed for each free side, on average. A mesh that needs more is nowhere near closed.
    const TRIALS: usize = 2000;
    let all = Sides::of(facets);
    let free: Vec<_> = all.by_edge().filter(|sides| sides.len() == 1).flatten().map(|side| side.edge).collect();
    // Sorted along a skew direction, the corners that could lie on a side are a short run.
    let height = |corner: usize| space.points[corner].coords.dot(&Vector::new(0.739, 0.557, 0.379));
    let mut corners: Vec<_> = free.iter().flatten().map(|&corner| (height(corner), corner)).collect();
    corners.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    corners.dedup();

    let (mut splits, mut trials) = (HashMap::new(), free.len() * TRIALS);
    for &[from, to] in &free {
        options.poll()?;
        let (low, high) = (height(from).min(height(to)), height(from).max(height(to)));
        let first = corners.partition_point(|&(height, _)| height < low - space.same_point);
        let run = corners.iter().skip(first).take_while(|&&(height, _)| height <= high + space.same_point);
        let tried = run.take(trials).inspect(|_| trials -= 1).map(|&(_, corner)| corner);
        let mut on_side: Vec<_> = tried.filter(|&corner| corner != to && space.is_between(from, corner, to)).collect();
        let reach = |corner: &usize| (space.points[*corner] - space.points[from]).norm();
        on_side.sort_by(|a, b| reach(a).total_cmp(&reach(b)));
        splits.extend((!on_side.is_empty()).then_some(([from, to], on_side)));
    }
    for facet in facets.iter_mut().filter(|_| !splits.is_empty()) {
        let with_splits = |[from, to]: [usize; 2]| {
            let mut added = splits.get(&undirected([from, to])).cloned().unwrap_or_default();
            if from > to {
                added.reverse();
            }
            std::iter::once(from).chain(added)
        };
        facet.corners = sides(&facet.corners).flat_map(with_splits).collect();
    }
    Ok(())
}
