use partlint_brep::shapes::{Corner, cuboid, prism, revolved};
use partlint_brep::{Body, Model, Solid};
use partlint_geom::{Placement, Vector};
use partlint_kxml::{Document, Evaluation};

use crate::{Error, Options, PartKind, describe};

fn turn(profile: &[(f64, f64)]) -> Solid {
    revolved(&profile.iter().map(|&(radius, height)| Corner::line(radius, height)).collect::<Vec<_>>()).unwrap()
}

fn pin() -> Solid {
    turn(&[(0., 0.), (9., 0.), (10., 1.), (10., 30.), (15., 30.), (15., 50.), (0., 50.)])
}

/// The description as it is read back from its text.
fn read_back(model: &Model, options: &Options) -> (Vec<PartKind>, Evaluation) {
    let description = describe(model, options).unwrap();
    let evaluation = description.document.to_string().parse::<Document>().unwrap().evaluate().unwrap();
    assert_eq!(evaluation.diagnostics(), []);
    (description.parts.iter().map(|part| part.kind).collect(), evaluation)
}

fn value(evaluation: &Evaluation, node: &str, feature: &str) -> Option<f64> {
    evaluation.structs().find_map(|part| part.node(node))?.feature(feature)?.number()
}

#[test]
fn a_shaft_is_a_row_of_spigots_whose_sharp_roots_are_said() {
    let (kinds, shaft) = read_back(&pin().into(), &Options::default());
    assert_eq!(kinds, [PartKind::Turned]);
    let wanted = [("spigot1", "l"), ("spigot1", "d"), ("chamfer1", "l"), ("fillet1", "R"), ("shoulder1", "D")];
    assert_eq!(wanted.map(|(node, feature)| value(&shaft, node, feature)), [30.0, 20.0, 1.0, 0.0, 30.0].map(Some));
    let fillet = shaft.structs().find_map(|part| part.node("fillet1")).unwrap();
    assert_eq!((fillet.parent().unwrap().id(), fillet.attribute("faces")), (Some("spigot1"), Some("4")));
}

#[test]
fn a_drafted_cup_is_moulded_unless_told_otherwise() {
    let cup = Model::from(turn(&[(0., 0.), (30., 0.), (33., 60.), (31., 60.), (28.1, 2.), (0., 2.)]));
    let (kinds, moulding) = read_back(&cup, &Options::default());
    assert_eq!(kinds, [PartKind::Moulded]);
    assert!((value(&moulding, "wall1", "t").unwrap() - 2.0).abs() < 0.01);
    assert_eq!(read_back(&cup, &Options::new().kind(PartKind::Turned)).0, [PartKind::Turned]);
}

#[test]
fn a_slotted_block_is_machined() {
    let profile = [(0., 0.), (30., 0.), (30., 20.), (20., 20.), (20., 15.), (12., 15.), (12., 20.), (0., 20.)];
    let block = prism(&[&profile.map(|(x, y)| Corner::line(x, y))], 50.0).unwrap();
    let (kinds, block) = read_back(&block.into(), &Options::default());
    assert_eq!(kinds, [PartKind::Machined]);
    assert_eq!(value(&block, "rectangular_through_slot1", "b"), Some(8.0));
}

#[test]
fn instances_share_a_struct_and_an_assembly_relates_them() {
    let block = std::sync::Arc::new(cuboid(10.0, 10.0, 10.0).unwrap());
    let at = |z: f64| Body::new("<a & \"b\">", block.clone(), Placement::translation(Vector::z() * z));
    let (kinds, stack) = read_back(&Model::new(vec![at(0.0), at(10.0)]), &Options::default());
    assert_eq!((kinds.len(), stack.structs().count(), stack.relations().count()), (1, 2, 1));
    assert_eq!(stack.structs().next().unwrap().attribute("name"), Some("<a & \"b\">"));
}

#[test]
fn a_scaled_instance_has_its_own_sizes() {
    let (_, shaft) = read_back(&Model::new(vec![Body::new("", pin(), Placement::scaling(2.0))]), &Options::default());
    assert_eq!(value(&shaft, "spigot2", "d"), Some(60.0));
}

#[test]
fn an_empty_model_is_refused_and_a_block_is_no_shaft() {
    assert!(matches!(describe(&Model::new(Vec::new()), &Options::default()), Err(Error::NoSolid)));
    let told = Options::new().kind(PartKind::Turned);
    assert_eq!(describe(&cuboid(1.0, 2.0, 3.0).unwrap().into(), &told).unwrap().warnings[0].code, "not-turned");
}
