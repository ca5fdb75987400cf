//! Faces that are not turned, measured about the axis.

use std::f64::consts::PI;

use partlint_brep::{Edge, FaceId, Solid};
use partlint_geom::{Axis, Curve, Interval, Point, Vector};

/// Some faces, with the heights and radii that their edges cover.
#[derive(Debug, Clone)]
pub struct Region {
    pub faces: Vec<FaceId>,
    pub heights: Interval,
    pub radii: Interval,
    pub centre: Point,
}

impl Region {
    pub fn new(solid: &Solid, faces: Vec<FaceId>, axis: &Axis) -> Self {
        // The middle of a straight edge is often its nearest point to the axis.
        let points: Vec<Point> =
            edges(solid, &faces).flat_map(|edge| edge.polyline().into_iter().chain([edge.point(0.5)])).collect();
        let centre = Point::from(points.iter().map(|point| point.coords).sum::<Vector>() / points.len().max(1) as f64);
        let radii = Interval::around(points.iter().map(|&point| axis.distance(point)));
        Self { heights: reach(solid, &faces, axis), faces, radii, centre }
    }

    pub fn area(&self, solid: &Solid) -> f64 {
        self.faces.iter().map(|&face| solid.face_area(face)).sum()
    }
}

pub fn edges<'a>(solid: &'a Solid, faces: &'a [FaceId]) -> impl Iterator<Item = &'a Edge> {
    faces.iter().flat_map(|&face| solid[face].coedges()).map(|coedge| &solid[coedge.edge])
}

/// The heights along a line that the edges of some faces cover; exact for lines and circles.
pub fn reach(solid: &Solid, faces: &[FaceId], along: &Axis) -> Interval {
    let points = |edge: &Edge| {
        let mut points = edge.polyline();
        if let Curve::Circle { frame, .. } = &edge.curve {
            let farthest = along.direction.dot(&frame.y).atan2(along.direction.dot(&frame.x));
            let turn = Interval::new(edge.range.min, edge.range.min + 2.0 * PI);
            let extremes = [farthest, farthest + PI].map(|angle| turn.wrap(angle));
            points.extend(extremes.into_iter().filter(|&t| edge.range.contains(t)).map(|t| edge.curve.point(t)));
        }
        points
    };
    Interval::around(edges(solid, faces).flat_map(points).map(|point| along.height(point)))
}
