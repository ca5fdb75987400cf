//! Solids whose faces are all flat and whose edges are all straight.

use std::collections::HashMap;

use partlint_brep::{BuildError, Coedge, EdgeId, Sense, Solid, SolidBuilder, SolidKind, SourceId, VertexId};
use partlint_geom::nalgebra::Matrix3;
use partlint_geom::{Curve, Frame, Point, Surface};

use super::{polygon_normal, sides, undirected};

pub(super) struct FlatFace {
    /// Indices of points, with the face on their left.
    pub loops: Vec<Vec<usize>>,
    pub source: SourceId,
}

pub(super) fn build(points: &[Point], faces: &[FlatFace], kind: SolidKind) -> Solid {
    let mut maker = Maker { points, builder: SolidBuilder::new(), vertices: HashMap::new(), edges: HashMap::new() };
    for face in faces {
        if let Err(error) = maker.face(face) {
            maker.builder.unread_face(face.source, error.to_string());
        }
    }
    maker.builder.finish(kind, faces.first().map_or(0, |face| face.source))
}

/// A solid under a map that does not keep shapes. `None` if it is curved anywhere, or would be flattened.
pub(crate) fn stretched(solid: &Solid, map: &Matrix3<f64>) -> Option<Solid> {
    let is_flat = solid.faces().iter().all(|face| matches!(face.surface, Surface::Plane { .. }))
        && solid.edges().iter().all(|edge| matches!(edge.curve, Curve::Line { .. }) && !edge.uses.is_empty());
    if !(is_flat && solid.unread_faces().is_empty() && map.determinant().is_normal()) {
        return None;
    }
    let corners = |ring: &partlint_brep::Loop| {
        let starts = ring.coedges.iter().map(|&coedge| solid.ends(coedge)[0].index());
        if map.determinant() < 0.0 { starts.rev().collect() } else { starts.collect() }
    };
    let faces = solid
        .faces()
        .iter()
        .map(|face| FlatFace { loops: face.loops.iter().map(corners).collect(), source: face.source });
    let points: Vec<_> = solid.vertices().iter().map(|point| map * point).collect();
    Some(build(&points, &faces.collect::<Vec<_>>(), solid.kind())).filter(|copy| copy.unread_faces().is_empty())
}

struct Maker<'a> {
    points: &'a [Point],
    builder: SolidBuilder,
    vertices: HashMap<usize, VertexId>,
    edges: HashMap<[usize; 2], EdgeId>,
}

impl Maker<'_> {
    fn face(&mut self, face: &FlatFace) -> Result<(), BuildError> {
        let normal = face.loops.iter().map(|corners| polygon_normal(self.points, corners)).sum();
        let frame = face.loops.iter().flatten().next().and_then(|&corner| Frame::from_z(self.points[corner], normal));
        let frame = frame.ok_or(BuildError::InvalidSurface(face.source))?;
        let ring = |corners: &Vec<usize>| sides(corners).map(|side| self.coedge(side, face.source)).collect();
        let loops = face.loops.iter().map(ring).collect::<Result<_, _>>()?;
        self.builder.face(Surface::Plane { frame }, Sense::Forward, loops, face.source).map(drop)
    }

    /// An edge has no number in the file, so it takes that of its first face.
    fn coedge(&mut self, side: [usize; 2], source: SourceId) -> Result<Coedge, BuildError> {
        let key = undirected(side);
        let edge = match self.edges.get(&key) {
            Some(&edge) => edge,
            None => {
                let ends =
                    key.map(|at| *self.vertices.entry(at).or_insert_with(|| self.builder.vertex(self.points[at])));
                *self.edges.entry(key).or_insert(self.builder.line(ends, source)?)
            }
        };
        Ok(Coedge::new(edge, Sense::from_agreement(side == key)))
    }
}
