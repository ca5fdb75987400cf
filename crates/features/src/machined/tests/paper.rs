use partlint_brep::Cancel;

use super::blocks::{Cut, block};
use super::{polygon, prism};
use crate::machined::PrimitiveKind::*;
use crate::machined::{AdjacencyGraph, Interaction, Primitive, PrimitiveKind};

/// The kinds of a block's primitives before and after merging, and its interactions.
fn decompose(cuts: &[Cut]) -> ([Vec<PrimitiveKind>; 2], Vec<Interaction>) {
    let solid = block(cuts);
    let graph = AdjacencyGraph::new(&solid, &Cancel::new()).unwrap();
    let cavities = graph.cavities();
    let primitives: Vec<_> = cavities.iter().flat_map(|cavity| cavity.primitives.clone()).collect();
    let kinds = |primitives: &[Primitive]| {
        let mut kinds: Vec<_> = primitives.iter().map(|primitive| primitive.kind).collect();
        kinds.sort();
        kinds
    };
    let interactions = cavities.into_iter().flat_map(|cavity| cavity.interactions).collect();
    ([kinds(&primitives), kinds(&graph.merge(&primitives))], interactions)
}

#[test]
fn the_matrix_tells_right_obtuse_and_acute_corners_apart() {
    let outline =
        [(0., 0.), (40., 0.), (40., 20.), (30., 20.), (34., 10.), (16., 10.), (12., 14.), (12., 20.), (0., 20.)];
    let solid = prism(&[polygon(&outline)], 5.);
    let graph = AdjacencyGraph::new(&solid, &Cancel::new()).unwrap();
    assert_eq!((graph.as_petgraph().node_count(), graph.as_petgraph().edge_count()), (11, 27));
    let matrix = graph.matrix(solid.face_ids().skip(2).take(4));
    let table = "     3  4  5  6\n  3  *  1  *  *\n  4  1  * -0  *\n  5  * -0  * +0\n  6  *  * +0  *";
    assert_eq!((matrix.to_string().as_str(), matrix.concave_count()), (table, 2));
}

#[test]
fn a_deeper_slot_parts_a_feature_and_merging_joins_it() {
    let deeper = [[40., 50.], [0., 60.], [20., 40.]];
    let top = [30., 40.];
    assert_eq!(decompose(&[deeper, [[30., 60.], [0., 60.], top]]).0, [vec![Step, Step, Slot], vec![Slot, Slot]]);
    let blind_slot = decompose(&[deeper, [[30., 60.], [0., 20.], top]]).0;
    assert_eq!(blind_slot, [vec![Slot, BlindStep, BlindStep], vec![Slot, BlindSlot]]);
    let pocket = decompose(&[deeper, [[30., 60.], [10., 20.], top]]).0;
    assert_eq!(pocket, [vec![Slot, BlindSlot, BlindSlot], vec![Slot, Pocket]]);
}

#[test]
fn steps_on_opposite_sides_do_not_merge() {
    let steps = [[[0., 20.], [0., 60.], [30., 40.]], [[80., 100.], [0., 60.], [30., 40.]]];
    assert_eq!(decompose(&steps).0[1], [Step, Step]);
}

#[test]
fn each_type_of_interaction() {
    let step = [[0., 100.], [0., 20.], [30., 40.]];
    let (kinds, split) = decompose(&[step, [[40., 50.], [12., 30.], [0., 40.]]]);
    assert_eq!(kinds[0], [Step, Passage]);
    assert!(matches!(split[..], [Interaction::Split { .. }]), "{split:?}");
    let (kinds, merged) = decompose(&[step, [[0., 30.], [0., 60.], [30., 40.]]]);
    assert_eq!(kinds[0], [Step, Step]);
    assert!(matches!(merged[..], [Interaction::Merged { .. }]), "{merged:?}");
    let (kinds, both) = decompose(&[step, [[40., 50.], [0., 60.], [30., 40.]]]);
    assert_eq!(kinds[0], [Step, Slot]);
    assert!(matches!(both[..], [Interaction::MergedAndSplit { .. }]), "{both:?}");
}
