//! From loose facets to solids: weld the corners, find and orient the shells, merge the coplanar facets.

mod merge;
mod planar;
mod shells;
mod weld;

use partlint_brep::{Solid, SolidKind};
use partlint_geom::tolerance::{MAX_LENGTH, SAME_SHAPE};
use partlint_geom::{Aabb, Point, Vector};
pub(crate) use planar::stretched;

use crate::meshes::{Facet, Mesh};
use crate::{Error, Options};

/// One solid for each closed shell with its voids, and one sheet for each open shell.
pub(crate) fn sew(mesh: &Mesh, millimetres: f64, options: &Options) -> Result<Vec<Solid>, Error> {
    let points: Vec<_> = mesh.points.iter().map(|point| point * millimetres).collect();
    if !points.iter().all(|point| point.coords.norm() <= MAX_LENGTH) {
        return Err(Error::LimitExceeded { what: "kilometres between a body and the origin", limit: 1_000_000 });
    }
    let space = Space::new(points);
    let mut facets = weld::weld(&space, &mesh.facets, options)?;
    weld::close_t_junctions(&space, &mut facets, options)?;
    let shells = shells::find(&space, facets, options)?;
    let solid = |shell: &shells::Shell| {
        options.poll()?;
        let kind = if shell.is_closed { SolidKind::Solid } else { SolidKind::Sheet };
        Ok(planar::build(&space.points, &merge::faces(&space, &shell.facets), kind))
    };
    shells.iter().map(solid).collect()
}

/// A mesh's points in millimetres, and the tolerances that suit its size.
struct Space {
    points: Vec<Point>,
    /// Points closer than this are one.
    same_point: f64,
    /// How far a corner may lie from its plane or line. Many exporters write six digits.
    flat: f64,
}

impl Space {
    fn new(points: Vec<Point>) -> Self {
        let size = Aabb::around(points.iter().copied()).diagonal();
        // One drawing may hold parts that lie far apart, which must not blur each of them.
        let same_point = (size * 1e-6).clamp(1e-9, 10.0 * SAME_SHAPE);
        Self { points, same_point, flat: (size * 1e-5).clamp(1e-9, 10.0 * SAME_SHAPE) }
    }

    fn corners<'a>(&'a self, facet: &'a Facet) -> impl Iterator<Item = Point> + Clone {
        facet.corners.iter().map(|&corner| self.points[corner])
    }

    /// The normal, with twice the area as its length.
    fn normal(&self, facet: &Facet) -> Vector {
        polygon_normal(&self.points, &facet.corners)
    }

    /// Whether a point lies on a segment, and between its ends.
    fn is_between(&self, from: usize, point: usize, to: usize) -> bool {
        let (along, offset) = (self.points[to] - self.points[from], self.points[point] - self.points[from]);
        let reach = offset.dot(&along);
        reach > 0.0 && reach < along.norm_squared() && offset.cross(&along).norm() <= self.same_point * along.norm()
    }
}

/// The sides of a polygon, in order.
fn sides(corners: &[usize]) -> impl Iterator<Item = [usize; 2]> + Clone {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// A side without its direction.
fn undirected([from, to]: [usize; 2]) -> [usize; 2] {
    [from.min(to), from.max(to)]
}

fn polygon_normal(points: &[Point], corners: &[usize]) -> Vector {
    let Some(origin) = corners.first().map(|&first| points[first]) else { return Vector::zeros() };
    sides(corners).map(|[from, to]| (points[from] - origin).cross(&(points[to] - origin))).sum()
}

/// Every side of every facet, sorted so that those on one edge stand together.
struct Sides(Vec<Side>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Side {
    edge: [usize; 2],
    facet: usize,
    /// Whether the facet runs along the edge from its lower point.
    rises: bool,
}

impl Sides {
    fn of(facets: &[Facet]) -> Self {
        let of_facet = |(facet, polygon): (usize, &'_ Facet)| {
            let side = move |[from, to]: [usize; 2]| Side { edge: undirected([from, to]), facet, rises: from < to };
            sides(&polygon.corners).map(side).collect::<Vec<_>>()
        };
        let mut all: Vec<_> = facets.iter().enumerate().flat_map(of_facet).collect();
        all.sort_unstable();
        Self(all)
    }

    fn by_edge(&self) -> impl Iterator<Item = &[Side]> {
        self.0.chunk_by(|a, b| a.edge == b.edge)
    }

    /// For each facet, those that share an edge with it alone, and whether the two run the same way along it.
    fn neighbours(&self, facets: usize) -> Vec<Vec<(usize, bool)>> {
        let mut neighbours = vec![Vec::new(); facets];
        for sides in self.by_edge() {
            if let [a, b] = sides {
                neighbours[a.facet].push((b.facet, a.rises == b.rises));
                neighbours[b.facet].push((a.facet, a.rises == b.rises));
            }
        }
        neighbours
    }
}
