//! The faces of a solid or sheet, shell by shell.

use partlint_brep::Sense;

use super::{SHEETS, SOLIDS};
use crate::error::{ErrorKind, Result};
use crate::syntax::Instance;

const SHELLS: [&str; 4] = ["CLOSED_SHELL", "OPEN_SHELL", "CONNECTED_FACE_SET", "CONNECTED_FACE_SUB_SET"];
const ORIENTED_SHELLS: [&str; 2] = ["ORIENTED_CLOSED_SHELL", "ORIENTED_OPEN_SHELL"];
const FACES: [&str; 3] = ["ADVANCED_FACE", "FACE_SURFACE", "FACE"];
/// The standard allows no wrapper round a wrapper; a few are let pass.
const MOST_WRAPPERS: usize = 8;

pub(crate) struct Shell<'a> {
    pub instance: Instance<'a>,
    pub faces: Vec<Oriented<'a>>,
}

/// An instance, taken as it stands or turned over.
#[derive(Clone, Copy)]
pub(crate) struct Oriented<'a> {
    pub instance: Instance<'a>,
    pub sense: Sense,
}

impl Shell<'_> {
    pub(super) fn reverse(&mut self) {
        self.faces.iter_mut().for_each(|face| face.sense = !face.sense);
    }
}

/// The shells of an item, a solid's outer one first. An item of another kind has none.
pub(crate) fn shells_of(item: Instance<'_>) -> Result<Vec<Shell<'_>>> {
    let mut shells = Vec::new();
    if item.kind(&SOLIDS).is_some() {
        shells.push(item.attributes("MANIFOLD_SOLID_BREP", 1)?.instance()?);
    }
    if item.is("BREP_WITH_VOIDS") {
        shells.extend(item.attributes("BREP_WITH_VOIDS", 2)?.instances()?);
    }
    if let Some(entity) = item.kind(&SHEETS) {
        shells.extend(item.attributes(entity, 1)?.instances()?);
    }
    shells.into_iter().map(shell).collect()
}

fn shell(instance: Instance<'_>) -> Result<Shell<'_>> {
    let Oriented { instance, sense } = unwrapped(instance, &ORIENTED_SHELLS, 2)?;
    let faces = instance.require(&SHELLS, "a shell")?.attributes("CONNECTED_FACE_SET", 1)?.instances()?;
    let face = |instance| {
        let face = unwrapped(instance, &["ORIENTED_FACE"], 2)?;
        Ok(Oriented { instance: face.instance.require(&FACES, "a face")?, sense: face.sense * sense })
    };
    Ok(Shell { instance, faces: faces.into_iter().map(face).collect::<Result<_>>()? })
}

/// What lies inside any `wrappers`, each of which has an element and an orientation after its inherited attributes.
pub(super) fn unwrapped<'a>(start: Instance<'a>, wrappers: &[&'static str], inherited: usize) -> Result<Oriented<'a>> {
    let (mut instance, mut sense) = (start, Sense::Forward);
    for _ in 0..MOST_WRAPPERS {
        let Some(wrapper) = instance.kind(wrappers) else { return Ok(Oriented { instance, sense }) };
        let mut attributes = instance.attributes(wrapper, inherited)?;
        instance = attributes.instance()?;
        sense = sense * Sense::from_agreement(attributes.flag()?);
    }
    Err(start.error(ErrorKind::Circular))
}
