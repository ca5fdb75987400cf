//! CAD files.

use partlint::{Model, OpenOptions, acis, dxf, step};

use crate::jobs;

const RED: [u8; 3] = [255, 0, 0];
/// A few bytes can rightly ask for a million bodies, which would take up the whole run.
const BODIES: usize = 200;

/// Reads SAT or SAB, writes a coloured copy, and reads that.
pub fn acis(bytes: &[u8]) {
    let Ok(model) = acis::read(bytes, &Default::default()) else { return };
    jobs::measure(&model);
    if let Some(Ok(copy)) = first_face(&model).map(|face| acis::colour_faces(bytes, &[(face, RED)].into())) {
        let _ = acis::read(&copy, &Default::default());
    }
}

/// As [`acis`], but leaves inputs that have lost the signature to the SAT target.
pub fn sab(bytes: &[u8]) {
    if bytes.starts_with(b"ACIS BinaryFile") || bytes.starts_with(b"ASM BinaryFile") {
        acis(bytes);
    }
}

/// Reads a text or binary drawing.
pub fn dxf(bytes: &[u8]) {
    let mut limits = dxf::Limits::default();
    limits.bodies = BODIES;
    let options = dxf::Options::new().all_meshes(bytes.len().is_multiple_of(2)).limits(limits);
    if let Ok(model) = dxf::read(bytes, &options) {
        jobs::measure(&model);
    }
}

/// Checks a STEP file's whole syntax, reads it, and writes a coloured copy.
pub fn step(bytes: &[u8]) {
    let mut limits = step::Limits::default();
    limits.bodies = BODIES;
    let options = step::Options::new().limits(limits);
    let _ = step::validate(bytes, &options);
    let Ok(model) = step::read(bytes, &options) else { return };
    jobs::measure(&model);
    let _ = first_face(&model).map(|face| step::colour_faces(bytes, &[(face, RED)].into()));
}

/// Takes a file of any format through every analysis.
pub fn findings(bytes: &[u8]) {
    if let Some(model) = OpenOptions::new().read(bytes).ok().filter(|model| model.bodies.len() <= BODIES) {
        jobs::review(&model);
    }
}

fn first_face(model: &Model) -> Option<u64> {
    Some(model.bodies.first()?.solid.faces().first()?.source)
}
