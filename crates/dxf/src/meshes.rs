//! Facets from 3DFACEs, polyfaces, polygon meshes and MESH entities.

use partlint_brep::SourceId;
use partlint_geom::Point;

use crate::entities::{Reading, set_coordinate};
use crate::{Error, Place};

/// Polygons as the drawing has them, in its units.
#[derive(Default)]
pub(crate) struct Mesh {
    /// Its type and handle.
    pub label: String,
    /// A MESH entity: the cage of a shape that may be smoothed when it is drawn.
    pub is_cage: bool,
    pub is_smoothed: bool,
    pub points: Vec<Point>,
    pub facets: Vec<Facet>,
}

#[derive(Clone)]
pub(crate) struct Facet {
    /// Indices of points, all in range.
    pub corners: Vec<usize>,
    /// The line, or in a binary drawing the byte, at which it starts.
    pub source: SourceId,
}

impl Mesh {
    pub fn add_face(&mut self, corners: [Point; 4], place: Place) {
        if self.label.is_empty() {
            self.label = "3DFACE".into();
        }
        self.facets.push(Facet { corners: (self.points.len()..).take(4).collect(), source: place.id() });
        self.points.extend(corners);
    }

    fn add_facet(&mut self, indices: impl IntoIterator<Item = i64>, place: Place) -> Result<(), Error> {
        let index = |index: i64| usize::try_from(index).ok().filter(|&index| index < self.points.len());
        let corners = indices.into_iter().map(index).collect::<Option<_>>();
        let corners = corners.ok_or(Error::Malformed { place, expected: "a facet whose vertices the mesh has" })?;
        self.facets.push(Facet { corners, source: place.id() });
        Ok(())
    }
}

mod polyline_flag {
    pub const CLOSED_IN_M: i64 = 1;
    pub const POLYGON_MESH: i64 = 16;
    pub const CLOSED_IN_N: i64 = 32;
    pub const POLYFACE: i64 = 64;
}

mod vertex_flag {
    pub const CONTROL_POINT: i64 = 16;
    pub const POSITION: i64 = 64;
    pub const POLYFACE: i64 = 128;
}

/// The groups of a POLYLINE or VERTEX: flags in 70, and counts or indices in 71 to 74.
#[derive(Default)]
struct Vertex {
    point: Point,
    integers: [i64; 5],
}

impl Reading<'_, '_> {
    /// `None` for a POLYLINE that is only a line.
    pub fn polyline(&mut self) -> Result<Option<Mesh>, Error> {
        let [flags, m, n, smooth_m, smooth_n] = self.vertex()?.integers;
        if flags & (polyline_flag::POLYFACE | polyline_flag::POLYGON_MESH) == 0 {
            return Ok(None);
        }
        let mut mesh = Mesh { label: self.label(), ..Mesh::default() };
        let (mut faces, mut places, mut has_control_points) = (Vec::new(), Vec::new(), false);
        while let Some(start) = self.groups.clone().read()?.filter(|start| start.text() == b"VERTEX") {
            self.groups.read()?;
            let Vertex { point, integers: [kind, corners @ ..] } = self.vertex()?;
            if kind & vertex_flag::CONTROL_POINT != 0 {
                has_control_points = true;
            } else if kind & (vertex_flag::POLYFACE | vertex_flag::POSITION) == vertex_flag::POLYFACE {
                faces.push((corners, start.place));
            } else {
                mesh.points.push(point);
                places.push(start.place);
            }
        }
        // Indices count from 1, and a negative one only hides an edge.
        for (corners, place) in faces {
            mesh.add_facet(
                corners.into_iter().filter(|&index| index != 0).map(|index| index.saturating_abs() - 1),
                place,
            )?;
        }
        if flags & polyline_flag::POLYFACE == 0 {
            let size = if has_control_points { [smooth_m, smooth_n] } else { [m, n] };
            self.add_grid(&mut mesh, size, flags, &places)?;
        }
        Ok(Some(mesh))
    }

    fn vertex(&mut self) -> Result<Vertex, Error> {
        let mut vertex = Vertex::default();
        while let Some(group) = self.field()? {
            match group.code {
                10 | 20 | 30 => set_coordinate(&mut vertex.point.coords, &group, 10)?,
                70..=74 => vertex.integers[usize::from(group.code - 70)] = group.integer()?,
                _ => {}
            }
        }
        Ok(vertex)
    }

    fn add_grid(&self, mesh: &mut Mesh, [m, n]: [i64; 2], flags: i64, places: &[Place]) -> Result<(), Error> {
        if m < 0 || m.checked_mul(n) != i64::try_from(places.len()).ok() {
            return Err(Error::Malformed { place: self.start.place, expected: "M times N vertices in a polygon mesh" });
        }
        for (index, &place) in (0..).zip(places) {
            let (row, column) = (index / n, index % n);
            let has_next_row = row + 1 < m || flags & polyline_flag::CLOSED_IN_M != 0;
            let has_next_column = column + 1 < n || flags & polyline_flag::CLOSED_IN_N != 0;
            if has_next_row && has_next_column {
                let corner = |(down, right): (i64, i64)| (row + down) % m * n + (column + right) % n;
                mesh.add_facet([(0, 0), (1, 0), (1, 1), (0, 1)].map(corner), place)?;
            }
        }
        Ok(())
    }

    /// A MESH has its vertices after group 92, and after group 93 each face as a count and so many indices.
    pub fn subdivision_mesh(&mut self) -> Result<Mesh, Error> {
        let mut mesh = Mesh { is_cage: true, ..Mesh::default() };
        let (mut list, mut numbers) = (None, Vec::new());
        while let Some(group) = self.field()? {
            match (group.code, list, mesh.points.last_mut()) {
                (100, None, _) if group.text() == b"AcDbSubDMesh" => list = Some(91),
                (91, Some(91), _) => mesh.is_smoothed = group.integer()? > 0,
                (92..=95, Some(current), _) => list = Some(group.code.max(current)),
                (10, Some(92), _) => mesh.points.push(Point::new(group.number()?, 0.0, 0.0)),
                (20 | 30, Some(92), Some(point)) => set_coordinate(&mut point.coords, &group, 10)?,
                (90, Some(93), _) => numbers.push((group.integer()?, group.place)),
                _ => {}
            }
        }
        let mut rest = numbers.as_slice();
        while let Some((&(count, place), after)) = rest.split_first() {
            // Without edges, the count of overrides that ends the entity comes straight after the faces.
            let Some((corners, after)) = usize::try_from(count).ok().and_then(|n| after.split_at_checked(n)) else {
                break;
            };
            mesh.add_facet(corners.iter().map(|&(index, _)| index), place)?;
            rest = after;
        }
        Ok(Mesh { label: self.label(), ..mesh })
    }
}
