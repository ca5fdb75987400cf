//! Phrases as a stream of words.

use std::borrow::Cow;

use partlint_common::Cancel;

use crate::error::Error;
use crate::limits::MAX_ITEMS;
use crate::notation::scan::{quoted, skip_blank};

const SENTENCE_OPENERS: [&str; 6] = ["define", "using", "relate", "import", "next", "kxml"];

/// Words that are taken for a name only in quotes.
#[rustfmt::skip]
const RESERVED: [&str; 20] = [
    "and", "with", "including", "named", "of", "equal", "to", "in", "on", "along", "having", "left", "as", "model",
    "structure", "measured", ",", ".", "(", ")",
];

pub(in crate::notation) fn starts_sentence(word: &str) -> bool {
    SENTENCE_OPENERS.iter().any(|opener| opener.eq_ignore_ascii_case(word))
}

pub(super) fn is_reserved(word: &str) -> bool {
    starts_sentence(word) || RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
}

pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
    pub offset: usize,
    pub comments: Vec<Cow<'a, str>>,
}

impl Word<'_> {
    pub fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(keyword)
    }

    pub fn is_name(&self) -> bool {
        self.is_quoted || !is_reserved(&self.text)
    }
}

/// The words, and the comments after the last. Colons and semicolons count as commas.
pub(super) fn split<'a>(text: &'a str, cancel: &Cancel) -> Result<(Vec<Word<'a>>, Vec<Cow<'a, str>>), Error> {
    let (mut words, mut rest) = (Vec::new(), text);
    loop {
        cancel.check()?;
        let mut comments = Vec::new();
        rest = skip_blank(rest, &mut comments);
        let (offset, is_quoted) = (text.len() - rest.len(), rest.starts_with('"'));
        let word;
        (rest, word) = match rest.as_bytes().first() {
            None => return Ok((words, comments)),
            Some(_) if words.len() >= MAX_ITEMS => return Err(Error::too_many("words").at(text, offset)),
            Some(b'"') => quoted(rest)
                .map_err(|_| Error::syntax("this string is not closed, or has a bad escape", text, offset))?,
            Some(b'/') if rest.starts_with("/*") => {
                return Err(Error::syntax("this comment is never closed", text, offset));
            }
            Some(b':' | b';') => (&rest[1..], ",".into()),
            Some(_) => {
                let (word, after) = rest.split_at(bare_length(rest));
                (after, word.into())
            }
        };
        words.push(Word { text: word, is_quoted, offset, comments });
    }
}

/// Punctuation is part of a word only inside it, as in `35,5`, `a.l` and `max(1,2)`.
fn bare_length(input: &str) -> usize {
    let opens_number = matches!(input.as_bytes(), [b'(' | b'.', b'0'..=b'9', ..] | [b'(', b'-', ..]);
    if input.starts_with(['(', '.', ',']) && !opens_number {
        return 1;
    }
    let mut brackets = 0_usize;
    let ends_word = |&(_, c): &(usize, char)| {
        let ends = (c.is_whitespace() || c == ')') && brackets == 0;
        brackets = if c == ')' { brackets.saturating_sub(1) } else { brackets + usize::from(c == '(') };
        ends || c == '\n'
    };
    let end = input.char_indices().find(ends_word).map_or(input.len(), |(at, _)| at);
    let first = input.chars().next().map_or(0, char::len_utf8);
    input[..end].trim_end_matches([',', '.', ':', ';']).len().max(first)
}
