//! Surfaces that have no stored B-spline, each against its closed form.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use partlint_geom::{Point, SurfaceKind, Vector};

use crate::{assert_near, read, sheet, warnings};

type Corners<'a> = &'a [([f64; 3], &'a str)];

fn spline(definition: &str) -> String {
    format!("spline-surface ^ forward {{ {definition} }} I I I I")
}

/// Checks that the face is read without a warning, and has this area, and this normal at this point.
#[track_caller]
fn check(surface: &str, loops: &[Corners<'_>], area: f64, [point, normal]: [[f64; 3]; 2]) -> SurfaceKind {
    let model = read(&sheet(surface, loops));
    assert!(model.warnings.is_empty(), "{:?}", model.warnings);
    assert_near(model.bodies[0].area(), area);
    let face = &model.bodies[0].solid.faces()[0];
    assert!(face.surface.distance(Point::from(point)) < 1e-3);
    assert_near(face.normal_at(point.into()).dot(&Vector::from(normal).normalize()), 1.0);
    face.surface.kind()
}

/// A quarter of the cylinder of radius 2 about z, 5 high, seen from outside.
const QUARTER: Corners<'_> = &[
    ([2.0, 0.0, 0.0], "ellipse-curve ^ 0 0 0 0 0 1 2 0 0 1 I I"),
    ([0.0, 2.0, 0.0], ""),
    ([0.0, 2.0, 5.0], "ellipse-curve ^ 0 0 5 0 0 -1 2 0 0 1 I I"),
    ([2.0, 0.0, 5.0], ""),
];
const ARC: &str = "ellipse 0 0 0 0 0 1 2 0 0 1 F 0 F 1.5707963267949";
const NO_SPLINE: &str = "none F 0 F 5 F 0 F 5 OPEN OPEN NON_SINGULAR NON_SINGULAR 0 0 0 0 0 0";
const BLEND_SUPPORTS: &str = "@11 blendsupsur plane 2 0 0 1 0 0 0 1 0 forward_v I I I I null_curve nullbs 0 0 0 \
    @11 blendsupsur plane 0 2 0 0 1 0 1 0 0 forward_v I I I I null_curve nullbs 0 0 0";

fn definitions_of_a_cylinder() -> [String; 11] {
    let (line, axis) = ("straight 2 0 0 0 0 1 I I", "straight 0 0 0 0 0 1 I I");
    [
        format!("sumsur {ARC} {line} 2 0 0 {NO_SPLINE}"),
        format!("sum_spl_sur 22601 {line} I I {ARC} I I 2 0 0 {NO_SPLINE}"),
        format!("cyl_spl_sur {ARC} 0 0 3 0 0 0 {NO_SPLINE}"),
        format!("rotsur {line} 0 0 0 0 0 1 {NO_SPLINE}"),
        format!("rulesur {ARC} ellipse 0 0 5 0 0 1 2 0 0 1 F 0 F 1.5707963267949 {NO_SPLINE}"),
        format!("sweepsur normal {ARC} {axis} normal 0 0 1 {NO_SPLINE}"),
        format!("sweep_sur 22600 not_on 1 {line} F 0 F 5 is_planar 2 0 0 {ARC} {NO_SPLINE}"),
        format!("offsur cone 0 0 0 0 0 1 3 0 0 1 I I 0 1 3 forward I I I I -1 forward forward {NO_SPLINE}"),
        format!("offsur cone 0 0 0 0 0 1 3 0 0 1 I I 0 -1 3 forward I I I I 1 forward forward {NO_SPLINE}"),
        format!("rbblnsur {BLEND_SUPPORTS} {axis} -2 -2 no_radius F 0 F 1 I I 1 0.001 0.001 1 {NO_SPLINE}"),
        format!("rbblnsur null_surface null_curve null_surface null_curve {axis} 2 2 no_radius {NO_SPLINE}"),
    ]
}

#[test]
fn every_way_to_define_a_cylinder_gives_that_cylinder() {
    for definition in definitions_of_a_cylinder() {
        let kind = check(&spline(&definition), &[QUARTER], 5.0 * PI, [[1.2, 1.6, 2.0], [0.6, 0.8, 0.0]]);
        assert_eq!(kind, SurfaceKind::Cylinder, "{definition}");
    }
}

#[test]
fn a_sum_of_two_arcs_is_evaluated() {
    let surface = spline(&format!("sumsur {ARC} ellipse 2 0 3 1 0 0 0 0 -3 1 I I 2 0 0 {NO_SPLINE}"));
    let lift = 3.0 * (1.0 - 1f64.cos());
    let (side, far) = (3.0 * 1f64.sin(), format!("ellipse-curve ^ 0 {} {lift} 0 0 -1 2 0 0 1 I I", 3.0 * 1f64.sin()));
    let (x, y) = (2.0 * 0.5f64.cos(), -2.0 * 0.5f64.sin());
    let up = "ellipse-curve ^ 2 0 3 1 0 0 0 0 -3 1 I I";
    let down = format!("ellipse-curve ^ {x} {y} 3 -1 0 0 0 0 -3 1 I I");
    let corners =
        [([x, y, 0.0], QUARTER[0].1), ([2.0, 0.0, 0.0], up), ([2.0, side, lift], &far), ([x, y + side, lift], &down)];
    let solid = read(&sheet(&surface, &[&corners])).bodies.remove(0).solid;
    let inner = Point::new(2.0 * 0.3f64.cos(), 3.0 * 0.6f64.sin() - 2.0 * 0.3f64.sin(), 3.0 * (1.0 - 0.6f64.cos()));
    assert!(solid.faces()[0].surface.distance(inner) < 1e-6);
}

#[test]
fn a_profile_is_carried_along_a_spline() {
    // The path is an exact quarter circle of radius 10 about z, so the result is a quarter of a torus.
    let path =
        "intcurve forward { exactcur full nurbs 2 open 2 0 2 1 2 10 0 0 1 10 10 0 0.70710678118655 0 10 0 1 0 } I I";
    let surface = spline(&format!("sweepsur normal ellipse 10 0 0 0 1 0 1 0 0 1 I I {path} {NO_SPLINE}"));
    let start = [([11.0, 0.0, 0.0], "ellipse-curve ^ 10 0 0 0 1 0 1 0 0 1 I I")];
    let end = [([0.0, 11.0, 0.0], "ellipse-curve ^ 0 10 0 1 0 0 0 1 0 1 I I")];
    check(&surface, &[&start, &end], TAU * 5.0 * PI, [[6.0, 8.0, 1.0], [0.0, 0.0, 1.0]]);
}

#[test]
fn a_variable_blend_follows_its_radius() {
    // A ball that grows from 1 to 2 in the corner of two planes has a cone as its envelope.
    let law = "straight 2 2 0 0 0 1 F 0 F 10 0 0 single_radius two_ends uncalibrated 0 10 1 2 circular";
    let surface = spline(&format!("srfsrfblndsur {BLEND_SUPPORTS} {law} summary 2 0 1 2 0 10 0.01"));
    let corners = [([2.0, 0.9, 1.0], ""), ([0.9, 2.0, 1.0], ""), ([0.1, 2.0, 9.0], ""), ([2.0, 0.1, 9.0], "")];
    let arc = |r: f64, z: f64, turn: f64| {
        let (centre, axis) = (Point::new(2.0 - r, 2.0 - r, z), Vector::new(-0.1, -0.1, 1.0).normalize());
        let centre = centre + axis * (r * axis.x);
        let (radius, normal) = (Point::new(2.0, 2.0 - r, z) - centre, axis * turn);
        let numbers = [centre.coords, normal, radius].map(|v| format!("{} {} {}", v.x, v.y, v.z));
        format!("ellipse-curve ^ {} 1 I I", numbers.join(" "))
    };
    let (low, high) = (arc(1.1, 1.0, 1.0), arc(1.9, 9.0, -1.0));
    let model = read(&sheet(&surface, &[&[(corners[0].0, &low), corners[1], (corners[2].0, &high), corners[3]]]));
    assert_eq!(warnings(&model), []);
    assert_eq!(model.bodies[0].solid.faces()[0].surface.kind(), SurfaceKind::Cone);
}

/// A helix about z that rises by 2 in a turn, from angle 0 to 4π; `way` is -1 to run it backwards.
fn helix(radius: f64, height: f64, way: &str) -> String {
    format!("intcurve-curve ^ {way} {{ helix_int_cur 22601 {} }} I I", helix_fields(radius, height))
}

fn helix_fields(radius: f64, height: f64) -> String {
    format!(
        "F 0 F {} 0 0 {height} {radius} 0 0 0 {radius} 0 0 0 2 0 0 0 1 null_surface null_surface nullbs nullbs",
        2.0 * TAU
    )
}

#[test]
fn a_line_along_a_helix_is_a_helicoid() {
    let surface =
        spline(&format!("helix_spl_line 22601 F 0 F 1 F 0 F {} {} 0.25 0 0", 2.0 * TAU, helix_fields(4.0, 0.0)));
    let (outer, inner) = (helix(5.0, 0.0, "forward"), helix(4.0, 0.0, "reversed"));
    let corners =
        [([4.0, 0.0, 0.0], ""), ([5.0, 0.0, 0.0], &*outer), ([5.0, 0.0, 4.0], ""), ([4.0, 0.0, 4.0], &*inner)];
    let rise = 1.0 / PI;
    let primitive = |r: f64| (r * r.hypot(rise) + rise * rise * (r / rise).asinh()) / 2.0;
    let area = 2.0 * TAU * (primitive(5.0) - primitive(4.0));
    check(&surface, &[&corners], area, [[4.5, 0.0, 2.0], [0.0, -rise, 4.5]]);

    // The same, with angles that start a turn later and turns that count from there.
    let later =
        sheet(&surface, &[&corners]).replace(&format!("F 0 F {}", 2.0 * TAU), &format!("F {TAU} F {}", 3.0 * TAU));
    assert_eq!(warnings(&read(&later)), []);
    assert_near(read(&later).bodies[0].area(), area);
}

#[test]
fn an_arc_along_a_helix_is_a_rounded_crest() {
    let ranges = format!("F 0 F {FRAC_PI_2} F 0 F {} {FRAC_PI_2}", 2.0 * TAU);
    let surface = spline(&format!("helix_spl_circ 22502 {ranges} {} 0.5", helix_fields(4.0, 0.0)));
    let (outer, upper) = (helix(4.5, 0.0, "forward"), helix(4.0, 0.5, "reversed"));
    let (first, last) = ("ellipse-curve ^ 4 0 0 0 1 0 0.5 0 0 1 I I", "ellipse-curve ^ 4 0 4 0 -1 0 0.5 0 0 1 I I");
    let corners =
        [([4.0, 0.0, 0.5], first), ([4.5, 0.0, 0.0], &*outer), ([4.5, 0.0, 4.0], last), ([4.0, 0.0, 4.5], &*upper)];
    let strip = |w: f64| 0.5 * (4.0 + 0.5 * w.cos()).hypot(w.sin() / PI);
    let area =
        (0..1000).map(|step| strip((f64::from(step) + 0.5) * FRAC_PI_2 / 1000.0)).sum::<f64>() * FRAC_PI_2 / 1000.0;
    check(&surface, &[&corners], 2.0 * TAU * area, [[4.3, 0.0, 2.4], [0.6, -0.8 / PI / 4.3, 0.8]]);
}

/// The perimeter of the ellipse with half axes 4 and 2.
const PERIMETER: f64 = 19.376_896_441;
const RIM: Corners<'_> = &[([4.0, 0.0, 0.0], "ellipse-curve ^ 0 0 0 0 0 1 4 0 0 0.5 I I")];

#[test]
fn an_elliptic_cylinder_is_exact() {
    let top = [([4.0, 0.0, 5.0], "ellipse-curve ^ 0 0 5 0 0 -1 4 0 0 0.5 I I")];
    let surface = "cone-surface ^ 0 0 0 0 0 1 4 0 0 0.5 I I 0 1 4 forward I I I I";
    check(surface, &[RIM, &top], 5.0 * PERIMETER, [[0.0, 2.0, 1.0], [0.0, 1.0, 0.0]]);
}

#[test]
fn an_elliptic_cone_runs_to_its_apex() {
    let surface = "cone-surface ^ 0 0 0 0 0 1 4 0 0 0.5 I I -0.8 0.6 4 forward I I I I";
    let sliver = |t: f64| Vector::new(6.0 * t.cos(), 12.0 * t.sin(), 8.0).norm() / 2.0;
    let area = (0..100).map(|step| sliver(f64::from(step) * TAU / 100.0)).sum::<f64>() * TAU / 100.0;
    check(surface, &[RIM], area, [[2.0, 0.0, 1.5], [3.0, 0.0, 4.0]]);
}

#[test]
fn a_citation_finds_a_block_inside_another_record() {
    let patch = "exactsur full nubs 1 1 open open none none 2 2 0 1 1 1 0 1 1 1 0 0 0 2 0 0 0 3 0 2 3 0 0";
    let pcurve = format!(
        "pcurve ^ 0 forward {{ exppc nubs 1 open 2 0 1 1 1 0 0 1 0 0 spline forward {{ {patch} }} I I I I }} 0 0 #\nEnd-"
    );
    let corners = [[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [2.0, 3.0, 0.0], [0.0, 3.0, 0.0]].map(|corner| (corner, ""));
    assert_near(read(&sheet(&spline("ref 1"), &[&corners]).replace("End-", &pcurve)).bodies[0].area(), 6.0);
}

#[test]
fn an_unknown_surface_is_approximated_and_said_to_be() {
    let model = read(&sheet(&spline("VBL_SURF 4"), &[QUARTER]));
    assert_eq!(warnings(&model), [("approximated-face", Some(3))]);
    assert!((model.bodies[0].area() / (5.0 * PI) - 1.0).abs() < 0.05);
    assert!(model.bodies[0].solid.faces()[0].normal_at(Point::new(1.4, 1.4, 2.0)).x > 0.6);
}

#[test]
fn a_definition_that_misses_its_edges_is_not_passed_as_exact() {
    let leaning = spline(&format!("sweepsur normal {ARC} straight 0 0 0 0.02 0 1 I I {NO_SPLINE}"));
    assert_eq!(warnings(&read(&sheet(&leaning, &[QUARTER]))), [("approximated-face", Some(3))]);
}

#[test]
fn a_face_that_cannot_be_made_is_reported() {
    let top = [([4.0, 0.0, 5.0], "ellipse-curve ^ 0 0 5 0 0 -1 4 0 0 0.5 I I")];
    let model = read(&sheet("meshsurf-surface ^", &[RIM, &top]));
    assert_eq!(warnings(&model), [("unread-face", Some(3))]);
    assert!(model.bodies[0].solid.unread_faces()[0].reason.contains("meshsurf"));
}

#[test]
fn no_number_in_a_definition_can_break_the_reader() {
    let others = [
        format!("srfsrfblndsur {BLEND_SUPPORTS} straight 2 2 0 0 0 1 F 0 F 5 two_ends calibrated 0 5 2 2 {NO_SPLINE}"),
        format!("helix_spl_line F 0 F 1 F 0 F 1 {} 0.25 0 0", helix_fields(2.0, 0.0)),
        format!("helix_spl_circ F 0 F 1 F 0 F 1 0 {} 0.5", helix_fields(2.0, 0.0)),
    ];
    let mut values = ["0", "1e300", "-1e11", "1e-300", "-7"].into_iter().cycle();
    for definition in definitions_of_a_cylinder().into_iter().chain(others) {
        let words: Vec<_> = definition.split(' ').collect();
        for (at, value) in (0..words.len()).filter(|&at| words[at].parse::<f64>().is_ok()).zip(&mut values) {
            let mut words = words.clone();
            words[at] = value;
            let surface = spline(&words.join(" "));
            assert!(read(&sheet(&surface, &[QUARTER])).bodies[0].area().is_finite(), "{surface}");
        }
    }
}
