use std::f64::consts::{PI, TAU};

use partlint_geom::{Curve, Frame, Interval, Knots, Point, SplineCurve, SplineError};
use proptest::prelude::*;

use crate::fixtures::{helix_point, nurbs_circle, seeded};

#[test]
fn a_nurbs_circle_has_its_radius_and_length() {
    let circle = nurbs_circle(7.0);
    assert_eq!(circle.period(), Some(4.0));
    assert!(Interval::new(-1.0, 5.0).divide(37).all(|t| (circle.point(t).coords.norm() - 7.0).abs() < 1e-12));
    assert!((circle.length(Interval::new(3.0, 5.0)) - 7.0 * PI).abs() < 1e-4);
}

#[test]
fn interpolation_reproduces_a_cubic_on_uneven_steps() {
    let cubic = |t: f64| Point::new(t, t * t, t.powi(3) - 2.0 * t);
    let ts = [0.0, 0.3, 1.1, 1.2, 2.0, 3.5];
    let spline = SplineCurve::interpolate(&ts, &ts.map(cubic)).unwrap();
    assert!(Interval::new(0.0, 3.5).divide(50).all(|t| (spline.evaluate(t).0 - cubic(t)).norm() < 1e-10));
}

#[test]
fn faulty_splines_are_refused_by_cause() {
    assert_eq!(Knots::new(99, vec![]), Err(SplineError::Degree(99)));
    assert_eq!(Knots::new(1, vec![0.0, 2.0, 1.0, 3.0]), Err(SplineError::Knots));
    assert_eq!(Knots::from_multiplicities(1, [(0.0, usize::MAX)]), Err(SplineError::Knots));
    let knots = || Knots::new(1, vec![0.0, 0.0, 1.0, 1.0]).unwrap();
    assert_eq!(
        SplineCurve::new(knots(), &[Point::origin()], None),
        Err(SplineError::PoleCount { expected: 2, found: 1 })
    );
    assert_eq!(SplineCurve::new(knots(), &[Point::origin(); 2], Some(&[1.0, 0.0])), Err(SplineError::Pole(1)));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn projection_finds_the_right_turn_of_a_helix(angle in 0.0..20.0 * TAU) {
        let angles: Vec<_> = Interval::new(0.0, 20.0 * TAU).divide(320).collect();
        let points: Vec<_> = angles.iter().map(|&angle| helix_point(angle, 10.0)).collect();
        let helix = Curve::from(SplineCurve::interpolate(&angles, &points).unwrap());
        prop_assert!((helix.project(helix.point(angle)) - angle).abs() < 1e-6);
    }

    #[test]
    fn a_reversed_curve_negates_its_parameter(t in 0.0..4.0_f64) {
        for curve in [nurbs_circle(2.0), Curve::Ellipse { frame: Frame::WORLD, major: 5.0, minor: 2.0 }] {
            prop_assert!((curve.reversed().point(-t) - curve.point(t)).norm() < 1e-12);
            prop_assert!((curve.reversed().tangent(-t) + curve.tangent(t)).norm() < 1e-9);
        }
    }
}

#[test]
fn a_point_is_found_on_its_own_turn_of_a_long_coil() {
    use partlint_geom::{Curve, Point, SplineCurve};

    let ts: Vec<f64> = (0..3000).map(|k| f64::from(k) / 5.0).collect();
    let points: Vec<_> = ts.iter().map(|t| Point::new(9.0 * t.cos(), 9.0 * t.sin(), t / 10.0)).collect();
    let coil = Curve::from(SplineCurve::interpolate(&ts, &points).unwrap());
    for t in [0.0, 10.8, 123.456, 300.0, 599.8] {
        assert!((coil.project(coil.point(t)) - t).abs() < 1e-6, "{t}");
        assert!((coil.reversed().project(coil.point(t)) + t).abs() < 1e-6, "{t}");
        assert!((coil.project_near(coil.point(t), t + 0.1) - t).abs() < 1e-6, "{t}");
    }
}
