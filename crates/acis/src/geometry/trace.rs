//! A stand-in for a curve that cannot be read: the line along which the edge's faces meet.

use partlint_geom::{Curve, Point, SplineCurve, Surface, Vector, normalised};

/// Each round halves every piece, and moves the new points onto the surfaces.
const ROUNDS: usize = 6;
const MOST_STEPS: usize = 12;

/// The short way from one point to another on all of the surfaces. With none, it is the straight line.
pub(crate) fn trace(start: Point, end: Point, surfaces: &[Surface]) -> Option<Curve> {
    normalised(end - start)?;
    let mut points = vec![start, end];
    for _ in 0..ROUNDS {
        let halves = points.iter().zip(points.iter().skip(1)).map(|(&a, &b)| [a, settle(a + (b - a) / 2.0, surfaces)]);
        points = halves.flatten().chain([end]).collect();
    }
    let mut length = 0.0;
    let chords = points.iter().zip(points.iter().skip(1)).map(|(a, b)| (b - a).norm());
    let parameters = std::iter::once(0.0).chain(chords).map(|chord| {
        length += chord;
        length
    });
    SplineCurve::interpolate(&parameters.collect::<Vec<_>>(), &points).ok().map(Curve::from)
}

/// Newton's method on the tangent planes; where the surfaces touch rather than cross, the mean of the two feet.
fn settle(mut point: Point, surfaces: &[Surface]) -> Point {
    for _ in 0..MOST_STEPS {
        let plane = |surface: &Surface| {
            let uv = surface.project(point);
            let normal = surface.normal(uv);
            (normal, (surface.point(uv) - point).dot(&normal))
        };
        let step: Vector = match (surfaces.first().map(plane), surfaces.get(1).map(plane)) {
            (Some((a, to_a)), Some((b, to_b))) => match a.dot(&b) {
                cos if cos.abs() < 0.9999 => (a * (to_a - cos * to_b) + b * (to_b - cos * to_a)) / (1.0 - cos * cos),
                _ => (a * to_a + b * to_b) / 2.0,
            },
            (Some((normal, distance)), None) => normal * distance,
            _ => break,
        };
        point += step;
        if step.norm() < 1e-9 {
            break;
        }
    }
    point
}
