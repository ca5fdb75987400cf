//! The one pass over a file, which finds its sections and where each instance lies.

use std::ops::Range;

use partlint_brep::Cancel;

use super::encoding::from_signature;
use super::keywords::{KeywordId, Keywords};
use super::lexer::{excerpt, instance_number, skip_blank, skip_brackets, skip_statement, word};
use crate::error::{Error, ErrorKind, Result};
use crate::options::Limits;

const INSTANCES_BETWEEN_POLLS: usize = 1 << 14;
/// Several times the longest name, and the largest complex instance, in any schema.
const MOST_KEYWORD_BYTES: usize = 256;
const MOST_RECORDS: usize = 64;
/// Offsets are stored in 32 bits.
const MOST_BYTES: usize = u32::MAX as usize;

/// One instance. A simple one has one record; a complex one has a record for each of its entities.
pub(super) struct Entry {
    pub id: u64,
    pub records: Range<u32>,
}

/// A keyword and its attributes.
pub(super) struct Record {
    pub keyword: KeywordId,
    /// The offset just past the opening bracket.
    pub start: u32,
}

pub(super) struct Index {
    pub entries: Vec<Entry>,
    pub records: Vec<Record>,
    pub keywords: Keywords,
    /// Where `FILE_SCHEMA` stands, keyword to semicolon.
    pub schema: Option<Range<usize>>,
    /// Where the `ENDSEC` of the last data section starts.
    pub data_end: usize,
}

pub(super) fn scan(text: &[u8], limits: &Limits, cancel: &Cancel) -> Result<Index> {
    Limits::check(text.len(), limits.bytes.min(MOST_BYTES), "bytes")?;
    let Some(rest) = from_signature(text) else {
        return Err(if text.trim_ascii().is_empty() { ErrorKind::Empty } else { ErrorKind::NotStep }.into());
    };
    let index = Index { entries: vec![], records: vec![], keywords: Keywords::new(), schema: None, data_end: 0 };
    let mut scanner = Scanner { text, rest, current: None, index };
    scanner.sections(limits, cancel)?;
    Ok(scanner.index)
}

struct Scanner<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    current: Option<u64>,
    index: Index,
}

impl<'a> Scanner<'a> {
    /// Header, anchor, reference and signature sections hold nothing of the shape, and are passed over.
    fn sections(&mut self, limits: &Limits, cancel: &Cancel) -> Result<()> {
        loop {
            self.rest = skip_blank(self.rest);
            let start = self.offset();
            let keyword = word(self.rest).0.to_ascii_uppercase();
            let has_data = self.index.data_end > 0;
            match &keyword[..] {
                b"DATA" => {
                    self.end_statement()?;
                    self.data(limits, cancel)?;
                }
                b"END-ISO-10303-21" => return Ok(()),
                // Once its data section is closed, a file has lost nothing by lacking its last line.
                _ if has_data && skip_statement(self.rest).is_none() => return Ok(()),
                b"FILE_SCHEMA" => {
                    self.end_statement()?;
                    self.index.schema = Some(start..self.offset());
                }
                _ => self.end_statement()?,
            }
        }
    }

    fn data(&mut self, limits: &Limits, cancel: &Cancel) -> Result<()> {
        loop {
            self.current = None;
            self.rest = skip_blank(self.rest);
            match self.rest {
                [b'#', rest @ ..] => self.instance(rest)?,
                [b';', rest @ ..] => self.rest = rest,
                rest if word(rest).0.eq_ignore_ascii_case(b"ENDSEC") => {
                    self.index.data_end = self.offset();
                    return self.end_statement();
                }
                _ => return Err(self.expected("an instance or ENDSEC")),
            }
            let count = self.index.entries.len();
            Limits::check(count, limits.instances, "instances")?;
            if count % INSTANCES_BETWEEN_POLLS == 1 && cancel.check().is_err() {
                return Err(ErrorKind::Cancelled.into());
            }
        }
    }

    fn instance(&mut self, after_hash: &'a [u8]) -> Result<()> {
        let (id, rest) = instance_number(after_hash).ok_or_else(|| self.expected("an instance number"))?;
        self.rest = rest;
        self.current = Some(id);
        if !self.take(b'=') {
            return Err(self.expected("`=`"));
        }
        let first = self.index.records.len() as u32;
        if self.take(b'(') {
            self.complex_records()?;
        } else {
            self.record()?;
        }
        self.index.entries.push(Entry { id, records: first..self.index.records.len() as u32 });
        self.end_statement()
    }

    fn complex_records(&mut self) -> Result<()> {
        for _ in 0..MOST_RECORDS {
            self.record()?;
            let end = skip_brackets(self.rest);
            self.rest = end.unwrap_or_else(|rest| rest);
            if end.is_err() {
                return Err(self.expected("`)`"));
            }
            self.take(b',');
            if self.take(b')') {
                return Ok(());
            }
        }
        Err(self.error(ErrorKind::LimitExceeded { what: "entities in a complex instance", limit: MOST_RECORDS }))
    }

    #[inline]
    fn record(&mut self) -> Result<()> {
        self.rest = skip_blank(self.rest);
        let (keyword, rest) = word(self.rest);
        if keyword.is_empty() || keyword.len() > MOST_KEYWORD_BYTES {
            return Err(self.expected("an entity name"));
        }
        self.rest = rest;
        if !self.take(b'(') {
            return Err(self.expected("`(`"));
        }
        let keyword = self.index.keywords.intern(&keyword);
        self.index.records.push(Record { keyword, start: self.offset() as u32 });
        Ok(())
    }

    #[inline]
    fn take(&mut self, mark: u8) -> bool {
        self.rest = skip_blank(self.rest);
        let rest = self.rest.strip_prefix(&[mark]);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    #[inline]
    fn end_statement(&mut self) -> Result<()> {
        self.rest = skip_statement(self.rest).ok_or_else(|| self.error(ErrorKind::Truncated))?;
        Ok(())
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn error(&self, kind: ErrorKind) -> Error {
        Error::at(kind, self.offset(), self.current)
    }

    /// Whatever is wrong in a statement that never ends, the cause is that the file stops there.
    #[cold]
    fn expected(&self, expected: &'static str) -> Error {
        self.error(match skip_statement(self.rest) {
            Some(_) => ErrorKind::Malformed { expected, found: excerpt(self.rest) },
            None => ErrorKind::Truncated,
        })
    }
}
