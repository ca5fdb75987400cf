//! The triangle meshes of AP242. Each triangle becomes a flat face with the number of the instance that lists it.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use partlint_brep::{Coedge, Sense, Solid, SolidBuilder, SolidKind};
use partlint_geom::{Frame, Point};

use super::facets::{Facets, area_vector, plane};
use super::winding;
use crate::error::Result;
use crate::geometry::Geometry;
use crate::syntax::{Attributes, Instance};

pub(super) const BODIES: [&str; 4] =
    ["TESSELLATED_SOLID", "TESSELLATED_SHELL", "TRIANGULATED_SURFACE_SET", "COMPLEX_TRIANGULATED_SURFACE_SET"];
/// Each list of triangles, with the number of attributes before its own.
const PATCHES: [(&str, usize); 4] = [
    ("TRIANGULATED_FACE", 5),
    ("COMPLEX_TRIANGULATED_FACE", 5),
    ("TRIANGULATED_SURFACE_SET", 4),
    ("COMPLEX_TRIANGULATED_SURFACE_SET", 4),
];

struct Triangle {
    corners: [Point; 3],
    /// In the order of the corners, until they are turned round.
    sides: Vec<Coedge>,
    source: u64,
}

pub(super) fn read(item: Instance, geometry: Geometry) -> Result<Solid> {
    let (mut builder, mut facets, mut coordinates) = (SolidBuilder::new(), Facets::default(), HashMap::new());
    let mut mesh = Vec::new();
    for patch in patches_of(item)? {
        let triangles = match triangles(patch, geometry, &mut coordinates) {
            Err(error) if error.is_local() => {
                builder.unread_face(patch.id(), error.to_string());
                continue;
            }
            outcome => outcome?,
        };
        for corners in triangles {
            patch.visit(1)?;
            // A strip turns by repeating a corner, which leaves two sides or none.
            let sides = facets.polygon(&mut builder, &corners, patch)?;
            mesh.extend((sides.len() == 3).then(|| Triangle { corners, sides, source: patch.id() }));
        }
    }
    let kind = if item.is("TESSELLATED_SOLID") || facets.is_closed() { SolidKind::Solid } else { SolidKind::Sheet };
    if kind == SolidKind::Solid {
        face_outwards(&mut mesh);
    }
    for Triangle { corners: corners @ [a, b, _], sides, source } in mesh {
        item.visit(1)?;
        // Three corners in a row still close the mesh, and any plane through them will do.
        let surface = plane(a, area_vector(&corners)).or_else(|| plane(a, Frame::from_z(a, b - a)?.x));
        let surface = surface.ok_or_else(|| item.invalid("a triangle has no plane"))?;
        builder.face(surface, Sense::Forward, vec![sides], source).map_err(|error| item.invalid(error))?;
    }
    Ok(builder.finish(kind, item.id()))
}

/// Some writers wind triangles about the normal of the surface that they came from, not that of the face.
fn face_outwards(mesh: &mut [Triangle]) {
    let written: Vec<Coedge> = mesh.iter().map(|triangle| triangle.sides[0]).collect();
    winding::repair(mesh.iter_mut().map(|triangle| &mut triangle.sides).collect(), SolidKind::Solid);
    for (triangle, _) in mesh.iter_mut().zip(written).filter(|(triangle, first)| triangle.sides[0] != *first) {
        triangle.corners.reverse();
    }
    let datum = mesh.first().map_or(Point::origin(), |triangle| triangle.corners[0]);
    if mesh.iter().map(|Triangle { corners, .. }| area_vector(corners).dot(&(corners[0] - datum))).sum::<f64>() < 0.0 {
        for triangle in mesh {
            triangle.corners.reverse();
            winding::turn_round(&mut triangle.sides);
        }
    }
}

/// The instances that list an item's triangles. An item of another kind has none.
pub(crate) fn patches_of(item: Instance<'_>) -> Result<Vec<Instance<'_>>> {
    let mut patches = match item.kind(&BODIES) {
        Some(entity @ ("TESSELLATED_SOLID" | "TESSELLATED_SHELL")) => item.attributes(entity, 1)?.instances()?,
        Some(_) => vec![item],
        None => Vec::new(),
    };
    patches.retain(|patch| !patch.entities().any(|name| name.ends_with("_EDGE") || name.ends_with("_VERTEX")));
    Ok(patches)
}

fn triangles(patch: Instance, geometry: Geometry, known: &mut HashMap<u64, Vec<Point>>) -> Result<Vec<[Point; 3]>> {
    let (entity, inherited) =
        PATCHES.into_iter().find(|(name, _)| patch.is(name)).ok_or_else(|| patch.unsupported())?;
    let supertype = if entity.ends_with("FACE") { "TESSELLATED_FACE" } else { "TESSELLATED_SURFACE_SET" };
    let list = patch.attributes(supertype, 1)?.instance()?.require(&["COORDINATES_LIST"], "a list of coordinates")?;
    let points = match known.entry(list.id()) {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => {
            entry.insert(list.attributes("COORDINATES_LIST", 2)?.list(|row| geometry.coordinates(list, row))?)
        }
    };
    let mut attributes = patch.attributes(entity, inherited)?;
    let selection = attributes.list(Attributes::count)?;
    let corner = |run: &mut Attributes| {
        let index = run.count()?.wrapping_sub(1);
        let index = if selection.is_empty() { Some(index) } else { selection.get(index).map(|at| at.wrapping_sub(1)) };
        index.and_then(|at| points.get(at)).copied().ok_or_else(|| patch.invalid("a corner is not among its points"))
    };
    // A lone triangle is the shortest strip.
    let mut triangles = Vec::new();
    for strip in attributes.list(|strips| strips.list(corner))? {
        triangles.extend(strip.windows(3).enumerate().map(|(at, p)| [p[at % 2], p[1 - at % 2], p[2]]));
    }
    if entity.starts_with("COMPLEX") {
        for fan in attributes.list(|fans| fans.list(corner))? {
            triangles.extend(fan.windows(2).skip(1).map(|rim| [fan[0], rim[0], rim[1]]));
        }
    }
    Ok(triangles)
}
