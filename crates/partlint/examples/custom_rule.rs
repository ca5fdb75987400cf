//! Two ways to a rule of your own: a few lines of TOML, and the `Rule` trait for what a formula cannot say.
//!
//! Run it with `cargo run -p partlint --example custom_rule`.

use partlint::dfm::{MeasureUnit, Part, Rule, RuleInfo, Subject, Verdict};
use partlint::geom::Surface;
use partlint::{CheckOptions, RuleBase, Severity};

/// A derived fact, and a rule that reads it.
const SHOP_RULES: &str = r#"
version = 1

[fact.roller_reach]
value = "0.25 * width"

[rule.roller-reach]
title = "Too deep for our rollers"
why = "Our rollers reach down a quarter of a feature's width."
advice = "lower it to {limit}"
on = ["pocket", "boss"]
measure = "depth"
max = "roller_reach"
source = "shop practice"
"#;

/// Looks at the solid itself, which a formula cannot.
struct LargeFlats;

impl Rule for LargeFlats {
    fn info(&self) -> RuleInfo {
        let mut info = RuleInfo::new("large-flat", "Large flat face", "A large flat panel bows as it cures.");
        (info.severity, info.unit, info.subjects) =
            (Severity::Warning, MeasureUnit::SquareMillimetres, vec!["part".into()]);
        info
    }

    fn check(&self, _: &Subject, part: &Part) -> Vec<Verdict> {
        let solid = part.solid();
        let flats = solid.face_ids().filter(|&face| matches!(solid[face].surface, Surface::Plane { .. }));
        let verdict = |face| Verdict::at_most("flat area", Some(solid.face_area(face)), 30_000.0).on([face]);
        flats.map(|face| verdict(face).advising("crown or rib the face, or keep it under {limit}")).collect()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rules = RuleBase::built_in();
    rules.load(SHOP_RULES)?;
    rules.add(LargeFlats);

    let model = partlint::open(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/tray.step"))?;
    let review = partlint::check(&model, &CheckOptions::new().rules(rules))?;
    for finding in review.failures().filter(|finding| ["roller-reach", "large-flat"].contains(&&*finding.rule)) {
        println!("{} on faces {:?}: {}", finding.rule, finding.faces, finding.advice);
    }
    Ok(())
}
