use std::f64::consts::{PI, TAU};

use partlint_geom::{Curve, Interval, Uv};

use crate::fixtures::{analytic_surfaces, nurbs_circle, patch, saddle};

#[test]
fn each_analytic_surface_is_recovered_from_a_spline_with_its_side() {
    for surface in analytic_surfaces() {
        for flip in [1.0, -1.0] {
            let ranges = [Interval::new(0.2, 1.5), Interval::new(0.1, 1.0)];
            let spline = patch(ranges, [24, 24], |uv| surface.point(Uv::new(flip * uv.x, uv.y)));
            let recovered = spline.to_analytic(1e-3).unwrap_or_else(|| panic!("{surface:?} was not recovered"));
            assert!(recovered.surface.is_same(&surface, 1e-3), "{recovered:?} is not {surface:?}");
            let uv = Uv::new(0.7, 0.5);
            let agreement = recovered.surface.normal_at(spline.point(uv)).dot(&spline.normal(uv));
            assert_eq!(recovered.is_flipped, agreement < 0.0);
        }
    }
}

#[test]
fn a_free_shape_stays_a_spline() {
    assert_eq!(saddle().to_analytic(1e-3), None);
}

#[test]
fn an_arc_is_recovered_with_its_sweep() {
    for (range, sweep) in [(Interval::new(1.0, 4.0), 1.5 * PI), (Interval::new(0.0, 4.0), TAU)] {
        let (circle, found) = nurbs_circle(3.0).to_analytic(range, 1e-3).unwrap();
        assert!(matches!(circle, Curve::Circle { radius, frame } if (radius - 3.0).abs() < 1e-9 && frame.z.z > 0.0));
        assert!((found.length() - sweep).abs() < 1e-9);
    }
}
