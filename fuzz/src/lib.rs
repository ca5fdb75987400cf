//! What the fuzz targets do with their bytes. Any error is a fine answer; a panic, a hang or a lost round trip is not.

use partlint::kxml::{Document, Notation, UnitSystem};
use partlint::{Cancel, Model};

/// Measures and checks whatever a reader made.
pub fn measure<E>(read: Result<Model, E>) {
    let Ok(model) = read else { return };
    let inventory = model.inventory(&Cancel::new()).expect("nothing cancels it");
    assert!(inventory.bodies.iter().all(|body| !body.area.is_nan()), "an area is not a number");
}

/// Reads SAT or SAB, and writes a coloured copy of it.
pub fn acis(bytes: &[u8]) {
    let read = partlint::acis::read(bytes, &Default::default());
    if let Some(face) = read.as_ref().ok().and_then(first_face) {
        let _ = partlint::acis::colour_faces(bytes, &[(face, [255, 0, 0])].into());
    }
    measure(read);
}

/// The number in the file of a model's first face.
pub fn first_face(model: &Model) -> Option<u64> {
    Some(model.bodies.first()?.solid.faces().first()?.source)
}

/// Reads a description in one notation, evaluates it, and checks that it survives being written and read again.
pub fn description(bytes: &[u8], notation: Notation) {
    if Notation::detect(bytes) != Some(notation) {
        return;
    }
    let Ok(document) = Document::from_bytes(bytes) else { return };
    if let Ok(evaluation) = document.evaluate() {
        evaluation.graph();
    }
    let _ = document.to_units(&UnitSystem::si());
    let written = document.write(notation);
    assert_eq!(written.parse::<Document>().as_ref(), Ok(&document), "written as:\n{written}");
}
