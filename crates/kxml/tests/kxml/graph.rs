use partlint_kxml::petgraph::algo::connected_components;
use partlint_kxml::petgraph::visit::EdgeRef;
use partlint_kxml::{Code, Edge, Graph, RelationKind, Value};

use crate::support::*;

fn edges(graph: &Graph, symbol: char) -> Vec<String> {
    let graph = graph.as_petgraph();
    let chosen = graph.edge_references().filter(|edge| edge.weight().symbol() == symbol);
    chosen.map(|edge| format!("{}>{}", graph[edge.source()].name, graph[edge.target()].name)).collect()
}

#[test]
fn edges_name_the_five_relation_types() {
    let graph = evaluate(
        "name = s; x = { features = { l = mm } a = { class = spigot; l = 1 } b = { class = a; l = a.l + a.l } }
         y = { b = { class = wire } }",
    )
    .graph();
    assert_eq!(edges(&graph, 'A'), ["s>x", "s>y", "x>a", "a>a.l", "x>b", "y>b", "b>b.l", "x>l"]);
    assert_eq!(edges(&graph, 'B'), ["a>spigot", "a.l>l", "b>spigot", "b>wire", "b.l>l"]);
    assert_eq!(edges(&graph, 'C'), ["b>a"]);
    assert_eq!(edges(&graph, 'D'), ["x>b", "y>b"]);
    assert_eq!(edges(&graph, 'E'), ["b.l>a.l"]);
    assert_eq!(connected_components(graph.as_petgraph()), 1);
    assert_eq!(graph.filtered(|edge| *edge == Edge::Calculation).as_petgraph().node_count(), 2);
}

#[test]
fn a_name_stays_text_in_dot() {
    let dot = evaluate(r#"m = { "a\"]; \\N &lt;" = { class = c } }"#).graph().to_dot();
    assert!(dot.contains(r#"label="a\"]; \\N &amp;lt;""#), "{dot}");
}

#[test]
fn geometric_relations_are_typed_by_their_ends() {
    let evaluation = evaluate(
        "name = shaft; m = { features = { l = mm }
           composition = { pin = { class = spigot; l = 30; hole = {} } step = { class = spigot; hole = {} } }
           relations = {
             distance = { from = pin.hole:axis; to = pin:face; unit = cm; value = pin.l/2 }
             distance = { from = pin.hole; to = step.hole }
             coaxial = { from = pin.hole; to = sleeve.bore.hole }
             coaxial = { from = pin.hole; to = sleeve.bare } } }
         name = sleeve; m = { bore = { class = tube; hole = {} }
           x = { class = part; hole = {} } y = { class = part; hole = {} }
           relations = { coaxial = { from = x.hole; to = y.hole } } }",
    );
    assert_eq!(codes(&evaluation), [Code::UnknownReference]);
    assert_eq!(evaluation.relations().map(|relation| relation.kind().number()).collect::<Vec<_>>(), [1, 2, 3, 3]);
    let first = evaluation.relations().find(|relation| relation.kind() == RelationKind::WithinElement).unwrap();
    assert_eq!((first.value(), first.properties()), (Value::Number(1.5), [Some("axis"), Some("face")]));
    assert_eq!(edges(&evaluation.graph(), '3'), ["pin/hole>bore/hole", "x/hole>y/hole"]);
}
