//! The edges as chains of nodes. Both faces of an edge use the same chain, which is what makes a mesh watertight.

use std::collections::BTreeSet;

use partlint_brep::{Coedge, EdgeId, Face, Sense, Solid};
use partlint_geom::tolerance::SAME_SHAPE;
use partlint_geom::{Curve, Point};

use super::chart::Chart;
use super::curve::inner_parameters;
use crate::Tolerance;

/// An edge may grow to four times its points, and so many more. One that is off its faces never fits however fine it is,
/// and each of them would double it seven times.
const SPARE_HALVINGS: usize = 256;

/// A point that faces may share. The solid's vertices come first, in their own order.
pub(crate) type Node = u32;

pub(super) struct Nodes(Vec<Point>);

impl Nodes {
    pub fn new(solid: &Solid) -> Self {
        Self(solid.vertices().to_vec())
    }

    pub fn add(&mut self, point: Point) -> Node {
        self.0.push(point);
        (self.0.len() - 1) as Node
    }

    pub fn point(&self, node: Node) -> Point {
        self.0[node as usize]
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

/// One straight piece of an edge's chain, counted from the edge's start.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Segment {
    pub edge: EdgeId,
    pub index: u32,
}

/// A node of a loop, and the segment that leads on from it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stop {
    pub node: Node,
    pub segment: Option<Segment>,
    /// Whether it lies inside an edge, not at a vertex.
    pub is_inner: bool,
}

pub(super) struct Wires<'a> {
    solid: &'a Solid,
    /// For each edge, curve parameters and nodes from start to end.
    chains: Vec<Vec<(f64, Node)>>,
    /// For each edge, how many more of its segments may be halved.
    halvings: Vec<usize>,
}

impl<'a> Wires<'a> {
    pub fn new(solid: &'a Solid) -> Self {
        Self { solid, chains: Vec::with_capacity(solid.edges().len()), halvings: Vec::new() }
    }

    /// Samples the next edge.
    pub fn push(&mut self, id: EdgeId, tolerance: Option<Tolerance>, nodes: &mut Nodes) {
        let edge = &self.solid[id];
        let inner = tolerance.map_or_else(Vec::new, |tolerance| inner_parameters(&edge.curve, edge.range, tolerance));
        self.halvings.push(SPARE_HALVINGS + 3 * inner.len());
        let inner = inner.into_iter().map(|t| (t, nodes.add(edge.curve.point(t))));
        let [start, end] = [(edge.range.min, edge.start.index() as Node), (edge.range.max, edge.end.index() as Node)];
        self.chains.push(std::iter::once(start).chain(inner).chain([end]).collect());
    }

    pub fn chain(&self, edge: EdgeId) -> impl Iterator<Item = Node> {
        self.chains[edge.index()].iter().map(|link| link.1)
    }

    pub fn is_straight(&self, segment: Segment) -> bool {
        matches!(self.solid[segment.edge].curve, Curve::Line { .. })
    }

    pub fn halve(&mut self, segments: &BTreeSet<Segment>, nodes: &mut Nodes) {
        for &Segment { edge, index } in segments.iter().rev() {
            let Some(left) = self.halvings[edge.index()].checked_sub(1) else { continue };
            self.halvings[edge.index()] = left;
            let (chain, index) = (&mut self.chains[edge.index()], index as usize);
            let t = chain[index].0.midpoint(chain[index + 1].0);
            chain.insert(index + 1, (t, nodes.add(self.solid[edge].curve.point(t))));
        }
    }

    /// Puts a node wherever one of a face's edges runs straight through a pole.
    pub fn stop_at_poles(&mut self, face: &Face, chart: &Chart, nodes: &mut Nodes) {
        for (pole, coedge) in chart.poles.iter().flat_map(|pole| face.coedges().map(move |coedge| (pole, coedge))) {
            let (edge, chain) = (&self.solid[coedge.edge], &mut self.chains[coedge.edge.index()]);
            let is_at_pole = |point: Point| (point - pole.point).norm() < SAME_SHAPE;
            let ends_there = [edge.start, edge.end].iter().any(|&vertex| is_at_pole(self.solid[vertex]));
            if ends_there || matches!(edge.curve, Curve::Line { .. }) {
                continue;
            }
            let t = edge.curve.project(pole.point);
            let t = edge.curve.period().map_or(t, |period| edge.range.min + (t - edge.range.min).rem_euclid(period));
            let place = chain.partition_point(|link| link.0 < t);
            if (1..chain.len()).contains(&place) && is_at_pole(edge.curve.point(t)) {
                let (near, ends) = ((chain[place].0 - chain[place - 1].0) / 4.0, [edge.range.min, edge.range.max]);
                chain.retain(|link| (link.0 - t).abs() > near || ends.contains(&link.0));
                chain.insert(chain.partition_point(|link| link.0 < t), (t, nodes.add(edge.curve.point(t))));
            }
        }
    }

    /// A face's loops, with the face on their left as the surface's own normal sees it.
    ///
    /// On a surface that repeats, seams are left out: a face is cut open the same way whether or not its file did so.
    pub fn loops(&self, face: &Face, sense: Sense, repeats: bool) -> Vec<Vec<Stop>> {
        let is_seam = |coedge: &Coedge| {
            let edge = &self.solid[coedge.edge];
            repeats && edge.is_seam() && edge.uses[0].sense != edge.uses[1].sense
        };
        let mut loops = Vec::with_capacity(face.loops.len());
        for boundary in &face.loops {
            if boundary.coedges.iter().any(is_seam) {
                let runs = self.rejoined(boundary.coedges.split(is_seam).filter(|run| !run.is_empty()).collect());
                loops.extend(runs.iter().map(|run| self.stops(run, sense)));
            } else {
                loops.push(self.stops(&boundary.coedges, sense));
            }
        }
        loops.retain(|stops| stops.len() > 1);
        loops
    }

    /// Chains the runs that are left between seams into loops.
    fn rejoined(&self, mut runs: Vec<&[Coedge]>) -> Vec<Vec<Coedge>> {
        let start = |run: &[Coedge]| run.first().map(|&coedge| self.solid.ends(coedge)[0]);
        let end = |run: &[Coedge]| run.last().map(|&coedge| self.solid.ends(coedge)[1]);
        let mut loops = Vec::new();
        while let Some(run) = runs.pop() {
            let mut chain = run.to_vec();
            while end(&chain) != start(&chain)
                && let Some(next) = runs.iter().position(|run| start(run) == end(&chain))
            {
                chain.extend(runs.remove(next));
            }
            loops.push(chain);
        }
        loops
    }

    fn stops(&self, coedges: &[Coedge], sense: Sense) -> Vec<Stop> {
        let mut stops: Vec<Stop> = Vec::with_capacity(4 * coedges.len());
        let mut reached = None;
        let counted = |k: usize, count: usize, sense: Sense| if sense == Sense::Forward { k } else { count - 1 - k };
        for coedge in (0..coedges.len()).map(|k| coedges[counted(k, coedges.len(), sense)]) {
            let (chain, sense) = (&self.chains[coedge.edge.index()], coedge.sense * sense);
            let node = |k: usize| chain[counted(k, chain.len(), sense)].1;
            // A loop with a gap still passes every node, so that it is bridged by a side of its own.
            stops.extend(reached.filter(|&end| end != node(0)).map(Stop::before_gap));
            for k in (0..chain.len() - 1).filter(|&k| node(k) != node(k + 1)) {
                let segment = Segment { edge: coedge.edge, index: counted(k, chain.len() - 1, sense) as u32 };
                stops.push(Stop { node: node(k), segment: Some(segment), is_inner: k > 0 });
            }
            reached = Some(node(chain.len() - 1));
        }
        let start = stops.first().map(|stop| stop.node);
        stops.extend(reached.filter(|&end| Some(end) != start).map(Stop::before_gap));
        stops
    }
}

impl Stop {
    fn before_gap(node: Node) -> Self {
        Self { node, segment: None, is_inner: false }
    }
}
