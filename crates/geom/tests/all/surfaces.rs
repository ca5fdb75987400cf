use std::f64::consts::TAU;

use partlint_geom::{Frame, Interval, Placement, Surface, Uv};
use proptest::prelude::*;

use crate::fixtures::{all_surfaces, analytic_surfaces, helix_point, patch, seeded, skew};

#[test]
fn curvature_by_differences_matches_the_closed_form() {
    for surface in analytic_surfaces() {
        let (spline, uv) = (patch([Interval::new(0.0, 1.0); 2], [40, 40], |uv| surface.point(uv)), Uv::new(0.4, 0.6));
        let (exact, found) = (surface.curvatures(uv), spline.curvatures(uv));
        assert!((exact.min - found.min).abs() < 1e-3 && (exact.max - found.max).abs() < 1e-3, "{surface:?}");
    }
}

#[test]
fn only_an_apex_is_a_pole() {
    let cone = Surface::Cone { frame: Frame::WORLD, radius: 6.0, slope: -0.5 };
    assert_eq!([0.0, 11.0, 12.0].map(|height| cone.is_pole(1, height)), [false, false, true]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn derivatives_match_differences(u in 0.05..0.95, v in 0.05..0.95) {
        for surface in all_surfaces() {
            let (at, step) = (surface.evaluate(Uv::new(u, v)), 1e-5);
            let slope = |du: f64, dv: f64| {
                (surface.point(Uv::new(u + du, v + dv)) - surface.point(Uv::new(u - du, v - dv))) / (2.0 * step)
            };
            prop_assert!((at.du - slope(step, 0.0)).norm() < 1e-4 && (at.dv - slope(0.0, step)).norm() < 1e-4);
            prop_assert!((surface.normal(Uv::new(u, v)) - at.du.cross(&at.dv).normalize()).norm() < 1e-6);
        }
    }

    #[test]
    fn projection_finds_the_foot_of_a_normal(u in 0.05..0.95, v in 0.05..0.95, lift in -0.2..0.2) {
        for surface in all_surfaces() {
            let uv = Uv::new(u, v);
            let found = surface.project(surface.point(uv) + surface.normal(uv) * lift);
            prop_assert!((found - uv).norm() < 1e-4, "{surface:?}");
        }
    }

    #[test]
    fn a_mirror_keeps_the_normal_on_its_side(u in 0.05..0.95, v in 0.05..0.95) {
        let mirror = skew().then(&Placement::scaling(-2.0));
        for surface in all_surfaces() {
            let (uv, placed) = (Uv::new(u, v), surface.placed(&mirror));
            let point = mirror.point(surface.point(uv));
            prop_assert!(placed.distance(point) < 1e-5);
            prop_assert!((placed.normal_at(point) - mirror.direction(surface.normal(uv))).norm() < 1e-5);
        }
    }

    #[test]
    fn projection_finds_the_right_turn_of_a_long_thread(angle in 0.0..40.0 * TAU, radius in 19.0..20.0) {
        let ranges = [Interval::new(0.0, 40.0 * TAU), Interval::new(19.0, 20.0)];
        let flank = patch(ranges, [480, 1], |uv| helix_point(uv.x, uv.y));
        let uv = Uv::new(angle, radius);
        prop_assert!((flank.project(flank.point(uv)) - uv).norm() < 1e-5);
    }
}
