//! Each kind of curve, by the area between it and its chord.

use std::f64::consts::PI;

use crate::writer::{ORIGIN, Writer, X, Xyz, Y, Z};
use crate::{assert_near, codes, read};

const EAST: Xyz = [2.0, 0.0, 0.0];
const WEST: Xyz = [-2.0, 0.0, 0.0];
/// The control points of a parabolic arch of height 2, and the area under it.
const ARCH: [Xyz; 3] = [EAST, [0.0, 4.0, 0.0], WEST];
const ARCH_AREA: f64 = 16.0 / 3.0;

#[track_caller]
fn assert_segment([from, to]: [Xyz; 2], area: f64, curve: impl FnOnce(&mut Writer) -> String) {
    let mut w = Writer::new();
    let curve = curve(&mut w);
    let (arc, chord) = (w.edge(&curve, from, to), w.straight(to, from));
    let (plane, bound) = (w.framed("PLANE", ORIGIN, Z, ""), w.bound(&[(&arc, true), (&chord, true)]));
    let face = w.face(&plane, &[bound], true);
    let model = read(w.sheet_part(&face));
    assert_eq!((codes(&model), model.bodies[0].volume()), (vec![], None));
    assert_near(model.bodies[0].area(), area);
}

#[test]
fn conics() {
    assert_segment([EAST, WEST], 2.0 * PI, |w| w.framed("CIRCLE", ORIGIN, Z, "2."));
    assert_segment([EAST, WEST], 3.0 * PI, |w| w.framed("ELLIPSE", ORIGIN, Z, "2.,3."));
    assert_segment([[4.0, -4.0, 0.0], [4.0, 4.0, 0.0]], 64.0 / 3.0, |w| w.framed("PARABOLA", ORIGIN, Z, "1."));
    let (x, y) = (2.0 * 1_f64.cosh(), 3.0 * 1_f64.sinh());
    assert_segment([[x, -y, 0.0], [x, y, 0.0]], x * y - 6.0, |w| w.framed("HYPERBOLA", ORIGIN, Z, "2.,3."));
}

#[test]
fn splines_with_stated_and_implied_knots() {
    let spline = |entity: &'static str, poles: &'static [Xyz], knots: &'static str| {
        move |w: &mut Writer| {
            let poles = w.points(poles);
            w.add(format!("{entity}('',2,({poles}),.UNSPECIFIED.,.F.,.U.{knots})"))
        }
    };
    assert_segment([EAST, WEST], ARCH_AREA, spline("B_SPLINE_CURVE_WITH_KNOTS", &ARCH, ",(3,3),(0.,7.),.UNSPECIFIED."));
    let split = &[EAST, [1.0, 2.0, 0.0], [-1.0, 2.0, 0.0], WEST];
    assert_segment([EAST, WEST], ARCH_AREA, spline("QUASI_UNIFORM_CURVE", split, ""));
    let halves = &[EAST, [1.0, 2.0, 0.0], [0.0, 2.0, 0.0], [-1.0, 2.0, 0.0], WEST];
    assert_segment([EAST, WEST], ARCH_AREA, spline("BEZIER_CURVE", halves, ""));
    let unclamped = &[[4.0, -4.0, 0.0], [0.0, 4.0, 0.0], [-4.0, -4.0, 0.0]];
    assert_segment([EAST, WEST], ARCH_AREA, spline("UNIFORM_CURVE", unclamped, ""));
}

#[test]
fn a_rational_spline_is_a_complex_instance() {
    assert_segment([EAST, [0.0, 2.0, 0.0]], PI - 2.0, |w| {
        let poles = w.points(&[EAST, [2.0, 2.0, 0.0], [0.0, 2.0, 0.0]]);
        w.add(format!(
            "(BOUNDED_CURVE()B_SPLINE_CURVE(2,({poles}),.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),\
             .UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((1.,0.707106781187,1.))\
             REPRESENTATION_ITEM(''))"
        ))
    });
}

#[test]
fn a_polyline_keeps_its_corners() {
    assert_segment([EAST, WEST], 8.0, |w| {
        let points = w.points(&ARCH);
        w.add(format!("POLYLINE('',({points}))"))
    });
}

#[test]
fn a_curve_trimmed_backwards_takes_the_other_arc() {
    for (is_forward, area) in [(true, PI - 2.0), (false, 3.0 * PI + 2.0)] {
        assert_segment([EAST, [0.0, 2.0, 0.0]], area, |w| {
            let circle = w.framed("CIRCLE", ORIGIN, Z, "2.");
            w.trimmed(&circle, 0.0, PI / 2.0, is_forward)
        });
    }
}

#[test]
fn a_composite_curve_joins_segments_of_either_sense() {
    assert_segment([EAST, WEST], PI + 2.0, |w| {
        w.units(1.0, PI / 180.0);
        let (circle, line) = (w.framed("CIRCLE", ORIGIN, Z, "2."), w.line(WEST, [0.0, 2.0, 0.0]));
        let (arc, side) = (w.trimmed(&circle, 0.0, 90.0, true), w.trimmed(&line, 0.0, 1.0, true));
        let first = w.add(format!("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,{arc})"));
        let second = w.add(format!("COMPOSITE_CURVE_SEGMENT(.DISCONTINUOUS.,.F.,{side})"));
        w.add(format!("COMPOSITE_CURVE('',({first},{second}),.F.)"))
    });
}

#[test]
fn an_offset_curve_lies_to_the_left_of_its_basis() {
    assert_segment([EAST, WEST], 2.0 * PI, |w| {
        let (circle, up) = (w.framed("CIRCLE", ORIGIN, Z, "3."), w.direction(Z));
        w.add(format!("OFFSET_CURVE_3D('',{circle},1.,.F.,{up})"))
    });
}

#[test]
fn a_replica_is_its_parent_moved() {
    assert_segment([EAST, WEST], 2.0 * PI, |w| {
        let (circle, x, y, origin) =
            (w.framed("CIRCLE", ORIGIN, Z, "0.5"), w.direction(X), w.direction(Y), w.point(ORIGIN));
        let operator = w.add(format!("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',{x},{y},{origin},4.,$)"));
        w.add(format!("CURVE_REPLICA('',{circle},{operator})"))
    });
}

#[test]
fn an_edge_may_have_only_a_curve_in_a_parameter_plane() {
    let pcurve = |w: &mut Writer| {
        let (origin, along) = (w.add("CARTESIAN_POINT('',(0.,0.))"), w.add("DIRECTION('',(1.,0.))"));
        let vector = w.add(format!("VECTOR('',{along},1.)"));
        let line = w.add(format!("LINE('',{origin},{vector})"));
        let plane = w.add(format!("DEFINITIONAL_REPRESENTATION('',({line}),$)"));
        let cylinder = w.framed("CYLINDRICAL_SURFACE", ORIGIN, Z, "2.");
        w.add(format!("PCURVE('',{cylinder},{plane})"))
    };
    assert_segment([EAST, [0.0, -2.0, 0.0]], 3.0 * PI + 2.0, pcurve);
    assert_segment([EAST, WEST], 2.0 * PI, |w| {
        let pcurve = pcurve(w);
        w.add(format!("SURFACE_CURVE('',$,({pcurve}),.PCURVE_S1.)"))
    });
}
