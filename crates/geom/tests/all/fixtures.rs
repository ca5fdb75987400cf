use std::f64::consts::{FRAC_1_SQRT_2, TAU};
use std::sync::Arc;

use partlint_geom::{Curve, Frame, Interval, Knots, Placement, Point, SplineCurve, SplineSurface, Surface, Uv, Vector};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded() -> Config {
    Config { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn skew() -> Placement {
    Placement::rotation(Vector::new(1.0, 2.0, 3.0), 0.9).then(&Placement::translation(Vector::new(5.0, -7.0, 11.0)))
}

/// The exact nine-pole NURBS circle about z.
pub fn nurbs_circle(radius: f64) -> Curve {
    let square = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)];
    let poles = square.map(|(x, y)| Point::new(f64::from(x), f64::from(y), 0.0) * radius);
    let weights: Vec<_> = (0..9).map(|index| if index % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 }).collect();
    let knots = Knots::from_multiplicities(2, [(0.0, 3), (1.0, 2), (2.0, 2), (3.0, 2), (4.0, 3)]).unwrap();
    SplineCurve::new(knots, &poles, Some(&weights)).unwrap().into()
}

pub fn helix_point(angle: f64, radius: f64) -> Point {
    Point::new(radius * angle.cos(), radius * angle.sin(), 1.5 * angle / TAU)
}

/// The bicubic through a grid of a function's values.
pub fn patch(ranges: [Interval; 2], pieces: [usize; 2], point: impl Fn(Uv) -> Point) -> Surface {
    let [us, vs] = [0, 1].map(|axis| ranges[axis].divide(pieces[axis]).collect::<Vec<_>>());
    let points: Vec<_> = us.iter().flat_map(|&u| vs.iter().map(move |&v| Uv::new(u, v))).map(point).collect();
    SplineSurface::interpolate(&us, &vs, &points).unwrap().into()
}

pub fn saddle() -> Surface {
    patch([Interval::new(0.0, 1.0); 2], [4, 4], |uv| {
        Point::new(10.0 * uv.x, 10.0 * uv.y, 3.0 * (uv.x.powi(2) - uv.y.powi(3)))
    })
}

pub fn analytic_surfaces() -> Vec<Surface> {
    let frame = Frame::WORLD.placed(&skew());
    vec![
        Surface::Plane { frame },
        Surface::Cylinder { frame, radius: 4.0 },
        Surface::Cone { frame, radius: 6.0, slope: -0.3 },
        Surface::Sphere { frame, radius: 3.0 },
        Surface::Torus { frame, major: 9.0, minor: 2.0 },
        Surface::Torus { frame, major: -1.0, minor: 4.0 },
    ]
}

pub fn all_surfaces() -> Vec<Surface> {
    let wave = |point: fn(f64) -> Point| {
        let ts: Vec<_> = Interval::new(0.0, 1.0).divide(6).collect();
        Arc::new(SplineCurve::interpolate(&ts, &ts.iter().map(|&t| point(t)).collect::<Vec<_>>()).unwrap().into())
    };
    let upright = wave(|t| Point::new(5.0 + (3.0 * t).sin(), 0.0, 8.0 * t));
    let across = wave(|t| Point::new(t * t, 9.0 * t, 0.0));
    let free = [
        saddle(),
        Surface::Extrusion { profile: Arc::clone(&across), direction: Vector::new(0.6, 0.0, 0.8) },
        Surface::Revolution { profile: Arc::clone(&upright), frame: Frame::WORLD },
        Surface::Sum { first: across, second: upright, origin: Point::origin() },
        Surface::Offset { base: Arc::new(saddle()), distance: 0.7 },
    ];
    analytic_surfaces().into_iter().chain(free).collect()
}
