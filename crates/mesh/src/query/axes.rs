//! The axes that a mesh's boxes stand along.
//!
//! Boxes along the file's axes are loose around a part that lies askew, and a ray beside a row of its faces would have
//! to try them all. So the axes are the part's own.

use partlint_geom::{Frame, Point, Vector};

use super::bvh::Extent;
use crate::Mesh;

/// A direction with a component this near to 1 is one of the file's axes.
const ALIGNED: f64 = 1.0 - 1e-9;

/// `None` where they are the file's.
#[derive(Debug, Clone)]
pub(super) struct Axes(Option<Frame>);

impl Axes {
    /// Square to the face with the most flat area, and to the one that has the most across that.
    pub fn of(mesh: &Mesh) -> Self {
        let area = |[a, b, c]: [Point; 3]| (b - a).cross(&(c - a));
        let faces = mesh.faces.iter().map(|span| &mesh.triangles[span.triangles.clone()]);
        let areas: Vec<Vector> = faces.map(|face| face.iter().map(|it| area(mesh.corners(it))).sum()).collect();
        let most = |size: &dyn Fn(&Vector) -> f64| {
            areas.iter().copied().max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or_default()
        };
        let z = most(&Vector::norm_squared);
        let x =
            Some(most(&|area| area.cross(&z).norm_squared())).filter(|x| x.cross(&z).norm() > 1e-6 * z.norm_squared());
        let frame = Frame::new(Point::origin(), z, x.unwrap_or_default());
        Self(frame.filter(|frame| frame.x.amax().min(frame.z.amax()) < ALIGNED))
    }

    #[inline]
    pub fn local(&self, point: Point) -> Point {
        self.0.as_ref().map_or(point, |frame| frame.to_local(point))
    }

    #[inline]
    pub fn extent(&self, points: impl IntoIterator<Item = Point>) -> Extent {
        Extent::of(points.into_iter().map(|point| self.local(point)))
    }
}
