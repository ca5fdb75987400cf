//! SAB: indexing a stream, and lexing one token.

use memchr::memmem;

use super::header::SIGNATURE_LENGTH;
use super::{Budget, Fields, Header, Record, Stream, Token};
use crate::{Error, Place};

/// The byte before each value.
mod tag {
    pub const BYTE: u8 = 0x02;
    pub const SHORT: u8 = 0x03;
    pub const INTEGER: u8 = 0x04;
    pub const FLOAT: u8 = 0x05;
    pub const DOUBLE: u8 = 0x06;
    pub const STRING_8: u8 = 0x07;
    pub const STRING_16: u8 = 0x08;
    pub const STRING_32: u8 = 0x09;
    pub const TRUE: u8 = 0x0A;
    pub const FALSE: u8 = 0x0B;
    pub const POINTER: u8 = 0x0C;
    pub const NAME: u8 = 0x0D;
    pub const NAME_PART: u8 = 0x0E;
    pub const OPEN: u8 = 0x0F;
    pub const CLOSE: u8 = 0x10;
    pub const END: u8 = 0x11;
    pub const LONG_STRING: u8 = 0x12;
    pub const POSITION: u8 = 0x13;
    pub const VECTOR: u8 = 0x14;
    pub const CHOICE: u8 = 0x15;
    pub const PAIR: u8 = 0x16;
    pub const INTEGER_64: u8 = 0x17;
}

/// A tag and its bytes, less any length prefix.
struct Value<'a> {
    tag: u8,
    bytes: &'a [u8],
}

pub(super) enum Stop {
    OutOfData,
    UnknownTag,
}

#[inline]
fn value<'a>(data: &'a [u8], at: &mut usize, width: usize) -> Result<Value<'a>, Stop> {
    let (&tag, rest) = data.get(*at..).and_then(<[u8]>::split_first).ok_or(Stop::OutOfData)?;
    let counted = |prefix: usize| {
        let length = rest.get(..prefix).ok_or(Stop::OutOfData)?.iter().rfold(0u64, |n, &b| n << 8 | u64::from(b));
        Ok((prefix, usize::try_from(length).map_err(|_| Stop::OutOfData)?))
    };
    let (prefix, length) = match tag {
        tag::TRUE | tag::FALSE | tag::OPEN | tag::CLOSE | tag::END => (0, 0),
        tag::BYTE => (0, 1),
        tag::SHORT => (0, 2),
        tag::FLOAT => (0, 4),
        tag::INTEGER | tag::POINTER | tag::CHOICE => (0, width),
        tag::DOUBLE | tag::INTEGER_64 => (0, 8),
        tag::PAIR => (0, 16),
        tag::POSITION | tag::VECTOR => (0, 24),
        tag::STRING_8 | tag::NAME | tag::NAME_PART => counted(1)?,
        tag::STRING_16 => counted(2)?,
        tag::STRING_32 | tag::LONG_STRING => counted(width)?,
        _ => return Err(Stop::UnknownTag),
    };
    let bytes = rest.get(prefix..).and_then(|rest| rest.get(..length)).ok_or(Stop::OutOfData)?;
    *at += 1 + prefix + length;
    Ok(Value { tag, bytes })
}

fn signed(bytes: &[u8]) -> i64 {
    let sign = bytes.last().map_or(0, |&top| -i64::from(top >> 7));
    bytes.iter().rfold(sign, |value, &byte| value << 8 | i64::from(byte))
}

/// Indexes the stream at `start`, and returns it with the offset of whatever follows it.
pub(super) fn index<'a>(
    data: &'a [u8],
    start: usize,
    width: usize,
    budget: &mut Budget<'_>,
) -> Result<(Stream<'a>, usize), Error> {
    let mut at = start + SIGNATURE_LENGTH;
    let header = header(data, &mut at, width).map_err(|stop| stop.error(data, at, None))?;
    let mut stream = Stream::new(data, header);
    while at < data.len() {
        let number = stream.records.len() as u64;
        let parts = name_parts(&mut stream, &mut at).map_err(|stop| stop.error(data, at, Some(number)))?;
        // The markers are written as names, in parts or whole.
        let [first, ..] = parts;
        if first == b"End" || first.starts_with(b"End-of-") {
            stream.has_end_marker = true;
            return Ok((stream, next_stream(data, at)));
        }
        if first == b"Begin" || first.starts_with(b"Begin-of-") {
            // Only history follows. It is skipped unread, but a file that ends within it is still cut short.
            let end = end_of_history(data, at).ok_or_else(|| stream.truncated())?;
            stream.has_end_marker = true;
            return Ok((stream, next_stream(data, end)));
        }
        budget.spend()?;
        stream.push(Record::new(number, parts, at));
        skip_fields(&mut stream, &mut at).map_err(|stop| stop.error(data, at, Some(number)))?;
    }
    Ok((stream, at))
}

impl Stop {
    fn error(self, data: &[u8], at: usize, record: Option<u64>) -> Error {
        match self {
            Self::OutOfData => Error::Truncated { place: Place { record, ..Place::in_binary(data.len()) } },
            Self::UnknownTag => {
                Error::Malformed { place: Place { record, ..Place::in_binary(at) }, expected: "a known SAB tag" }
            }
        }
    }
}

pub(super) fn header<'a>(data: &'a [u8], at: &mut usize, width: usize) -> Result<Header<'a>, Stop> {
    let mut integers = data.get(*at..*at + 4 * width).ok_or(Stop::OutOfData)?.chunks(width).map(signed);
    let mut next = || integers.next().and_then(|n| u32::try_from(n).ok()).unwrap_or(0);
    let (version, record_count, entity_count) = (next(), next().into(), next().into());
    let mut header = Header { version, record_count, entity_count, width, ..Header::default() };
    *at += 4 * width;
    // Strings, doubles and, in later versions, a signature; then the first record's name.
    let mut product = None;
    while !matches!(data.get(*at), Some(&(tag::NAME | tag::NAME_PART))) {
        let Value { tag, bytes } = value(data, at, width)?;
        match (tag, bytes.first_chunk()) {
            (tag::STRING_8, _) => product = product.or(Some(bytes)),
            (tag::DOUBLE, Some(&bytes)) => header.unit = header.unit.or(Some(f64::from_le_bytes(bytes))),
            _ => {}
        }
    }
    header.product = product.unwrap_or_default();
    Ok(header)
}

fn end_of_history(data: &[u8], at: usize) -> Option<usize> {
    Some(at + memmem::find(data.get(at..)?, b"Section")?)
}

fn next_stream(data: &[u8], at: usize) -> usize {
    let rest = data.get(at..).unwrap_or_default();
    let starts = memmem::find_iter(rest, b" BinaryFile").flat_map(|space| [4, 3].map(|name| space.checked_sub(name)));
    let mut starts = starts.flatten().filter(|&start| rest.get(start..).is_some_and(super::starts_stream));
    starts.next().map_or(data.len(), |start| at + start)
}

fn name_parts<'a>(stream: &mut Stream<'a>, at: &mut usize) -> Result<[&'a [u8]; 3], Stop> {
    let mut earlier: Option<[&[u8]; 2]> = None;
    loop {
        let Value { tag, bytes } = value(stream.data, at, stream.header.width)?;
        let part = learn_name(stream, bytes);
        let [first, parent] = earlier.unwrap_or([part, part]);
        match tag {
            tag::NAME => return Ok([first, parent, part]),
            tag::NAME_PART => earlier = Some([first, part]),
            _ => return Err(Stop::UnknownTag),
        }
    }
}

fn skip_fields(stream: &mut Stream<'_>, at: &mut usize) -> Result<(), Stop> {
    loop {
        let Value { tag, bytes } = value(stream.data, at, stream.header.width)?;
        match tag {
            tag::END => return Ok(()),
            tag::NAME | tag::NAME_PART => drop(learn_name(stream, bytes)),
            tag::OPEN => {
                let Value { tag, bytes } = value(stream.data, &mut { *at }, stream.header.width)?;
                if tag != tag::INTEGER && learn_name(stream, bytes) != b"ref" {
                    stream.blocks.push(*at);
                }
            }
            _ => {}
        }
    }
}

/// Recent Spatial versions write `name%` and a number on a name's first use, and only `%` and the number later.
fn split_interned(bytes: &[u8]) -> Option<(&[u8], u32)> {
    let (name, number) = bytes.split_last_chunk()?;
    Some((name.strip_suffix(b"%")?, u32::from_le_bytes(*number)))
}

fn learn_name<'a>(stream: &mut Stream<'a>, bytes: &'a [u8]) -> &'a [u8] {
    if let Some((name @ [_, ..], number)) = split_interned(bytes) {
        stream.names.insert(number, name);
    }
    full_name(stream, bytes)
}

fn full_name<'a>(stream: &Stream<'a>, bytes: &'a [u8]) -> &'a [u8] {
    match split_interned(bytes) {
        Some(([], number)) => stream.names.get(&number).copied().unwrap_or(bytes),
        Some((name, _)) => name,
        None => bytes,
    }
}

/// Lexes the next token. A position or vector comes out as three numbers, as it does from text.
pub(super) fn token<'a>(fields: &mut Fields<'a>) -> Token<'a> {
    let stream = fields.stream;
    if let Some((number, rest)) = fields.doubles.split_first_chunk() {
        fields.doubles = rest;
        return Token::Number(f64::from_le_bytes(*number));
    }
    let start = fields.at;
    let Ok(Value { tag, bytes }) = value(stream.data, &mut fields.at, stream.header.width) else { return Token::End };
    match tag {
        tag::BYTE | tag::SHORT | tag::INTEGER | tag::INTEGER_64 => Token::Number(signed(bytes) as f64),
        tag::FLOAT => bytes.first_chunk().map_or(Token::End, |&b| Token::Number(f32::from_le_bytes(b).into())),
        tag::DOUBLE | tag::PAIR | tag::POSITION | tag::VECTOR => {
            fields.doubles = bytes;
            token(fields)
        }
        tag::STRING_8 | tag::STRING_16 | tag::STRING_32 | tag::LONG_STRING => Token::Text(bytes),
        tag::NAME | tag::NAME_PART => Token::Word(full_name(stream, bytes)),
        tag::TRUE | tag::FALSE => Token::Flag(tag == tag::TRUE),
        tag::POINTER => Token::Pointer(signed(bytes)),
        tag::CHOICE => Token::Choice(signed(bytes)),
        tag::OPEN => Token::Open,
        tag::CLOSE => Token::Close,
        _ => {
            fields.at = start;
            Token::End
        }
    }
}
