use partlint_brep::{Body, Cancel, Cancelled, Model, SolidKind, Warning};
use partlint_features::{Feature, Recognition};

/// Recognises and measures the moulded features of every body, for a mould that opens along `pull`.
#[cfg(feature = "moulded")]
pub fn moulded_features(
    model: &Model,
    pull: partlint_geom::Vector,
    cancel: &Cancel,
) -> Result<Recognition, Box<dyn std::error::Error + Send + Sync>> {
    let recogniser = partlint_features::moulded::Recogniser::new();
    Ok(by_body(model, |body| recogniser.recognise(&body.solid, body.placement.inverse().direction(pull), cancel))?)
}

/// Recognises and measures the machined features of every body.
#[cfg(feature = "machined")]
pub fn machined_features(model: &Model, cancel: &Cancel) -> Result<Recognition, Cancelled> {
    by_body(model, |body| partlint_features::machined::recognise(&body.solid, cancel))
}

fn by_body<E>(model: &Model, recognise: impl Fn(&Body) -> Result<Vec<Feature>, E>) -> Result<Recognition, E> {
    let mut recognition = Recognition::default();
    recognition.warnings.clone_from(&model.warnings);
    for (index, body) in model.bodies.iter().enumerate() {
        if body.solid.kind() == SolidKind::Solid {
            recognition.add(index, body, &recognise(body)?);
        } else {
            recognition
                .warnings
                .push(Warning::new("not-solid", format!("body {index} is no solid, so it was not searched")));
        }
    }
    Ok(recognition)
}
