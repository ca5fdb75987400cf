//! The pointers from a body down to its points, followed and checked.

use crate::Error;
use crate::stream::{Fields, Kind, Record, Stream};

type Ref<'a> = &'a Record<'a>;

/// What a body holds.
#[derive(Default)]
pub(crate) struct Contents<'a> {
    pub faces: Vec<Face<'a>>,
    pub wires: Vec<Ref<'a>>,
    pub transform: Option<Ref<'a>>,
}

pub(crate) struct Face<'a> {
    pub record: Ref<'a>,
    pub surface: Option<Ref<'a>>,
    pub is_reversed: bool,
    /// A face with the same on both sides bounds no material.
    pub is_double_sided: bool,
    pub loops: Vec<Vec<Coedge<'a>>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Coedge<'a> {
    pub edge: Ref<'a>,
    pub is_reversed: bool,
}

pub(crate) struct Edge<'a> {
    pub vertices: [Ref<'a>; 2],
    /// Stored from version 5.0.
    pub parameters: Option<[f64; 2]>,
    /// `None` at a pole or an apex.
    pub curve: Option<Ref<'a>>,
    pub is_reversed: bool,
}

/// Walks the lists of a stream. Each list member has one owner, so none may be reached twice.
pub(crate) struct Walk<'a> {
    stream: &'a Stream<'a>,
    reached: Vec<bool>,
}

impl<'a> Walk<'a> {
    pub fn new(stream: &'a Stream<'a>) -> Self {
        Self { stream, reached: vec![false; stream.records.len()] }
    }

    pub fn body(&mut self, body: Ref<'a>) -> Result<Contents<'a>, Error> {
        let [lumps, wires, transform] = self.pointers(body, "a body's lump, wire and transform")?;
        let transform = self.stream.follow(body, transform, Kind::Transform)?;
        let mut contents = Contents { transform, wires: self.list(body, wires, Kind::Wire)?, faces: Vec::new() };
        for lump in self.list(body, lumps, Kind::Lump)? {
            let [_, shells] = self.pointers(lump, "a lump's successor and shell")?;
            for shell in self.list(lump, shells, Kind::Shell)? {
                self.shell(shell, &mut contents)?;
            }
        }
        Ok(contents)
    }

    /// Large shells sort their faces into a tree of subshells. Accounts of a subshell's layout differ, and the
    /// oldest shells have no wire, so those pointers are told apart by what they lead to.
    fn shell(&mut self, shell: Ref<'a>, contents: &mut Contents<'a>) -> Result<(), Error> {
        let [_, subshell, face] = self.pointers(shell, "a shell's successor, subshell and face")?;
        self.stream.follow(shell, subshell, Kind::Subshell).and(self.stream.follow(shell, face, Kind::Face))?;
        let mut pending = vec![shell];
        while let Some(holder) = pending.pop() {
            let mut fields = self.stream.own_fields(holder);
            for target in std::iter::from_fn(|| fields.as_mut()?.pointer()).take(5) {
                match self.stream.get(target) {
                    Some(record) if record.kind == Kind::Face => {
                        for face in self.list(holder, target, Kind::Face)? {
                            contents.faces.push(self.face(face)?);
                        }
                    }
                    Some(record) if record.kind == Kind::Wire => {
                        contents.wires.extend(self.list(holder, target, Kind::Wire)?)
                    }
                    Some(record) if record.kind != Kind::Subshell || self.was_reached(record) => {}
                    _ => pending.extend(self.enter(holder, target, Kind::Subshell)?),
                }
            }
        }
        Ok(())
    }

    pub fn face(&mut self, record: Ref<'a>) -> Result<Face<'a>, Error> {
        let ([_, loops, _, _, surface], is_reversed, is_double_sided) =
            self.fields(record, "a face's successor, loop, shell, subshell, surface and sense", |fields| {
                Some((fields.pointers()?, fields.flag()?, fields.flag() == Some(true)))
            })?;
        let surface = self.stream.follow(record, surface, Kind::Surface)?;
        let loops = self.list(record, loops, Kind::Loop)?.into_iter().map(|ring| self.coedges(ring));
        Ok(Face { record, surface, is_reversed, is_double_sided, loops: loops.collect::<Result<_, _>>()? })
    }

    fn coedges(&mut self, ring: Ref<'a>) -> Result<Vec<Coedge<'a>>, Error> {
        let [_, first] = self.pointers(ring, "a loop's successor and coedge")?;
        let (mut coedges, mut from, mut target) = (Vec::new(), ring, first);
        while let Some(record) = self.enter(from, target, Kind::Coedge)? {
            let ([next, _, _, edge], is_reversed) =
                self.fields(record, "a coedge's neighbours, partner, edge and sense", |fields| {
                    Some((fields.pointers()?, fields.flag()?))
                })?;
            coedges.push(Coedge { edge: required(self.stream, record, edge, Kind::Edge)?, is_reversed });
            if next == first {
                break;
            }
            (from, target) = (record, next);
        }
        Ok(coedges)
    }

    /// The members of a list, each of which holds the pointer to the next.
    fn list(&mut self, owner: Ref<'a>, first: i64, kind: Kind) -> Result<Vec<Ref<'a>>, Error> {
        let (mut members, mut from, mut target) = (Vec::new(), owner, first);
        while let Some(member) = self.enter(from, target, kind)? {
            members.push(member);
            [target] = self.pointers(member, "a pointer to the next record of its list")?;
            from = member;
        }
        Ok(members)
    }

    fn enter(&mut self, from: Ref<'a>, target: i64, kind: Kind) -> Result<Option<Ref<'a>>, Error> {
        let Some(record) = self.stream.follow(from, target, kind)? else { return Ok(None) };
        let reached = self.stream.position(record.number).and_then(|at| self.reached.get_mut(at));
        if reached.is_none_or(|reached| std::mem::replace(reached, true)) {
            return Err(Error::CircularPointer { place: self.stream.place(from), target });
        }
        Ok(Some(record))
    }

    pub fn was_reached(&self, record: &Record<'_>) -> bool {
        self.stream.position(record.number).and_then(|at| self.reached.get(at)) == Some(&true)
    }

    fn pointers<const N: usize>(&self, record: Ref<'a>, expected: &'static str) -> Result<[i64; N], Error> {
        self.fields(record, expected, Fields::pointers)
    }

    fn fields<T>(
        &self,
        record: Ref<'a>,
        expected: &'static str,
        read: impl FnOnce(&mut Fields<'a>) -> Option<T>,
    ) -> Result<T, Error> {
        let value = self.stream.own_fields(record).and_then(|mut fields| read(&mut fields));
        value.ok_or_else(|| self.stream.malformed(record, expected))
    }
}

fn required<'a>(stream: &'a Stream<'a>, from: Ref<'a>, target: i64, kind: Kind) -> Result<Ref<'a>, Error> {
    let missing = || Error::DanglingPointer { place: stream.place(from), target, expected: kind.with_article() };
    stream.follow(from, target, kind)?.ok_or_else(missing)
}

pub(crate) fn edge<'a>(stream: &'a Stream<'a>, record: Ref<'a>) -> Result<Edge<'a>, Error> {
    let read = |mut fields: Fields<'_>| {
        let (start, from) = (fields.next_pointer()?, fields.attempt(Fields::number));
        let (end, to) = (fields.next_pointer()?, fields.attempt(Fields::number));
        let [_, curve] = fields.pointers()?;
        Some((start, end, from.zip(to).map(<[f64; 2]>::from), curve, fields.flag()?))
    };
    let (start, end, parameters, curve, is_reversed) = (stream.own_fields(record).and_then(read))
        .ok_or_else(|| stream.malformed(record, "an edge's vertices, coedge, curve and sense"))?;
    let vertices = [required(stream, record, start, Kind::Vertex)?, required(stream, record, end, Kind::Vertex)?];
    Ok(Edge { vertices, parameters, curve: stream.follow(record, curve, Kind::Curve)?, is_reversed })
}

/// A vertex's coordinates, in the file's unit.
pub(crate) fn coordinates<'a>(stream: &'a Stream<'a>, vertex: Ref<'a>) -> Result<[f64; 3], Error> {
    let pointers = stream.own_fields(vertex).and_then(|mut fields| fields.pointers());
    let [_, point] = pointers.ok_or_else(|| stream.malformed(vertex, "a vertex's edge and point"))?;
    let point = required(stream, vertex, point, Kind::Point)?;
    let coordinates = stream.own_fields(point).and_then(|mut fields| fields.numbers());
    coordinates.ok_or_else(|| stream.malformed(point, "three finite coordinates"))
}

/// The number of a coedge's loop or wire, and its edge. Wires branch, so their edges are found this way round.
pub(crate) fn owner_and_edge<'a>(stream: &'a Stream<'a>, coedge: Ref<'a>) -> Option<(u64, Ref<'a>)> {
    let mut fields = stream.own_fields(coedge)?;
    let ([.., edge], _, owner) = (fields.pointers::<4>()?, fields.flag()?, fields.next_pointer()?);
    Some((owner.try_into().ok()?, stream.get(edge).filter(|edge| edge.kind == Kind::Edge)?))
}
