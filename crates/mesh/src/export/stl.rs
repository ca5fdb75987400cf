//! Binary STL.

use std::io::Write;

use partlint_geom::normalised;

use super::{ExportError, floats, size};
use crate::Scene;

const HEADER_BYTES: usize = 80;
const FACET_BYTES: u64 = 50;

impl Scene {
    /// Writes every body as binary STL, in world coordinates and millimetres.
    pub fn write_stl(&self, mut writer: impl Write) -> Result<(), ExportError> {
        let count: u64 = self.bodies().map(|(_, mesh)| mesh.triangles().len() as u64).sum();
        if size(count * FACET_BYTES)? == 0 {
            return Err(self.emptiness());
        }
        // A header that began with "solid" would be taken for the text form.
        let mut bytes = format!("{:HEADER_BYTES$}", "partlint, millimetres").into_bytes();
        bytes.extend(size(count)?.to_le_bytes());
        for (body, mesh) in self.bodies() {
            for triangle in mesh.triangles() {
                let [a, b, c] = mesh.corners(triangle).map(|corner| body.placement.point(corner));
                let (b, c) = if body.placement.is_mirror() { (c, b) } else { (b, c) };
                let normal = normalised((b - a).cross(&(c - a))).unwrap_or_default();
                bytes.extend(floats([normal, a.coords, b.coords, c.coords].iter().flatten().copied()).chain([0, 0]));
            }
            writer.write_all(&bytes)?;
            bytes.clear();
        }
        Ok(writer.flush()?)
    }
}
