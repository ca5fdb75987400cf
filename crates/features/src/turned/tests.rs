use std::f64::consts::{FRAC_PI_2, PI};

use partlint_brep::shapes::{Corner, cuboid, prism, revolved};
use partlint_brep::{Cancel, Solid};
use partlint_geom::{Placement, Vector};

use super::{is_turned, recognise};

/// Corners are (radius, height, turn of the side that leaves it).
fn turn(profile: &[(f64, f64, f64)]) -> Solid {
    let corner =
        |&(r, z, turn): &(f64, f64, f64)| if turn == 0.0 { Corner::line(r, z) } else { Corner::arc(r, z, turn) };
    revolved(&profile.iter().map(corner).collect::<Vec<_>>()).unwrap()
}

/// Each feature on a line, with the dimensions that are asked for.
fn read(solid: &Solid, names: &[&str]) -> Vec<String> {
    let line = |feature: &crate::Feature| {
        let values = names.iter().filter_map(|name| feature.dimension(name));
        values
            .fold(feature.kind.name().to_owned(), |line, value| format!("{line} {}", (value * 1e3).round() / 1e3 + 0.0))
    };
    recognise(solid, &Cancel::new()).unwrap().iter().map(line).collect()
}

fn stepped() -> Solid {
    turn(&[
        (0., 0., 0.),
        (9., 0., 0.),
        (10., 1., 0.),
        (10., 28., -FRAC_PI_2),
        (12., 30., 0.),
        (15., 30., 0.),
        (15., 50., 0.),
        (11., 50., 0.),
        (11., 90., 0.),
        (0., 90., 0.),
    ])
}

const SIZES: [&str; 4] = ["length", "diameter", "radius", "root_radius"];

#[test]
fn steps_run_from_shoulder_to_shoulder_and_own_their_edges() {
    let expected =
        ["spigot 30 20", "chamfer 1", "fillet 2", "shoulder 30 2", "spigot 20 30", "spigot 40 22", "shoulder 30 0"];
    assert_eq!(read(&stepped(), &SIZES), expected);
}

#[test]
fn the_pose_does_not_matter() {
    let pose = Placement::rotation(Vector::new(1.0, 2.0, 0.3), 0.6).then(&Placement::translation(Vector::repeat(5e3)));
    assert_eq!(read(&stepped().placed(&pose), &SIZES), read(&stepped(), &SIZES));
}

#[test]
fn a_fillet_that_fills_its_shoulder_still_ends_the_step() {
    let shaft =
        turn(&[(0., 0., 0.), (10., 0., 0.), (10., 27., -FRAC_PI_2), (13., 30., 0.), (13., 50., 0.), (0., 50., 0.)]);
    assert_eq!(read(&shaft, &SIZES), ["spigot 30 20", "fillet 3", "shoulder 26 3", "spigot 20 26"]);
}

#[test]
fn a_groove_stays_in_its_step_and_an_undercut_lies_at_a_shoulder() {
    let shaft = turn(&[
        (0., 0., 0.),
        (10., 0., 0.),
        (10., 5., 0.),
        (9., 5., 0.),
        (9., 6.5, 0.),
        (10., 6.5, 0.),
        (10., 28., -PI),
        (10., 30., 0.),
        (15., 30., 0.),
        (15., 50., 0.),
        (0., 50., 0.),
    ]);
    let names = ["length", "width", "depth", "radius", "root_radius"];
    assert_eq!(read(&shaft, &names), ["spigot 30", "groove 1.5 1 0", "undercut 2 1 1", "shoulder", "spigot 20"]);
}

#[test]
fn a_groove_near_the_rim_of_a_collar_is_no_undercut() {
    let radii = [(0., 0.), (20., 0.), (20., 10.), (19., 11.), (20., 12.), (19., 13.), (9., 13.), (9., 40.), (0., 40.)];
    let part = turn(&radii.map(|(r, z)| (r, z, 0.0)));
    assert_eq!(read(&part, &["length"]), ["spigot 13", "groove", "chamfer 1", "spigot 27", "shoulder"]);
}

#[test]
fn a_long_neck_is_a_step_with_two_shoulders() {
    let radii = [(0., 0.), (15., 0.), (15., 10.), (10., 10.), (10., 40.), (15., 40.), (15., 50.), (0., 50.)];
    let spool = turn(&radii.map(|(r, z)| (r, z, 0.0)));
    assert_eq!(read(&spool, &["length"]), ["spigot 10", "spigot 30", "shoulder", "shoulder", "spigot 10"]);
}

#[test]
fn a_long_cone_is_a_taper_and_a_bore_knows_its_wall() {
    let radii = [(4., 0.), (8., 0.), (10., 40.), (10., 60.), (7., 60.), (7., 50.), (4., 50.)];
    let sleeve = turn(&radii.map(|(r, z)| (r, z, 0.0)));
    let expected = ["taper 40 20 16", "bore 50 8 4", "spigot 20 20", "bore 10 14 3"];
    assert_eq!(read(&sleeve, &["length", "diameter", "least_diameter", "thickness"]), expected);
}

#[test]
fn a_groove_in_an_end_face_is_no_bore() {
    let radii = [(0., 0.), (20., 0.), (20., 10.), (15., 10.), (15., 8.), (12., 8.), (12., 10.), (0., 10.)];
    let disc = turn(&radii.map(|(r, z)| (r, z, 0.0)));
    assert_eq!(read(&disc, &["diameter", "width", "depth"]), ["spigot 40", "o_ring 30 3 2"]);
}

#[test]
fn a_keyway_and_a_flat_are_measured_from_the_surface() {
    // A bar of radius 10, with a keyway 6 wide whose floor is at x = 6, and a flat at x = −8.
    let (rim, arc) = (91_f64.sqrt(), (-0.8_f64).acos() - 0.3_f64.asin());
    let section = [
        Corner::arc(rim, 3.0, arc),
        Corner::line(-8.0, 6.0),
        Corner::arc(-8.0, -6.0, arc),
        Corner::line(rim, -3.0),
        Corner::line(6.0, -3.0),
        Corner::line(6.0, 3.0),
    ];
    let mut found = read(&prism(&[&section], 50.0).unwrap(), &["length", "width", "depth"]);
    found.sort();
    assert_eq!(found, ["flat 50 2", "keyway 50 6 4", "spigot 50"]);
}

#[test]
fn teeth_are_counted() {
    let at = |radius: f64, degrees: f64| (radius * degrees.to_radians().cos(), radius * degrees.to_radians().sin());
    let tooth = |index: i32| {
        let [a, b, c] = [(10., 0.), (10., 20.), (8., 32.5)].map(|(r, angle)| at(r, angle + 45.0 * f64::from(index)));
        [Corner::arc(a.0, a.1, 20_f64.to_radians()), Corner::line(b.0, b.1), Corner::line(c.0, c.1)]
    };
    let gear = prism(&[&(0..8).flat_map(tooth).collect::<Vec<_>>()], 12.0).unwrap();
    assert_eq!(read(&gear, &["diameter", "tooth_count", "root_diameter"]), ["spigot 20 8 16"]);
    assert_eq!(is_turned(&gear, &Cancel::new()), Ok(true));
}

#[test]
fn a_block_and_a_drilled_plate_are_not_turned() {
    let outline = [(-20., -20.), (20., -20.), (20., 20.), (-20., 20.)].map(|(x, y)| Corner::line(x, y));
    let plate = prism(&[&outline, &[Corner::arc(9., 0., -PI), Corner::arc(-9., 0., -PI)]], 30.0).unwrap();
    let block = cuboid(10.0, 20.0, 30.0).unwrap();
    assert_eq!(
        [&plate, &block, &stepped()].map(|solid| is_turned(solid, &Cancel::new()).unwrap()),
        [false, false, true]
    );
    assert!(read(&block, &[]).is_empty());
}

#[test]
fn it_can_be_cancelled() {
    let cancel = Cancel::new();
    cancel.cancel();
    assert!(recognise(&stepped(), &cancel).is_err());
}
