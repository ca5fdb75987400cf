//! Plain statements of what limited an analysis.

use partlint_brep::{Model, Warning};

use crate::scene::Scene;
use crate::{Arrangement, Assembly, Options};

/// The most components that a warning lists.
const LISTED: usize = 12;

/// `untested` lists, in order, the parts in which no clash could be looked for.
pub(crate) fn warnings(
    model: &Model,
    assembly: &Assembly,
    scene: &Scene,
    untested: &[usize],
    options: &Options,
) -> Vec<Warning> {
    let skipped = model.bodies.len() - assembly.components.len();
    let is_broken = |part: &usize| assembly.components[*part].volume.is_none();
    let broken: Vec<_> = (0..assembly.components.len()).filter(is_broken).collect();
    let open: Vec<_> = untested.iter().copied().filter(|part| !is_broken(part)).collect();
    let about = |code, parts: &[usize], words: &str| {
        (!parts.is_empty()).then(|| Warning::new(code, format!("{words}: {}", list(parts))))
    };
    let warnings = [
        arrangement(assembly, scene),
        (skipped > 0).then(|| {
            Warning::new("not-solid", format!("sheet and wire bodies are not components; left out: {skipped}"))
        }),
        about("broken-solid", &broken, "solids that do not close have no volume, and may lack interfaces and clashes"),
        about("clashes-unknown", &open, "clashes may be missed in solids whose meshes do not close"),
        (!options.clashes).then(|| Warning::new("clashes-unknown", "clashes were not looked for")),
    ];
    warnings.into_iter().flatten().collect()
}

fn arrangement(assembly: &Assembly, scene: &Scene) -> Option<Warning> {
    match assembly.arrangement {
        Arrangement::Empty => Some(Warning::new("no-solid", "the model has no solid, so there is no assembly")),
        Arrangement::SinglePart => Some(Warning::new(
            "single-part",
            "the model is a single part: it has no interfaces, so only its shape is judged",
        )),
        Arrangement::Exploded => {
            let (apart, count) = (scene.count_apart(), scene.parts.len());
            let message = format!(
                "{apart} of {count} solids touch nothing, as in an exploded view: they are judged by their shapes, and \
                 loose parts and screws are not reported; if they should touch, raise the tolerance"
            );
            Some(Warning::new("exploded", message))
        }
        Arrangement::Assembled => None,
    }
}

fn list(parts: &[usize]) -> String {
    let listed = parts.iter().take(LISTED).map(|part| format!("[{part}]")).collect::<Vec<_>>().join(", ");
    if parts.len() > LISTED { format!("{listed} and {} more", parts.len() - LISTED) } else { listed }
}
