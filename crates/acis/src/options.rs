//! What a caller can set for a read.

use partlint_brep::{Cancel, Unit};

use crate::Error;

/// Settings for a read. The default suits any real file.
///
/// ```
/// let mut options = partlint_acis::Options::default();
/// options.unit = Some(partlint_brep::Unit::Inch);
/// options.limits.bytes = 50 << 20;
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The unit of every length in the file, in place of the one that the file states.
    pub unit: Option<Unit>,
    /// How much a file may ask for.
    pub limits: Limits,
    /// Stops the read from another thread.
    pub cancel: Cancel,
}

impl Options {
    pub(crate) fn poll(&self) -> Result<(), Error> {
        self.cancel.check().map_err(|_| Error::Cancelled)
    }
}

/// Bounds on a file, far above real ones. Past one, the read ends with [`Error::LimitExceeded`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the file: 2 GiB.
    pub bytes: usize,
    /// Records, over all streams: 50 million.
    pub records: usize,
    /// Bodies: 1 million.
    pub bodies: usize,
    /// Levels of curves and surfaces that are defined by others: 32. Each level takes stack space.
    pub nesting: usize,
    /// The degree of a spline: 25.
    pub spline_degree: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { bytes: 1 << 31, records: 50_000_000, bodies: 1_000_000, nesting: 32, spline_degree: 25 }
    }
}

impl Limits {
    pub(crate) fn check(count: usize, limit: usize, what: &'static str) -> Result<(), Error> {
        if count > limit { Err(Error::LimitExceeded { what, limit }) } else { Ok(()) }
    }
}
