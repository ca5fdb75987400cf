//! What a caller can set for a read.

use partlint_brep::{Cancel, Unit};

use crate::Error;

/// Settings for reading a drawing. The default suits any real one.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) unit: Option<Unit>,
    pub(crate) all_meshes: bool,
    pub(crate) limits: Limits,
    pub(crate) cancel: Cancel,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the drawing to be in this unit, whatever `$INSUNITS` states.
    pub fn unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Whether to read open meshes and `MESH` entities even from a drawing that has ACIS bodies. There they are mostly
    /// scenery, so by default a warning names them instead.
    pub fn all_meshes(self, all_meshes: bool) -> Self {
        Self { all_meshes, ..self }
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
        self.cancel.check().or(Err(Error::Cancelled))
    }
}

/// Bounds on a drawing, far above real ones. Past one, the read ends with [`Error::LimitExceeded`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the file: 2 GiB.
    pub bytes: usize,
    /// Bodies, once every insert and array is expanded: 1 million.
    pub bodies: usize,
    /// Faces of all those bodies: 10 million. Results list the faces of every instance.
    pub placed_faces: usize,
    /// Levels of blocks within blocks: 100. Each level takes stack space.
    pub nesting: usize,
    /// Faces in all the copies that scaled inserts call for: 1 million, where 16 control points count as one more.
    /// Inserts that keep the size copy nothing.
    pub copied_faces: usize,
    /// The limits on each entity's ACIS data.
    pub acis: partlint_acis::Limits,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            bytes: 1 << 31,
            bodies: 1_000_000,
            placed_faces: 10_000_000,
            nesting: 100,
            copied_faces: 1_000_000,
            acis: Default::default(),
        }
    }
}

impl Limits {
    pub(crate) fn check(count: usize, limit: usize, what: &'static str) -> Result<(), Error> {
        (count <= limit).then_some(()).ok_or(Error::LimitExceeded { what, limit })
    }
}
