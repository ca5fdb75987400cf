//! The constrained Delaunay triangulation of an outline, refined until it follows the surface.

use std::collections::BTreeSet;

use spade::handles::{FixedFaceHandle, FixedVertexHandle, InnerTag};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::MAX_FACE_POINTS;
use super::chart::{Chart, Step};
use super::fit::{halfway, strays};
use super::lattice;
use super::outline::Outline;
use super::ring::{Corner, flattened};
use super::wire::Nodes;
use crate::Tolerance;

/// Positions are rounded to this many parts of a cell, so that a point reached twice is one point.
const RESOLUTION: f64 = (1_u64 << 30) as f64;
const REFINING_ROUNDS: usize = 8;
/// The most pairs of a triangle and a side that are compared when an outline crosses itself.
const MAX_WINDING_WORK: usize = 100_000_000;

struct Site {
    position: Point2<f64>,
    corner: usize,
}

impl Site {
    fn new(position: Step, corner: usize) -> Self {
        let snap = |x: f64| (x * RESOLUTION).round() / RESOLUTION;
        Self { position: Point2::new(snap(position.x), snap(position.y)), corner }
    }
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

pub(super) struct Delaunay<'a> {
    outline: &'a Outline,
    cdt: ConstrainedDelaunayTriangulation<Site>,
    /// The outline's corners in order, then the inner ones.
    pub corners: Vec<Corner>,
    /// The outline's sides, as indices of corners.
    pub sides: Vec<[usize; 2]>,
    /// Each outline corner's vertex. Corners that coincide share one.
    handles: Vec<FixedVertexHandle>,
}

impl<'a> Delaunay<'a> {
    pub fn new(chart: &Chart, outline: &'a Outline, nodes: &mut Nodes) -> Option<Self> {
        let (mut corners, sides) = flattened(&outline.rings);
        let grid = &outline.grid;
        corners.extend(lattice::inner_points(outline)?.into_iter().map(|at| Corner::on(chart, grid.uv(at), nodes)));
        let site = |index: usize| Site::new(grid.locate(corners[index].uv), index);
        let mut cdt: ConstrainedDelaunayTriangulation<Site> =
            Triangulation::bulk_load((0..corners.len()).map(site).collect()).ok()?;
        if cdt.all_vertices_on_line() {
            return None;
        }
        let mut known = vec![None; corners.len()];
        cdt.vertices().for_each(|vertex| known[vertex.data().corner] = Some(vertex.fix()));
        let handle = |index: usize| known[index].or_else(|| Some(cdt.locate_vertex(site(index).position)?.fix()));
        let handles = (0..sides.len()).map(handle).collect::<Option<Vec<_>>>()?;
        for &[from, to] in sides.iter().filter(|[from, to]| handles[*from] != handles[*to]) {
            cdt.try_add_constraint(handles[from], handles[to]);
        }
        Some(Self { outline, cdt, corners, sides, handles })
    }

    /// The triangles inside the outline. If it crosses or overlaps itself, the sides that could not be drawn, of which
    /// there are none when the rings are merely nested wrongly.
    pub fn flood(&self) -> Result<Vec<FixedFaceHandle<InnerTag>>, Vec<usize>> {
        let (mut drawn, mut missing) = (Vec::with_capacity(self.sides.len()), Vec::new());
        for (side, ends) in self.sides.iter().enumerate() {
            let [from, to] = ends.map(|corner| self.handles[corner]);
            match self.cdt.get_edge_from_neighbors(from, to) {
                Some(edge) if edge.is_constraint_edge() => drawn.push(edge),
                _ if from == to => {}
                _ => missing.push(side),
            }
        }
        if !missing.is_empty() {
            return Err(missing);
        }
        let mut is_side = vec![false; self.cdt.num_directed_edges()];
        drawn.iter().for_each(|edge| is_side[edge.index()] = true);
        let mut is_inside = vec![false; self.cdt.num_all_faces()];
        let mut inside = Vec::with_capacity(is_inside.len());
        // A side that is run both ways is a slit or a whisker, and says nothing of where the face is.
        drawn.retain(|edge| !is_side[edge.rev().index()]);
        while let Some(edge) = drawn.pop() {
            let face = edge.face().as_inner().ok_or_else(Vec::new)?;
            if std::mem::replace(&mut is_inside[face.index()], true) {
                continue;
            }
            inside.push(face.fix());
            for border in face.adjacent_edges() {
                match (is_side[border.index()], is_side[border.rev().index()]) {
                    (false, true) => return Err(Vec::new()),
                    (true, false) => {}
                    _ => drawn.push(border.rev()),
                }
            }
        }
        Ok(inside)
    }

    /// The triangles that the outline winds round: slow, but it has an answer for any outline.
    fn wound(&self) -> Option<Vec<FixedFaceHandle<InnerTag>>> {
        let is_inside = |centre: Point2<f64>| {
            let uv = self.outline.grid.uv(Step::new(centre.x, centre.y));
            self.outline.rings.iter().map(|ring| ring.winding(uv)).sum::<i32>() > 0
        };
        (self.cdt.num_inner_faces().saturating_mul(self.sides.len()) <= MAX_WINDING_WORK)
            .then(|| self.cdt.inner_faces().filter(|face| is_inside(face.center())).map(|face| face.fix()).collect())
    }

    pub fn inside(&self) -> Option<Vec<FixedFaceHandle<InnerTag>>> {
        self.flood().ok().or_else(|| self.wound())
    }

    /// Halves inner edges that stray from the surface, and returns the triangles that are then inside.
    pub fn refine(
        &mut self,
        mut inside: Vec<FixedFaceHandle<InnerTag>>,
        chart: &Chart,
        tolerance: Tolerance,
        nodes: &mut Nodes,
    ) -> Option<Vec<FixedFaceHandle<InnerTag>>> {
        let mut checked = 0;
        for _ in 0..REFINING_ROUNDS {
            let mut straying = BTreeSet::new();
            for edge in inside.iter().flat_map(|&face| self.cdt.face(face).adjacent_edges()) {
                let [from, to] = edge.vertices().map(|vertex| vertex.data().corner);
                let is_due = from < to && to >= checked && !edge.is_constraint_edge();
                if is_due && strays(chart, [&self.corners[from], &self.corners[to]], tolerance, nodes) {
                    straying.insert([from, to]);
                }
            }
            if straying.is_empty() {
                break;
            }
            if self.corners.len() + straying.len() > MAX_FACE_POINTS {
                return None;
            }
            checked = self.corners.len();
            self.halve(straying, chart, nodes)?;
            inside = self.inside()?;
        }
        Some(inside)
    }

    fn halve(&mut self, edges: BTreeSet<[usize; 2]>, chart: &Chart, nodes: &mut Nodes) -> Option<()> {
        let mut handles = vec![None; self.corners.len()];
        self.cdt.vertices().for_each(|vertex| handles[vertex.data().corner] = Some(vertex.fix()));
        let span = |[from, to]: [usize; 2]| {
            (self.corners[to].uv - self.corners[from].uv).component_mul(&self.outline.grid.scale)
        };
        let mut edges: Vec<_> = edges.into_iter().map(|ends| (span(ends).norm_squared(), ends)).collect();
        edges.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, [from, to]) in edges {
            // A point put on a longer neighbour has often flipped this edge away.
            let Some(edge) = self.cdt.get_edge_from_neighbors(handles[from]?, handles[to]?) else { continue };
            let (uv, hint) = (halfway(chart, [&self.corners[from], &self.corners[to]]), edge.from().fix());
            let site = Site::new(self.outline.grid.locate(uv), self.corners.len());
            if is_clear(&self.cdt, site.position, hint) {
                self.cdt.insert_with_hint(site, hint).ok()?;
                self.corners.push(Corner::on(chart, uv, nodes));
            }
        }
        Some(())
    }

    /// Anticlockwise triangles, as indices of corners.
    pub fn triangles(&self, inside: &[FixedFaceHandle<InnerTag>]) -> Vec<[usize; 3]> {
        inside.iter().map(|&face| self.cdt.face(face).vertices().map(|vertex| vertex.data().corner)).collect()
    }

    /// Whether corners on different nodes fell on one point, which leaves a crack to be stitched.
    pub fn has_merged_nodes(&self) -> bool {
        let kept = |handle: FixedVertexHandle| self.corners[self.cdt.vertex(handle).data().corner].node;
        self.handles.iter().zip(&self.corners).any(|(&handle, corner)| kept(handle) != corner.node)
    }
}

/// Whether a new point would leave the outline's sides and the other points as they are.
fn is_clear(cdt: &ConstrainedDelaunayTriangulation<Site>, position: Point2<f64>, hint: FixedVertexHandle) -> bool {
    match cdt.locate_with_hint(position, hint) {
        spade::PositionInTriangulation::OnFace(_) => true,
        spade::PositionInTriangulation::OnEdge(edge) => !cdt.is_constraint_edge(edge.as_undirected()),
        _ => false,
    }
}
