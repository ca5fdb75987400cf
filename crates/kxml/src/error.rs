//! Why a description could not be read or evaluated at all.

use partlint_common::Cancelled;

use crate::limits::{MAX_DEPTH, MAX_ITEMS};
use crate::location::{Location, Locator};

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is in none of the notations.
    NotKxml,
    /// The bytes are not text in the marked or declared encoding.
    Encoding,
    /// The text breaks the rules of its notation.
    Syntax,
    /// The text uses an XML entity other than the five built-in ones.
    Entity,
    /// The description is of a later version of the language.
    Version,
    /// The description is past one of the stated limits.
    Limit,
    /// A change of units would have changed a value.
    Conversion,
    /// The call was stopped through its [`Cancel`](crate::Cancel).
    Cancelled,
}

/// A fault that stops all work. Lesser faults are [`Diagnostic`](crate::Diagnostic)s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", place(.location.as_deref()))]
pub struct Error {
    kind: ErrorKind,
    message: String,
    location: Option<Box<Location>>,
}

fn place(location: Option<&Location>) -> String {
    let Some(Location { library, line, column, .. }) = location else { return String::new() };
    let library = library.as_ref().map(|name| format!("{name}, ")).unwrap_or_default();
    format!("{library}line {line}, column {column}: ")
}

impl From<Cancelled> for Error {
    fn from(cancelled: Cancelled) -> Self {
        Self::new(ErrorKind::Cancelled, cancelled.to_string())
    }
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place, where there is one.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_deref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), location: None }
    }

    pub(crate) fn syntax(message: impl Into<String>, text: &str, offset: usize) -> Self {
        Self::new(ErrorKind::Syntax, message).at(text, offset)
    }

    pub(crate) fn too_deep() -> Self {
        Self::new(ErrorKind::Limit, format!("elements are nested more than {MAX_DEPTH} deep"))
    }

    pub(crate) fn too_many(items: &str) -> Self {
        Self::new(ErrorKind::Limit, format!("the description has more than {MAX_ITEMS} {items}"))
    }

    pub(crate) fn at(self, text: &str, offset: usize) -> Self {
        self.located(Some(Locator::new(text).locate(offset..offset)))
    }

    pub(crate) fn located(self, location: Option<Location>) -> Self {
        Self { location: location.map(Box::new), ..self }
    }
}
