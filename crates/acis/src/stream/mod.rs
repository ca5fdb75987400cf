//! Text and binary ACIS data in one form: streams of records, each a run of tokens.
//!
//! Indexing finds only where records and subtype blocks start. Fields are lexed when a record is visited, so the
//! attributes and parameter curves that make up most of a file are never parsed, and nothing is copied.

mod binary;
mod encoding;
mod fields;
mod header;
mod record;
mod text;

use std::collections::BTreeMap;

pub(crate) use encoding::{decode_name, to_bytewise};
pub(crate) use fields::{Fields, Token};
pub(crate) use header::Header;
pub(crate) use record::{Kind, Record};

use crate::{Error, Options, Place};

/// One header and the records that follow it. A file may hold several, back to back.
#[derive(Debug)]
pub(crate) struct Stream<'a> {
    /// The whole file: all offsets count from its start.
    data: &'a [u8],
    pub header: Header<'a>,
    pub records: Vec<Record<'a>>,
    /// How many of the records precede the history section; later ones are outdated copies.
    live: usize,
    /// Positions of the records whose sequence number is not their position.
    renumbered: BTreeMap<u64, usize>,
    /// Offsets just inside each defining `{`, in the order that `{ ref n }` counts them.
    blocks: Vec<usize>,
    /// Names that binary data spells out once and then cites by number.
    names: BTreeMap<u32, &'a [u8]>,
    /// What earlier streams add to a record's number, so that ids are unique in the file.
    first_id: u64,
    has_end_marker: bool,
    /// Whether text records carry sequence numbers.
    pub is_numbered: bool,
    /// In text, the offset at which a further record would go.
    pub end_of_records: usize,
}

/// Whether `data` starts as SAT or SAB does.
pub(crate) fn starts_stream(data: &[u8]) -> bool {
    header::binary_width(data).is_some() || header::starts_text(data)
}

pub(crate) fn first_header(data: &[u8]) -> Option<Header<'_>> {
    match header::binary_width(data) {
        Some(width) => binary::header(data, &mut { header::SIGNATURE_LENGTH }, width).ok(),
        None => header::text(data, 0).map(|(header, _)| header),
    }
}

/// Indexes every stream of a file.
pub(crate) fn index<'a>(data: &'a [u8], options: &Options) -> Result<Vec<Stream<'a>>, Error> {
    if data.trim_ascii().is_empty() {
        return Err(Error::Empty);
    }
    if !starts_stream(data) {
        return Err(Error::NotAcis);
    }
    let (mut streams, mut at) = (Vec::new(), 0);
    let mut budget = Budget { options, records: 0 };
    let mut first_id = 0u64;
    while let Some(rest) = data.get(at..).filter(|rest| starts_stream(rest)) {
        let (mut stream, end) = match header::binary_width(rest) {
            Some(width) => binary::index(data, at, width, &mut budget)?,
            None => text::index(data, at, &mut budget)?,
        };
        stream.first_id = first_id;
        stream.check_complete()?;
        first_id = first_id.saturating_add(stream.next_number());
        streams.push(stream);
        at = end;
    }
    Ok(streams)
}

/// Counts records against the limit, and polls for cancellation on the way.
struct Budget<'o> {
    options: &'o Options,
    records: usize,
}

impl Budget<'_> {
    fn spend(&mut self) -> Result<(), Error> {
        self.records += 1;
        let limit = self.options.limits.records;
        if self.records > limit {
            return Err(Error::LimitExceeded { what: "records", limit });
        }
        if self.records.is_multiple_of(4096) { self.options.poll() } else { Ok(()) }
    }
}

impl<'a> Stream<'a> {
    fn new(data: &'a [u8], header: Header<'a>) -> Self {
        Self {
            data,
            header,
            records: Vec::new(),
            live: usize::MAX,
            renumbered: BTreeMap::new(),
            blocks: Vec::new(),
            names: BTreeMap::new(),
            first_id: 0,
            has_end_marker: false,
            is_numbered: false,
            end_of_records: 0,
        }
    }

    /// One past the highest record number in use.
    pub fn next_number(&self) -> u64 {
        let past_renumbered = self.renumbered.last_key_value().map_or(0, |(number, _)| number + 1);
        past_renumbered.max(self.records.len() as u64)
    }

    fn push(&mut self, record: Record<'a>) {
        if record.number != self.records.len() as u64 {
            self.renumbered.insert(record.number, self.records.len());
        }
        self.records.push(record);
    }

    /// The end marker is optional, so a stream without one is held to the counts in its header.
    fn check_complete(&self) -> Result<(), Error> {
        let promised = self.header.record_count.max(self.header.entity_count);
        let has_shape = self.records.iter().any(|record| record.kind != Kind::Other);
        let short = !self.has_end_marker && (!has_shape || (self.records.len() as u64) < promised);
        if short { Err(self.truncated()) } else { Ok(()) }
    }

    pub fn truncated(&self) -> Error {
        Error::Truncated { place: self.place_at(self.data.len()) }
    }

    /// The current records of one kind, in file order.
    pub fn live(&self, kind: Kind) -> impl Iterator<Item = &Record<'a>> {
        self.records.iter().take(self.live).filter(move |record| record.kind == kind)
    }

    /// The record that the pointer `$number` leads to.
    pub fn get(&self, number: i64) -> Option<&Record<'a>> {
        self.records.get(self.position(u64::try_from(number).ok()?)?)
    }

    /// Where a record stands among all of them.
    pub fn position(&self, number: u64) -> Option<usize> {
        let is_in_place = |&at: &usize| self.records.get(at).is_some_and(|record| record.number == number);
        usize::try_from(number).ok().filter(is_in_place).or_else(|| self.renumbered.get(&number).copied())
    }

    /// Follows a pointer held by `from`, which must be null or lead to a record of the given kind.
    pub fn follow(&self, from: &Record<'a>, target: i64, kind: Kind) -> Result<Option<&Record<'a>>, Error> {
        match self.get(target) {
            _ if target == -1 => Ok(None),
            Some(record) if record.kind == kind => Ok(Some(record)),
            None if !self.has_end_marker && self.lacks_its_tail(target) => Err(self.truncated()),
            _ => Err(Error::DanglingPointer { place: self.place(from), target, expected: kind.with_article() }),
        }
    }

    /// Writers number a record when they first point to it, so in a file cut short the pointers overshoot the last
    /// record by little. One that overshoots by far is merely wrong.
    fn lacks_its_tail(&self, target: i64) -> bool {
        u64::try_from(target).is_ok_and(|target| target <= self.next_number().saturating_mul(2).saturating_add(16))
    }

    /// Checks the braces and pointers of every record, and returns how many there are.
    pub fn validate(&self, options: &Options) -> Result<usize, Error> {
        for record in &self.records {
            options.poll()?;
            let (mut fields, mut depth) = (self.fields(record), 0isize);
            // Unmarked strings may hold anything, so the records that can have them are not looked into.
            while fields.marks_strings() || !matches!(record.kind, Kind::Attribute | Kind::Other) {
                match fields.token() {
                    Token::Pointer(target) if self.get(target).is_none() => {
                        self.follow(record, target, Kind::Other)?;
                    }
                    Token::Open => depth += 1,
                    Token::Close => depth -= 1,
                    Token::End if depth == 0 => break,
                    Token::End => return Err(self.malformed(record, "as many closing braces as opening ones")),
                    _ => {}
                }
            }
        }
        Ok(self.records.len())
    }

    /// The id by which users know a record: its index, counted through the whole file.
    pub fn id(&self, record: &Record<'a>) -> u64 {
        self.first_id.saturating_add(record.number)
    }

    pub fn place(&self, record: &Record<'a>) -> Place {
        self.place_at(record.fields).of_record(self.id(record))
    }

    fn place_at(&self, offset: usize) -> Place {
        if self.header.is_binary() { Place::in_binary(offset) } else { Place::in_text(self.data, offset) }
    }

    pub fn malformed(&self, record: &Record<'a>, expected: &'static str) -> Error {
        Error::Malformed { place: self.place(record), expected }
    }

    /// All of a record's fields.
    pub fn fields(&self, record: &Record<'a>) -> Fields<'_> {
        Fields::new(self, record.fields)
    }

    /// A record's fields after those that every entity has: attribute, history id and pattern.
    pub fn own_fields(&self, record: &Record<'a>) -> Option<Fields<'_>> {
        let mut fields = self.fields(record);
        fields.pointer()?;
        if self.header.has_entity_ids() {
            match record.kind {
                Kind::Attribute | Kind::Transform => drop(fields.number()?),
                _ => drop(fields.next_pointer()?),
            }
        }
        Some(fields)
    }

    /// The contents of the block that `{ ref index }` cites.
    pub fn block(&self, index: usize) -> Option<Fields<'_>> {
        self.blocks.get(index).map(|&offset| Fields::new(self, offset))
    }
}
