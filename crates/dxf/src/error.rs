//! Why a drawing could not be read.

use std::{fmt, io};

use partlint_common::bounded;

/// Why a DXF drawing could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file or reader failed.
    #[error("cannot read the input: {0}")]
    Io(#[from] io::Error),
    /// There is nothing but white space.
    #[error("the file is empty")]
    Empty,
    /// The data starts with neither a section nor the binary sentinel.
    #[error("not a DXF file: it starts with neither a SECTION nor the binary DXF sentinel")]
    NotDxf,
    /// The data ends inside a section.
    #[error("the file is cut short at {place}")]
    Truncated {
        /// Where the data ends.
        place: Place,
    },
    /// A group does not hold what its code calls for.
    #[error("{place}: expected {expected}")]
    Malformed {
        /// The group.
        place: Place,
        /// What should have stood there.
        expected: &'static str,
    },
    /// The ACIS data of an entity cannot be read.
    #[error("{place}: in the ACIS data of {entity}: {cause}")]
    Acis {
        /// The start of the entity.
        place: Place,
        /// The entity's type and handle.
        entity: String,
        /// What is wrong, with its place within the ACIS data.
        cause: Box<partlint_acis::Error>,
    },
    /// A block inserts itself, directly or through others.
    #[error("{place}: block {block:?} inserts itself")]
    CircularInsert {
        /// The insert that closes the circle.
        place: Place,
        /// The block's name.
        block: String,
    },
    /// The input is past one of the [`Limits`](crate::Limits).
    #[error("the file has more than {limit} {what}, which is the limit")]
    LimitExceeded {
        /// What there is too much of.
        what: &'static str,
        /// The most that is accepted.
        limit: usize,
    },
    /// The caller cancelled the read.
    #[error("cancelled")]
    Cancelled,
}

/// A position in a drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A line of a text drawing, from 1.
    Line(usize),
    /// An offset into a binary drawing.
    Byte(usize),
}

impl Place {
    /// The number that names a facet which starts here.
    pub(crate) fn id(self) -> u64 {
        let (Self::Line(number) | Self::Byte(number)) = self;
        number as u64
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Byte(offset) => write!(f, "byte {offset}"),
        }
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
