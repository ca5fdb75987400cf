//! Draft, edges, undercuts, walls and the pull, on faces in a feature or not.

use partlint_brep::{Solid, shapes};
use partlint_dfm::Process::{HandLayUp, Injection};
use partlint_dfm::{CheckOptions, ColourBy, Severity, Status};
use partlint_geom::{Placement, Vector};

use crate::parts::*;
use crate::{along_z, failures, review};

#[test]
fn a_sound_shell_passes_everything() {
    let review = review(cup(3.0, 3.0), &CheckOptions::new());
    assert!(review.passed(), "{:#?}", review.failures().collect::<Vec<_>>());
    let wall = review.wall_thickness.unwrap();
    assert_eq!([wall.nominal, wall.min, wall.max], [3.0; 3]);
}

#[test]
fn walls_without_draft_and_sharp_edges_fail_outside_any_feature() {
    let review = review(shapes::cuboid(40.0, 30.0, 20.0).unwrap(), &along_z(HandLayUp));
    let faces: usize = failures(&review, "draft-angle").iter().map(|finding| finding.faces.len()).sum();
    let edges: usize = failures(&review, "fillet-radius").iter().map(|finding| finding.edge_ids.len()).sum();
    assert_eq!((faces, edges), (4, 12));
    assert!(failures(&review, "undercut").is_empty());
}

#[test]
fn the_hollow_back_is_judged_too() {
    let review = review(cup(3.0, 3.0), &along_z(partlint_dfm::Process::PressureBag));
    let inside = failures(&review, "fillet-radius").into_iter().find(|f| f.quantity == "inside radius").unwrap();
    assert_eq!((inside.feature, inside.actual), (None, Some(8.0)));
}

#[test]
fn a_face_knows_the_feature_whose_back_it_is() {
    let back = [(0.0, 28.0), (38.0, 28.0), (38.0, 0.0), (120.0, 0.0)];
    let face = [(120.0, 2.0), (40.0, 2.0), (40.0, 30.0), (0.0, 30.0)];
    let review = review(sharp(&[back, face].concat()), &along_z(HandLayUp));
    let [inner, outer] = [1, 5].map(|face| review.bodies[0].faces[face]);
    assert_eq!([inner.feature, inner.behind, outer.feature, outer.behind], [None, Some(0), Some(0), None]);
}

#[test]
fn a_wall_that_leans_the_wrong_way_has_negative_draft_and_traps_the_floor() {
    let review = review(Slab::new(40.0).with([0.0; 2], [80.0; 2], -20.0, -0.5).solid(), &along_z(HandLayUp));
    assert_eq!(failures(&review, "draft-angle")[0].actual, Some(-0.5));
    let undercuts = failures(&review, "undercut");
    assert_eq!(undercuts.iter().map(|finding| finding.faces.len()).collect::<Vec<_>>(), [5]);
    let floor = review.features[0].main_faces[0];
    assert!(
        undercuts[0].faces.contains(&floor) && review.colours(ColourBy::Failure).get(&floor) != Some(&[220, 40, 40])
    );
}

#[test]
fn a_face_that_looks_along_the_pull_is_undercut_if_it_cannot_be_seen() {
    let channel = [(0, 0), (40, 0), (40, 3), (3, 3), (3, 20), (15, 20), (15, 23), (0, 23)];
    let solid = extruded(&channel.map(|(y, z)| (f64::from(y), f64::from(z), 0.0)));
    let trapped = failures(&review(solid.clone(), &along_z(Injection)), "undercut")[0].face_ids.clone();
    assert_eq!(trapped.iter().map(|face| face.index()).collect::<Vec<_>>(), [2, 3, 4]);
    assert!(failures(&review(solid, &CheckOptions::new().process(Injection)), "undercut").is_empty());
}

#[test]
fn the_round_bottom_of_a_groove_in_a_bore_is_undercut() {
    let bore = [(10, 0), (30, 0), (30, 40), (10, 40), (10, 20), (22, 20), (22, 15), (10, 15)];
    let review = review(sharp(&bore.map(|(r, z)| (f64::from(r), f64::from(z)))), &along_z(Injection));
    assert_eq!(failures(&review, "undercut")[0].faces, [5, 6, 7]);
}

#[test]
fn a_thick_cap_with_a_dished_top_is_pulled_towards_its_top() {
    let cap = [(0.0, 4.0), (6.5, 4.0), (7.0, 0.0), (9.0, 0.0), (7.5, 7.4), (0.0, 6.4)];
    assert_eq!(review(sharp(&cap), &CheckOptions::new()).pull, Some([0.0, 0.0, 1.0]));
}

#[test]
fn a_thin_rib_does_not_fail_a_sound_wall() {
    for process in [Injection, HandLayUp] {
        let ribbed = Slab::new(2.0).with([0.0; 2], [80.0, 0.7], 14.0, 0.5).solid();
        let review = review(ribbed, &along_z(process));
        assert!(failures(&review, "wall-thickness").is_empty(), "{process}");
        assert_eq!(review.wall_thickness.map(|wall| [wall.nominal, wall.min]), Some([2.0, 2.0]));
    }
}

#[test]
fn a_thin_skirt_is_no_rib() {
    let lid = sharp(&[(0.0, 10.0), (59.4, 10.0), (59.4, 0.0), (60.0, 0.0), (60.0, 12.0), (0.0, 12.0)]);
    assert_eq!(failures(&review(lid, &along_z(Injection)), "wall-thickness")[0].actual, Some(0.6));
}

#[test]
fn thin_and_thick_places_are_found_in_a_sound_wall() {
    let slab = Slab::new(2.0).with([-80.0, 0.0], [40.0; 2], -1.2, 3.0).with([80.0, 0.0], [40.0; 2], 4.0, 3.0);
    let review = review(slab.solid(), &along_z(Injection));
    let found: Vec<_> = failures(&review, "wall-thickness").iter().map(|f| (f.status, f.actual.unwrap())).collect();
    assert!(found.contains(&(Status::Small, 0.8)) && found.contains(&(Status::Large, 6.0)), "{found:?}");
    assert_eq!(review.wall_thickness.map(|wall| [wall.nominal, wall.min, wall.max]), Some([2.0, 0.8, 6.0]));
}

#[test]
fn a_tapered_change_of_wall_is_not_abrupt() {
    let changes = |run: f64| {
        let disc = sharp(&[(0.0, 0.0), (90.0, 0.0), (90.0, 1.5), (20.0 + run, 1.5), (20.0, 3.5), (0.0, 3.5)]);
        failures(&review(disc, &along_z(Injection)), "wall-change").len()
    };
    assert_eq!([changes(1.0), changes(6.0)], [1, 0]);
}

#[test]
fn the_pull_is_found_in_any_pose_and_points_to_the_outside() {
    let tall = sharp(&[(0.0, 98.0), (18.0, 98.0), (18.0, 0.0), (20.0, 0.0), (20.0, 100.0), (0.0, 100.0)]);
    let block = Slab::new(100.0).with([0.0; 2], [120.0, 90.0], -45.0, 5.0).solid();
    let parts: [Solid; 4] = [cup(2.0, 2.0), tall, block, Boss::SOUND.solid()];
    for (index, solid) in parts.iter().enumerate() {
        for angle in [0.0, 1.1, 2.9] {
            let pose = Placement::rotation(Vector::new(1.0, 2.0, 0.5), angle);
            let pull = Vector::from(review(solid.placed(&pose), &CheckOptions::new()).pull.unwrap());
            assert!((pull - pose.direction(Vector::z())).norm() < 1e-5, "part {index} at {angle}: {pull:?}");
        }
    }
}

#[test]
fn errors_come_first_and_colour_their_faces() {
    let review = review(Boss { draft: 0.0, border: 5.0, top: 9.0, ..Boss::SOUND }.solid(), &along_z(HandLayUp));
    let order: Vec<_> = review.groups.iter().map(|group| (group.severity, &*group.rule)).collect();
    assert_eq!(
        (order.first(), order.last()),
        (Some(&(Severity::Error, "draft-angle")), Some(&(Severity::Note, "fillet-uniformity")))
    );
    let wall = failures(&review, "draft-angle")[0].faces[0];
    assert_eq!(review.colours(ColourBy::Failure)[&wall], [220, 40, 40]);
    assert_eq!(review.colours(ColourBy::Feature).len(), review.features[0].faces.len());
}

#[test]
fn a_plain_hole_is_drilled_and_so_needs_no_draft() {
    let holes = |process| {
        let review = review(plate(3.0, &[hole(0.0, 0.0, 8.0)]), &along_z(process));
        let drafts = review.findings.iter().filter(|f| f.rule == "draft-angle" && f.feature == Some(0));
        (
            review.remarks.iter().map(|remark| remark.text.clone()).collect::<Vec<_>>(),
            drafts.map(|f| f.status).collect(),
        )
    };
    assert_eq!(holes(HandLayUp), (vec!["drill after curing".to_owned()], vec![]));
    assert_eq!(holes(Injection), (vec![], vec![Status::Small]));
}
