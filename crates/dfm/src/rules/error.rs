//! Mistakes in a rule file, and where they are.

use std::ops::Range;

use partlint_common::text::UnknownCodePage;

/// A mistake in a rule file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
#[non_exhaustive]
pub struct RuleError {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

impl From<UnknownCodePage> for RuleError {
    fn from(error: UnknownCodePage) -> Self {
        Self { line: error.line, column: 1, message: error.to_string() }
    }
}

/// A mistake, placed by its offset in bytes.
pub(super) struct Mistake {
    offset: usize,
    message: String,
}

impl Mistake {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { offset: span.start, message: message.into() }
    }

    /// A name that does not exist, with the nearest one that does.
    pub fn unknown<'a>(span: Range<usize>, what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let hint = nearest(name, known).map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        Self::new(span, format!("there is no {what} `{name}`{hint}"))
    }

    pub fn located(self, text: &str) -> RuleError {
        let before = text.get(..self.offset).unwrap_or(text);
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        RuleError { line: before.matches('\n').count() + 1, column, message: self.message }
    }
}

/// The known name that `name` is most likely a misspelling of.
pub(super) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let candidates = known.into_iter().filter(|known| known.len().max(name.len()) <= LONGEST);
    let (distance, best) = candidates.map(|known| (strsim::levenshtein(name, known), known)).min()?;
    (distance <= 1 + name.len() / 4).then_some(best)
}
