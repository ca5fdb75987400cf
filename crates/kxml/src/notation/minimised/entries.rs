//! The syntax of the minimised notation: nested `key = value` and `key = { … }` entries.

use std::borrow::Cow;

use partlint_common::Cancel;

use nom::Parser;
use nom::character::complete::{char, multispace0};
use nom::sequence::terminated;

use crate::error::Error;
use crate::limits::{MAX_DEPTH, MAX_ITEMS};
use crate::notation::scan::{is_key_letter, key, quoted, skip_blank, starts_comment};

/// An element takes two blocks: its own, and the `nodes` or `features` around it.
const MAX_BLOCK_DEPTH: usize = 2 * MAX_DEPTH + 2;

pub(super) enum Content<'a> {
    Scalar(Cow<'a, str>),
    Block(Vec<Entry<'a>>),
}

pub(super) struct Entry<'a> {
    pub key: Cow<'a, str>,
    /// A quoted key is never a keyword.
    pub is_quoted: bool,
    pub content: Content<'a>,
    pub comments: Vec<Cow<'a, str>>,
    pub offset: usize,
}

impl Entry<'_> {
    pub fn keyword(&self) -> &str {
        if self.is_quoted { "" } else { &self.key }
    }
}

/// The top-level entries and the comments after them.
pub(super) fn parse<'a>(text: &'a str, cancel: &Cancel) -> Result<(Vec<Entry<'a>>, Vec<Cow<'a, str>>), Error> {
    let mut parser = EntryParser { text, rest: text, comments: Vec::new(), count: 0, cancel: cancel.clone() };
    let entries = parser.entries(0)?;
    if parser.rest.is_empty() { Ok((entries, parser.comments)) } else { Err(parser.error("this `}` closes nothing")) }
}

struct EntryParser<'a> {
    text: &'a str,
    rest: &'a str,
    comments: Vec<Cow<'a, str>>,
    count: usize,
    cancel: Cancel,
}

impl<'a> EntryParser<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn error(&self, message: &str) -> Error {
        Error::syntax(message, self.text, self.offset())
    }

    fn entries(&mut self, depth: usize) -> Result<Vec<Entry<'a>>, Error> {
        let mut entries = Vec::new();
        loop {
            self.cancel.check()?;
            self.rest = skip_blank(self.rest, &mut self.comments);
            match self.rest.as_bytes().first() {
                None | Some(b'}') => return Ok(entries),
                Some(b';' | b',') => self.rest = &self.rest[1..],
                Some(_) if self.count >= MAX_ITEMS => {
                    return Err(Error::too_many("entries").at(self.text, self.offset()));
                }
                Some(_) => entries.push(self.entry(depth)?),
            }
        }
    }

    fn entry(&mut self, depth: usize) -> Result<Entry<'a>, Error> {
        self.count += 1;
        let (offset, is_quoted) = (self.offset(), self.rest.starts_with('"'));
        let (rest, key) = assignment(self.rest).ok_or_else(|| self.error("expected a name and `=`"))?;
        let comments = std::mem::take(&mut self.comments);
        self.rest = skip_blank(rest, &mut self.comments);
        let content = match self.rest.strip_prefix('{') {
            Some(_) if depth >= MAX_BLOCK_DEPTH => return Err(Error::too_deep().at(self.text, offset)),
            Some(inner) => {
                self.rest = inner;
                let entries = self.entries(depth + 1)?;
                let unclosed = || Error::syntax(format!("the block of `{key}` is never closed"), self.text, offset);
                self.rest = self.rest.strip_prefix('}').ok_or_else(unclosed)?;
                Content::Block(entries)
            }
            None => Content::Scalar(self.scalar()?),
        };
        Ok(Entry { key, is_quoted, content, comments, offset })
    }

    fn scalar(&mut self) -> Result<Cow<'a, str>, Error> {
        if self.rest.starts_with('"') {
            let (rest, value) =
                quoted(self.rest).map_err(|_| self.error("this string is not closed, or has a bad escape"))?;
            self.rest = rest;
            return Ok(value);
        }
        let (value, rest) = self.rest.split_at(bare_length(self.rest));
        self.rest = rest;
        let value = value.trim_end().trim_end_matches(',');
        Ok(if value.contains("\r\n") { value.replace("\r\n", "\n").into() } else { value.into() })
    }
}

fn assignment(input: &str) -> Option<(&str, Cow<'_, str>)> {
    terminated(key, (multispace0, char('='))).parse(input).ok()
}

/// A bare value may wrap over lines, so it ends only at `;`, a brace, a comment or the key of the next entry.
fn bare_length(input: &str) -> usize {
    let (mut brackets, mut after_space) = (0_usize, true);
    for (at, c) in input.char_indices() {
        match c {
            '(' => brackets += 1,
            ')' => brackets = brackets.saturating_sub(1),
            ';' if brackets == 0 => return at,
            '{' | '}' => return at,
            '"' if after_space => return at,
            '=' => return input[..at].trim_end().trim_end_matches(is_key_letter).len(),
            _ if after_space && starts_comment(&input[at..]) => return at,
            _ => {}
        }
        after_space = c.is_whitespace();
    }
    input.len()
}
