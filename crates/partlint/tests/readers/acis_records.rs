//! A solid as ACIS records, in the layout of a given version.

use partlint::Solid;
use partlint::brep::{Edge, Face, Sense};
use partlint::geom::{Curve, Placement, Point, Surface, Vector};

use crate::acis_encode::Field::{Choice, Close, Flag, Integer, Number, Open, Pointer, Text, Triple, Unbounded, Word};
use crate::acis_encode::{Dialect, Field};

pub type Record = (&'static str, Vec<Field>);

const NULL: Field = Pointer(None);

fn to(record: usize) -> Field {
    Pointer(Some(record))
}

fn sense(is_reversed: bool) -> Field {
    Flag(is_reversed, ["forward", "reversed"])
}

/// Records are laid out in runs, so that each one's number is known beforehand.
struct Layout<'a> {
    dialect: Dialect,
    solid: &'a Solid,
    records: Vec<Record>,
    body: usize,
    /// Each face is followed by its surface, each edge by its curve and each vertex by its point.
    faces: usize,
    edges: usize,
    vertices: usize,
}

pub fn records(dialect: Dialect, solid: &Solid, placement: &Placement) -> Vec<Record> {
    let body = usize::from(dialect.is_asm());
    let edges = body + 4 + 2 * solid.faces().len();
    let vertices = edges + 2 * solid.edges().len();
    let mut layout = Layout { dialect, solid, records: Vec::new(), body, faces: body + 4, edges, vertices };
    layout.body(placement);
    let loops = layout.faces();
    solid.edges().iter().enumerate().for_each(|(index, edge)| layout.edge(index, edge));
    for &point in solid.vertices() {
        let end = (dialect.version >= 21200).then_some(Integer(0));
        layout.add("vertex", [NULL].into_iter().chain(end).chain([to(layout.records.len() + 1)]));
        layout.add("point", [Triple(point.coords)]);
    }
    loops.into_iter().for_each(|(name, fields)| layout.add(name, fields));
    layout.records
}

impl Layout<'_> {
    fn add(&mut self, name: &'static str, fields: impl IntoIterator<Item = Field>) {
        let lead = match (self.dialect.version, name) {
            (..700, _) => vec![NULL],
            (_, "transform" | "asmheader") => vec![NULL, Integer(-1)],
            (1600..20000, _) => vec![NULL, Integer(-1), Integer(-1), NULL],
            _ => vec![NULL, Integer(-1), NULL],
        };
        self.records.push((name, lead.into_iter().chain(fields).collect()));
    }

    fn body(&mut self, placement: &Placement) {
        let (body, version) = (self.body, self.dialect.version);
        if self.dialect.is_asm() {
            self.add("asmheader", [Text("226.0.0.0")]);
        }
        let extra = (2700..20000).contains(&version).then_some(Integer(0));
        self.add("body", extra.into_iter().chain([to(body + 1), NULL, to(body + 3)]));
        self.add("lump", [NULL, to(body + 2), to(body)]);
        let wire = (version > 106).then_some(NULL);
        self.add("shell", [NULL, NULL, to(self.faces)].into_iter().chain(wire).chain([to(body + 1)]));
        let images = [Vector::x(), Vector::y(), Vector::z()].map(|axis| Triple(placement.direction(axis)));
        let rest = [Triple(placement.point(Point::origin()).coords), Number(placement.scale())];
        let flags = [
            (true, ["no_rotate", "rotate"]),
            (placement.is_mirror(), ["no_reflect", "reflect"]),
            (false, ["no_shear", "shear"]),
        ];
        self.add("transform", images.into_iter().chain(rest).chain(flags.map(|(is, words)| Flag(is, words))));
    }

    /// Adds the faces and surfaces, and returns the loops and coedges, which go last.
    fn faces(&mut self) -> Vec<Record> {
        let (base, mut later) = (self.vertices + 2 * self.solid.vertices().len(), Vec::<Record>::new());
        for (index, face) in self.solid.faces().iter().enumerate() {
            let this = self.records.len();
            let next = (index + 1 < self.solid.faces().len()).then_some(this + 2);
            let first_loop = (!face.loops.is_empty()).then_some(base + later.len());
            let (name, fields, is_reversed) = self.surface(face);
            let links = [Pointer(next), Pointer(first_loop), to(self.body + 2), NULL, to(this + 1)];
            self.add("face", links.into_iter().chain([sense(is_reversed), Flag(false, ["single", "double"])]));
            self.add(name, fields.into_iter().chain([Unbounded; 4]));
            for (position, ring) in face.loops.iter().enumerate() {
                let (at, count) = (base + later.len(), ring.coedges.len());
                let next = (position + 1 < face.loops.len()).then_some(at + 1 + count);
                later.push(("loop", vec![Pointer(next), to(at + 1), to(this)]));
                for (step, coedge) in ring.coedges.iter().enumerate() {
                    let [next, previous] = [1, count - 1].map(|ahead| to(at + 1 + (step + ahead) % count));
                    let edge = to(self.edges + 2 * coedge.edge.index());
                    later.push((
                        "coedge",
                        vec![next, previous, NULL, edge, sense(coedge.sense == Sense::Reversed), to(at), NULL],
                    ));
                }
            }
        }
        later
    }

    /// A hollow face is written as ACIS mostly does: a forward face on a surface that points inwards.
    fn surface(&self, face: &Face) -> (&'static str, Vec<Field>, bool) {
        let sign = face.sense.sign();
        let v_sense = Flag(false, ["forward_v", "reverse_v"]);
        let cone = |frame: &partlint::geom::Frame, radius: f64, slope: f64| {
            // The base circle must have a size, so it is taken a little way from an apex.
            let rise = if radius > 0.0 { 0.0 } else { (1.0 - radius) / slope };
            let (radius, (sin, cos)) = (radius + slope * rise, slope.atan().sin_cos());
            let base = [frame.origin.coords + frame.z * rise, frame.z, frame.x * radius].map(Triple);
            let shape = [Number(1.0), Unbounded, Unbounded, Number(sin * sign), Number(cos * sign)];
            let scale = (self.dialect.version >= 400).then_some(Number(radius));
            ("cone-surface", base.into_iter().chain(shape).chain(scale).chain([sense(false)]).collect(), false)
        };
        match &face.surface {
            Surface::Plane { frame } if self.dialect.has_splines => {
                let corner = |(x, y)| frame.to_world(Point::new(x, y, 0.0));
                let poles = [(-99.0, -99.0), (99.0, -99.0), (-99.0, 99.0), (99.0, 99.0)].map(corner);
                ("spline-surface", self.subtype(sign < 0.0, 2, &poles), false)
            }
            Surface::Plane { frame } => (
                "plane-surface",
                vec![Triple(frame.origin.coords), Triple(frame.z), Triple(frame.x), v_sense],
                sign < 0.0,
            ),
            Surface::Cylinder { frame, radius } => cone(frame, *radius, 0.0),
            Surface::Cone { frame, radius, slope } => cone(frame, *radius, *slope),
            Surface::Sphere { frame, radius } => {
                let fields =
                    vec![Triple(frame.origin.coords), Number(radius * sign), Triple(frame.x), Triple(frame.z), v_sense];
                ("sphere-surface", fields, false)
            }
            Surface::Torus { frame, major, minor } => {
                let (centre, axis) = (Triple(frame.origin.coords), Triple(frame.z));
                (
                    "torus-surface",
                    vec![centre, axis, Number(*major), Number(minor * sign), Triple(frame.x), v_sense],
                    false,
                )
            }
            other => panic!("no shape has {other:?}"),
        }
    }

    /// Every other edge runs against its curve, and lines have directions that are not of unit length.
    fn edge(&mut self, index: usize, edge: &Edge) {
        let is_reversed = index % 2 == 1;
        let (name, fields, [from, until]) = match if is_reversed { edge.curve.reversed() } else { edge.curve.clone() } {
            Curve::Line { .. } if self.dialect.has_splines => {
                ("intcurve-curve", self.subtype(is_reversed, 1, &[edge.point(0.0), edge.point(1.0)]), [0.0, 1.0])
            }
            Curve::Line { origin, direction } => (
                "straight-curve",
                vec![Triple(origin.coords), Triple(direction * 4.0)],
                [edge.range.min / 4.0, edge.range.max / 4.0],
            ),
            Curve::Circle { frame, radius } => {
                let fields = vec![Triple(frame.origin.coords), Triple(frame.z), Triple(frame.x * radius), Number(1.0)];
                ("ellipse-curve", fields, [edge.range.min, edge.range.max])
            }
            other => panic!("no shape has {other:?}"),
        };
        let has_parameters = self.dialect.version >= 500;
        let end =
            |vertex: usize, t| [to(self.vertices + 2 * vertex)].into_iter().chain(has_parameters.then_some(Number(t)));
        let ends: Vec<_> = end(edge.start.index(), from).chain(end(edge.end.index(), until)).collect();
        let rest = [NULL, to(self.records.len() + 1), sense(is_reversed)];
        self.add("edge", ends.into_iter().chain(rest).chain(has_parameters.then_some(Text("unknown"))));
        self.add(name, fields.into_iter().chain([Unbounded; 2]));
    }

    /// A B-spline of degree one with two poles each way, in one or two dimensions.
    fn subtype(&self, is_reversed: bool, dimensions: usize, poles: &[Point]) -> Vec<Field> {
        let names = if self.dialect.is_asm() { ["exact_int_cur", "exact_spl_sur"] } else { ["exactcur", "exactsur"] };
        let mut fields = vec![sense(is_reversed), Open, Word(names[dimensions - 1])];
        fields.extend((self.dialect.version >= 2600).then_some(Integer(0)));
        fields.extend((self.dialect.version >= 500).then_some(Choice(0, "full")));
        fields.push(Word("nubs"));
        for field in [Integer(1), Choice(0, "open")] {
            fields.extend(vec![field; dimensions]);
        }
        fields.extend(vec![Choice(0, "none"); 2 * (dimensions - 1)]);
        fields.extend(vec![Integer(2); dimensions]);
        fields.extend([Number(0.0), Integer(1), Number(1.0), Integer(1)].repeat(dimensions));
        fields.extend(poles.iter().flat_map(|pole| pole.iter().copied().map(Number)));
        fields.extend([Number(0.0), Close]);
        fields
    }
}
