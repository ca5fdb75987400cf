//! Modelled threads, known by their helical edges.

use std::f64::consts::{PI, TAU};

use partlint_brep::{Edge, Solid};
use partlint_geom::{Curve, Frame, Interval};

use super::axis::{SAME, bearing};
use super::region::{Region, edges};

/// An edge must wind this far, in radians, to show its pitch.
const LEAST_WINDING: f64 = 1.4;
/// A helix keeps to its radius, and to its rise, within this share of each.
const STRAY: f64 = 0.05;

/// The advance in one turn of the region's helical edges, if together they make a whole turn.
pub fn pitch(solid: &Solid, region: &Region, frame: &Frame) -> Option<f64> {
    let helices: Vec<_> = edges(solid, &region.faces).filter_map(|edge| helix(edge, frame)).collect();
    let &(_, pitch) = helices.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let winding: f64 = helices.iter().map(|(winding, _)| winding).sum();
    // The flanks of a helical gear wind too, but climb far more than a radius in a turn.
    (winding > 0.9 * TAU && pitch < 2.0 * region.radii.max).then_some(pitch)
}

/// How far an edge winds about the axis, and its pitch.
fn helix(edge: &Edge, frame: &Frame) -> Option<(f64, f64)> {
    let Curve::Spline(_) = edge.curve else { return None };
    let (axis, points) = (frame.axis(), edge.polyline());
    let (&first, &last) = (points.first()?, points.last()?);
    let turn = |pair: &[_]| (bearing(frame, pair[1]) - bearing(frame, pair[0]) + PI).rem_euclid(TAU) - PI;
    let (winding, rise) = (points.windows(2).map(turn).sum::<f64>(), axis.height(last) - axis.height(first));
    let radii = Interval::around(points.iter().map(|&point| axis.distance(point)));
    let mut wound = 0.0;
    let is_even = points.windows(2).all(|pair| {
        wound += turn(pair);
        (axis.height(pair[1]) - axis.height(first) - rise * wound / winding).abs() <= STRAY * rise.abs()
    });
    let is_helix = winding.abs() > LEAST_WINDING && rise.abs() > SAME && radii.length() <= 2.0 * STRAY * radii.max;
    (is_helix && is_even).then(|| (winding.abs(), (TAU * rise / winding).abs()))
}
