//! What parts in production have, and a review must not make too much of.

use partlint_brep::Solid;
use partlint_dfm::Process::{HandLayUp, Injection};
use partlint_dfm::{Review, Severity};
use partlint_features::FeatureKind;

use crate::parts::*;
use crate::{along_z, failures, review};

fn injected(solid: Solid) -> Review {
    review(solid, &along_z(Injection))
}

fn worst(solid: Solid, rule: &str) -> Option<Severity> {
    failures(&injected(solid), rule).first().map(|finding| finding.severity)
}

fn count(review: &Review, kind: FeatureKind) -> usize {
    review.features.iter().filter(|feature| feature.kind == kind).count()
}

#[test]
fn a_shallow_undercut_is_a_warning_and_a_deep_one_an_error() {
    let due = [Some(Severity::Warning), Some(Severity::Error)];
    let pad = |draft| worst(Slab::new(2.0).with([0.0; 2], [40.0; 2], 2.0, draft).solid(), "undercut");
    assert_eq!([-1.5, -15.0].map(pad), due);
    let lipped = |lip: f64| {
        let inside = [(28.0 - lip, 12.0), (28.0 - lip, 10.0), (28.0, 10.0), (28.0, 2.0), (0.0, 2.0)];
        worst(sharp(&[&[(0.0, 0.0), (30.0, 0.0), (30.0, 12.0)], &inside[..]].concat()), "undercut")
    };
    assert_eq!([0.1, 1.0].map(lipped), due);
}

#[test]
fn the_blend_at_the_foot_of_lettering_is_only_a_note() {
    let bead = |height: f64| {
        let ring = [(21.0, 2.0, 0.03), (21.0, 2.0 + height, 0.0), (20.0, 2.0 + height, 0.0), (20.0, 2.0, 0.03)];
        let disc = [(0.0, 0.0, 0.0), (22.9, 0.0, 0.0), (22.9, 2.0, 0.0)];
        worst(turned(&[&disc[..], &ring[..], &[(0.0, 2.0, 0.0)]].concat()), "fillet-radius")
    };
    assert_eq!([0.1, 5.0].map(bead), [Some(Severity::Note), Some(Severity::Warning)]);
}

#[test]
fn a_recess_with_no_room_for_the_radius_is_only_a_note() {
    let severity = |width| {
        let review = injected(
            Slab::new(2.0).with([0.0; 2], [40.0; 2], 6.0, 1.0).within([0.0; 2], [30.0, width], -5.0, 1.0).solid(),
        );
        let pocket = review.features.iter().position(|feature| feature.kind == FeatureKind::Pocket);
        failures(&review, "fillet-radius").iter().find(|finding| finding.feature == pocket).map(|f| f.severity)
    };
    assert_eq!([1.5, 20.0].map(severity), [Some(Severity::Note), Some(Severity::Warning)]);
}

#[test]
fn a_boss_that_is_counterbored_from_behind_is_thin_at_its_root() {
    let post = |floor: f64| {
        let outside = [(3.0, 0.0), (40.0, 0.0), (40.0, 2.0), (4.0, 2.0), (4.0, 7.0)];
        worst(sharp(&[&outside[..], &[(1.6, 7.0), (1.6, floor), (3.0, floor)]].concat()), "boss-wall")
    };
    assert_eq!([5.0, 1.0].map(post), [None, Some(Severity::Warning)]);
}

#[test]
fn a_shallow_cup_need_not_hold_a_thread() {
    let cup = |core| worst(Post { outer: 8.0, hole: 6.0, height: core, core, ..Post::SOUND }.solid(), "boss-diameter");
    assert_eq!([3.0, 9.0].map(cup), [None, Some(Severity::Note)]);
}

#[test]
fn low_ribs_may_stand_as_close_as_they_are_high() {
    let pair = |height| {
        let rib = |slab: Slab, y: f64| slab.with([0.0, y], [80.0, 1.0], height, 1.0);
        worst(rib(rib(Slab::new(2.0), 0.0), 3.5).solid(), "rib-spacing")
    };
    assert_eq!([2.0, 3.5].map(pair), [None, Some(Severity::Warning)]);
}

#[test]
fn a_slit_is_formed_by_a_blade_and_not_drilled() {
    let vent = |length| injected(plate(2.0, &[window(0.0, 0.0, [length, 1.2], 0.0)]));
    let said = |review: Review| (failures(&review, "hole-diameter").len(), review.remarks.len());
    assert_eq!([8.0, 1.3].map(vent).map(said), [(0, 0), (1, 1)]);
}

#[test]
fn a_long_hole_between_two_floors_is_not_bossed() {
    let outside = [(2.0, 20.0), (38.0, 20.0), (38.0, 0.0), (40.0, 0.0)];
    let inside = [(40.0, 90.0), (38.0, 90.0), (38.0, 50.0), (2.0, 50.0)];
    let review = review(sharp(&[outside, inside].concat()), &along_z(HandLayUp));
    assert_eq!(review.remarks.iter().map(|remark| &*remark.text).collect::<Vec<_>>(), ["drill after curing"]);
}

#[test]
fn a_rib_that_is_flush_with_the_rim_leaves_the_rim_alone() {
    let cell = |slab: Slab, x: f64| slab.with([x, 0.0], [196.0, 294.0], -8.0, 1.0);
    let review = injected(cell(cell(Slab::new(10.0), -99.0), 99.0).solid());
    let ribs = review.features.iter().filter(|feature| feature.kind == FeatureKind::Rib);
    assert_eq!(ribs.map(|rib| rib.faces.len()).collect::<Vec<_>>(), [2]);
}

#[test]
fn a_buried_post_is_a_screw_boss_but_a_pinched_core_is_no_hole() {
    let review = injected(step_file("crowded-tray.step"));
    assert_eq!([FeatureKind::ScrewBoss, FeatureKind::ThroughHole].map(|kind| count(&review, kind)), [2, 0]);
    let protrusions = review.features.iter().filter(|feature| feature.kind == FeatureKind::Protrusion);
    // The block that buries the post.
    assert_eq!(protrusions.map(|feature| feature.dimensions["depth"]).collect::<Vec<_>>(), [8.0]);
}

#[test]
fn a_recess_with_a_chamfered_floor_is_blind_and_a_tower_has_all_of_its_top() {
    let review = injected(step_file("slotted-tower.step"));
    assert_eq!([FeatureKind::BlindStep, FeatureKind::Step].map(|kind| count(&review, kind)), [1, 0]);
    assert!(review.features.iter().any(|feature| feature.main_faces.len() == 2), "{:#?}", review.features);
}
