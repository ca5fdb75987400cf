//! Curves that have no stored B-spline.

use std::f64::consts::PI;

use crate::{assert_near, read, sheet, warnings};

#[test]
fn a_curve_in_a_surfaces_parameters_is_lifted() {
    let plane = "plane 0 0 0 0 0 1 2 0 0 reverse_v I I I I";
    let arc = "nurbs 2 open 2 0 2 1 2 1 0 1 1 -1 0.70710678118655 0 -1 1";
    let curve =
        format!("intcurve-curve ^ forward {{ parcur summary 2 0 1 0.001 open {plane} null_surface {arc} nullbs }} I I");
    let corners = [([0.0, 0.0, 0.0], ""), ([2.0, 0.0, 0.0], &*curve), ([0.0, 2.0, 0.0], "")];
    let model = read(&sheet("plane-surface ^ 0 0 0 0 0 1 1 0 0 forward_v I I I I", &[&corners]));
    assert_eq!(warnings(&model), []);
    assert_near(model.bodies[0].area(), PI);
}

#[test]
fn an_unknown_curve_is_traced_on_its_face_and_said_to_be() {
    let unknown =
        "intcurve-curve ^ forward { lawintcur none F 0 F 1 open null_surface null_surface nullbs nullbs } I I";
    let corners = [[3.0, 0.0, 0.0], [0.0, 3.0, 0.0], [0.0, 0.0, 3.0]].map(|corner| (corner, unknown));
    let model = read(&sheet("sphere-surface ^ 0 0 0 3 1 0 0 0 0 1 forward_v I I I I", &[&corners]));
    assert_eq!(warnings(&model), [7, 12, 17].map(|edge| ("approximated-edge", Some(edge))));
    assert_near(model.bodies[0].area(), 4.5 * PI);
}
