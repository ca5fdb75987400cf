//! Text and binary DXF in one form: a run of groups, each a code and a value.

use std::borrow::Cow;

use crate::{Error, Place};

const BINARY_SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: u16 = 999;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Group<'a> {
    pub code: u16,
    value: Value<'a>,
    pub place: Place,
}

#[derive(Clone, Copy, Debug)]
enum Value<'a> {
    /// A string; in a text drawing, any value.
    Text(&'a [u8]),
    Number(f64),
    Bytes(&'a [u8]),
}

impl<'a> Group<'a> {
    /// The string with its spaces, which matter in ACIS text.
    pub fn raw(&self) -> &'a [u8] {
        if let Value::Text(text) = self.value { text } else { &[] }
    }

    pub fn text(&self) -> &'a [u8] {
        self.raw().trim_ascii()
    }

    pub fn number(&self) -> Result<f64, Error> {
        let number = match self.value {
            Value::Number(number) => Some(number),
            _ => str::from_utf8(self.text()).ok().and_then(|text| text.parse().ok()),
        };
        number.filter(|number| number.is_finite()).ok_or(Error::Malformed { place: self.place, expected: "a number" })
    }

    pub fn integer(&self) -> Result<i64, Error> {
        Ok(self.number()? as i64)
    }

    /// Appends a chunk of binary data, which a text drawing spells in hexadecimal.
    pub fn append_bytes(&self, out: &mut Vec<u8>) -> Result<(), Error> {
        if let Value::Bytes(bytes) = self.value {
            out.extend_from_slice(bytes);
            return Ok(());
        }
        let digit = |byte: u8| char::from(byte).to_digit(16);
        for pair in self.text().chunks(2) {
            let byte = if let [high, low] = *pair { digit(high).zip(digit(low)) } else { None };
            let (high, low) = byte.ok_or(Error::Malformed { place: self.place, expected: "hexadecimal bytes" })?;
            out.push((high << 4 | low) as u8);
        }
        Ok(())
    }
}

/// Drops a byte-order mark, and turns UTF-16 into UTF-8, so that the lexer can work on bytes.
pub(crate) fn to_bytewise(data: &[u8]) -> Cow<'_, [u8]> {
    let utf16 = match data {
        [0xEF, 0xBB, 0xBF, rest @ ..] => return Cow::Borrowed(rest),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => encoding_rs::UTF_16LE,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => encoding_rs::UTF_16BE,
        _ => return Cow::Borrowed(data),
    };
    Cow::Owned(utf16.decode_with_bom_removal(data).0.into_owned().into_bytes())
}

/// The groups of a drawing in order, less comments.
#[derive(Clone)]
pub(crate) struct Groups<'a> {
    rest: &'a [u8],
    form: Form,
    /// The lines read so far of text; the length of binary data.
    count: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// Lines that end with this byte.
    Text(u8),
    Binary,
    /// Binary before R13, where a code takes one byte.
    OldBinary,
}

impl<'a> Groups<'a> {
    pub fn new(data: &'a [u8]) -> Self {
        if let Some(rest) = data.strip_prefix(BINARY_SENTINEL) {
            let form = if rest.starts_with(b"\0S") { Form::OldBinary } else { Form::Binary };
            return Self { rest, form, count: data.len() };
        }
        let (blank, rest) = data.split_at(data.len() - data.trim_ascii_start().len());
        let line_end = if rest.iter().take(4096).any(|&byte| byte == b'\n') { b'\n' } else { b'\r' };
        Self { rest, form: Form::Text(line_end), count: memchr::memchr_iter(line_end, blank).count() }
    }

    /// Whether this is the start of a drawing: the binary sentinel, or a section.
    pub fn starts_drawing(&self) -> bool {
        self.is_binary()
            || matches!(self.clone().read(), Ok(Some(group)) if group.code == 0 && group.text() == b"SECTION")
    }

    fn is_binary(&self) -> bool {
        !matches!(self.form, Form::Text(_))
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.trim_ascii_start().is_empty()
    }

    pub fn place(&self) -> Place {
        if self.is_binary() { Place::Byte(self.count - self.rest.len()) } else { Place::Line(self.count + 1) }
    }

    /// The next group, unless it starts another entity.
    pub fn next_field(&mut self) -> Result<Option<Group<'a>>, Error> {
        let before = self.clone();
        let group = self.read()?.ok_or_else(|| Error::Truncated { place: self.place() })?;
        if group.code == 0 {
            *self = before;
        }
        Ok(Some(group).filter(|group| group.code != 0))
    }

    /// The next group, or `None` at the end of the data.
    pub fn read(&mut self) -> Result<Option<Group<'a>>, Error> {
        while !self.rest.is_empty() {
            let place = self.place();
            let (code, value) = match self.form {
                Form::Text(line_end) => self.text_group(line_end)?,
                _ => self.binary_group().ok_or(Error::Truncated { place })?,
            };
            if code != COMMENT {
                return Ok(Some(Group { code, value, place }));
            }
        }
        Ok(None)
    }

    fn text_group(&mut self, line_end: u8) -> Result<(u16, Value<'a>), Error> {
        let place = self.place();
        let digits = self.line(line_end).trim_ascii();
        if self.rest.is_empty() {
            return Err(Error::Truncated { place });
        }
        if !(1..=4).contains(&digits.len()) || !digits.iter().all(u8::is_ascii_digit) {
            return Err(Error::Malformed { place, expected: "a group code" });
        }
        let code = digits.iter().fold(0, |code, digit| code * 10 + u16::from(digit - b'0'));
        Ok((code, Value::Text(self.line(line_end))))
    }

    fn line(&mut self, line_end: u8) -> &'a [u8] {
        let (mut line, rest) = self.rest.split_at(memchr::memchr(line_end, self.rest).unwrap_or(self.rest.len()));
        (self.rest, self.count) = (rest.get(1..).unwrap_or_default(), self.count + 1);
        while let [start @ .., b'\r'] = line {
            line = start;
        }
        line
    }

    fn binary_group(&mut self) -> Option<(u16, Value<'a>)> {
        const WIDE_CODE_FOLLOWS: u8 = 255;
        let code = match self.form {
            Form::OldBinary => match self.take()? {
                [WIDE_CODE_FOLLOWS] => u16::from_le_bytes(self.take()?),
                [code] => code.into(),
            },
            _ => u16::from_le_bytes(self.take()?),
        };
        let number = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => f64::from_le_bytes(self.take()?),
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.take()?).into()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.take()?).into(),
            160..=169 => i64::from_le_bytes(self.take()?) as f64,
            290..=299 => u8::from_le_bytes(self.take()?).into(),
            310..=319 | 1004 => {
                let [length] = self.take()?;
                return Some((code, Value::Bytes(self.rest.split_off(..usize::from(length))?)));
            }
            _ => {
                let text = self.rest.split_off(..memchr::memchr(0, self.rest)?)?;
                self.take::<1>()?;
                return Some((code, Value::Text(text)));
            }
        };
        Some((code, Value::Number(number)))
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.rest.split_off(..N)?.first_chunk().copied()
    }
}
