//! Turns a face's rings into one polygon with holes.

use partlint_geom::Uv;

use super::chart::{Chart, Grid, Step};
use super::ring::{Corner, Ring, region};
use super::seam::Band;
use super::wire::Nodes;
use crate::Tolerance;

/// The outer ring first, then the holes, none of them travelling.
pub(super) struct Outline {
    pub rings: Vec<Ring>,
    pub grid: Grid,
}

impl Outline {
    /// `None` when the rings enclose nothing on their left.
    pub fn new(chart: &Chart, mut rings: Vec<Ring>, tolerance: Tolerance, nodes: &mut Nodes) -> Option<Self> {
        let travels = |axis: &usize| rings.iter().any(|ring| ring.travel[*axis] != 0.0);
        let cut = |along, nodes: &mut Nodes| Band::new(chart, along, tolerance)?.cut(&rings, nodes);
        let (rings, grid) = if let Some(along) = (0..2).find(travels) {
            cut(along, nodes)?
        } else if rings.iter().map(Ring::area).sum::<f64>() > 0.0 {
            let outer = (0..rings.len()).max_by(|&a, &b| rings[a].area().total_cmp(&rings[b].area()))?;
            rings.swap(0, outer);
            let grid = chart.grid(region(&rings[..1]), tolerance);
            (rings, grid)
        } else if rings.is_empty() && chart.periods == [None; 2] {
            return Self::whole_patch(chart, tolerance, nodes);
        } else if rings.is_empty() || is_closed(chart) {
            (0..2).find_map(|along| cut(along, nodes))?
        } else {
            return None;
        };
        let mut outline = Self { rings, grid };
        outline.gather_holes(chart);
        outline.divide_poles(chart);
        Some(outline)
    }

    /// A face without loops on a bounded, open surface.
    fn whole_patch(chart: &Chart, tolerance: Tolerance, nodes: &mut Nodes) -> Option<Self> {
        let [u, v] = chart.domain;
        if !(u.length() * v.length()).is_finite() {
            return None;
        }
        let grid = chart.grid(chart.domain, tolerance);
        let ends = [(u.min, v.min), (u.max, v.min), (u.max, v.max), (u.min, v.max)].map(|(u, v)| Uv::new(u, v));
        let places = (0..4).flat_map(|side| subdivided(ends[side], ends[(side + 1) % 4], &grid));
        let corners = places.map(|uv| Corner::on(chart, uv, nodes)).collect();
        Some(Self { rings: vec![Ring::closed(corners)], grid })
    }

    /// Moves each hole by whole periods into the outer ring.
    fn gather_holes(&mut self, chart: &Chart) {
        let Some((outer, holes)) = self.rings.split_first_mut().filter(|_| chart.periods != [None; 2]) else { return };
        let centre = outer.centre();
        // A thread's flank goes round many times.
        let laps = |axis: usize| {
            let period = chart.periods[axis].unwrap_or(0.0);
            let reach = if period > 0.0 { (outer.range(axis).length() / period).min(1e3) as i32 / 2 + 1 } else { 0 };
            (0..=reach).flat_map(move |lap| [lap, -lap]).skip(1).map(move |lap| f64::from(lap) * period)
        };
        let shifts: Vec<_> = laps(0).take(256).flat_map(|u| laps(1).take(256).map(move |v| Step::new(u, v))).collect();
        for hole in holes {
            hole.shift(chart.whole_periods(centre - hole.centre()));
            let Some(probe) = hole.sides().next().map(|(a, b)| a.uv.lerp(&b.uv, 0.5)) else { continue };
            if let Some(shift) = shifts.iter().find(|&shift| outer.winding(probe + shift) > 0) {
                hole.shift(*shift);
            }
        }
    }

    /// Gives a pole a corner in each cell, so that triangles fan out from it evenly.
    fn divide_poles(&mut self, chart: &Chart) {
        for ring in self.rings.iter_mut().filter(|ring| ring.corners.iter().any(|corner| corner.is_pole)) {
            let mut corners = Vec::with_capacity(ring.corners.len());
            for (from, to) in ring.sides() {
                corners.push(*from);
                if from.is_pole && from.node == to.node {
                    corners.extend(subdivided(from.uv, to.uv, &self.grid).skip(1).map(|uv| from.slid(chart, uv)));
                }
            }
            ring.corners = corners;
        }
    }
}

/// Whether the surface has no rim, so that holes alone can bound a face on it.
pub(super) fn is_closed(chart: &Chart) -> bool {
    let poles = |axis: usize| chart.poles.iter().filter(|pole| pole.axis == axis).count();
    (0..2).all(|axis| chart.periods[axis].is_some() || poles(axis) == 2)
}

/// `from`, and a place for each further cell on the way to `to`.
fn subdivided(from: Uv, to: Uv, grid: &Grid) -> impl Iterator<Item = Uv> + use<> {
    let count = grid.count(to - from);
    (0..count).map(move |k| from.lerp(&to, k as f64 / count as f64))
}
