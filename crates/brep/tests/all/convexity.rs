use std::f64::consts::FRAC_PI_2;

use partlint_brep::shapes::{Corner, prism};
use partlint_brep::{Convexity, EdgeId, Solid};

use crate::fixtures::{face, plate, ring};

fn edge_between(solid: &Solid, a: u64, b: u64) -> EdgeId {
    solid.neighbours(face(solid, a)).find(|&(_, other)| other == face(solid, b)).unwrap().0
}

#[test]
fn smooth_edges_take_the_bend_of_their_blend() {
    let plate = plate();
    let found = [(1, 2), (3, 4), (4, 5), (9, 10), (9, 12)].map(|(a, b)| plate.convexity(edge_between(&plate, a, b)));
    use Convexity::*;
    assert_eq!(found, [TangentConvex, Convex, TangentConcave, TangentConcave, Convex]);
}

#[test]
fn an_inner_corner_has_a_negative_angle() {
    let corners =
        [(0.0, 0.0), (2.0, 0.0), (2.0, 1.0), (1.0, 1.0), (1.0, 2.0), (0.0, 2.0)].map(|(x, y)| Corner::line(x, y));
    let step = prism(&[&corners], 1.0).unwrap();
    let dihedral = step.dihedral(edge_between(&step, 3, 4)).unwrap();
    assert_eq!(dihedral.convexity, Convexity::Concave);
    assert!((dihedral.angle + FRAC_PI_2).abs() < 1e-12);
}

#[test]
fn half_a_degree_of_draft_is_a_corner() {
    let lean = 0.5_f64.to_radians().tan();
    let corners = [(0.0, 0.0), (1.0, 0.0), (2.0, lean), (1.0, 5.0)].map(|(x, y)| Corner::line(x, y));
    let wedge = prism(&[&corners], 1.0).unwrap();
    assert_eq!(wedge.convexity(edge_between(&wedge, 1, 2)), Convexity::Convex);
}

#[test]
fn split_faces_act_as_one_and_tangent_ones_do_not() {
    let plate = plate();
    assert_eq!(plate.maximal_faces().groups().len(), plate.faces().len() - 1);
    assert_eq!(plate.maximal_faces().with(face(&plate, 9)), [face(&plate, 9), face(&plate, 10)]);
    assert_eq!(ring().maximal_faces().groups().len(), 1);
}
