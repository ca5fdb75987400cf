//! Trains the moulded recogniser on parts that it has generated, and judges it on parts that it has not seen.

mod corpus;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;
use corpus::Part;
use partlint_brep::Cancel;
use partlint_features::moulded::{Recogniser, Trainer};
use partlint_features::{Feature, FeatureKind};

/// One part in this many is kept out of training altogether.
const TESTED: usize = 5;

#[derive(Parser)]
#[command(about = "Generates labelled moulded parts, trains the recogniser on them and writes its weights")]
struct Options {
    /// Where the generated parts are kept between runs
    #[arg(long, default_value = "target/moulded-parts")]
    parts: PathBuf,
    /// How many parts to generate; 0 uses the folder as it is
    #[arg(long, default_value_t = 600)]
    count: usize,
    /// A Python that has build123d
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// Where to write the weights
    #[arg(long, default_value = "crates/features/src/moulded/weights.bin")]
    output: PathBuf,
    /// The seed of the training
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// List every miss on the test parts
    #[arg(long)]
    misses: bool,
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    if options.count > 0 {
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("scripts/moulded.py");
        let status =
            Command::new(&options.python).arg(script).arg(&options.parts).arg(options.count.to_string()).status();
        if !status.map_err(|error| format!("{}: {error}", options.python.display()))?.success() {
            return Err("the generator failed; it needs build123d".into());
        }
    }
    let (mut trainer, mut tested, cancel) = (Trainer::new(), Vec::new(), Cancel::new());
    let paths = corpus::paths(&options.parts)?;
    for (index, path) in paths.iter().enumerate() {
        let part = Part::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
        if index % TESTED == 0 {
            tested.push(part);
            continue;
        }
        for pull in [part.pull, -part.pull] {
            trainer.add(&part.solid, pull, &part.labels, &cancel)?;
        }
    }
    let weights = trainer.train(options.seed, &cancel)?;
    std::fs::write(&options.output, &weights)?;
    println!("trained on {} parts; on {} others:", paths.len() - tested.len(), tested.len());
    judge(&Recogniser::from_weights(&weights)?, &tested, options.misses)
}

#[derive(Default)]
struct Tally {
    labelled: usize,
    recalled: usize,
    reported: usize,
    right: usize,
}

fn judge(recogniser: &Recogniser, parts: &[Part], list_misses: bool) -> Result<(), Box<dyn Error>> {
    let mut tallies: BTreeMap<FeatureKind, Tally> = BTreeMap::new();
    for part in parts {
        let features = recogniser.recognise(&part.solid, part.pull, &Cancel::new())?;
        let answers = |feature: &Feature, (face, kind): &(_, _)| feature.kind == *kind && feature.faces.contains(face);
        let mut misses = Vec::new();
        for label in part.labels.iter().filter(|label| !part.is_implied(label, &features)) {
            let (tally, is_found) = (tallies.entry(label.1).or_default(), features.iter().any(|f| answers(f, label)));
            tally.labelled += 1;
            tally.recalled += usize::from(is_found);
            misses.extend((!is_found).then_some(("missed", label.1, Some(label.0))));
        }
        for feature in &features {
            let (tally, is_right) =
                (tallies.entry(feature.kind).or_default(), part.labels.iter().any(|l| answers(feature, l)));
            tally.reported += 1;
            tally.right += usize::from(is_right);
            misses.extend((!is_right).then_some(("extra", feature.kind, feature.faces.first().copied())));
        }
        for (what, kind, face) in misses.into_iter().filter(|_| list_misses) {
            println!("  {}: {what} {kind} at #{}", part.name, face.map_or(0, |face| part.solid[face].source));
        }
    }
    for (kind, Tally { labelled, recalled, reported, right }) in tallies {
        println!("{kind:16} recall {recalled}/{labelled}, precision {right}/{reported}");
    }
    Ok(())
}
