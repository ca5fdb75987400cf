//! The minimised notation of the papers' Listing 1.

mod entries;
mod read;
mod write;

pub(super) use self::read::read;
pub(super) use self::write::write;

/// The key of a node or feature that has no id.
const ANONYMOUS: &str = "_";
