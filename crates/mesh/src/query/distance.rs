//! Closest points, and gaps between faces.

use partlint_brep::FaceId;
use partlint_geom::{Placement, Point};

use super::bvh::{Bvh, Extent};
use super::triangle::{between_triangles, closest_on_triangle};
use crate::Mesh;

/// A later pair must be nearer by this factor, or every triangle of two parallel faces would be tried.
const IMPROVEMENT: f64 = 1.0 - 1e-7;

/// The point of a mesh that is nearest to a given point.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Closest {
    /// The point on the mesh.
    pub point: Point,
    /// How far it is from the given point.
    pub distance: f64,
    /// The face that it lies on.
    pub face: FaceId,
}

/// The narrowest place between two sets of faces.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// Zero when the faces touch or cross.
    pub distance: f64,
    /// The point on the first set.
    pub from: Point,
    /// The point on the second set.
    pub to: Point,
}

impl Mesh {
    /// The nearest point of the mesh, or `None` if it has no triangles.
    pub fn closest_point(&self, point: Point) -> Option<Closest> {
        self.closest_point_within(point, f64::INFINITY)
    }

    /// The nearest point of the mesh, if it is nearer than `reach`. A short reach makes the search quick.
    pub fn closest_point_within(&self, point: Point, reach: f64) -> Option<Closest> {
        let (spot, mut best) = (self.index().axes.extent([point]), None);
        self.index().faces.search(reach * reach.abs(), &|extent| extent.distance_squared(&spot), |face, limit| {
            self.approach(face, &point, limit, &mut best)
        });
        best
    }

    /// The nearest point of one face, or `None` if it has no triangles.
    pub fn closest_point_on(&self, face: FaceId, point: Point) -> Option<Closest> {
        let mut best = None;
        self.approach(face.index(), &point, f64::INFINITY, &mut best);
        best
    }

    /// Replaces `best` if the face comes within the squared distance `limit`, and returns the new limit.
    fn approach(&self, face: usize, point: &Point, limit: f64, best: &mut Option<Closest>) -> f64 {
        let Some(tree) = self.face_tree(face) else { return limit };
        let spot = self.index().axes.extent([*point]);
        tree.search(limit, &|extent| extent.distance_squared(&spot), |index, limit| {
            let triangle = &self.triangles[index];
            let nearest = closest_on_triangle(point, &self.corners(triangle));
            let squared = (nearest - point).norm_squared();
            if squared < limit {
                *best = Some(Closest { point: nearest, distance: squared.sqrt(), face: triangle.face });
            }
            limit.min(squared)
        })
    }

    /// The gap between two sets of this mesh's faces, or `None` if either has no triangles.
    pub fn face_distance(&self, from: &[FaceId], to: &[FaceId]) -> Option<Gap> {
        self.gap(from, self, to, |point| point)
    }

    /// The gap between faces of this mesh and faces of another, which `placement` carries into this mesh's frame.
    ///
    /// The result is in this mesh's frame.
    pub fn face_distance_to(&self, from: &[FaceId], other: &Mesh, to: &[FaceId], placement: &Placement) -> Option<Gap> {
        self.gap(from, other, to, |point| placement.point(point))
    }

    fn gap(&self, from: &[FaceId], other: &Mesh, to: &[FaceId], place: impl Fn(Point) -> Point) -> Option<Gap> {
        let ours = from.iter().filter_map(|face| Some((face.index() as u32, self.face_tree(face.index())?.extent()?)));
        let ours = Bvh::new(ours.collect(), 1);
        let (whole, axes) = (ours.extent()?, &self.index().axes);
        let theirs = to.iter().flat_map(|&face| other.face_triangles(face));
        let mut theirs: Vec<_> = theirs
            .map(|triangle| other.corners(triangle).map(&place))
            .map(|corners| (axes.extent(corners).distance_squared(&whole), corners))
            .collect();
        theirs.sort_by(|a, b| a.0.total_cmp(&b.0));

        let (mut limit, mut best) = (f64::INFINITY, None);
        for (least, corners) in &theirs {
            if *least >= limit {
                break;
            }
            let around = axes.extent(*corners);
            let bound = |extent: &Extent| extent.distance_squared(&around);
            let mut measure = |index: usize, limit: f64| {
                let own = self.corners(&self.triangles[index]);
                if bound(&axes.extent(own)) >= limit {
                    return limit;
                }
                let (from, to) = between_triangles(&own, corners);
                let squared = (to - from).norm_squared();
                if squared < limit {
                    best = Some(Gap { distance: squared.sqrt(), from, to });
                }
                limit.min(squared * IMPROVEMENT)
            };
            limit = ours.search(limit, &bound, |face, limit| {
                self.face_tree(face).map_or(limit, |tree| tree.search(limit, &bound, &mut measure))
            });
        }
        best
    }
}
