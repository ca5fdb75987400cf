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

#[cfg(test)]
mod tests {
    use partlint_brep::{Coedge, Sense, SolidBuilder, SolidKind};
    use partlint_geom::{Point, SplineCurve, Surface};

    use super::*;

    /// The pitch that is found on a strip of a cylinder, 1 wide, between two curves that rise as `height` says.
    fn pitch_of_strip(turns: f64, height: fn(f64) -> f64) -> Option<f64> {
        let mut builder = SolidBuilder::new();
        let angles: Vec<f64> = Interval::new(0.0, turns * TAU).divide(96).collect();
        let [(low, [a, b]), (high, [d, c])] = [0.0, 1.0].map(|lift| {
            let points: Vec<_> =
                angles.iter().map(|&t| Point::new(5.0 * t.cos(), 5.0 * t.sin(), lift + height(t))).collect();
            let ends = [points[0], points[96]].map(|end| builder.vertex(end));
            let curve = SplineCurve::interpolate(&angles, &points).unwrap();
            (builder.edge(curve.into(), ends, Sense::Forward, 1).unwrap(), ends)
        });
        let sides = [[b, c], [d, a]].map(|ends| Coedge::new(builder.line(ends, 2).unwrap(), Sense::Forward));
        let boundary = vec![Coedge::new(low, Sense::Forward), sides[0], Coedge::new(high, Sense::Reversed), sides[1]];
        let surface = Surface::Cylinder { frame: Frame::WORLD, radius: 5.0 };
        builder.face(surface, Sense::Forward, vec![boundary], 3).unwrap();
        let strip = builder.finish(SolidKind::Sheet, 0);
        pitch(&strip, &Region::new(&strip, strip.face_ids().collect(), &Frame::WORLD.axis()), &Frame::WORLD)
    }

    #[test]
    fn a_helix_of_either_hand_gives_its_pitch() {
        assert!((pitch_of_strip(3.0, |t| 1.5 * t / TAU).unwrap() - 1.5).abs() < 1e-6);
        assert!((pitch_of_strip(3.0, |t| -2.0 * t / TAU).unwrap() - 2.0).abs() < 1e-6);
    }

    #[test]
    fn a_cam_track_and_a_steep_flute_are_no_threads() {
        assert_eq!(pitch_of_strip(0.9, |t| 3.0 * t.sin()), None);
        assert_eq!(pitch_of_strip(1.0, |t| 60.0 * t / TAU), None);
    }
}
