use partlint_brep::{Cancel, Cancelled, Model};
use partlint_mesh::{Scene, Tolerance};

/// Meshes every body of a model, ready for [`Scene::write_glb`] or [`Scene::write_stl`].
///
/// Without a tolerance, each solid gets a [fine](Tolerance::fine) one that suits its size.
pub fn tessellate(model: &Model, tolerance: Option<Tolerance>, cancel: &Cancel) -> Result<Scene, Cancelled> {
    Scene::new(model, |solid| tolerance.unwrap_or_else(|| Tolerance::fine(solid)), cancel)
}
