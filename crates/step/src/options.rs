//! What a caller can set for a read.

use std::sync::Arc;

use partlint_brep::{Cancel, Unit};

use crate::error::{ErrorKind, Result};
use crate::siblings::Siblings;

/// Settings for a read. The default suits any real file.
///
/// ```
/// let mut options = partlint_step::Options::default();
/// options.code_page = Some("gbk".into());
/// options.limits.bodies = 10_000;
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The unit of every length in the file, in place of those that the file states.
    pub unit: Option<Unit>,
    /// The encoding of names that are neither escaped nor UTF-8, as a WHATWG label such as `gbk` or `windows-1251`.
    /// Without it they are read as Windows-1252, with a warning where that is unlikely to be right.
    pub code_page: Option<String>,
    /// Where parts kept in other files are found. Without it, [`open`](crate::open) looks in the file's own folder,
    /// and a read from bytes names each such part in a warning.
    pub siblings: Option<Arc<dyn Siblings>>,
    /// How much a file may ask for.
    pub limits: Limits,
    /// Stops the read from another thread.
    pub cancel: Cancel,
}

/// Bounds on a file, far above real ones. Past one, the read ends with [`ErrorKind::LimitExceeded`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the file and its siblings together: 2 GiB. No one file can be over 4 GiB.
    pub bytes: usize,
    /// Instances in one file: 50 million.
    pub instances: usize,
    /// Bodies, once every assembly is expanded: 1 million.
    pub bodies: usize,
    /// Faces of all those bodies: 10 million. Results list the faces of every instance.
    pub placed_faces: usize,
    /// Levels of assemblies within assemblies, sibling files included: 100. Each level takes stack space.
    pub nesting: usize,
    /// The degree of a spline: 25.
    pub spline_degree: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            bytes: 1 << 31,
            instances: 50_000_000,
            bodies: 1_000_000,
            placed_faces: 10_000_000,
            nesting: 100,
            spline_degree: 25,
        }
    }
}

impl Limits {
    #[inline]
    pub(crate) fn check(count: usize, limit: usize, what: &'static str) -> Result<()> {
        if count > limit { Err(ErrorKind::LimitExceeded { what, limit }.into()) } else { Ok(()) }
    }
}
