//! SAT: indexing a stream, and lexing one token.

use memchr::{memchr3, memmem};

use super::{Budget, Kind, Record, Stream, Token, header};
use crate::{Error, Place};

/// Indexes the stream at `start`, and returns it with the offset of whatever follows it.
pub(super) fn index<'a>(data: &'a [u8], start: usize, budget: &mut Budget<'_>) -> Result<(Stream<'a>, usize), Error> {
    let (header, mut at) = header::text(data, start).ok_or_else(|| bad_header(data, start))?;
    let mut stream = Stream::new(data, header);
    let mut number = 0u64;
    loop {
        stream.end_of_records = at;
        let mut name = word(data, &mut at);
        if let Some(sequence) = name.strip_prefix(b"-").and_then(parse_digits) {
            (number, name, stream.is_numbered) = (sequence, word(data, &mut at), true);
        }
        match name {
            // Editors of the DOS era pad with NUL or end with Ctrl-Z; `word` takes both as space.
            [] => return Ok((stream, data.len())),
            b"End-of-ACIS-data" | b"End-of-ASM-data" => {
                stream.has_end_marker = true;
                return Ok((stream, next_stream(data, at)));
            }
            b"Begin-of-ACIS-History-Data" | b"Begin-of-ASM-History-Data" => {
                stream.live = stream.live.min(stream.records.len());
                at = end_of_history(data, at).ok_or_else(|| stream.truncated())?;
                continue;
            }
            // Embedded streams have no end marker, so the next header may follow at once.
            [b'0'..=b'9', ..] if data.get(at - name.len()..).is_some_and(header::starts_text) => {
                return Ok((stream, at - name.len()));
            }
            [first, ..] if first.is_ascii_alphabetic() || *first == b'_' => {}
            _ => {
                let place = Place::in_text(data, at).of_record(number);
                return Err(Error::Malformed { place, expected: "the type name of a record" });
            }
        }
        budget.spend()?;
        let record = Record::new(number, name_parts(name), at);
        let Some(end) = end_of_record(&mut stream, &record) else {
            // Only the marker is lost when the cut falls inside it.
            let in_marker = b"End-of-ACIS-data".starts_with(name) || b"End-of-ASM-data".starts_with(name);
            let place = Place::in_text(data, data.len());
            return Err(Error::Truncated { place: if in_marker { place } else { place.of_record(number) } });
        };
        stream.push(record);
        (at, number) = (end, number + 1);
    }
}

/// Other lines may stand between streams.
fn next_stream(data: &[u8], at: usize) -> usize {
    let line_starts = memchr::memchr2_iter(b'\n', b'\r', data.get(at..).unwrap_or_default()).map(|end| at + end + 1);
    let is_start =
        |&start: &usize| data.get(start..).is_some_and(|rest| rest.first() > Some(&b' ') && super::starts_stream(rest));
    let directly = Some(at).filter(|&at| data.get(at..).is_some_and(super::starts_stream));
    directly.or_else(|| { line_starts }.find(is_start)).unwrap_or(data.len())
}

fn bad_header(data: &[u8], start: usize) -> Error {
    let lines = memchr::memchr_iter(b'\n', data.get(start..).unwrap_or_default().trim_ascii_start()).take(3).count();
    if lines < 3 {
        return Error::Truncated { place: Place::in_text(data, data.len()) };
    }
    let expected = "a header with the product on its second line, and the unit and two tolerances on its third";
    Error::Malformed { place: Place::in_text(data, start), expected }
}

fn name_parts(name: &[u8]) -> [&[u8]; 3] {
    let mut from_end = name.rsplit(|&byte| byte == b'-');
    let base = from_end.next().unwrap_or(name);
    let parent = from_end.next().unwrap_or(base);
    [from_end.next_back().unwrap_or(parent), parent, base]
}

fn end_of_history(data: &[u8], at: usize) -> Option<usize> {
    const MARKER: &[u8] = b"-History-Section";
    Some(at + memmem::find(data.get(at..)?, MARKER)? + MARKER.len())
}

/// Finds the offset after a record's `#`, and notes the blocks on the way.
fn end_of_record<'a>(stream: &mut Stream<'a>, record: &Record<'a>) -> Option<usize> {
    let (data, mut at) = (stream.data, record.fields);
    if !stream.header.has_entity_ids() && matches!(record.kind, Kind::Attribute | Kind::Other) {
        return end_of_unmarked_strings(stream, at);
    }
    loop {
        let found = at + memchr3(b'#', b'@', b'{', data.get(at..)?)?;
        at = found + 1;
        match data.get(found)? {
            b'#' => return Some(at),
            b'{' => note_block(stream, at),
            _ => at = string(data, at).map_or(at, |span| span.end),
        }
    }
}

/// Before 7.0 nothing tells a string's length from a number. A `#` or `{` counts as part of a string when it is
/// within the reach of a length that is followed by text, and that ends at a space within the line.
fn end_of_unmarked_strings(stream: &mut Stream<'_>, mut at: usize) -> Option<usize> {
    let data = stream.data;
    loop {
        let token = word(data, &mut at);
        match token {
            [] => return None,
            b"{" => note_block(stream, at),
            [.., b'#'] => return Some(at),
            [b'1'..=b'9', ..] => at = unmarked_string(data, at - token.len()).unwrap_or(at),
            _ => {}
        }
    }
}

fn unmarked_string(data: &[u8], at: usize) -> Option<usize> {
    const LONGEST: usize = 1024;
    let (length, start) = string_length(data, at).filter(|&(length, _)| length <= LONGEST)?;
    let text = data.get(start..start + length)?;
    let is_text = !matches!(text, [b'0'..=b'9' | b'-' | b'$', ..]) && !text.iter().any(u8::is_ascii_control);
    let goes_on = matches!(data.get(start + length..)?, [b' ', next, ..] if *next > b' ');
    (is_text && goes_on && text.contains(&b'#') && !text.ends_with(b" #")).then_some(start + length)
}

fn note_block(stream: &mut Stream<'_>, inside: usize) {
    if word(stream.data, &mut { inside }) != b"ref" {
        stream.blocks.push(inside);
    }
}

/// The next run of bytes that are not white space; empty at the end of the data.
fn word<'a>(data: &'a [u8], at: &mut usize) -> &'a [u8] {
    let rest = data.get(*at..).unwrap_or_default();
    let (space, rest) = rest.split_at(rest.iter().position(|&byte| byte > b' ').unwrap_or(rest.len()));
    let (word, _) = rest.split_at(rest.iter().position(|&byte| byte <= b' ').unwrap_or(rest.len()));
    *at += space.len() + word.len();
    word
}

/// A run of digits that is short enough to leave room for arithmetic.
fn parse_digits(digits: &[u8]) -> Option<u64> {
    let valid = (1..=15).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
    valid.then(|| digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0')))
}

/// The length that stands at `at`, and the offset of the text after it.
fn string_length(data: &[u8], at: usize) -> Option<(usize, usize)> {
    let rest = data.get(at..)?;
    let digits = rest.iter().take(10).take_while(|byte| byte.is_ascii_digit()).count();
    let length = usize::try_from(parse_digits(rest.get(..digits)?)?).ok()?;
    (*rest.get(digits)? <= b' ' && length <= data.len()).then_some((length, at + digits + 1))
}

/// The text of the string whose length stands at `at`.
///
/// The length counts bytes, but a file saved again in another encoding keeps the old counts. So where a string is
/// not ASCII, the count is also tried as characters and as UTF-8 bytes, and the first to end at a space wins.
fn string(data: &[u8], at: usize) -> Option<std::ops::Range<usize>> {
    let (length, start) = string_length(data, at)?;
    let rest = data.get(start..)?;
    if rest.get(..length).is_some_and(<[u8]>::is_ascii) {
        return Some(start..start + length);
    }
    let reach = |weight: fn(u8) -> usize| {
        let mut total = 0;
        rest.iter().position(|&byte| {
            total += weight(byte);
            total > length
        })
    };
    let fits = |&end: &usize| {
        let swallows_end = |text: &[u8]| text.ends_with(b" #") || text.windows(2).any(|w| w == b"#\n" || w == b"#\r");
        rest.get(end).is_some_and(|&byte| byte <= b' ') && !rest.get(..end).is_some_and(swallows_end)
    };
    let as_characters = reach(|byte| usize::from(!(0x80..0xC0).contains(&byte)));
    let as_utf8 = reach(|byte| 1 + usize::from(byte >= 0x80));
    let end = [Some(length), as_characters, as_utf8].into_iter().flatten().find(fits);
    Some(start..start + end.unwrap_or(length.min(rest.len())))
}

/// The string at `at` in a version that does not mark strings.
pub(super) fn unmarked<'a>(data: &'a [u8], at: &mut usize) -> Option<&'a [u8]> {
    let length = word(data, at);
    let span = string(data, *at - length.len())?;
    *at = span.end;
    data.get(span)
}

/// Lexes the token at `at`. Numbers stay words until someone asks for their value.
pub(super) fn token<'a>(data: &'a [u8], at: &mut usize) -> Token<'a> {
    let text = word(data, at);
    match text {
        [] | [b'#', ..] => {
            *at -= text.len();
            Token::End
        }
        b"{" => Token::Open,
        b"}" => Token::Close,
        [b'@', ..] => match string(data, *at - text.len() + 1) {
            Some(span) => {
                *at = span.end;
                Token::Text(data.get(span).unwrap_or_default())
            }
            None => Token::Word(text),
        },
        [joined @ .., b'#'] => {
            *at -= 1;
            plain_token(joined)
        }
        _ => plain_token(text),
    }
}

fn plain_token(text: &[u8]) -> Token<'_> {
    match text {
        b"$-1" => Token::Pointer(-1),
        [b'$', digits @ ..] => parse_digits(digits).map_or(Token::Word(text), |target| Token::Pointer(target as i64)),
        _ => Token::Word(text),
    }
}
