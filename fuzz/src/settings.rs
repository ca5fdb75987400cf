//! The files that users write to change how designs are judged.

use std::sync::LazyLock;

use partlint::antipattern::{Design, Library, Method, Normalisation, Reference};
use partlint::brep::shapes::{Corner, revolved};
use partlint::kxml::Document;
use partlint::report::text;
use partlint::{CheckOptions, Model, RuleBase};

use crate::jobs;

/// A cup with a boss in it.
static CUP: LazyLock<Model> = LazyLock::new(|| {
    let profile = [(0, 0), (30, 0), (30, 20), (27, 20), (27, 3), (6, 3), (6, 12), (2, 12), (2, 4), (0, 4)];
    revolved(&profile.map(|(x, y)| Corner::line(x.into(), y.into()))).unwrap().into()
});

static SHAFT: LazyLock<Design> = LazyLock::new(|| {
    let shaft = "class = shaft; mechanical = { features = { l = mm; d = mm; R = mm }
        spigot = { l = 60; d = 38; fillet = { R = 0.1 } keyway = { l = 50 } } spigot = { l = 20; d = 60 } }";
    shaft.parse().unwrap()
});
static LIBRARY: LazyLock<Library> = LazyLock::new(|| Library::built_in().unwrap());
static REFERENCES: LazyLock<Vec<Reference>> = LazyLock::new(|| Reference::built_in().unwrap());

/// Loads a rule file, and reviews a part by it.
pub fn rules(bytes: &[u8]) {
    let mut rules = RuleBase::built_in();
    if let Err(error) = rules.load(bytes) {
        assert!(!error.to_string().is_empty());
    } else if let Ok(review) = partlint::check(&CUP, &CheckOptions::new().rules(rules).quantity(100)) {
        jobs::assert_numbers(&review);
        text::check("cup", &review, Default::default());
    }
}

/// Takes KXML as designs and as a library of references, and anything else as settings for normalisation.
pub fn antipatterns(bytes: &[u8]) {
    let normalisation = Normalisation::built_in().unwrap();
    if let Ok(evaluation) = Document::from_bytes(bytes).and_then(|document| document.evaluate()) {
        score(&LIBRARY, &Design::all_in(&evaluation).unwrap_or_default());
        if let Ok(library) = Reference::all_in(&evaluation).and_then(|own| Library::new(own, normalisation)) {
            score(&library, std::slice::from_ref(&SHAFT));
        }
    } else if let Ok(changed) = normalisation.with(&String::from_utf8_lossy(bytes))
        && let Ok(library) = Library::new(REFERENCES.clone(), changed)
    {
        score(&library, std::slice::from_ref(&SHAFT));
    }
}

fn score(library: &Library, designs: &[Design]) {
    for scores in Method::ALL.iter().flat_map(|&method| library.assess_all(designs, method, &Default::default())) {
        jobs::assert_numbers(&scores);
        text::scores("design", &scores, Default::default());
    }
}
