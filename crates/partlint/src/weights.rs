use std::io;
use std::path::Path;

use partlint_common::bounded;
use partlint_features::moulded::{self, Recogniser};
use partlint_neural::Mlp;

/// Four bytes a weight, and as much again to spare.
const MAX_BYTES: usize = 8 * Mlp::MAX_WEIGHTS;

/// Why saved weights could not be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WeightsError {
    /// The file could not be read, or is too large to be a network.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file does not hold the weights of a moulded recogniser.
    #[error(transparent)]
    Unfit(#[from] moulded::Error),
}

/// The recogniser whose weights a [`Trainer`](moulded::Trainer) gave.
pub fn open_weights(path: impl AsRef<Path>) -> Result<Recogniser, WeightsError> {
    Ok(Recogniser::from_weights(&bounded::read_file(path.as_ref(), MAX_BYTES).map_err(io::Error::from)?)?)
}
