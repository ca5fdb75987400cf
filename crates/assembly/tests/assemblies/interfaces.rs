//! Each kind of interface against its closed form.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use partlint_assembly::InterfaceKind::*;
use partlint_assembly::{Options, PairKind, analyse};
use partlint_brep::geom::{Placement, Vector};
use partlint_brep::shapes::{Corner, cuboid, revolved};
use partlint_brep::{Body, Model};

use crate::parts::*;

fn ball(radius: f64) -> Body {
    body(revolved(&[Corner::arc(0.0, -radius, PI), Corner::line(0.0, radius)]).unwrap())
}

/// A cylinder along y, with its axis at this x and z.
fn roller(diameter: f64, half: f64, x: f64, z: f64) -> Body {
    moved(placed(rod(diameter, -half, half), &Placement::rotation(Vector::x(), FRAC_PI_2)), x, 0.0, z)
}

#[test]
fn a_bolted_joint_has_its_true_overlaps() {
    let assembly = analysed(bolted(TAP_DRILL));
    let hole = PI * 4.5 * 4.5;
    assert_near(between(&assembly, 0, 1).area, PI * 49.0 - hole);
    assert_near(between(&assembly, 1, 2).area, 6400.0 - hole);
    assert_near(between(&assembly, 2, 3).area, 1.5 * 3f64.sqrt() * 7.5 * 7.5 - hole);
    let thread = between(&assembly, 0, 3);
    assert_eq!((thread.kind, thread.diameters), (CylindricalInterference, Some([THREAD, TAP_DRILL])));
    assert_near(thread.length.unwrap(), 6.5);
    assert_near(thread.origin[2], -19.25);
    assert_eq!(thread.faces[1].len(), 2, "both halves of the bore are one maximal face");

    let joint = &assembly.joints[0];
    assert_eq!((joint.diameter, joint.origin, joint.axis), (THREAD, [0.0; 3], [0.0, 0.0, -1.0]));
    assert_eq!((&joint.clamped[..], &joint.nuts[..]), (&[1, 2][..], &[3][..]));
    assert_eq!(joint.bearings.iter().map(|bearing| bearing.components).collect::<Vec<_>>(), [[0, 1], [3, 2]]);
    assert_near(joint.grip_length.unwrap(), 16.0);
}

#[test]
fn turning_mirroring_and_scaling_change_no_answer() {
    let plain = analysed(bolted(THREAD));
    let askew = Placement::rotation(Vector::new(1.0, 2.0, 3.0), 0.7)
        .then(&Placement::translation(Vector::new(9e3, -4e3, 70.0)));
    for placement in [askew, askew.then(&Placement::scaling(-1.0)), askew.then(&Placement::scaling(2.5))] {
        let as_instance = |body| placed(body, &placement);
        let as_copy = |it: Body| body(it.solid.placed(&it.placement.then(&placement)));
        let mixed = bolted(THREAD)
            .into_iter()
            .enumerate()
            .map(|(n, it)| if n % 2 == 0 { as_copy(it) } else { as_instance(it) });
        let assembly = analysed(mixed.collect::<Vec<_>>());
        assert_eq!(
            (designations(&assembly), assembly.interfaces.len()),
            (designations(&plain), plain.interfaces.len())
        );
        assert_eq!(assembly.findings, []);
        for (got, due) in assembly.interfaces.iter().zip(&plain.interfaces) {
            assert_near(got.area, due.area * placement.scale().powi(2));
        }
    }
}

#[test]
fn only_the_shared_part_of_two_faces_counts() {
    let cube = || body(cuboid(10.0, 10.0, 10.0).unwrap());
    let assembly = analysed([cube(), moved(cube(), 7.0, 6.0, 10.0), moved(cube(), -10.0, 0.0, 10.0)]);
    assert_eq!(assembly.interfaces.len(), 1, "cubes that share an edge have no interface");
    assert_near(assembly.interfaces[0].area, 12.0);
    assert!((Vector::from(assembly.interfaces[0].origin) - Vector::new(8.5, 8.0, 10.0)).norm() < 1e-9);
}

#[test]
fn the_tolerance_decides_what_touches() {
    let model = Model::new(vec![plate(9.0, 0.0, 5.0), plate(9.0, 5.05, 9.0)]);
    let options = Options::new();
    assert_eq!(analyse(&model, &options).unwrap().interfaces.len(), 0);
    let options = options.tolerance(0.1);
    assert_eq!(analyse(&model, &options).unwrap().interfaces.len(), 1);
}

#[test]
fn cones_meet_on_a_face_or_on_a_rim() {
    let countersunk = || turned(&[(0.0, -16.0), (8.0, -16.0), (8.0, -4.0), (16.0, 0.0), (0.0, 0.0)]);
    let sunk = turned(&[(9.0, -8.0), (80.0, -8.0), (80.0, 0.0), (16.0, 0.0), (9.0, -3.5)]);
    let seated = analysed([countersunk(), sunk]);
    assert_eq!((between(&seated, 0, 1).kind, between(&seated, 0, 1).axis), (ConicalContact, [0.0, 0.0, -1.0]));
    assert_near(between(&seated, 0, 1).area, PI * (64.0 - 4.5 * 4.5) * SQRT_2);

    let perched = analysed([countersunk(), plate(10.0, -8.0, -3.0)]);
    assert_eq!(between(&perched, 0, 1).kind, RingContact);
    assert_near(between(&perched, 0, 1).length.unwrap(), PI * 10.0);
}

#[test]
fn a_ball_meets_a_socket_or_a_seat() {
    let cup = [(0.0, -9.0), (9.0, -9.0), (9.0, 0.0)].map(|(r, z)| Corner::line(r, z));
    let cup =
        body(revolved(&[&cup[..], &[Corner::arc(5.0, 0.0, -FRAC_PI_2), Corner::line(0.0, -5.0)]].concat()).unwrap());
    let socket = analysed([ball(5.0), cup]);
    assert_eq!(between(&socket, 0, 1).kind, SphericalContact);
    assert!((between(&socket, 0, 1).area / (2.0 * PI * 25.0) - 1.0).abs() < 0.01);
    assert_eq!(socket.kinematic_pairs[0].kind, PairKind::Spherical);

    let seat = turned(&[(2.0, 1.0), (40.0, 1.0), (40.0, 9.0), (18.0, 9.0)]);
    let seated = analysed([moved(ball(5.0), 0.0, 0.0, 5.0 * SQRT_2), seat]);
    assert_near(between(&seated, 0, 1).length.unwrap(), PI * 5.0 * SQRT_2);
}

#[test]
fn rollers_touch_along_lines() {
    let assembly = analysed([plate(9.0, -5.0, 0.0), roller(10.0, 15.0, 0.0, 5.0), roller(10.0, 10.0, 10.0, 5.0)]);
    assert!(assembly.interfaces.iter().all(|interface| interface.kind == LineContact));
    assert_near(between(&assembly, 0, 1).length.unwrap(), 30.0 - 9.0);
    assert_near(between(&assembly, 1, 2).length.unwrap(), 20.0);

    let inside = analysed([moved(rod(6.0, -3.0, 20.0), 7.0, 0.0, 0.0), plate(20.0, 0.0, 5.0)]);
    assert_near(between(&inside, 0, 1).length.unwrap(), 5.0);
}

#[test]
fn a_torus_lies_on_a_plane_along_a_circle() {
    let torus = body(revolved(&[Corner::arc(12.0, 2.0, PI), Corner::arc(8.0, 2.0, PI)]).unwrap());
    assert_near(between(&analysed([torus, plate(9.0, -5.0, 0.0)]), 0, 1).length.unwrap(), PI * 20.0);
}

#[test]
fn bolted_parts_are_one_kinematic_class_and_a_wheel_another() {
    let spindle = turned(&[
        (0.0, -9.0),
        (60.0, -9.0),
        (60.0, 0.0),
        (10.0, 0.0),
        (10.0, 10.0),
        (30.0, 10.0),
        (30.0, 14.0),
        (0.0, 14.0),
    ]);
    let wheel = analysed([spindle, ring(10.0, 90.0, 0.0, 10.0)]);
    assert_eq!(
        wheel.kinematic_pairs.iter().map(|pair| (pair.classes, pair.kind)).collect::<Vec<_>>(),
        [([0, 1], PairKind::Revolute)]
    );
    assert!(analysed(bolted(THREAD)).components.iter().all(|part| part.kinematic_class == 0));
}
