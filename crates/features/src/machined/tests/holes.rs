use std::f64::consts::{FRAC_PI_2, TAU};

use partlint_brep::shapes::{Corner, revolved};
use partlint_geom::{Point, Vector};

use super::{circle, expect, features, kinds, plate, polygon, prism};
use crate::Feature;
use crate::FeatureKind::*;

/// A disc 30 thick, whose profile goes on from its top rim through these (radius, height) corners.
fn disc(inner: &[Corner], bottom_radius: f64) -> Vec<Feature> {
    let rim = polygon(&[(bottom_radius, 0.), (40., 0.), (40., 30.)]);
    features(&revolved(&[&rim, inner].concat()).unwrap())
}

#[test]
fn a_drilled_hole_ends_at_its_full_diameter() {
    let tip = 10. - 4. / 59.0_f64.to_radians().tan();
    let found = disc(&polygon(&[(4., 30.), (4., 10.), (0., tip)]), 0.);
    let hole = expect(&found, BlindHole, &[("diameter", 8.), ("depth", 20.), ("point_angle", 118.)]);
    assert_eq!((hole.direction, hole.position), (Some(-Vector::z()), Some(Point::new(0., 0., 30.))));
    assert_eq!((found.len(), hole.roles.main.len()), (1, 1));
}

#[test]
fn bottoms_may_be_flat_filleted_or_round() {
    expect(
        &disc(&polygon(&[(4., 30.), (4., 10.), (0., 10.)]), 0.),
        BlindHole,
        &[("depth", 20.), ("point_angle", 180.)],
    );
    let filleted =
        [Corner::line(6., 30.), Corner::arc(6., 12., -FRAC_PI_2), Corner::line(4., 10.), Corner::line(0., 10.)];
    let hole = expect(&disc(&filleted, 0.), BlindHole, &[("depth", 20.), ("diameter", 12.), ("point_angle", 180.)]);
    assert_eq!(hole.roles.bottom_blends.len(), 1);
    let ball = [Corner::line(4., 30.), Corner::arc(4., 14., -FRAC_PI_2), Corner::line(0., 10.)];
    let hole = expect(&disc(&ball, 0.), BlindHole, &[("depth", 16.), ("ball_radius", 4.)]);
    assert_eq!(hole.dimension("point_angle"), None);
    let dimple = [Corner::arc(5., 30., -FRAC_PI_2), Corner::line(0., 25.)];
    expect(&disc(&dimple, 0.), BlindHole, &[("depth", 5.), ("diameter", 10.), ("ball_radius", 5.)]);
}

#[test]
fn mouths_tell_the_kind() {
    let bored = disc(&polygon(&[(7., 30.), (7., 22.), (4., 22.)]), 4.);
    let sizes = [("diameter", 8.), ("depth", 30.), ("counterbore_diameter", 14.), ("counterbore_depth", 8.)];
    assert_eq!(expect(&bored, CounterboredHole, &sizes).direction, Some(-Vector::z()));
    let sunk = disc(&polygon(&[(8., 30.), (4., 26.)]), 4.);
    expect(&sunk, CountersunkHole, &[("diameter", 8.), ("countersink_diameter", 16.), ("countersink_angle", 90.)]);
    let deburred = disc(&polygon(&[(4.5, 30.), (4., 29.5)]), 4.);
    assert_eq!(kinds(&deburred), [Chamfer, ThroughHole]);
    expect(&deburred, Chamfer, &[("width", 0.5), ("angle", 45.)]);
    let stepped = disc(&polygon(&[(9., 30.), (9., 25.), (6., 25.), (6., 15.), (3., 15.)]), 3.);
    expect(&stepped, SteppedHole, &[("diameter", 6.), ("largest_diameter", 18.), ("step_count", 3.)]);
}

#[test]
fn rings_bosses_and_grooves() {
    let ring = disc(&polygon(&[(20., 30.), (20., 27.), (16., 27.), (16., 30.), (0., 30.)]), 0.);
    assert_eq!(kinds(&ring), [ORing]);
    expect(&ring, ORing, &[("diameter", 40.), ("inner_diameter", 32.), ("width", 4.), ("depth", 3.)]);
    let boss = disc(&polygon(&[(10., 30.), (10., 42.), (0., 42.)]), 0.);
    assert_eq!(expect(&boss, Boss, &[("diameter", 20.), ("height", 12.)]).roles.main.len(), 1);
    let shaft = polygon(&[(0., 0.), (10., 0.), (10., 20.), (8., 20.), (8., 23.), (10., 23.), (10., 50.), (0., 50.)]);
    let found = features(&revolved(&shaft).unwrap());
    assert_eq!(kinds(&found), [Groove]);
    expect(&found, Groove, &[("diameter", 16.), ("width", 3.), ("depth", 2.)]);
}

fn drilled(spots: impl IntoIterator<Item = (f64, f64)>) -> Vec<Feature> {
    let holes = spots.into_iter().map(|(x, y)| circle(x, y, 2., 2));
    features(&prism(&[plate(100., 100.)].into_iter().chain(holes).collect::<Vec<_>>(), 5.))
}

#[test]
fn holes_make_rows_grids_and_circles() {
    let row = drilled([(10., 10.), (22., 19.), (34., 28.)]);
    expect(&row, HolePattern, &[("count", 3.), ("pitch", 15.), ("diameter", 4.)]);
    let grid = drilled((0..6).map(|n| (10. + 12. * f64::from(n % 3), 10. + 30. * f64::from(n / 3))));
    expect(&grid, HolePattern, &[("count", 6.), ("pitch", 12.), ("row_count", 2.), ("row_pitch", 30.)]);
    let flange = drilled((0..5).map(|n| f64::from(n) * TAU / 5.).map(|a| (50. + 30. * a.cos(), 50. + 30. * a.sin())));
    expect(&flange, HolePattern, &[("count", 5.), ("bolt_circle_diameter", 60.), ("pitch_angle", 72.)]);
    let uneven_row =
        drilled([0., 7., 19., 26., 41., 55.].map(|at| (10. + at * 0.7_f64.cos(), 10. + at * 0.7_f64.sin())));
    assert_eq!(kinds(&uneven_row), [ThroughHole; 6]);
    assert_eq!(kinds(&drilled([(10., 10.), (22., 10.), (50., 10.), (40., 70.)])), [ThroughHole; 4]);
}
