use partlint_kxml::{Code, Evaluation, Node, Value};

use crate::support::*;

fn missing(evaluation: &Evaluation) -> Vec<String> {
    let all = evaluation.structs().flat_map(|structure| structure.missing());
    all.map(|missing| format!("{}.{}", missing.node, missing.feature)).collect()
}

#[test]
fn inherited_formulas_are_evaluated_in_the_heir() {
    let evaluation = with_nodes(
        "third = { class = second; mill = { d = 7 } }
         second = { class = first; d = 40; mill = { l = 3 } }
         first = { class = spigot; l = 2*d + mill.l; d = 30; mill = { l = 2; d = l } }",
    );
    let expected =
        [("first.l", 62.0), ("second.l", 83.0), ("second/mill.d", 3.0), ("third.l", 83.0), ("third/mill.d", 7.0)];
    assert_clean(&evaluation, &expected);
    let third = evaluation.structs().next().unwrap().node("third").unwrap();
    assert_eq!(
        (third.class(), third.base_class(), third.template().and_then(Node::id)),
        ("second", "spigot", Some("second"))
    );
    assert_eq!(third.children().count(), 1);
}

#[test]
fn the_parent_follows_the_heir_and_an_id_does_not() {
    let evaluation =
        with_nodes("seat = { class = s; d = 1; mill = { l = parent.d; d = seat.d } } b = { class = seat; d = 2 }");
    assert_clean(&evaluation, &[("b/mill.l", 2.0), ("b/mill.d", 1.0)]);
}

#[test]
fn a_templates_named_child_is_copied_or_overridden() {
    let evaluation = with_nodes(
        "seat = { class = spigot; l = edge.l*2; edge = { class = mill; l = 1; d = 9 } }
         copied = { class = seat }
         by_id = { class = seat; edge = { class = mill; l = 2 } }
         by_class = { class = seat; mill = { l = 3 } }
         grandchild = { class = by_id }",
    );
    let lengths = [("copied.l", 2.0), ("by_id.l", 4.0), ("by_class.l", 6.0), ("grandchild.l", 4.0)];
    assert_clean(&evaluation, &lengths);
    assert_numbers(&evaluation, &[("copied/mill.l", 1.0), ("by_id/mill.d", 9.0), ("edge.l", 1.0)]);
}

#[test]
fn what_a_child_overrides_comes_before_its_own_class() {
    let evaluation = with_nodes(
        "bevel = { class = mill; l = 1; d = 1; n = 1 }
         seat = { class = spigot; bevel = { l = 2; d = 2 } }
         heir = { class = seat; bevel = { l = 3 } }",
    );
    assert_clean(&evaluation, &[("heir/bevel.l", 3.0), ("heir/bevel.d", 2.0), ("heir/bevel.n", 1.0)]);
}

#[test]
fn an_heir_takes_from_every_model_of_its_template() {
    let mechanical = model("seat = { class = spigot; d = 2 } heir = { class = seat; d = 4 }");
    let evaluation =
        evaluate(&format!("{mechanical} geometrical = {{ features = {{ A = mm^2 }} seat = {{ A = d^2 }} }}"));
    assert_clean(&evaluation, &[("heir.A", 16.0)]);
}

#[test]
fn features_inherit_unit_vector_and_value() {
    let evaluation = evaluate(
        "m = { features = { bore = { class = size } size = { unit = cm; vector = (1,0,0); value = 2; weight = 3 } l = mm }
           a = { class = c; bore = ; l = bore + size } b = { class = c; size = 5; bore = } }",
    );
    assert_clean(&evaluation, &[("a.bore", 2.0), ("a.l", 40.0), ("b.bore", 5.0)]);
    let bore = feature(&evaluation, "a.bore");
    assert_eq!((bore.vector(), bore.attribute("weight")), (Some([1.0, 0.0, 0.0]), Some("3")));
}

#[test]
fn a_struct_inherits_from_a_struct() {
    let base = model("a = { class = spigot; d = ; l = 2*d; mill = { l = 1 } }");
    let heir = "mechanical = { a = { class = spigot; d = 5; mill = { d = 2 } } b = { class = a; d = 6 } }";
    let evaluation = evaluate(&format!("name = base; {base} name = heir; class = base; {heir}"));
    assert_clean(&evaluation, &[("a.l", 10.0), ("b.l", 12.0), ("a/mill.l", 1.0), ("a/mill.d", 2.0)]);
    assert_eq!(evaluation.structs().map(|structure| structure.is_template()).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_library_gives_templates_and_definitions() {
    let library = document(&model("seat = { class = spigot; l = 2*d; mill = { l = x.l } } unused = { l = 1/0 }"));
    let design = document("import = lib; mechanical = { a = { class = seat; d = 4 } }");
    assert!(codes(&design.evaluate().unwrap()).contains(&Code::MissingLibrary));
    let evaluation = design.with_library("lib", &library).evaluate().unwrap();
    assert_numbers(&evaluation, &[("a.l", 8.0)]);
    assert_eq!((evaluation.structs().count(), codes(&evaluation)), (1, vec![Code::UnknownReference]));
    let place = evaluation.diagnostics()[0].location.clone().unwrap();
    assert_eq!((place.library.as_deref(), &place.source_line[place.highlight]), (Some("lib"), "x.l"));
}

#[test]
fn a_template_lists_what_it_lacks() {
    let evaluation = with_nodes("seat = { class = spigot; l = 2*d; fit = } done = { class = seat; d = 1; fit = k6 }");
    assert_eq!((missing(&evaluation), codes(&evaluation)), (vec!["seat.fit".into(), "seat.d".into()], vec![]));
    let required = evaluate(
        "m = { features = { d = { unit = mm; required-for = hole spigot } } a = { class = spigot } mill = {} }",
    );
    assert_eq!((missing(&required), value(&required, "a.d")), (vec!["a.d".into()], Value::Null));
}

#[test]
fn every_kind_of_circle_is_reported_once_and_own_values_survive() {
    let circles = [
        "a = { class = a; l = 1 }",
        "a = { class = b; l = 1 } b = { class = c } c = { class = a }",
        "a = { class = s; l = 1; a = {} }",
        "a = { class = b; l = 1; b = { class = s } }",
    ];
    for nodes in circles {
        let evaluation = with_nodes(nodes);
        assert_eq!(codes(&evaluation), [Code::ClassCycle], "{nodes}");
        assert_numbers(&evaluation, &[("a.l", 1.0)]);
    }
    assert_eq!(
        codes(&evaluate("m = { features = { a = { class = b; unit = mm } b = { class = a } } }")),
        [Code::ClassCycle]
    );
    assert_eq!(codes(&evaluate("name = a; class = b; m = {} name = b; class = a; m = {}")), [Code::ClassCycle; 2]);
}
