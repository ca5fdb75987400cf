//! The shapes, with their areas and volumes worked out by hand.

use std::f64::consts::{FRAC_PI_2, PI};

use partlint::Solid;
use partlint::brep::shapes::{Corner, prism, revolved};

pub struct Shape {
    pub name: &'static str,
    pub solid: Solid,
    pub area: f64,
    pub volume: f64,
}

pub fn shapes() -> Vec<Shape> {
    vec![bracket(), plate(), knob(), ball(), ring()]
}

fn polygon(corners: &[(f64, f64)]) -> Vec<Corner> {
    corners.iter().map(|&(x, y)| Corner::line(x, y)).collect()
}

/// An L, 10 thick, with a square hole: flat faces only, one concave corner, and faces with two loops.
pub fn bracket() -> Shape {
    let outer = polygon(&[(0.0, 0.0), (40.0, 0.0), (40.0, 10.0), (20.0, 10.0), (20.0, 30.0), (0.0, 30.0)]);
    let hole = polygon(&[(5.0, 5.0), (5.0, 15.0), (15.0, 15.0), (15.0, 5.0)]);
    let solid = prism(&[&outer, &hole], 10.0).unwrap();
    Shape { name: "bracket", solid, area: 2.0 * 700.0 + 10.0 * (140.0 + 40.0), volume: 7000.0 }
}

/// 40 by 20 by 5 with a half-round end, and a hole of radius 4 in two halves.
pub fn plate() -> Shape {
    let outer = [Corner::line(0.0, 0.0), Corner::arc(40.0, 0.0, PI), Corner::line(40.0, 20.0), Corner::line(0.0, 20.0)];
    let hole = [Corner::arc(36.0, 10.0, -PI), Corner::arc(44.0, 10.0, -PI)];
    let section = 800.0 + 50.0 * PI - 16.0 * PI;
    let solid = prism(&[&outer, &hole], 5.0).unwrap();
    Shape { name: "plate", solid, area: 2.0 * section + 5.0 * (100.0 + 18.0 * PI), volume: 5.0 * section }
}

/// A disc, a hollow fillet of radius 2, a stem and a point: seamless faces, an inward torus and an apex.
pub fn knob() -> Shape {
    let mut profile = polygon(&[(0.0, 0.0), (10.0, 0.0), (10.0, 4.0)]);
    profile.push(Corner::arc(5.0, 4.0, -FRAC_PI_2));
    profile.extend(polygon(&[(3.0, 6.0), (3.0, 16.0), (0.0, 20.0)]));
    // By Pappus: the fillet's arc, and the square less the quarter circle that it leaves.
    let fillet_area = 2.0 * PI * (5.0 * PI - 4.0);
    let fillet_volume = 2.0 * PI * (4.0 * 4.0 - (5.0 * PI - 8.0 / 3.0));
    let area = PI * (100.0 + 80.0 + 75.0 + 60.0 + 15.0) + fillet_area;
    Shape {
        name: "knob",
        solid: revolved(&profile).unwrap(),
        area,
        volume: PI * (400.0 + 108.0 + 12.0) + fillet_volume,
    }
}

/// One face, and no loop.
fn ball() -> Shape {
    let solid = revolved(&[Corner::arc(0.0, -2.0, PI), Corner::line(0.0, 10.0)]).unwrap();
    Shape { name: "ball", solid, area: 144.0 * PI, volume: 288.0 * PI }
}

/// Two halves of a torus between the same two circles.
fn ring() -> Shape {
    let solid = revolved(&[Corner::arc(8.0, 3.0, PI), Corner::arc(12.0, 3.0, PI)]).unwrap();
    Shape { name: "ring", solid, area: 80.0 * PI * PI, volume: 80.0 * PI * PI }
}
