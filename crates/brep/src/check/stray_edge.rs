use partlint_geom::Aabb;

use crate::{Defect, Face, Solid};

/// Modellers leave gaps at tolerant edges, but none as wide as this share of the solid.
const GROSS: f64 = 0.01;

/// Faces that an edge of their own lies far from, as when a number in the file is damaged. Splines are left out, since a
/// search on one may end at the wrong place.
pub(super) fn find(solid: &Solid) -> impl Iterator<Item = Defect> {
    let middles: Vec<_> = solid.edges().iter().map(|edge| edge.point(0.5)).collect();
    let limit = GROSS * Aabb::around(middles.iter().chain(solid.vertices()).copied()).diagonal();
    let stray = move |face: &Face| {
        let is_off = |edge: &crate::EdgeId| {
            [solid[solid[*edge].start], middles[edge.index()]].iter().any(|&point| face.surface.distance(point) > limit)
        };
        let edge = face.coedges().map(|coedge| coedge.edge).find(is_off)?;
        Some(Defect::StrayEdge { edge: solid[edge].source, face: face.source })
    };
    solid.faces().iter().filter(|face| face.surface.is_analytic()).filter_map(stray)
}
