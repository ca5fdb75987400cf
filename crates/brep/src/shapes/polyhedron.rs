use std::collections::HashMap;

use partlint_geom::{Frame, Point, Surface, Vector};

use crate::{BuildError, Coedge, EdgeId, Sense, Solid, SolidBuilder, SolidKind, SourceId};

/// A solid of flat faces. Each face is a list of loops, and each loop a list of indices into `points`: anticlockwise
/// seen from outside, or clockwise round a hole.
pub fn polyhedron(points: &[Point], faces: &[Vec<Vec<usize>>]) -> Result<Solid, BuildError> {
    let mut builder = SolidBuilder::new();
    let vertices: Vec<_> = points.iter().map(|&point| builder.vertex(point)).collect();
    let mut edges: HashMap<(usize, usize), EdgeId> = HashMap::new();
    for (source, face) in (1..).zip(faces) {
        if face.iter().flatten().any(|&corner| corner >= points.len()) {
            return Err(BuildError::UnknownId(source));
        }
        let origin = points[*face.iter().flatten().next().ok_or(BuildError::Unbounded(source))?];
        let (mut normal, mut loops) = (Vector::zeros(), Vec::new());
        for corners in face {
            let mut coedges = Vec::new();
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                normal += (points[from] - origin).cross(&(points[to] - origin));
                let key = (from.min(to), from.max(to));
                let edge = match edges.get(&key) {
                    Some(&edge) => edge,
                    None => builder.line([vertices[key.0], vertices[key.1]], edges.len() as SourceId + 1)?,
                };
                edges.insert(key, edge);
                coedges.push(Coedge::new(edge, Sense::from_agreement(from < to)));
            }
            loops.push(coedges);
        }
        let frame = Frame::from_z(origin, normal).ok_or(BuildError::InvalidSurface(source))?;
        builder.face(Surface::Plane { frame }, Sense::Forward, loops, source)?;
    }
    Ok(builder.finish(SolidKind::Solid, 0))
}
