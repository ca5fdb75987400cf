//! A solid as a DXF drawing. It stands in a block, which is inserted through another to give it its place.

use partlint::geom::{Placement, Point, Surface, Vector};
use partlint::{Solid, Unit};

use crate::acis_encode::Dialect;

#[derive(Clone, Copy)]
pub enum Content {
    Acis(Dialect),
    Faces,
    Polyface,
}

pub fn write(solid: &Solid, placement: &Placement, unit: Unit, content: Content, is_binary: bool) -> Vec<u8> {
    let mut out =
        Groups { bytes: if is_binary { b"AutoCAD Binary DXF\r\n\x1a\0".into() } else { Vec::new() }, is_binary };
    out.texts(&[(0, "SECTION"), (2, "HEADER"), (9, "$INSUNITS")]);
    out.integer(70, if unit == Unit::Inch { 1 } else { 4 });
    out.texts(&[(0, "ENDSEC"), (0, "SECTION"), (2, "BLOCKS"), (0, "BLOCK"), (2, "Part")]);
    let stored = match content {
        Content::Acis(dialect) => out.solid(dialect, dialect.write(solid, &Placement::IDENTITY, unit)),
        Content::Faces => out.faces(solid),
        Content::Polyface => out.polyface(solid),
    };
    // The inner insert mirrors and scales; the outer one turns and shifts.
    let mirror = if placement.is_mirror() { -1.0 } else { 1.0 };
    out.texts(&[(0, "ENDBLK"), (0, "BLOCK"), (2, "Sized"), (0, "INSERT"), (2, "PART")]);
    (41..).zip([mirror, 1.0, 1.0]).for_each(|(code, sign)| out.number(code, sign * placement.scale()));
    out.texts(&[(0, "ENDBLK"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"), (0, "INSERT"), (2, "Sized")]);
    let (x, z) = (placement.direction(Vector::x()) * mirror, placement.direction(Vector::z()));
    let object_x = if z.x.abs().max(z.y.abs()) < 1.0 / 64.0 { Vector::y() } else { Vector::z() }.cross(&z).normalize();
    let in_object = |v: Vector| Vector::new(v.dot(&object_x), v.dot(&z.cross(&object_x)), v.dot(&z));
    out.point(10, in_object(placement.point(Point::origin()).coords).into());
    out.number(50, in_object(x).y.atan2(in_object(x).x).to_degrees());
    out.point(210, z.into());
    out.texts(&[(0, "ENDSEC")]);
    if let Some(data) = stored {
        out.texts(&[(0, "SECTION"), (2, "ACDSDATA"), (0, "ACDSRECORD"), (320, "2A"), (2, "ASM_Data")]);
        data.chunks(127).for_each(|chunk| out.chunk(chunk));
        out.texts(&[(0, "ENDSEC")]);
    }
    out.texts(&[(0, "EOF")]);
    out.bytes
}

struct Groups {
    bytes: Vec<u8>,
    is_binary: bool,
}

impl Groups {
    fn group(&mut self, code: u16, text: &str, binary: &[u8]) {
        let (in_binary, in_text) = ([&code.to_le_bytes(), binary].concat(), format!("{code:3}\n{text}\n"));
        self.bytes.extend(if self.is_binary { in_binary } else { in_text.into() });
    }

    fn texts(&mut self, groups: &[(u16, &str)]) {
        groups.iter().for_each(|&(code, text)| self.group(code, text, format!("{text}\0").as_bytes()));
    }

    fn integer(&mut self, code: u16, value: i16) {
        self.group(code, &format!("{value:6}"), &value.to_le_bytes());
    }

    fn number(&mut self, code: u16, value: f64) {
        self.group(code, &format!("{value:?}"), &value.to_le_bytes());
    }

    fn point(&mut self, code: u16, point: Point) {
        (code..).step_by(10).zip(point.iter()).for_each(|(code, &value)| self.number(code, value));
    }

    fn chunk(&mut self, chunk: &[u8]) {
        let hex: String = chunk.iter().map(|byte| format!("{byte:02X}")).collect();
        self.group(310, &hex, &[&[chunk.len() as u8], chunk].concat());
    }

    /// Returns binary data, which goes in a section of its own.
    fn solid(&mut self, dialect: Dialect, data: Vec<u8>) -> Option<Vec<u8>> {
        self.texts(&[(0, "3DSOLID"), (5, "2A"), (100, "AcDbModelerGeometry")]);
        if !dialect.is_text() {
            return Some(data);
        }
        for line in data.split(|&byte| byte == b'\n') {
            let scrambled: String =
                line.iter().map(|&byte| char::from(if byte == b' ' { byte } else { 159 - byte })).collect();
            let escaped = scrambled.replace('^', "^ ");
            let (first, last) = escaped.split_at(escaped.len().saturating_sub(1) / 64 * 64);
            first.as_bytes().chunks(64).for_each(|piece| self.texts(&[(3, str::from_utf8(piece).unwrap())]));
            self.texts(&[(1, last)]);
        }
        None
    }

    /// Every third one is wound the wrong way, as 3DFACEs often are.
    fn faces(&mut self, solid: &Solid) -> Option<Vec<u8>> {
        for (index, [a, b, c]) in triangles(solid).into_iter().enumerate() {
            self.texts(&[(0, "3DFACE")]);
            let corners = if index % 3 == 0 { [a, c, b, b] } else { [a, b, c, c] };
            (10..).zip(corners).for_each(|(code, corner)| self.point(code, solid.vertices()[corner]));
        }
        None
    }

    fn polyface(&mut self, solid: &Solid) -> Option<Vec<u8>> {
        self.texts(&[(0, "POLYLINE"), (5, "2A")]);
        self.integer(70, 64);
        for &point in solid.vertices() {
            self.texts(&[(0, "VERTEX")]);
            self.point(10, point);
            self.integer(70, 192);
        }
        for corners in triangles(solid) {
            self.texts(&[(0, "VERTEX")]);
            self.integer(70, 128);
            (71..)
                .zip(corners)
                .zip([1, -1, 1])
                .for_each(|((code, corner), sign)| self.integer(code, sign * (corner as i16 + 1)));
        }
        self.texts(&[(0, "SEQEND")]);
        None
    }
}

/// Cuts flat faces into triangles: any three corners that lie within the face, enclose no other corner, and overlap
/// no triangle taken so far.
fn triangles(solid: &Solid) -> Vec<[usize; 3]> {
    let mut all = Vec::new();
    for face in solid.faces() {
        let Surface::Plane { frame } = face.surface else { panic!("a mesh has flat faces") };
        let turn = |[a, b, c]: [usize; 3]| {
            let [a, b, c] = [a, b, c].map(|corner| solid.vertices()[corner]);
            let area = (b - a).cross(&(c - a)).dot(&frame.z) * face.sense.sign();
            if area.abs() < 1e-9 { 0.0 } else { area }
        };
        // The sides that still have uncovered face on their left.
        let mut front: Vec<_> = face.coedges().map(|coedge| solid.ends(coedge).map(|end| end.index())).collect();
        while let Some([a, b]) = front.pop() {
            let crosses = |[p, q]: [usize; 2], [r, s]: [usize; 2]| {
                turn([p, q, r]) * turn([p, q, s]) < 0.0 && turn([r, s, p]) * turn([r, s, q]) < 0.0
            };
            let fits = |&c: &usize| {
                let holds = |p: usize| {
                    ![a, b, c].contains(&p) && [[a, b, p], [b, c, p], [c, a, p]].iter().all(|&t| turn(t) >= 0.0)
                };
                turn([a, b, c]) > 0.0
                    && !front.iter().any(|&side| holds(side[0]) || crosses(side, [a, c]) || crosses(side, [b, c]))
            };
            let c = front.iter().flatten().copied().find(fits).unwrap();
            for [from, to] in [[b, c], [c, a]] {
                match front.iter().position(|&side| side == [from, to]) {
                    Some(covered) => _ = front.remove(covered),
                    None => front.push([to, from]),
                }
            }
            all.push([a, b, c]);
        }
    }
    all
}
