//! Generated descriptions, valid or not, with names chosen to collide with each notation's syntax.

use partlint_kxml::{
    Document, FeatureBuilder, ModelBuilder, NodeBuilder, Notation, RelationBuilder, StructBuilder, UnitSystem,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::*;

const NOTATIONS: [Notation; 4] = [Notation::Xml, Notation::Json, Notation::Minimised, Notation::Phrases];

const AWKWARD: &str = "class id unit value name features nodes relations attributes comments struct kxml import _ a an \
    and with in to define model structure measured next left inches the - 1 1,5 1e3 -0 007 (0,1,0) (1;2;3) 'k6' a.l+1 //x";

fn text() -> BoxedStrategy<String> {
    let words = |list: &'static str| select(list.split(' ').map(str::to_owned).collect::<Vec<_>>());
    prop_oneof![
        4 => words("l d a b mill mm deg wał "),
        3 => words(AWKWARD),
        2 => r#"[-a1ż =;,.:{}()<>&"'#/*\\\n\t\r]{0,6}"#,
    ]
    .boxed()
}

fn attributes() -> impl Strategy<Value = Vec<(&'static str, String)>> {
    let keys =
        vec!["id", "id", "class", "unit", "value", "value", "vector", "name", "nodes", "comments", "to", "and", "ż"];
    vec((select(keys), text()), 0..4)
}

macro_rules! decorated {
    ($builder:expr) => {
        ($builder, attributes(), prop::option::weighted(0.1, text())).prop_map(|(builder, attributes, comment)| {
            let builder = attributes.into_iter().fold(builder, |builder, (key, value)| builder.attribute(key, value));
            comment.into_iter().fold(builder, |builder, comment| builder.comment(comment))
        })
    };
}

fn features() -> impl Strategy<Value = Vec<FeatureBuilder>> {
    vec(decorated!(text().prop_map(FeatureBuilder::new)), 0..3)
}

fn node() -> impl Strategy<Value = NodeBuilder> {
    let leaf = (decorated!(text().prop_map(NodeBuilder::new)), features())
        .prop_map(|(node, features)| features.into_iter().fold(node, NodeBuilder::feature))
        .boxed();
    leaf.clone().prop_recursive(3, 6, 2, move |inner| {
        (leaf.clone(), vec(inner, 1..3)).prop_map(|(node, inner)| node.nodes(inner))
    })
}

fn model() -> impl Strategy<Value = ModelBuilder> {
    let relation =
        decorated!((text(), text(), text()).prop_map(|(class, from, to)| RelationBuilder::new(class, from, to)));
    (decorated!(text().prop_map(ModelBuilder::new)), features(), vec(node(), 0..3), vec(relation, 0..2)).prop_map(
        |(model, features, nodes, relations)| {
            let model = features.into_iter().fold(model.nodes(nodes), ModelBuilder::feature);
            relations.into_iter().fold(model, ModelBuilder::relation)
        },
    )
}

fn description() -> impl Strategy<Value = Document> {
    let structure = (decorated!(text().prop_map(StructBuilder::new)), features(), vec(model(), 0..3)).prop_map(
        |(structure, features, models)| {
            features.into_iter().fold(models.into_iter().fold(structure, StructBuilder::model), StructBuilder::feature)
        },
    );
    vec(structure, 0..3).prop_filter_map("too deep", |structs| Document::new(structs).ok())
}

fn structs_as_json(document: &Document) -> Option<serde_json::Value> {
    Some(serde_json::to_value(document.evaluate().ok()?).ok()?["structs"].take())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_notation_round_trips_through_every_other(original in description()) {
        for first in NOTATIONS {
            let text = original.write(first);
            prop_assert_eq!(Notation::detect(text.as_bytes()), Some(first));
            let once = document(&text);
            prop_assert_eq!(&once, &original, "{}", text);
            for second in NOTATIONS {
                prop_assert_eq!(&document(&once.write(second)), &original);
            }
        }
    }

    #[test]
    fn the_notation_does_not_change_the_values(original in description()) {
        let [xml, others @ ..] = NOTATIONS.map(|notation| structs_as_json(&document(&original.write(notation))));
        prop_assert!(xml.is_some() && others.iter().all(|other| *other == xml));
    }

    #[test]
    fn damaged_text_gives_a_result_or_an_error(original in description(), cuts in vec((any::<Index>(), any::<u8>()), 1..4)) {
        for notation in NOTATIONS {
            let mut bytes = original.write(notation).into_bytes();
            for (at, byte) in &cuts {
                *at.get_mut(&mut bytes) = *byte;
            }
            match Document::from_bytes(&bytes) {
                Ok(read) => {
                    prop_assert!(read.evaluate().is_ok_and(|evaluation| evaluation.graph().to_dot().starts_with("digraph")));
                    prop_assert!(read.to_units(&UnitSystem::imperial(), &Default::default()).is_ok());
                }
                Err(error) => prop_assert!(!error.message().is_empty()),
            }
        }
    }
}
