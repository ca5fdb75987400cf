//! A stand-in for a surface that cannot be read: the thin plate that spans the face's edges.

use partlint_geom::nalgebra::{DMatrix, DVector, Vector2};
use partlint_geom::{Frame, Interval, Point, SplineSurface, Surface, Vector};

use super::Boundary;

const MOST_PINS: usize = 160;
const GRID: usize = 32;

/// A surface through the boundary whose normal points out of the face. It is a height field over the plane that the
/// loops face, so a face that wraps round, as a tube does, gets one that misses its edges, or none.
pub(crate) fn fill(boundary: &Boundary<'_>) -> Option<Surface> {
    let (origin, size) = (boundary.points().next()?, boundary.size());
    let sides = boundary.loops().iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)));
    let normal: Vector = sides.map(|(a, b)| (a - origin).cross(&(b - origin))).sum();
    let frame = Frame::from_z(origin, normal).filter(|_| normal.norm() > 1e-6 * size * size)?;

    let local: Vec<Point> = boundary.points().map(|point| frame.to_local(point) / size).collect();
    let pins: Vec<Point> = local.iter().copied().step_by(local.len().div_ceil(MOST_PINS)).collect();
    let weights = solve(&pins)?;
    let [us, vs] = [0, 1].map(|axis| {
        let span = Interval::around(local.iter().map(|point| point[axis]));
        Interval::new(span.at(-0.02), span.at(1.02)).divide(GRID).collect::<Vec<_>>()
    });
    let lifted = |u: f64, v: f64| {
        let height = terms(&pins, Vector2::new(u, v)).zip(&weights).map(|(term, weight)| term * weight).sum();
        frame.to_world(Point::new(u, v, height) * size)
    };
    let points: Vec<_> = us.iter().flat_map(|&u| vs.iter().map(move |&v| lifted(u, v))).collect();
    SplineSurface::interpolate(&us, &vs, &points).ok().map(Surface::from)
}

/// The thin-plate basis at a position: `r² ln r` for each pin, then the three terms of a plane.
fn terms(pins: &[Point], at: Vector2<f64>) -> impl Iterator<Item = f64> {
    let bend = move |pin: &Point| {
        let squared = (pin.coords.xy() - at).norm_squared();
        if squared > 0.0 { squared * squared.ln() / 2.0 } else { 0.0 }
    };
    pins.iter().map(bend).chain([1.0, at.x, at.y])
}

fn solve(pins: &[Point]) -> Option<Vec<f64>> {
    /// Keeps the system solvable where pins coincide.
    const SMOOTHING: f64 = 1e-9;
    let size = pins.len() + 3;
    let mut matrix = DMatrix::zeros(size, size);
    for (row, pin) in pins.iter().enumerate() {
        for (column, term) in terms(pins, pin.coords.xy()).enumerate() {
            (matrix[(row, column)], matrix[(column, row)]) = (term, term);
        }
        matrix[(row, row)] = SMOOTHING;
    }
    let heights = DVector::from_iterator(size, pins.iter().map(|pin| pin.z).chain([0.0; 3]));
    Some(matrix.lu().solve(&heights)?.as_slice().to_vec())
}
