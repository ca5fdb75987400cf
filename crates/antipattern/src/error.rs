//! Why there is no score.

use crate::{Cancelled, MAX_PAIRS, MAX_REFERENCE_NODES};

/// Why a design could not be read or scored, or a library made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not KXML.
    #[error(transparent)]
    Kxml(#[from] partlint_kxml::Error),
    /// The description has errors, of which this is the first.
    #[error("the description is invalid: {0}")]
    Invalid(String),
    /// The description has no struct, or more than the one that was wanted.
    #[error("the description has {0} structs, and a design is one")]
    StructCount(usize),
    /// The normalisation's data is faulty. The message names the place.
    #[error("the normalisation is faulty: {0}")]
    Normalisation(String),
    /// No reference is an antipattern.
    #[error("the library holds no antipattern, so there is nothing to score against")]
    EmptyLibrary,
    /// A reference cannot be used.
    #[error("reference `{name}`: {problem}")]
    Reference {
        /// Its name.
        name: String,
        /// What is wrong with it.
        problem: String,
    },
    /// Features are comparable only within one class of model, and the design and the library share none.
    #[error("no comparable model: the design has {}, and the library has {}", quoted(.design), quoted(.library))]
    NoComparableModel {
        /// The classes of the design's models.
        design: Vec<String>,
        /// The classes of the library's.
        library: Vec<String>,
    },
    /// A model is shared, but no antipattern's nodes and values are in it.
    #[error(
        "nothing to compare: the design has none of the nodes and values that the library's antipatterns are about"
    )]
    NothingToCompare,
    /// A value cannot be converted to the unit that it is compared in.
    #[error("mismatched units: `{feature}` of `{node}` is in `{found}`, which does not convert to `{expected}`")]
    UnitMismatch {
        /// The node's name.
        node: String,
        /// The feature's id.
        feature: String,
        /// Its unit.
        found: String,
        /// The unit that it is compared in.
        expected: String,
    },
    /// The work is past [`MAX_PAIRS`] or [`MAX_REFERENCE_NODES`].
    #[error(
        "too large to match: a reference may have {MAX_REFERENCE_NODES} nodes, and meet a design in {MAX_PAIRS} pairs"
    )]
    TooLarge,
    /// The call was stopped.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

fn quoted(names: &[String]) -> String {
    if names.is_empty() { "none".to_owned() } else { format!("`{}`", names.join("`, `")) }
}
