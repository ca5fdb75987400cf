use partlint_kxml::{Code, Node, Value};

use crate::support::*;

#[test]
fn the_nearest_node_of_a_class_is_meant() {
    let evaluation = with_nodes(
        "mill = { l = 100 }
         a = { class = c; l = mill.l; mill = { l = 1 } thread = { l = mill.l + 1; d = b.mill.l } }
         b = { class = c; mill = { l = 3 } }
         far = { class = c; l = mill.l }",
    );
    assert_clean(&evaluation, &[("a.l", 1.0), ("a/thread.l", 2.0), ("a/thread.d", 3.0), ("far.l", 100.0)]);
}

#[test]
fn twins_are_numbered_and_marked_as_generated() {
    let twins: String = (1..=20).map(|length| format!("mill = {{ l = {length} }}")).collect();
    let evaluation = with_nodes(&format!("a = {{ class = c; l = mill[17].l; d = mill.l; {twins} }}"));
    assert_numbers(&evaluation, &[("a.l", 17.0), ("a.d", 1.0), ("a/mill[2].l", 2.0)]);
    assert_eq!(codes(&evaluation), [Code::AmbiguousReference]);
    let nodes = evaluation.structs().flat_map(|shaft| shaft.nodes()).take(3);
    let names: Vec<_> = nodes.map(|node| (node.name(), node.has_generated_name())).collect();
    assert_eq!(names, [("a".into(), false), ("a/mill".into(), true), ("a/mill[2]".into(), true)]);
}

#[test]
fn models_merge_by_id_and_then_by_class() {
    let evaluation = evaluate(
        "mechanical = { features = { l = mm }
           a = { class = spigot; l = mill[2].l + mill[2].offset; mill = { l = 1 } mill = { l = 2 } } }
         geometrical = { features = { offset = cm }
           group = { a = { mill = {} mill = { offset = l*10 } } } }",
    );
    assert_clean(&evaluation, &[("a.l", 22.0), ("a/mill[2].offset", 2.0)]);
    let shaft = evaluation.structs().next().unwrap();
    let a = shaft.node("a").unwrap();
    assert_eq!((shaft.nodes().count(), a.models().count(), a.parent()), (4, 2, None));
    assert_eq!(shaft.model("geometrical").unwrap().parent_of(a).map(Node::class), Some("group"));
}

#[test]
fn a_feature_in_two_models_is_told_apart_by_the_model() {
    let evaluation = evaluate(
        "mechanical = { id = m; features = { R = mm; l = mm } 1 = { class = c; R = 2; l = R } }
         electrical = { features = { R = Ohm; x = Ohm; y = mm; z = mm }
           1 = { x = R; y = m.1.R; z = mechanical.R; R = 5 } }",
    );
    assert_clean(&evaluation, &[("1.l", 2.0), ("1.x", 5.0), ("1.y", 2.0), ("1.z", 2.0)]);
}

#[test]
fn each_struct_has_its_own_ids() {
    let first = model("a = { class = c; l = 1; d = a.l }");
    let second = model("a = { class = c; l = 2; d = a.l + one.a.l*10 }");
    assert_clean(&evaluate(&format!("name = one; {first} name = two; {second}")), &[("a.d", 12.0)]);
}

#[test]
fn odd_names_can_be_referred_to() {
    let evaluation =
        with_nodes("p-1 = { class = czop; l = 4 } wał = { class = c; l = `p-1`.l + czop.l } b = { l = wał.l }");
    assert_clean(&evaluation, &[("b.l", 8.0)]);
}

#[test]
fn a_null_spreads_without_further_faults() {
    let evaluation = with_nodes("a = { class = c; l = ; d = 1 } b = { class = c; l = max(a.l, a.d); d = l }");
    assert_eq!((value(&evaluation, "b.d"), codes(&evaluation)), (Value::Null, vec![]));
}
