//! Several bodies, instances, and bodies that cannot be judged.

use std::sync::Arc;

use partlint_brep::{Body, Cancel, Model, Sense, Solid, SolidBuilder, SolidKind};
use partlint_dfm::{CheckError, CheckOptions, Process, Status, check};
use partlint_geom::{Frame, Placement, Point, Surface, Vector};

use crate::parts::{Boss, cup};
use crate::{along_z, failures, review};

/// One round face.
fn disc(kind: SolidKind) -> Solid {
    let mut builder = SolidBuilder::new();
    let vertex = builder.vertex(Point::new(10.0, 0.0, 0.0));
    let circle = partlint_geom::Curve::Circle { frame: Frame::WORLD, radius: 10.0 };
    let edge = builder.edge(circle, [vertex; 2], Sense::Forward, 1).unwrap();
    let rim = vec![partlint_brep::Coedge::new(edge, Sense::Forward)];
    builder.face(Surface::Plane { frame: Frame::WORLD }, Sense::Forward, vec![rim], 7).unwrap();
    builder.finish(kind, 0)
}

#[test]
fn what_cannot_be_judged_is_said_and_is_no_pass() {
    let models = [Model::default(), disc(SolidKind::Sheet).into(), disc(SolidKind::Solid).into()];
    for (model, said) in models.iter().zip(["no body", "sheet", "gap"]) {
        for process in [Process::HandLayUp, Process::Cnc] {
            let review = check(model, &CheckOptions::new().process(process)).unwrap();
            let first = review.members(&review.groups[0]).next().unwrap();
            assert!(!review.passed() && first.status == Status::Unknown && first.quantity.contains(said), "{first:?}");
        }
    }
}

#[test]
fn a_wall_that_cannot_be_measured_is_unknown() {
    let cone = crate::parts::sharp(&[(0.0, 0.0), (20.0, 0.0), (0.0, 30.0)]);
    let review = review(cone, &along_z(Process::HandLayUp));
    let walls: Vec<_> = review.findings.iter().filter(|f| f.rule == "wall-thickness").map(|f| f.status).collect();
    assert_eq!((review.wall_thickness, walls), (None, vec![Status::Unknown]));
}

#[test]
fn each_body_has_its_own_pull_and_instances_share_findings() {
    let boss = Arc::new(Boss { draft: 0.5, ..Boss::SOUND }.solid());
    let tipped = Placement::rotation(Vector::y(), std::f64::consts::FRAC_PI_2);
    let bodies = vec![
        Body::new("cup", cup(3.0, 3.0), Placement::IDENTITY),
        Body::new("boss", boss.clone(), tipped),
        Body::new("twin", boss, Placement::IDENTITY),
    ];
    let review = check(&Model::new(bodies), &CheckOptions::new()).unwrap();
    let summary: Vec<_> = review.bodies.iter().map(|body| (body.pull.unwrap(), body.same_as)).collect();
    assert_eq!(summary, [([0.0, 0.0, 1.0], None), ([1.0, 0.0, 0.0], None), ([0.0, 0.0, 1.0], Some(1))]);
    let [draft] = failures(&review, "draft-angle")[..] else { panic!("{:?}", review.groups) };
    assert_eq!((draft.body, review.features[draft.feature.unwrap()].body), (1, 1));
}

#[test]
fn limits_hold_in_the_world_when_a_body_is_scaled() {
    let halved = Model::new(vec![Body::new("", Boss::SOUND.solid(), Placement::scaling(0.5))]);
    let review = check(&halved, &along_z(Process::HandLayUp)).unwrap();
    assert_eq!(failures(&review, "fillet-radius")[0].actual, Some(4.0));
    assert_eq!(review.features[0].dimensions["diameter"], 50.0);
}

#[test]
fn a_check_can_be_cancelled() {
    let cancel = Cancel::new();
    cancel.cancel();
    let outcome = check(&cup(3.0, 3.0).into(), &CheckOptions::new().cancel(&cancel));
    assert!(matches!(outcome, Err(CheckError::Cancelled(_))));
}
