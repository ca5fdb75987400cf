use partlint_kxml::{Code, Value};

use crate::support::*;

const FAULTY: &str = r#"<struct class="shaft" id="s">
  <model class="mechanical">
    <feature id="length" unit="mm"/>
    <feature id="d" unit="milimeters" vector="(0,1)"/>
    <node class="spigot" id="seat"><feature id="lenght">1</feature></node>
    <node class="spigot" id="seat"/>
    <node id="żółć"><feature id="length">2 + saet.length</feature></node>
    <nod class="mill"><feature id="length">1</feature></nod>
    <node class="mill" id="loop"><feature id="length">length</feature></node>
    <node class="mill" id="good"><feature id="length" unti="in">sqrt(16)</feature></node>
  </model>
  <node class="lost"/>
  <model class="electrical"><node class="wire" id="w"/></model>
</struct>"#;

#[test]
fn one_run_reports_every_fault_with_its_place_and_hint() {
    let evaluation = evaluate(FAULTY);
    let found = evaluation.diagnostics().iter().map(|diagnostic| {
        let place = diagnostic.location.as_ref().unwrap();
        let meant = diagnostic.hint.as_deref().and_then(|hint| hint.strip_prefix("did you mean `")?.strip_suffix("`?"));
        (diagnostic.code, place.line, place.column, meant)
    });
    let expected = [
        (Code::InvalidVector, 4, 5, None),
        (Code::UnknownUnit, 4, 5, Some("millimeters")),
        (Code::UndefinedFeature, 5, 36, Some("length")),
        (Code::DuplicateId, 6, 5, None),
        (Code::MissingAttribute, 7, 5, None),
        (Code::UnknownReference, 7, 46, Some("seat")),
        (Code::UnknownElement, 8, 5, Some("node")),
        (Code::FormulaCycle, 9, 55, None),
        (Code::InvalidAttribute, 10, 34, Some("unit")),
        (Code::MisplacedElement, 12, 3, None),
        (Code::DisconnectedModel, 13, 3, None),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
    assert_numbers(&evaluation, &[("good.length", 4.0), ("seat.lenght", 1.0)]);
    assert_eq!((evaluation.completeness().identified, evaluation.completeness().total), (15, 18));
}

#[test]
fn the_json_has_the_promised_fields() {
    let json = serde_json::to_value(with_nodes("a = { class = c; l = b.l; fit = k6; mill = { l = 2 } }")).unwrap();
    let values = json["structs"][0]["values"].as_array().unwrap();
    let rows: Vec<_> =
        values.iter().map(|v| serde_json::json!([v["node"], v["feature"], v["value"], v["unit"]])).collect();
    let expected = serde_json::json!([["a", "l", null, "mm"], ["a", "fit", "k6", "ISO"], ["a/mill", "l", 2.0, "mm"]]);
    assert_eq!(serde_json::json!(rows), expected);
    let fault = &json["diagnostics"][0];
    assert_eq!(
        serde_json::json!([fault["code"], fault["severity"], fault["line"]]),
        serde_json::json!(["unknown-reference", "error", 1])
    );
}

#[test]
fn a_circle_of_formulas_nulls_its_members_and_those_that_need_them() {
    let evaluation =
        with_nodes("a = { class = c; l = b.l; d = 1 } b = { class = c; l = a.l + a.d; d = l } c2 = { l = a.d }");
    assert_eq!(codes(&evaluation), [Code::FormulaCycle]);
    assert_eq!(
        ["a.l", "b.l", "b.d", "c2.l"].map(|name| value(&evaluation, name)),
        [Value::Null, Value::Null, Value::Null, Value::Number(1.0)]
    );
}

#[test]
fn units_are_checked_even_where_a_value_is_missing() {
    assert_eq!(codes(&with_nodes("a = { d = ; l = d*d }")), [Code::UnitMismatch]);
    assert_eq!(codes(&with_nodes("a = { l = { unit = kg; value = 1 } }")), [Code::UnitMismatch]);
}

#[test]
fn a_unit_may_be_given_on_any_one_use() {
    let evaluation = evaluate(
        "m = { a = { w = 1 } b = { w = { unit = in; value = 2 } } c = { features = { l = { unit = mm; value = a.w } } } }",
    );
    assert_clean(&evaluation, &[("c.l", 25.4)]);
}

#[test]
fn models_are_connected_through_a_third() {
    let text = "x = { a = { class = s } } y = { b = { class = s } } empty = {}";
    assert_eq!(codes(&evaluate(text)), [Code::DisconnectedModel]);
    assert_eq!(codes(&evaluate(&format!("{text} z = {{ a = {{}} b = {{}} }}"))), []);
}

#[test]
fn repeats_of_every_kind_are_reported() {
    for text in [
        "m = {} m = {}",
        "name = a; m = {} name = a; m = {}",
        "m = { features = { l = mm; l = m } }",
        &model("a = { l = 1; l = 2 }"),
    ] {
        assert_eq!(codes(&evaluate(text)), [Code::DuplicateId], "{text}");
    }
}

#[test]
fn a_file_that_describes_nothing_is_invalid() {
    for text in ["<html><body/></html>", "<struct/>", "[]"] {
        assert!(codes(&evaluate(text)).contains(&Code::EmptyDescription), "{text}");
    }
}
