//! Short ways to write a description and read its results.

#![allow(clippy::unwrap_used, clippy::panic)]

use partlint_kxml::{Code, Document, Evaluation, Feature, Notation, Value};
use proptest::test_runner::{Config, RngSeed};

pub const FEATURES: &str = "features = { l = mm; d = mm; angle = deg; n = 1; S = m^2; fit = ISO }";

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn document(text: &str) -> Document {
    let document: Document = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
    // `fuzz/run` names a folder, to start its corpora with these descriptions.
    if let (Ok(folder), ..4000) = (std::env::var("FUZZ_SEEDS"), text.len()) {
        for notation in [Notation::Xml, Notation::Json, Notation::Minimised, Notation::Phrases] {
            std::fs::write(format!("{folder}/{}.{notation:?}", text.len()), document.write(notation)).unwrap();
        }
    }
    document
}

pub fn evaluate(text: &str) -> Evaluation {
    document(text).evaluate().unwrap()
}

/// One mechanical model with the usual features and these nodes.
pub fn model(nodes: &str) -> String {
    format!("mechanical = {{ {FEATURES} nodes = {{ {nodes} }} }}")
}

pub fn with_nodes(nodes: &str) -> Evaluation {
    evaluate(&model(nodes))
}

/// By `node.feature`, in the last struct that has the node.
pub fn feature<'a>(evaluation: &'a Evaluation, name: &str) -> Feature<'a> {
    let (node, feature) = name.rsplit_once('.').unwrap();
    let node = evaluation.structs().filter_map(|structure| structure.node(node)).last();
    node.and_then(|node| node.feature(feature)).unwrap_or_else(|| panic!("no {name}"))
}

pub fn value<'a>(evaluation: &'a Evaluation, name: &str) -> Value<'a> {
    feature(evaluation, name).value()
}

pub fn codes(evaluation: &Evaluation) -> Vec<Code> {
    evaluation.diagnostics().iter().map(|diagnostic| diagnostic.code).collect()
}

#[track_caller]
pub fn assert_numbers(evaluation: &Evaluation, expected: &[(&str, f64)]) {
    for &(name, due) in expected {
        let got = feature(evaluation, name).number();
        let is_near = got.is_some_and(|got| (got - due).abs() <= 1e-12 * due.abs());
        assert!(is_near, "{name} is {got:?}, not {due}: {:#?}", evaluation.diagnostics());
    }
}

#[track_caller]
pub fn assert_clean(evaluation: &Evaluation, expected: &[(&str, f64)]) {
    assert_eq!(evaluation.diagnostics(), []);
    assert_numbers(evaluation, expected);
}
