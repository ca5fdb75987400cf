//! Sorts facets into shells that face outwards.

use std::f64::consts::TAU;

use partlint_geom::{Aabb, Point};

use super::{Sides, Space, sides};
use crate::meshes::Facet;
use crate::{Error, Options};

pub(super) struct Shell {
    pub facets: Vec<Facet>,
    pub is_closed: bool,
}

/// The connected sets of facets. A closed one that lies within another becomes a void of it.
pub(super) fn find(space: &Space, mut facets: Vec<Facet>, options: &Options) -> Result<Vec<Shell>, Error> {
    let neighbours = Sides::of(&facets).neighbours(facets.len());
    let mut is_taken = vec![false; facets.len()];
    let mut shells = Vec::new();
    for seed in 0..facets.len() {
        // 3DFACEs have no agreed winding, so each facet is turned to match the one that led to it.
        let (mut pending, mut members) = (vec![(seed, false)], Vec::new());
        while let Some((index, is_turned)) = pending.pop() {
            if !std::mem::replace(&mut is_taken[index], true) {
                let mut facet = Facet { corners: std::mem::take(&mut facets[index].corners), ..facets[index] };
                if is_turned {
                    facet.corners.reverse();
                }
                members.push(facet);
                pending.extend(neighbours[index].iter().map(|&(other, same_way)| (other, is_turned != same_way)));
            }
        }
        shells.extend((!members.is_empty()).then(|| Shell::facing_out(space, members)));
    }
    absorb_voids(space, &mut shells, options)?;
    shells.retain(|shell| !shell.facets.is_empty());
    Ok(shells)
}

impl Shell {
    fn facing_out(space: &Space, facets: Vec<Facet>) -> Self {
        let is_paired = |sides: &[super::Side]| 2 * sides.iter().filter(|side| side.rises).count() == sides.len();
        let mut shell = Self { is_closed: Sides::of(&facets).by_edge().all(is_paired), facets };
        let origin = shell.points(space).next().unwrap_or_default();
        let height = |facet: &Facet| (space.points[facet.corners[0]] - origin).dot(&space.normal(facet));
        if shell.is_closed && shell.facets.iter().map(height).sum::<f64>() < 0.0 {
            shell.turn_over();
        }
        shell
    }

    fn turn_over(&mut self) {
        self.facets.iter_mut().for_each(|facet| facet.corners.reverse());
    }

    fn points<'a>(&'a self, space: &'a Space) -> impl Iterator<Item = Point> {
        self.facets.iter().flat_map(|facet| space.corners(facet))
    }

    /// By the solid angle that the facets span, after Van Oosterom and Strackee (1983).
    fn encloses(&self, space: &Space, point: Point) -> bool {
        let half_angle = |triangle: [usize; 3]| {
            let [a, b, c] = triangle.map(|corner| (space.points[corner] - point).normalize());
            a.dot(&b.cross(&c)).atan2(1.0 + a.dot(&b) + b.dot(&c) + c.dot(&a))
        };
        let fan = |facet: &Facet| sides(&facet.corners).map(|[b, c]| half_angle([facet.corners[0], b, c])).sum::<f64>();
        self.facets.iter().map(fan).sum::<f64>() / TAU > 0.75
    }
}

/// Leaves each void's shell without facets.
fn absorb_voids(space: &Space, shells: &mut [Shell], options: &Options) -> Result<(), Error> {
    /// Pairs are compared, so only this many of the largest shells can have voids.
    const MOST_HOSTS: usize = 64;
    const PROBES: usize = 8;
    let closed = shells.iter().enumerate().filter(|(_, shell)| shell.is_closed);
    let mut boxes: Vec<_> = closed.map(|(index, shell)| (index, Aabb::around(shell.points(space)))).collect();
    boxes.sort_by(|a, b| b.1.diagonal().total_cmp(&a.1.diagonal()));
    for (rank, &(inner, bounds)) in boxes.iter().enumerate() {
        options.poll()?;
        let is_host = |&&(outer, around): &&(usize, Aabb)| {
            let probes = shells[inner].points(space).step_by(shells[inner].facets.len().div_ceil(PROBES) * 3);
            let is_boxed = bounds.inflated(space.flat).corners().iter().all(|&corner| around.contains(corner));
            is_boxed && { probes }.all(|point| shells[outer].encloses(space, point))
        };
        // A host's earlier voids count against it, so a part that floats within a void stays a body of its own.
        if let Some(&(outer, _)) = boxes.iter().take(rank.min(MOST_HOSTS)).find(is_host) {
            shells[inner].turn_over();
            let void = std::mem::take(&mut shells[inner].facets);
            shells[outer].facets.extend(void);
        }
    }
    Ok(())
}
