//! One solid, sheet or wire from its faces and edges.

use std::collections::HashMap;

use partlint_brep::{BuildError, Coedge, EdgeId, Sense, Solid, SolidBuilder, SolidKind, SourceId, VertexId, Warning};
use partlint_geom::{Curve, Interval, Point, Surface};

use crate::geometry::{self, Boundary, Carrier, Fault, Fit, Geometry, Path, Work};
use crate::stream::{Record, Stream};
use crate::topology::{self, Face};
use crate::{Error, Options};

/// How far a tolerant vertex may lie from its edge's stated end, in millimetres.
const VERTEX_GAP: f64 = 0.1;
/// A surface that was worked out here is the true one if the face's edges are this near to it, in millimetres.
const TRUE_FIT: f64 = 0.02;
/// Otherwise it will do as an approximation if they are within this share of the face's size.
const LOOSE_FIT: f64 = 0.03;

/// An edge's geometry.
struct Span {
    /// It runs the edge's way.
    curve: Curve,
    /// `None` when it has to be found from the ends.
    range: Option<Interval>,
    ends: [Point; 2],
}

pub(crate) struct Maker<'a> {
    stream: &'a Stream<'a>,
    options: &'a Options,
    geometry: Geometry<'a>,
    scale: f64,
    builder: SolidBuilder,
    vertices: HashMap<u64, (VertexId, Point)>,
    /// `None` for an edge that is only a pole.
    edges: HashMap<u64, Option<(EdgeId, Span)>>,
    /// The surfaces on either side of each edge; filled when the first curve fails.
    beside: Option<HashMap<u64, Vec<&'a Record<'a>>>>,
    warnings: Vec<Warning>,
}

impl From<BuildError> for Fault {
    fn from(error: BuildError) -> Self {
        Self::Unreadable(error.to_string())
    }
}

impl<'a> Maker<'a> {
    pub fn new(stream: &'a Stream<'a>, options: &'a Options, work: &'a Work, scale: f64) -> Self {
        Self {
            stream,
            options,
            geometry: Geometry::new(stream, options, work, scale),
            scale,
            builder: SolidBuilder::new(),
            vertices: HashMap::new(),
            edges: HashMap::new(),
            beside: None,
            warnings: Vec::new(),
        }
    }

    pub fn faces(
        mut self,
        faces: &[Face<'a>],
        kind: SolidKind,
        source: SourceId,
        warnings: &mut Vec<Warning>,
    ) -> Result<Solid, Error> {
        for face in faces {
            self.options.poll()?;
            match self.face(face, faces) {
                Ok(()) => {}
                Err(Fault::Unreadable(reason)) => self.builder.unread_face(self.stream.id(face.record), reason),
                Err(Fault::Fatal(error)) => return Err(error),
            }
        }
        let solid = self.builder.finish(kind, source);
        warnings.extend(solid.unread_faces().iter().map(|face| face.warning()).chain(self.warnings));
        Ok(solid)
    }

    pub fn wire(
        mut self,
        edges: &[&'a Record<'a>],
        source: SourceId,
        warnings: &mut Vec<Warning>,
    ) -> Result<Solid, Error> {
        for edge in edges {
            self.options.poll()?;
            match self.edge(edge, &[]) {
                Ok(_) => {}
                Err(Fault::Unreadable(reason)) => {
                    warnings.push(Warning::new("unread-edge", reason).at(self.stream.id(edge)))
                }
                Err(Fault::Fatal(error)) => return Err(error),
            }
        }
        Ok(self.builder.finish(SolidKind::Wire, source))
    }

    fn face(&mut self, face: &Face<'a>, all: &[Face<'a>]) -> geometry::Result<()> {
        let mut loops = Vec::with_capacity(face.loops.len());
        for ring in &face.loops {
            let mut coedges = Vec::with_capacity(ring.len());
            for coedge in ring {
                let sense = Sense::from_agreement(!coedge.is_reversed);
                coedges.extend(self.edge(coedge.edge, all)?.map(|edge| Coedge::new(edge, sense)));
            }
            loops.push(coedges);
        }
        let (sense, surface) = self.surface(face)?;
        self.builder.face(surface, sense, loops, self.stream.id(face.record))?;
        Ok(())
    }

    /// The face's own surface; or, with a warning, one that merely spans its edges.
    fn surface(&mut self, face: &Face<'a>) -> geometry::Result<(Sense, Surface)> {
        let sample = || {
            let polygons = face.loops.iter().map(|ring| polygon(ring, &self.edges));
            polygons.filter(|polygon| !polygon.is_empty()).collect()
        };
        let boundary = if face.loops.is_empty() { Boundary::absent() } else { Boundary::new(sample) };
        let fit = |surface: &Surface| {
            Some(boundary.fit(surface)).filter(|fit| fit.gap <= TRUE_FIT.max(LOOSE_FIT * boundary.size()))
        };
        let id = self.stream.id(face.record);
        let mut warn = |how: String| {
            self.warnings.push(Warning::new("approximated-face", format!("face #{id} is approximated{how}")).at(id));
        };
        let carrier = face.surface.map(|record| self.geometry.surface(record, &boundary));
        let sense = |carrier: &Carrier| Sense::from_agreement(face.is_reversed == carrier.flipped);
        let reason = match carrier.unwrap_or_else(|| Err(Fault::Unreadable("it has no surface".into()))) {
            Ok(carrier) if !carrier.rebuilt => return Ok((sense(&carrier), carrier.surface)),
            Ok(carrier) => match fit(&carrier.surface) {
                Some(Fit { gap, is_reversed }) => {
                    if gap > TRUE_FIT {
                        warn(format!(
                            ": it stores no B-spline, and the surface made for it is {gap:.3} mm off its edges"
                        ));
                    }
                    // The loops are better evidence of the outside than a definition that is only partly read.
                    return Ok((is_reversed.map_or(sense(&carrier), |is| Sense::from_agreement(!is)), carrier.surface));
                }
                None => "it stores no B-spline, and the surface made for it misses its edges".into(),
            },
            Err(Fault::Unreadable(reason)) => reason,
            Err(fatal) => return Err(fatal),
        };
        let Some(surface) = geometry::fill(&boundary).filter(|surface| fit(surface).is_some()) else {
            return Err(Fault::Unreadable(reason));
        };
        warn(format!(" from its edges: {reason}"));
        Ok((Sense::Forward, surface))
    }

    fn edge(&mut self, record: &'a Record<'a>, faces: &[Face<'a>]) -> geometry::Result<Option<EdgeId>> {
        if let Some(known) = self.edges.get(&record.number) {
            self.geometry.work.spend(known.as_ref().map_or(0, |(_, span)| span.curve.pole_count()))?;
            return Ok(known.as_ref().map(|(id, _)| *id));
        }
        let edge = topology::edge(self.stream, record)?;
        let [first, second] = edge.vertices;
        let ((start, from), (end, to)) = (self.vertex(first)?, self.vertex(second)?);
        let ends = [from, to];
        let span = match edge.curve.map_or(Ok(None), |curve| self.geometry.curve(curve, &ends)) {
            Ok(Some(path)) => Some(Span::along(&path, &edge, ends)),
            // A short tolerant edge may be left with no curve, though its ends differ.
            Ok(None) => Curve::line_through(from, to).map(|curve| Span { curve, range: None, ends }),
            Err(Fault::Unreadable(reason)) => Some(self.traced(record, ends, faces, &reason)?),
            Err(fatal) => return Err(fatal),
        };
        let id = span
            .as_ref()
            .map(|span| span.add_to(&mut self.builder, [start, end], self.stream.id(record)))
            .transpose()?;
        self.edges.insert(record.number, id.zip(span));
        Ok(id)
    }

    /// With a warning, the line along which an edge's faces meet.
    fn traced(
        &mut self,
        edge: &Record<'a>,
        ends: [Point; 2],
        faces: &[Face<'a>],
        reason: &str,
    ) -> geometry::Result<Span> {
        let beside = self.beside.get_or_insert_with(|| surfaces_beside_edges(faces));
        let boundary = Boundary::through(&ends);
        let records = beside.get(&edge.number).into_iter().flatten().take(2);
        let carriers = records.filter_map(|record| self.geometry.surface(record, &boundary).ok());
        let surfaces: Vec<_> = carriers.map(|carrier| carrier.surface).collect();
        let (id, [start, end]) = (self.stream.id(edge), ends);
        let curve = geometry::trace(start, end, &surfaces).filter(|_| !surfaces.is_empty());
        let curve = curve.ok_or_else(|| Fault::Unreadable(format!("edge #{id} has no usable curve: {reason}")))?;
        let message = format!("edge #{id} is approximated from its faces: {reason}");
        self.warnings.push(Warning::new("approximated-edge", message).at(id));
        Ok(Span { range: Some(curve.domain()), curve, ends })
    }

    fn vertex(&mut self, record: &'a Record<'a>) -> Result<(VertexId, Point), Error> {
        if let Some(&known) = self.vertices.get(&record.number) {
            return Ok(known);
        }
        let point = Point::from(topology::coordinates(self.stream, record)?) * self.scale;
        let vertex = (self.builder.vertex(point), point);
        self.vertices.insert(record.number, vertex);
        Ok(vertex)
    }
}

impl Span {
    /// Stated parameters spare a search, and settle which way round a closed curve a tolerant edge goes.
    fn along(path: &Path, edge: &topology::Edge<'_>, ends: [Point; 2]) -> Self {
        let curve = if edge.is_reversed { path.curve.reversed() } else { path.curve.clone() };
        let stated = edge.parameters.map(|[from, to]| Interval::new(from * path.rate, to * path.rate));
        let range = stated.map(|range| match curve.period() {
            Some(period) => Interval::new(range.min, range.max.min(range.min + period)),
            None => range.intersection(curve.domain()),
        });
        let meets_ends = |range: &Interval| {
            let mut gaps = [range.min, range.max].into_iter().zip(ends).map(|(t, end)| (curve.point(t) - end).norm());
            range.length() > 0.0 && gaps.all(|gap| gap <= VERTEX_GAP)
        };
        Self { range: range.filter(meets_ends), curve, ends }
    }

    fn add_to(&self, builder: &mut SolidBuilder, ends: [VertexId; 2], source: SourceId) -> Result<EdgeId, BuildError> {
        match self.range {
            Some(range) => builder.edge_over(self.curve.clone(), range, ends, source),
            None => builder.edge(self.curve.clone(), ends, Sense::Forward, source),
        }
    }

    /// Points from end to end, on the edge as the builder trims it.
    fn points(&self) -> Vec<Point> {
        const FEWEST_PIECES: usize = 8;
        let mut builder = SolidBuilder::new();
        let ends = self.ends.map(|end| builder.vertex(end));
        let id = self.add_to(&mut builder, ends, 0).ok();
        let wire = builder.finish(SolidKind::Wire, 0);
        let Some(edge) = id.map(|id| &wire[id]) else { return Vec::new() };
        let pieces = (edge.curve.samples(edge.range).len() / 2).max(FEWEST_PIECES);
        Interval::new(0.0, 1.0).divide(pieces).map(|fraction| edge.point(fraction)).collect()
    }
}

fn polygon(ring: &[topology::Coedge<'_>], edges: &HashMap<u64, Option<(EdgeId, Span)>>) -> Vec<Point> {
    let mut polygon = Vec::new();
    for coedge in ring {
        let Some(Some((_, span))) = edges.get(&coedge.edge.number) else { continue };
        let mut points = span.points();
        if coedge.is_reversed {
            points.reverse();
        }
        points.pop();
        polygon.append(&mut points);
    }
    polygon
}

fn surfaces_beside_edges<'a>(faces: &[Face<'a>]) -> HashMap<u64, Vec<&'a Record<'a>>> {
    let mut beside: HashMap<_, Vec<_>> = HashMap::new();
    for face in faces {
        for coedge in face.loops.iter().flatten() {
            beside.entry(coedge.edge.number).or_default().extend(face.surface);
        }
    }
    beside
}
