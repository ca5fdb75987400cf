//! Trains the moulded recogniser on your own parts.
//!
//! ```text
//! cargo run --example train -- own.weights lid.step 120=boss 348=slot base.sat 17=pocket
//! ```
//!
//! Each part is followed by its labels: the number in the file of a feature's floor or top (or of a hole's wall), and
//! its kind. The parts are pulled along Z. Without arguments it learns from the two samples, as the shipped
//! recogniser labels them, and writes nothing.

use std::error::Error;

use partlint::brep::FaceId;
use partlint::features::FeatureKind;
use partlint::features::moulded::{Recogniser, Trainer};
use partlint::geom::Vector;
use partlint::{Body, Cancel, Model};

type Label = (FaceId, FeatureKind);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let parts = match arguments.split_first() {
        Some((_, parts)) => parts.chunk_by(|_, next| next.contains('=')).map(labelled).collect::<Result<_, _>>()?,
        None => vec![sample("tray.step")?, sample("housing.step")?],
    };

    let (mut trainer, cancel) = (Trainer::new(), Cancel::new());
    for (model, labels) in &parts {
        let body = body(model)?;
        trainer.add(&body.solid, pull(body), labels, &cancel)?;
    }
    let weights = trainer.train(1, &cancel)?;
    if let Some(path) = arguments.first() {
        std::fs::write(path, &weights)?;
    }

    let first = body(&parts[0].0)?;
    for feature in Recogniser::from_weights(&weights)?.recognise(&first.solid, pull(first), &cancel)? {
        println!("{} ({:.2})", feature.kind, feature.confidence);
    }
    Ok(())
}

fn body(model: &Model) -> Result<&Body, &'static str> {
    model.bodies.first().ok_or("the file has no body")
}

/// The world's Z, in the coordinates of a body's solid.
fn pull(body: &Body) -> Vector {
    body.placement.inverse().direction(Vector::z())
}

/// A file name, then its labels.
fn labelled(arguments: &[String]) -> Result<(Model, Vec<Label>), Box<dyn Error>> {
    let model = partlint::open(&arguments[0])?;
    let solid = &body(&model)?.solid;
    let parse = |text: &str| {
        let (face, kind) = text.split_once('=')?;
        solid.find_face(face.parse().ok()?).zip(FeatureKind::from_name(kind))
    };
    let labels = arguments[1..].iter().map(|text| parse(text).ok_or_else(|| format!("`{text}` is no face and kind")));
    let labels = labels.collect::<Result<_, _>>()?;
    Ok((model, labels))
}

fn sample(name: &str) -> Result<(Model, Vec<Label>), Box<dyn Error>> {
    let model = partlint::open(format!("{}/samples/{name}", env!("CARGO_MANIFEST_DIR")))?;
    let body = body(&model)?;
    let features = Recogniser::new().recognise(&body.solid, pull(body), &Cancel::new())?;
    let labels = features.iter().filter_map(|feature| Some((*feature.faces.first()?, feature.kind))).collect();
    Ok((model, labels))
}
