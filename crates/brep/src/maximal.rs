use partlint_geom::Surface;
use partlint_geom::tolerance::SAME_SHAPE;

use crate::{EdgeId, FaceId, Solid};

/// The faces of a solid, grouped so that neighbours on one surface act as one: the two halves that an exporter makes
/// of a hole are one group. Groups are numbered from 0 in the order of their first faces.
#[derive(Debug, Clone)]
pub struct MaximalFaces {
    groups: Vec<Vec<FaceId>>,
    group_of: Vec<usize>,
}

impl MaximalFaces {
    /// Each group's faces, in id order.
    pub fn groups(&self) -> &[Vec<FaceId>] {
        &self.groups
    }

    /// The number of the group that holds a face.
    pub fn group_of(&self, face: FaceId) -> usize {
        self.group_of[face.index()]
    }

    /// All faces of the group that holds a face, itself included.
    pub fn with(&self, face: FaceId) -> &[FaceId] {
        &self.groups[self.group_of(face)]
    }
}

impl Solid {
    /// The faces, grouped where an edge only splits one surface.
    pub fn maximal_faces(&self) -> &MaximalFaces {
        self.cache.maximal_faces.get_or_init(|| {
            let groups = self.group_faces(|edge| self.is_split(edge));
            let mut group_of = vec![0; self.faces().len()];
            for (number, group) in groups.iter().enumerate() {
                group.iter().for_each(|face| group_of[face.index()] = number);
            }
            MaximalFaces { groups, group_of }
        })
    }

    /// Whether an edge has the same surface, facing the same way, on both sides. A seam does.
    pub fn is_split(&self, edge: EdgeId) -> bool {
        let Some([a, b]) = self[edge].faces().map(|faces| faces.map(|face| &self[face].surface)) else { return false };
        let is_same = match (a, b) {
            // Both pass through the edge, so far-off origins need not be compared.
            (Surface::Plane { frame: a }, Surface::Plane { frame: b }) => {
                a.z.cross(&b.z).norm() < partlint_geom::tolerance::PARALLEL
            }
            _ => a.is_same(b, SAME_SHAPE),
        };
        is_same && self.convexity(edge).is_tangent()
    }
}
