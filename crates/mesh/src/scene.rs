//! A whole model as meshes.

use std::collections::BTreeMap;
use std::sync::Arc;

use partlint_brep::{Body, Cancel, Cancelled, Model, Solid, Warning};

use crate::{Mesh, Tolerance};

/// A model's bodies with their meshes. Instances of one solid share one mesh.
#[derive(Debug, Clone)]
pub struct Scene {
    shapes: Vec<(Arc<Solid>, Mesh)>,
    bodies: Vec<(Body, usize)>,
}

impl Scene {
    /// Meshes each distinct solid once, to the tolerance that a function such as [`Tolerance::fine`] gives for it.
    pub fn new(model: &Model, tolerance: impl Fn(&Solid) -> Tolerance, cancel: &Cancel) -> Result<Self, Cancelled> {
        let mut scene = Self { shapes: Vec::new(), bodies: Vec::with_capacity(model.bodies.len()) };
        let mut known = BTreeMap::new();
        for body in &model.bodies {
            let shape = *known.entry(Arc::as_ptr(&body.solid)).or_insert(scene.shapes.len());
            if shape == scene.shapes.len() {
                scene
                    .shapes
                    .push((body.solid.clone(), Mesh::cancellable(&body.solid, tolerance(&body.solid), cancel)?));
            }
            scene.bodies.push((body.clone(), shape));
        }
        Ok(scene)
    }

    /// Each distinct solid with its mesh, in order of first use.
    pub fn shapes(&self) -> impl ExactSizeIterator<Item = (&Solid, &Mesh)> {
        self.shapes.iter().map(|(solid, mesh)| (&**solid, mesh))
    }

    /// Each of the model's bodies, in order, with its shape's place among [`shapes`](Self::shapes).
    pub fn instances(&self) -> impl ExactSizeIterator<Item = (&Body, usize)> {
        self.bodies.iter().map(|(body, shape)| (body, *shape))
    }

    /// Each of the model's bodies, in order, with its mesh.
    pub fn bodies(&self) -> impl ExactSizeIterator<Item = (&Body, &Mesh)> {
        self.bodies.iter().map(|(body, shape)| (body, &self.shapes[*shape].1))
    }

    /// A warning for each face that could not be meshed.
    pub fn warnings(&self) -> Vec<Warning> {
        let failed = self.shapes().flat_map(|(solid, mesh)| mesh.failed_faces().iter().map(|&face| solid[face].source));
        failed.map(|id| Warning::new("unmeshed-face", format!("face #{id} could not be meshed")).at(id)).collect()
    }
}
