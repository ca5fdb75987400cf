//! Mesh files.

mod glb;
mod stl;

use std::io;

use crate::Scene;

/// Why a mesh file could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// There is nothing but wires, or no body at all.
    #[error("there are no faces to export")]
    Empty,
    /// There are faces, and none has triangles.
    #[error("none of the faces could be meshed; one that needs over a million points needs a coarser tolerance")]
    Unmeshed,
    /// The file would be larger than 4 GiB.
    #[error("the mesh would take more than 4 GiB; choose a coarser tolerance")]
    TooLarge,
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Scene {
    /// Why there is no triangle to write.
    fn emptiness(&self) -> ExportError {
        let has_failed = self.shapes().any(|(_, mesh)| !mesh.failed_faces().is_empty());
        if has_failed { ExportError::Unmeshed } else { ExportError::Empty }
    }
}

fn size(bytes: u64) -> Result<u32, ExportError> {
    u32::try_from(bytes).map_err(|_| ExportError::TooLarge)
}

fn floats(values: impl IntoIterator<Item = f64>) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(|value| (value as f32).to_le_bytes())
}
