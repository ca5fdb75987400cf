//! A copy of a SAT file with some faces coloured.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::stream::{self, Fields, Header, Kind, Record, Stream, Token};
use crate::{Error, Options, attributes};

type Rgb = [u8; 3];

/// Copies a SAT file, giving each face in `colours` (by its id) its red, green and blue.
///
/// A face that has an `rgb_color` attribute gets new numbers in it. For any other, one is added after the last
/// record, so no record moves and no geometry changes by a byte. A UTF-16 file is written as UTF-8, and a byte-order
/// mark is dropped, since CAD programs read neither.
///
/// # Errors
///
/// The file is binary or cannot be read, or an id in `colours` is not that of a face.
pub fn colour_faces(source: &[u8], colours: &BTreeMap<u64, [u8; 3]>) -> Result<Vec<u8>, Error> {
    let text = stream::to_bytewise(source);
    let streams = stream::index(&text, &Options::default())?;
    if streams.iter().any(|stream| stream.header.is_binary()) {
        return Err(Error::BinaryNotColourable);
    }
    let (mut edits, mut unused) = (Vec::new(), colours.clone());
    for stream in &streams {
        let mut painter = Painter { stream, text: &text, edits: &mut edits, added: Vec::new() };
        for face in stream.live(Kind::Face) {
            unused.remove(&stream.id(face)).map_or(Ok(()), |colour| painter.paint(face, colour))?;
        }
        painter.finish();
    }
    match unused.into_keys().next() {
        Some(id) => Err(Error::NoSuchFace { id }),
        None => Ok(apply(&text, edits)),
    }
}

/// Bytes of the source, and what takes their place.
type Edit = (Range<usize>, String);

fn apply(text: &[u8], mut edits: Vec<Edit>) -> Vec<u8> {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut copy, mut copied) = (Vec::with_capacity(text.len()), 0);
    // Edits overlap only where a damaged file hangs one attribute on two faces.
    for (range, replacement) in edits {
        if let Some(kept) = text.get(copied..range.start) {
            copy.extend_from_slice(kept);
            copy.extend_from_slice(replacement.as_bytes());
            copied = range.end;
        }
    }
    copy.extend_from_slice(text.get(copied..).unwrap_or_default());
    copy
}

struct Painter<'a, 'e> {
    stream: &'a Stream<'a>,
    text: &'a [u8],
    edits: &'e mut Vec<Edit>,
    added: Vec<String>,
}

impl<'a> Painter<'a, '_> {
    fn paint(&mut self, face: &Record<'a>, colour: Rgb) -> Result<(), Error> {
        let channels = colour.map(|channel| (f64::from(channel) / 255.0).to_string()).join(" ");
        let existing = attributes::chain(self.stream, face).find(|attribute| attribute.class == b"rgb_color");
        if let Some(range) = existing.and_then(|attribute| self.channels_of(attribute)) {
            self.edits.push((range, format!(" {channels}")));
            return Ok(());
        }
        let number = self.stream.next_number() + self.added.len() as u64;
        let head = self.repoint(self.stream.fields(face), number);
        let head = head.ok_or_else(|| self.stream.malformed(face, "an attribute pointer"))?;
        if let Some(old) = self.stream.follow(face, head, Kind::Attribute)? {
            let previous = self.stream.own_fields(old).and_then(|mut fields| fields.pointer().map(|_| fields));
            let repointed = previous.and_then(|previous| self.repoint(previous, number));
            repointed.ok_or_else(|| self.stream.malformed(old, "an attribute's neighbours"))?;
        }
        let header = &self.stream.header;
        let sequence = if self.stream.is_numbered { format!("-{number} ") } else { String::new() };
        let id = if header.has_entity_ids() { " -1" } else { "" };
        let (actions, alpha) = (actions(header), if has_alpha(header) { " 1" } else { "" });
        let links = format!("${head} $-1 ${}", face.number);
        self.added.push(format!("{sequence}rgb_color-st-attrib $-1{id} {links} {actions}{channels}{alpha} #"));
        Ok(())
    }

    /// Sets the next field, a pointer, and returns what it was.
    fn repoint(&mut self, mut fields: Fields<'_>, target: u64) -> Option<i64> {
        let (start, old) = (fields.offset(), fields.pointer()?);
        self.edits.push((start..fields.offset(), format!(" ${target}")));
        Some(old)
    }

    /// Where a colour attribute holds its three channels, with the space before them.
    fn channels_of(&self, attribute: &Record<'a>) -> Option<Range<usize>> {
        let mut fields = self.stream.own_fields(attribute)?;
        fields.pointers::<3>()?;
        let mut ends = vec![fields.offset()];
        while fields.token() != Token::End {
            ends.push(fields.offset());
        }
        // A fourth number, or a nineteenth after the actions, is the opacity.
        if matches!(ends.len() - 1, 4 | 22) {
            ends.pop();
        }
        ends.last_chunk().map(|&[start, _, _, end]| start..end)
    }

    fn finish(self) {
        let header = &self.stream.header;
        if self.added.is_empty() {
            return;
        }
        if header.record_count > 0 {
            let count = header.record_count.saturating_add(self.added.len() as u64);
            self.edits.push((header.record_count_span.clone(), count.to_string()));
        }
        let first_break = memchr::memchr2(b'\r', b'\n', self.text).and_then(|at| self.text.get(at..));
        let line_end = if first_break.is_some_and(|rest| rest.starts_with(b"\r\n")) { "\r\n" } else { "\n" };
        let lines = self.added.iter().flat_map(|record| [line_end, record]).collect();
        self.edits.push((self.stream.end_of_records..self.stream.end_of_records, lines));
    }
}

/// From 8.0 Spatial stores what each modelling operation does to an attribute; these are its values for a colour.
fn actions(header: &Header<'_>) -> &'static str {
    if header.version >= 800 && !header.is_asm() { "2 1 2 1 1 1 1 1 1 1 1 1 1 1 0 1 1 1 " } else { "" }
}

fn has_alpha(header: &Header<'_>) -> bool {
    header.version >= 22_600
}
