//! The saved form that the Hamming net and the PNN share: JSON that names its format and version.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::ShapeError;

const VERSION: u32 = 1;

/// Why a text is not a saved Hamming net or PNN.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JsonError {
    /// The text is not JSON of the right shape. The message gives the line and column.
    #[error("not a saved network: {0}")]
    Syntax(String),
    /// The text holds another kind of network.
    #[error("the text holds a `{found}`, not a `{expected}`")]
    Format {
        /// The kind that was asked for.
        expected: &'static str,
        /// The kind that the text names.
        found: String,
    },
    /// The network was saved in a form that this release does not read.
    #[error("the network is saved in version {0}; this release reads version {VERSION}")]
    Version(u32),
    /// The numbers do not make a network.
    #[error(transparent)]
    Shape(#[from] ShapeError),
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

pub(crate) fn write(format: &'static str, network: &impl Serialize) -> String {
    serde_json::json!({ "format": format, "version": VERSION, "network": network }).to_string()
}

pub(crate) fn read<T: DeserializeOwned>(expected: &'static str, text: &str) -> Result<T, JsonError> {
    #[derive(Deserialize)]
    struct Body<T> {
        network: T,
    }
    let text = text.trim_start_matches('\u{feff}');
    let syntax = |error: serde_json::Error| JsonError::Syntax(error.to_string());
    match serde_json::from_str(text).map_err(syntax)? {
        Header { format, .. } if format != expected => Err(JsonError::Format { expected, found: format }),
        Header { version: VERSION, .. } => Ok(serde_json::from_str::<Body<T>>(text).map_err(syntax)?.network),
        Header { version, .. } => Err(JsonError::Version(version)),
    }
}
