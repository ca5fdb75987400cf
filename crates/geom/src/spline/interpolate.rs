//! Splines through given points, for shapes that have no exact NURBS form, such as a helix.

use crate::{Knots, Point, SplineCurve, SplineError, SplineSurface, Vector};

impl SplineCurve {
    /// The smooth cubic that passes through `points[i]` at the rising parameter `parameters[i]`.
    pub fn interpolate(parameters: &[f64], points: &[Point]) -> Result<Self, SplineError> {
        Self::new(cubic_knots(parameters, points.len())?, &cubic_poles(parameters, points), None)
    }

    /// The chain of straight pieces through the points; point `i` is at parameter `i`.
    pub fn polyline(points: &[Point]) -> Result<Self, SplineError> {
        let ends = |index: usize| if index == 0 || index + 1 == points.len() { 2 } else { 1 };
        Self::new(Knots::from_multiplicities(1, (0..points.len()).map(|i| (i as f64, ends(i))))?, points, None)
    }
}

impl SplineSurface {
    /// The smooth bicubic through a grid of points at rising parameters `us` by `vs`, v varying fastest.
    pub fn interpolate(us: &[f64], vs: &[f64], points: &[Point]) -> Result<Self, SplineError> {
        let (u_knots, v_knots) = (cubic_knots(us, us.len())?, cubic_knots(vs, vs.len())?);
        let expected = us.len().saturating_mul(vs.len());
        if points.len() != expected {
            return Err(SplineError::PoleCount { expected, found: points.len() });
        }
        let rows: Vec<_> = points.chunks(vs.len()).map(|row| cubic_poles(vs, row)).collect();
        let column = |index: usize| cubic_poles(us, &rows.iter().map(|row| row[index]).collect::<Vec<_>>());
        let columns: Vec<_> = (0..v_knots.pole_count()).map(column).collect();
        let poles: Vec<_> = (0..u_knots.pole_count()).flat_map(|row| columns.iter().map(move |c| c[row])).collect();
        Self::new(u_knots, v_knots, &poles, None)
    }
}

fn cubic_knots(parameters: &[f64], point_count: usize) -> Result<Knots, SplineError> {
    if parameters.len() != point_count {
        return Err(SplineError::PoleCount { expected: parameters.len(), found: point_count });
    }
    if !parameters.is_sorted_by(|a, b| a < b) {
        return Err(SplineError::Knots);
    }
    let repeats = |index: usize| if index == 0 || index + 1 == parameters.len() { 4 } else { 1 };
    Knots::from_multiplicities(3, parameters.iter().enumerate().map(|(index, &t)| (t, repeats(index))))
}

/// The poles of the C2 cubic through two or more points: the blossom of each Hermite piece at its knots.
fn cubic_poles(parameters: &[f64], points: &[Point]) -> Vec<Point> {
    let steps: Vec<_> = parameters.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let chords: Vec<_> = points.windows(2).zip(&steps).map(|(pair, step)| (pair[1] - pair[0]) / *step).collect();
    let (slopes, last) = (slopes(&steps, &chords), steps.len());
    let mut poles = vec![points[0]];
    for (index, &step) in steps.iter().enumerate() {
        let before = if index == 0 { 0.0 } else { steps[index - 1] };
        let bend = (chords[index] * 6.0 - slopes[index] * 4.0 - slopes[index + 1] * 2.0) / step;
        poles.push(points[index] + slopes[index] * ((step - before) / 3.0) - bend * (step * before / 6.0));
    }
    poles.extend([points[last] - slopes[last] * (steps[last - 1] / 3.0), points[last]]);
    poles
}

/// The derivative at each point, by the Thomas algorithm. The ends take theirs from the polynomial through the
/// nearest four points.
fn slopes(steps: &[f64], chords: &[Vector]) -> Vec<Vector> {
    let last = steps.len();
    let mut slopes = vec![end_slope(steps.iter().zip(chords)); last + 1];
    slopes[last] = end_slope(steps.iter().zip(chords).rev());
    let mut uppers = vec![0.0; last];
    for index in 1..last {
        let (before, after) = (steps[index - 1], steps[index]);
        let pivot = 2.0 * (before + after) - after * uppers[index - 1];
        let target = (chords[index - 1] * after + chords[index] * before) * 3.0;
        uppers[index] = before / pivot;
        slopes[index] = (target - slopes[index - 1] * after) / pivot;
    }
    for index in (1..last).rev() {
        slopes[index] = slopes[index] - slopes[index + 1] * uppers[index];
    }
    slopes
}

/// Newton's divided differences over the first three pieces, or as many as there are.
fn end_slope<'a>(pieces: impl Iterator<Item = (&'a f64, &'a Vector)>) -> Vector {
    let (steps, chords): (Vec<f64>, Vec<Vector>) = pieces.take(3).unzip();
    let second = |at: usize| (chords[at + 1] - chords[at]) / (steps[at] + steps[at + 1]);
    match steps[..] {
        [a, b, c] => chords[0] - second(0) * a + (second(1) - second(0)) * (a * (a + b) / (a + b + c)),
        [a, _] => chords[0] - second(0) * a,
        _ => chords[0],
    }
}
