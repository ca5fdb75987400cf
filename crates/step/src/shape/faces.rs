//! Faces, with their loops, edges and vertices.

use std::collections::{HashMap, HashSet};

use partlint_brep::{Coedge, EdgeId, Sense, Solid, SolidBuilder, SolidKind, VertexId};
use partlint_geom::tolerance::COINCIDENT;
use partlint_geom::{Aabb, Curve, Point, Surface, Vector};

use super::facets::{Facets, area_vector, plane};
use super::shells::{Oriented, Shell, unwrapped};
use super::winding;
use crate::error::Result;
use crate::geometry::Geometry;
use crate::syntax::Instance;

/// What shared geometry costs each time that it is used, beside following a reference.
const VISITS_PER_POLE_WALKED: usize = 8;
const SHARED_POLES_PER_VISIT: usize = 16;

/// The faces of one body, as they are read.
pub(super) struct Faces<'t> {
    geometry: Geometry<'t>,
    builder: SolidBuilder,
    faces: Vec<Face>,
    seen: HashSet<(u64, Sense)>,
    edges: HashMap<u64, KnownEdge>,
    vertices: HashMap<u64, (VertexId, Point)>,
    /// Spline surfaces, which are large and which many faces may share.
    splines: HashMap<u64, Surface>,
    facets: Facets,
}

/// A face whose loops have yet to be checked against its neighbours'.
struct Face {
    surface: Surface,
    sense: Sense,
    loops: Vec<Vec<Coedge>>,
    source: u64,
}

struct KnownEdge {
    /// `None` for an edge that is only a point.
    link: Option<Link>,
    poles: usize,
    uses: usize,
}

/// An edge with its ends, in the order that it is run along.
#[derive(Clone, Copy)]
struct Link {
    edge: EdgeId,
    sense: Sense,
    ends: [(VertexId, Point); 2],
}

impl Link {
    fn run(self, sense: Sense) -> Self {
        let [start, end] = self.ends;
        if sense == Sense::Forward { self } else { Self { sense: !self.sense, ends: [end, start], ..self } }
    }
}

/// The boundary of one face.
#[derive(Default)]
struct Boundary {
    loops: Vec<Vec<Coedge>>,
    corners: Vec<Point>,
    /// The sum of its polygons' area vectors, from which a facet without a surface takes its plane.
    area: Vector,
}

impl<'t> Faces<'t> {
    pub(super) fn new(geometry: Geometry<'t>) -> Self {
        let (faces, seen, edges, vertices, splines, facets) = Default::default();
        Self { geometry, builder: SolidBuilder::new(), faces, seen, edges, vertices, splines, facets }
    }

    pub(super) fn finish(mut self, kind: SolidKind, item: Instance) -> Result<Solid> {
        winding::repair(self.faces.iter_mut().flat_map(|face| &mut face.loops).collect(), kind);
        for Face { surface, sense, loops, source } in self.faces {
            item.poll()?;
            if let Err(error) = self.builder.face(surface, sense, loops, source) {
                self.builder.unread_face(source, error.to_string());
            }
        }
        Ok(self.builder.finish(kind, item.id()))
    }

    pub(super) fn add_shell(&mut self, shell: &Shell) -> Result<()> {
        self.edges.reserve(3 * shell.faces.len());
        self.vertices.reserve(2 * shell.faces.len());
        for &face in &shell.faces {
            face.instance.poll()?;
            if !self.seen.insert((face.instance.id(), face.sense)) {
                continue;
            }
            match self.face(face) {
                Err(error) if error.is_local() => self.builder.unread_face(face.instance.id(), error.to_string()),
                outcome => outcome?,
            }
        }
        Ok(())
    }

    fn face(&mut self, Oriented { instance, sense }: Oriented) -> Result<()> {
        let mut boundary = Boundary::default();
        for bound in instance.attributes("FACE", 1)?.instances()? {
            let bound = bound.require(&["FACE_OUTER_BOUND", "FACE_BOUND"], "a face bound")?;
            let mut attributes = bound.attributes("FACE_BOUND", 1)?;
            let path = attributes.instance()?;
            self.add_loop(&mut boundary, path, sense * Sense::from_agreement(attributes.flag()?))?;
        }
        let (surface, sense) = match self.surface(instance, &boundary)? {
            Some((surface, own)) => (surface, own * sense),
            None => {
                let plane = boundary.corners.first().and_then(|&corner| plane(corner, boundary.area));
                (plane.ok_or_else(|| instance.invalid("it has no surface"))?, Sense::Forward)
            }
        };
        self.faces.push(Face { surface, sense, loops: boundary.loops, source: instance.id() });
        Ok(())
    }

    fn surface(&mut self, face: Instance, boundary: &Boundary) -> Result<Option<(Surface, Sense)>> {
        if face.kind(&["ADVANCED_FACE", "FACE_SURFACE"]).is_none() {
            return Ok(None);
        }
        let mut attributes = face.attributes("FACE_SURFACE", 2)?;
        let Some(surface) = attributes.optional_instance()? else { return Ok(None) };
        if let Some(spline) = self.splines.get(&surface.id()) {
            face.visit(spline.pole_count() / SHARED_POLES_PER_VISIT)?;
            return Ok(Some((spline.clone(), Sense::from_agreement(attributes.flag()?))));
        }
        let found = self.geometry.surface(surface, &boundary.corners)?;
        if matches!(found.surface, Surface::Spline(_)) && !found.is_flipped {
            self.splines.insert(surface.id(), found.surface.clone());
        }
        Ok(Some((found.surface, Sense::from_agreement(attributes.flag()? != found.is_flipped))))
    }

    fn add_loop(&mut self, boundary: &mut Boundary, path: Instance, sense: Sense) -> Result<()> {
        match path.kind(&["EDGE_LOOP", "POLY_LOOP", "VERTEX_LOOP"]) {
            Some("EDGE_LOOP") => {
                let links = self.edge_loop(path, sense)?;
                boundary.corners.extend(links.iter().map(|link| link.ends[0].1));
                boundary.loops.push(links.iter().map(|link| Coedge::new(link.edge, link.sense)).collect());
            }
            Some("POLY_LOOP") => {
                let mut points = self.geometry.points(&mut path.attributes("POLY_LOOP", 1)?)?;
                if sense == Sense::Reversed {
                    points.reverse();
                }
                boundary.loops.push(self.facets.polygon(&mut self.builder, &points, path)?);
                boundary.area += area_vector(&points);
                boundary.corners.extend(points);
            }
            // A pole needs no loop in the model.
            Some(_) => boundary.corners.push(self.position(path.attributes("VERTEX_LOOP", 1)?.instance()?)?),
            None => return Err(path.wrong_entity("a loop")),
        }
        Ok(())
    }

    fn edge_loop(&mut self, path: Instance, sense: Sense) -> Result<Vec<Link>> {
        let mut links = Vec::new();
        path.attributes("PATH", 1)?.each(|list| {
            let edge = unwrapped(list.instance()?, &["ORIENTED_EDGE"], 3)?;
            links.extend(self.edge(edge.instance)?.map(|link| link.run(edge.sense * sense)));
            Ok(())
        })?;
        if sense == Sense::Reversed {
            links.reverse();
        }
        Ok(chained(links))
    }

    fn edge(&mut self, instance: Instance) -> Result<Option<Link>> {
        if let Some(known) = self.edges.get_mut(&instance.id()) {
            known.uses += 1;
            // A sound edge has two uses. Each further one is integrated and meshed again.
            instance.visit(if known.uses > 2 { known.poles * VISITS_PER_POLE_WALKED } else { 0 })?;
            return Ok(known.link);
        }
        let mut attributes = instance.require(&["EDGE_CURVE"], "an edge")?.attributes("EDGE", 1)?;
        let ends @ [(start, from), (end, to)] =
            [self.vertex(attributes.instance()?)?, self.vertex(attributes.instance()?)?];
        let mut attributes = instance.attributes("EDGE_CURVE", 3)?;
        let (geometry, is_forward) = (attributes.instance()?, attributes.flag()?);
        let curve = self.geometry.curve(geometry, if is_forward { [from, to] } else { [to, from] })?;
        let poles = curve.pole_count();
        let link = if start == end && is_point(&curve) {
            None
        } else {
            let edge = self.builder.edge(curve, [start, end], Sense::from_agreement(is_forward), instance.id());
            Some(Link { edge: edge.map_err(|error| geometry.invalid(error))?, sense: Sense::Forward, ends })
        };
        self.edges.insert(instance.id(), KnownEdge { link, poles, uses: 1 });
        Ok(link)
    }

    fn vertex(&mut self, instance: Instance) -> Result<(VertexId, Point)> {
        if let Some(&known) = self.vertices.get(&instance.id()) {
            return Ok(known);
        }
        let point = self.position(instance)?;
        let vertex = (self.builder.vertex(point), point);
        self.vertices.insert(instance.id(), vertex);
        Ok(vertex)
    }

    fn position(&self, vertex: Instance) -> Result<Point> {
        let point = vertex.require(&["VERTEX_POINT"], "a vertex")?.attributes("VERTEX_POINT", 1)?.instance()?;
        if point.leaf().starts_with("POINT_") { Err(point.unsupported()) } else { self.geometry.point(point) }
    }
}

/// Whether an edge on this curve that ends where it starts has no extent.
fn is_point(curve: &Curve) -> bool {
    match curve {
        Curve::Line { .. } => true,
        Curve::Circle { radius, .. } => radius.abs() < COINCIDENT,
        Curve::Spline(spline) => Aabb::around(spline.poles().map(|(pole, _)| pole)).diagonal() < COINCIDENT,
        _ => false,
    }
}

/// The links end to start. Some writers list a loop's edges backwards or in no order. A loop that cannot be put in
/// order is left as it was written.
fn chained(links: Vec<Link>) -> Vec<Link> {
    if links.windows(2).all(|pair| pair[0].ends[1].0 == pair[1].ends[0].0) {
        return links;
    }
    let mut leaving: HashMap<VertexId, Vec<Link>> = HashMap::new();
    links.iter().rev().for_each(|&link| leaving.entry(link.ends[0].0).or_default().push(link));
    // Hierholzer's walk, which also passes through a vertex that the loop meets twice.
    let mut trail: Vec<Link> = Vec::new();
    let mut ordered = Vec::with_capacity(links.len());
    loop {
        let here = trail.last().map_or(links[0].ends[0].0, |link| link.ends[1].0);
        match leaving.get_mut(&here).and_then(Vec::pop) {
            Some(link) => trail.push(link),
            None if trail.is_empty() => break,
            None => ordered.extend(trail.pop()),
        }
    }
    ordered.reverse();
    if ordered.len() == links.len() { ordered } else { links }
}
