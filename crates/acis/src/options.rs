//! What a caller can set for a read.

use partlint_brep::{Cancel, Unit};

use crate::Error;

/// Settings for a read. The default suits any real file.
///
/// ```
/// use partlint_acis::{Limits, Options};
///
/// let mut limits = Limits::default();
/// limits.bytes = 50 << 20;
/// let options = Options::new().unit(partlint_brep::Unit::Inch).limits(limits);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) unit: Option<Unit>,
    pub(crate) limits: Limits,
    pub(crate) cancel: Cancel,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes every length in the file to be in this unit, whatever the file states.
    pub fn unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Bounds what a file may ask for.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lets another thread stop the read.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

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
