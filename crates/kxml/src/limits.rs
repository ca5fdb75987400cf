//! The stated limits of the language.

/// The largest description that is read, in bytes (128 MiB).
pub const MAX_BYTES: usize = 128 << 20;

/// The most elements in a description as written; in the other notations, the most JSON keys and values, entries or
/// words. Each takes far more memory than its few bytes of text.
pub const MAX_ITEMS: usize = 5_000_000;

/// The deepest nesting of elements, before and after merging and inheritance.
pub const MAX_DEPTH: usize = 128;

/// The most models in one struct.
pub const MAX_MODELS: usize = 64;

/// The most work that inheritance may add: one for each node or feature handed down, and one for each 32 bytes of
/// an inherited value.
pub const MAX_INHERITED: usize = 1_000_000;

/// The most diagnostics listed for one description. A last one counts the rest.
pub const MAX_DIAGNOSTICS: usize = 1000;

/// The version of the language that is read and written.
pub(crate) const VERSION: u32 = 1;
