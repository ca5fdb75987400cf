use crate::{Defect, Solid};

pub(super) fn find(solid: &Solid) -> impl Iterator<Item = Defect> {
    solid.edges().iter().filter(|edge| edge.uses.len() > 2).map(|edge| Defect::NonManifoldEdge {
        edge: edge.source,
        faces: edge.uses.iter().map(|user| solid[user.face].source).collect(),
    })
}
