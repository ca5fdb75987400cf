use partlint_kxml::{Code, Document, ErrorKind, MAX_DEPTH, MAX_DIAGNOSTICS, MAX_ITEMS, MAX_MODELS, Notation};

use crate::support::*;

const LONG: usize = 20_000;

fn refusal(text: &str) -> Option<ErrorKind> {
    text.parse::<Document>().and_then(|document| document.evaluate()).err().map(|error| error.kind())
}

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn long_chains_need_no_deep_stack() {
    let formulas = repeated(LONG, |n| format!("p{n} = {{ class = c; l = p{}.l + 1 }}", n + 1));
    assert_clean(&with_nodes(&format!("{formulas} p{LONG} = {{ class = c; l = 0 }}")), &[("p0.l", LONG as f64)]);
    assert_eq!(codes(&with_nodes(&format!("{formulas} p{LONG} = {{ class = c; l = p0.l }}"))), [Code::FormulaCycle]);

    let heirs = repeated(LONG, |n| format!("p{n} = {{ class = p{} }}", n + 1));
    assert_clean(&with_nodes(&format!("{heirs} p{LONG} = {{ class = c; l = 7 }}")), &[("p0.l", 7.0)]);

    let features = repeated(LONG, |n| format!("f{n} = {{ class = f{} }}", n + 1));
    assert_clean(
        &evaluate(&format!("m = {{ features = {{ {features} f{LONG} = mm }} a = {{ f0 = 1 in }} }}")),
        &[("a.f0", 25.4)],
    );

    assert_clean(&with_nodes(&format!("a = {{ l = {}2{} }}", "-(".repeat(LONG), ")".repeat(LONG))), &[("a.l", 2.0)]);
}

#[test]
fn nesting_is_limited_alike_in_every_notation() {
    let nested = |nodes: usize| model(&format!("{} l = 1 {}", "a = {".repeat(nodes), "}".repeat(nodes)));
    // The struct, the model and the feature count too.
    let deepest = document(&nested(MAX_DEPTH - 3));
    for notation in [Notation::Xml, Notation::Json, Notation::Minimised, Notation::Phrases] {
        assert_eq!(document(&deepest.write(notation)), deepest);
    }
    assert_eq!(refusal(&nested(MAX_DEPTH - 2)), Some(ErrorKind::Limit));
    let phrases = format!("using the m model define a b {}", "(including a b ".repeat(LONG));
    for text in ["<a>".repeat(LONG), "[".repeat(LONG), "a = {".repeat(LONG), phrases] {
        assert_eq!(refusal(&text), Some(ErrorKind::Limit), "{}", &text[..20]);
    }
}

#[test]
fn growth_by_inheritance_is_limited() {
    let doubling = repeated(60, |n| format!("t{} = {{ class = c; t{n} = {{}} t{n} = {{}} }}", n + 1));
    assert_eq!(refusal(&model(&format!("t0 = {{ class = c; l = 1 }} {doubling}"))), Some(ErrorKind::Limit));
    let deepening = repeated(2 * MAX_DEPTH, |n| format!("t{} = {{ class = c; t{n} = {{}} }}", n + 1));
    assert_eq!(refusal(&model(&deepening)), Some(ErrorKind::Limit));
}

#[test]
fn a_dense_file_is_refused_before_it_fills_the_memory() {
    assert_eq!(refusal(&format!("[{}0]", "0,".repeat(MAX_ITEMS))), Some(ErrorKind::Limit));
}

#[test]
fn models_are_limited() {
    let models = |count| repeated(count, |n| format!("m{n} = {{ a = {{}} }}"));
    assert_eq!([MAX_MODELS, MAX_MODELS + 1].map(|count| refusal(&models(count))), [None, Some(ErrorKind::Limit)]);
}

#[test]
fn faults_past_the_cap_are_counted() {
    let evaluation = with_nodes(&"a = { l = 1/0 }".repeat(MAX_DIAGNOSTICS + 5));
    let (last, listed) = evaluation.diagnostics().split_last().unwrap();
    assert_eq!((listed.len(), last.message.as_str()), (MAX_DIAGNOSTICS, "5 more faults are not listed"));
}

#[test]
fn reading_evaluating_and_converting_can_be_cancelled() {
    use partlint_kxml::{Cancel, Notation, ReadOptions, UnitSystem};

    let document: Document = "m = { features = { l = mm } a = { l = 2 } }".parse().unwrap();
    let cancel = Cancel::new();
    cancel.cancel();
    for notation in [Notation::Xml, Notation::Json, Notation::Minimised, Notation::Phrases] {
        let read = Document::read(document.write(notation).as_bytes(), &ReadOptions::new().cancel(&cancel));
        assert_eq!(read.unwrap_err().kind(), ErrorKind::Cancelled, "{notation:?}");
    }
    assert_eq!(document.evaluate_cancellable(&cancel).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(document.to_units(&UnitSystem::si(), &cancel).unwrap_err().kind(), ErrorKind::Cancelled);
}
