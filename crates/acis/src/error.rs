//! Why a file could not be read.

use std::{fmt, io};

use partlint_common::bounded;

/// Why ACIS data could not be read or coloured.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file or reader failed.
    #[error("cannot read the input: {0}")]
    Io(#[from] io::Error),
    /// There is nothing but white space.
    #[error("the file is empty")]
    Empty,
    /// The data starts with neither a SAT header nor a SAB signature.
    #[error("not an ACIS file: it starts with neither a SAT header nor a SAB signature")]
    NotAcis,
    /// The data ends before the model does.
    #[error("the file is cut short at {place}")]
    Truncated {
        /// Where the data ends.
        place: Place,
    },
    /// A header or record does not hold what its type calls for.
    #[error("{place}: expected {expected}")]
    Malformed {
        /// The header or record.
        place: Place,
        /// What should have stood there.
        expected: &'static str,
    },
    /// A pointer leads to no record, or to one of the wrong type.
    #[error("{place}: dangling pointer: ${target} is not {expected}")]
    DanglingPointer {
        /// The record that holds the pointer.
        place: Place,
        /// The pointer's value.
        target: i64,
        /// What it should have led to.
        expected: &'static str,
    },
    /// A list of records runs into itself, or into another list.
    #[error("{place}: circular pointer: ${target} was reached before")]
    CircularPointer {
        /// The record that holds the pointer.
        place: Place,
        /// The pointer's value.
        target: i64,
    },
    /// The input is past one of the [`Limits`](crate::Limits).
    #[error("the file has more than {limit} {what}, which is the limit")]
    LimitExceeded {
        /// What there is too much of.
        what: &'static str,
        /// The most that is accepted.
        limit: usize,
    },
    /// A colour was given for an id that is not a face of the file.
    #[error("the file has no face {id}")]
    NoSuchFace {
        /// The id.
        id: u64,
    },
    /// Colours are written to text (SAT) only.
    #[error("colours can be written to text (SAT) files only, and this one is binary (SAB)")]
    BinaryNotColourable,
    /// The caller cancelled the read.
    #[error("cancelled")]
    Cancelled,
}

/// A position in ACIS data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Bytes from the start of the data.
    pub offset: usize,
    /// The line, from 1; `None` in binary data.
    pub line: Option<usize>,
    /// The record's index; `None` in a header.
    pub record: Option<u64>,
}

impl Place {
    pub(crate) fn in_text(text: &[u8], offset: usize) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        Self { offset, line: Some(memchr::memchr_iter(b'\n', before).count() + 1), record: None }
    }

    pub(crate) fn in_binary(offset: usize) -> Self {
        Self { offset, line: None, record: None }
    }

    pub(crate) fn of_record(self, record: u64) -> Self {
        Self { record: Some(record), ..self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}")?,
            None => write!(f, "byte {}", self.offset)?,
        }
        self.record.map_or(Ok(()), |record| write!(f, " (record {record})"))
    }
}

impl From<bounded::Error> for Error {
    fn from(error: bounded::Error) -> Self {
        match error {
            bounded::Error::Io(error) => error.into(),
            bounded::Error::TooLarge(limit) => Self::LimitExceeded { what: "bytes", limit },
        }
    }
}
