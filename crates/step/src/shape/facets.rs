//! Polygons, joined wherever their corners coincide.

use std::collections::HashMap;

use partlint_brep::{Coedge, EdgeId, Sense, SolidBuilder, VertexId};
use partlint_geom::tolerance::COINCIDENT;
use partlint_geom::{Frame, Point, Surface, Vector};

use crate::error::Result;
use crate::syntax::Instance;

const GRID_OFFSET: f64 = 0.372_913;

#[derive(Default)]
pub(super) struct Facets {
    corners: HashMap<[i64; 3], VertexId>,
    /// Each edge runs from its lower vertex to its higher, and has a count of its uses.
    sides: HashMap<[VertexId; 2], (EdgeId, usize)>,
}

impl Facets {
    /// The loop of straight edges through `points`.
    pub(super) fn polygon(
        &mut self,
        builder: &mut SolidBuilder,
        points: &[Point],
        owner: Instance,
    ) -> Result<Vec<Coedge>> {
        // Each face rounds its own copy of a corner. The grid is offset so that round numbers lie clear of its lines.
        let key =
            |point: &Point| [point.x, point.y, point.z].map(|value| (value / COINCIDENT + GRID_OFFSET).floor() as i64);
        let corner = |point: &Point| *self.corners.entry(key(point)).or_insert_with(|| builder.vertex(*point));
        let corners: Vec<VertexId> = points.iter().map(corner).collect();
        let mut coedges = Vec::with_capacity(corners.len());
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, to)| from != to) {
            let ends = [from.min(to), from.max(to)];
            let (edge, uses) = match self.sides.get(&ends) {
                Some(&known) => known,
                None => (builder.line(ends, owner.id()).map_err(|error| owner.invalid(error))?, 0),
            };
            self.sides.insert(ends, (edge, uses + 1));
            coedges.push(Coedge::new(edge, Sense::from_agreement(from < to)));
        }
        Ok(coedges)
    }

    pub(super) fn is_closed(&self) -> bool {
        self.sides.values().all(|(_, uses)| uses % 2 == 0)
    }
}

/// Twice the area of a polygon, along the normal that it runs anticlockwise about.
pub(super) fn area_vector(points: &[Point]) -> Vector {
    let Some(first) = points.first() else { return Vector::zeros() };
    points.windows(2).map(|side| (side[0] - first).cross(&(side[1] - first))).sum()
}

pub(super) fn plane(point: Point, normal: Vector) -> Option<Surface> {
    Frame::from_z(point, normal).map(|frame| Surface::Plane { frame })
}
