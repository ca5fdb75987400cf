//! The bound on the geometry that one file may make.

use std::cell::Cell;

use crate::{Error, Limits};

/// Definitions without a stored B-spline make thousands of control points from a few bytes.
const SPARE: usize = 1 << 24;
const PER_BYTE: usize = 2;
/// Passing over so many bytes counts as one control point.
pub(super) const BYTES_PER_POLE: usize = 8;
/// A face on a surface that is already made only looks through its knots.
pub(super) const SHARED_POLES_PER_POLE: usize = 16;

/// Counts control points each time that they are made or used, so that citing a large spline from many records
/// cannot multiply time and memory.
pub(crate) struct Work {
    spent: Cell<usize>,
    allowed: usize,
}

impl Work {
    pub fn for_file(bytes: usize) -> Self {
        Self { spent: Cell::new(0), allowed: bytes.saturating_mul(PER_BYTE).saturating_add(SPARE) }
    }

    pub fn spend(&self, poles: usize) -> Result<(), Error> {
        self.spent.set(self.spent.get().saturating_add(poles));
        Limits::check(self.spent.get(), self.allowed, "uses of control points for its size")
    }
}
