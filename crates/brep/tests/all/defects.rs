use partlint_brep::geom::{Curve, Frame, Point, Surface};
use partlint_brep::{BuildError, Defect, Face, Sense, SolidBuilder, SolidKind, VertexId};

use crate::fixtures::{plate, rebuilt};

/// The defects of the plate after its third face is changed.
fn damaged(change: impl Fn(Face) -> Vec<Face>) -> Vec<Defect> {
    rebuilt(&plate(), |face| if face.source == 3 { change(face) } else { vec![face] })
        .finish(SolidKind::Solid, 0)
        .defects()
}

fn turned_over(mut face: Face) -> Vec<Face> {
    face.sense = !face.sense;
    for boundary in &mut face.loops {
        boundary.coedges.reverse();
        boundary.coedges.iter_mut().for_each(|coedge| coedge.sense = !coedge.sense);
    }
    vec![face]
}

#[test]
fn a_sound_solid_has_none() {
    assert_eq!(damaged(|face| vec![face]), []);
}

#[test]
fn a_lost_face_opens_the_shell() {
    assert!(matches!(&damaged(|_| vec![])[..], [Defect::OpenShell { edges }] if edges.len() == 4));
}

#[test]
fn a_doubled_face_makes_its_edges_non_manifold() {
    let defects = damaged(|face| vec![face.clone(), face]);
    assert_eq!(defects.len(), 4);
    assert!(defects.iter().all(|defect| matches!(defect, Defect::NonManifoldEdge { faces, .. } if faces.len() == 3)));
}

#[test]
fn an_inverted_face_is_named_whether_or_not_its_loops_turned_too() {
    assert_eq!(damaged(turned_over), [Defect::InvertedFace { face: 3 }]);
    let normal_only = |mut face: Face| {
        face.sense = !face.sense;
        vec![face]
    };
    assert_eq!(damaged(normal_only), [Defect::InvertedFace { face: 3 }]);
}

#[test]
fn a_face_that_has_left_its_edges_is_named() {
    let moved = |by: f64| {
        damaged(|mut face| {
            let away = face.normal_at(Point::origin()) * by;
            face.surface = face.surface.placed(&partlint_brep::geom::Placement::translation(away));
            vec![face]
        })
    };
    assert!(matches!(moved(5.0)[..], [Defect::StrayEdge { face: 3, .. }]));
    assert_eq!(moved(0.01), []);
}

#[test]
fn a_solid_can_be_inside_out() {
    assert_eq!(rebuilt(&plate(), turned_over).finish(SolidKind::Solid, 0).defects(), [Defect::InsideOut]);
}

#[test]
fn the_builder_names_what_it_refuses() {
    let (mut builder, frame) = (SolidBuilder::new(), Frame::WORLD);
    let vertex = builder.vertex(Point::origin());
    assert_eq!(builder.line([vertex, VertexId::from_index(7)], 1), Err(BuildError::UnknownId(1)));
    let circle = Curve::Circle { frame, radius: f64::NAN };
    assert_eq!(builder.edge(circle, [vertex; 2], Sense::Forward, 2), Err(BuildError::InvalidCurve(2)));
    assert_eq!(
        builder.face(Surface::Sphere { frame, radius: 0.0 }, Sense::Forward, vec![], 3),
        Err(BuildError::InvalidSurface(3))
    );
    assert_eq!(builder.face(Surface::Plane { frame }, Sense::Forward, vec![], 4), Err(BuildError::Unbounded(4)));
}
