//! Mesh files.

mod glb;
mod stl;

use std::io;

/// Why a mesh file could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// There is nothing but wires, or no body at all.
    #[error("there are no faces to export")]
    Empty,
    /// The file would be larger than 4 GiB.
    #[error("the mesh would take more than 4 GiB; choose a coarser tolerance")]
    TooLarge,
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

fn size(bytes: u64) -> Result<u32, ExportError> {
    u32::try_from(bytes).map_err(|_| ExportError::TooLarge)
}

fn floats(values: impl IntoIterator<Item = f64>) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(|value| (value as f32).to_le_bytes())
}
