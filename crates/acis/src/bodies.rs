//! The bodies of one stream, named and placed.

use std::collections::{BTreeMap, HashMap};

use partlint_brep::{Body, Model, SolidKind, Warning};
use partlint_geom::{Placement, Vector};

use crate::attributes::Names;
use crate::geometry::Work;
use crate::solid::Maker;
use crate::stream::{Kind, Record, Stream, Token};
use crate::topology::{self, Contents, Face, Walk};
use crate::{Error, Limits, Options, units};

/// Adds a stream's bodies and warnings to the model.
pub(crate) fn read<'a>(
    stream: &'a Stream<'a>,
    options: &'a Options,
    work: &'a Work,
    model: &mut Model,
) -> Result<(), Error> {
    let unit = unit(stream, options, &mut model.warnings);
    let had = model.bodies.len();
    Limits::check(had + stream.live(Kind::Body).count(), options.limits.bodies, "bodies")?;
    let mut reader = Reader { stream, options, work, unit, model, wire_edges: wire_edges(stream) };
    let (mut walk, names) = (Walk::new(stream), Names::new(stream));
    for body in stream.live(Kind::Body) {
        reader.body(body, walk.body(body)?, &names.of(body))?;
    }
    let loose: Vec<_> = stream.live(Kind::Face).filter(|face| !walk.was_reached(face)).collect();
    reader.loose_faces(&loose.into_iter().map(|face| walk.face(face)).collect::<Result<Vec<_>, _>>()?)?;
    // Beside bodies, lone edges are leftovers of construction. Without any, they are what the file is for.
    if reader.model.bodies.len() == had {
        reader.loose_edges()?;
    }
    Ok(())
}

fn unit(stream: &Stream<'_>, options: &Options, warnings: &mut Vec<Warning>) -> f64 {
    const CODE: &str = "assumed-unit";
    let unit = options.unit.map(|unit| unit.millimetres()).or_else(|| units::stated(&stream.header));
    if unit.is_none() && !warnings.iter().any(|warning| warning.code == CODE) {
        warnings.push(Warning::new(CODE, "the file names no unit, so its lengths are taken as millimetres"));
    }
    unit.unwrap_or(1.0)
}

/// The edges of each wire, by the numbers of both.
type WireEdges<'a> = HashMap<u64, BTreeMap<u64, &'a Record<'a>>>;

fn wire_edges<'a>(stream: &'a Stream<'a>) -> WireEdges<'a> {
    let mut wires: WireEdges<'a> = stream.live(Kind::Wire).map(|wire| (wire.number, BTreeMap::new())).collect();
    if !wires.is_empty() {
        for (owner, edge) in stream.live(Kind::Coedge).filter_map(|coedge| topology::owner_and_edge(stream, coedge)) {
            if let Some(edges) = wires.get_mut(&owner) {
                edges.insert(edge.number, edge);
            }
        }
    }
    wires
}

struct Reader<'a, 'm> {
    stream: &'a Stream<'a>,
    options: &'a Options,
    work: &'a Work,
    /// Millimetres per unit of the file.
    unit: f64,
    wire_edges: WireEdges<'a>,
    model: &'m mut Model,
}

impl<'a> Reader<'a, '_> {
    fn body(&mut self, record: &Record<'a>, contents: Contents<'a>, name: &str) -> Result<(), Error> {
        let id = self.stream.id(record);
        let placement = contents.transform.map_or(Ok(Some(Placement::IDENTITY)), |record| self.placement(record))?;
        let Some(placement) = placement else {
            let faces = contents.faces.len();
            let message =
                format!("body #{id} is left out with all its faces ({faces}): its transform shears or flattens it");
            self.model.warnings.push(Warning::new("unread-body", message).at(id));
            return Ok(());
        };
        // Features are measured on the solid, so the scale goes into it and the placement stays rigid.
        let scale = self.unit * placement.scale();
        let placement = Placement::scaling(1.0 / placement.scale()).then(&placement);

        // Fins and inner partitions would spoil a solid's volume, so they become a sheet beside it.
        let (sheet, solid): (Vec<_>, Vec<_>) = contents.faces.into_iter().partition(|face| face.is_double_sided);
        let edges = contents.wires.iter().filter_map(|wire| self.wire_edges.remove(&wire.number));
        let edges: Vec<_> = edges.flat_map(BTreeMap::into_values).collect();
        for (kind, faces) in [(SolidKind::Solid, &solid), (SolidKind::Sheet, &sheet)] {
            if !faces.is_empty() {
                let solid = self.maker(scale).faces(faces, kind, id, &mut self.model.warnings)?;
                self.add(Body::new(name, solid, placement))?;
            }
        }
        if solid.is_empty() && sheet.is_empty() && !edges.is_empty() {
            let wire = self.maker(scale).wire(&edges, id, &mut self.model.warnings)?;
            self.add(Body::new(name, wire, placement))?;
        }
        Ok(())
    }

    fn loose_faces(&mut self, faces: &[Face<'a>]) -> Result<(), Error> {
        let Some(first) = faces.first().map(|face| self.stream.id(face.record)) else { return Ok(()) };
        let message =
            format!("face #{first} belongs to no body; all such faces ({}) are read as one sheet", faces.len());
        self.model.warnings.push(Warning::new("loose-faces", message).at(first));
        let sheet = self.maker(self.unit).faces(faces, SolidKind::Sheet, first, &mut self.model.warnings)?;
        self.add(Body::new("", sheet, Placement::IDENTITY))
    }

    fn loose_edges(&mut self) -> Result<(), Error> {
        let has_faces = self.stream.live(Kind::Face).next().is_some();
        let edges: Vec<_> = self.stream.live(Kind::Edge).take_while(|_| !has_faces).collect();
        let Some(first) = edges.first().map(|edge| self.stream.id(edge)) else { return Ok(()) };
        let wire = self.maker(self.unit).wire(&edges, first, &mut self.model.warnings)?;
        self.add(Body::new("", wire, Placement::IDENTITY))
    }

    fn maker(&self, scale: f64) -> Maker<'a> {
        Maker::new(self.stream, self.options, self.work, scale)
    }

    fn add(&mut self, body: Body) -> Result<(), Error> {
        self.model.bodies.push(body);
        Limits::check(self.model.bodies.len(), self.options.limits.bodies, "bodies")
    }

    /// `None` for a transform that does not keep shapes.
    fn placement(&self, transform: &Record<'a>) -> Result<Option<Placement>, Error> {
        let numbers = self.stream.own_fields(transform).and_then(|mut fields| match fields.peek() {
            Token::Text(text) => numbers_in(text),
            _ => fields.numbers(),
        });
        let [a, b, c, d, e, f, g, h, i, x, y, z, scale] =
            numbers.ok_or_else(|| self.stream.malformed(transform, "a transform's matrix, translation and scale"))?;
        let images = [[a, b, c], [d, e, f], [g, h, i]].map(|image| Vector::from(image) * scale);
        Ok(Placement::from_axes(images, Vector::new(x, y, z) * self.unit))
    }
}

/// The Open Design Alliance's writer puts a transform into binary data as one string of text.
fn numbers_in(text: &[u8]) -> Option<[f64; 13]> {
    let numbers = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).take(13);
    numbers.map(|word| Token::Word(word).number()).collect::<Option<Vec<_>>>()?.try_into().ok()
}
