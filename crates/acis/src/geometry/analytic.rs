//! Lines, ellipses, planes, cones, spheres and tori.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4};
use std::sync::Arc;

use partlint_geom::nalgebra::{Matrix2, Vector2};
use partlint_geom::{Curve, Frame, Interval, Knots, Point, SplineSurface, Surface, Vector, normalised};

use super::{Boundary, Carrier, Geometry, Path, finite};
use crate::stream::Fields;

/// A ratio, sine or cosine that is this near to 1 or 0 is taken as such.
const ROUNDING: f64 = 1e-9;

impl Geometry<'_> {
    pub(super) fn straight(&self, fields: &mut Fields<'_>) -> Option<Path> {
        let (origin, step) = (self.position(fields)?, self.displacement(fields)?);
        Some(Path::new(Curve::Line { origin, direction: normalised(step)? }, step.norm()))
    }

    pub(super) fn ellipse(&self, fields: &mut Fields<'_>) -> Option<Path> {
        let (frame, major, ratio) = self.conic(fields)?;
        let frame = if ratio < 0.0 { frame.flipped() } else { frame };
        Some(Path::new(conic_curve(frame, major, ratio.abs()), 1.0))
    }

    /// The frame, the major radius, and the ratio of the minor radius to it.
    fn conic(&self, fields: &mut Fields<'_>) -> Option<(Frame, f64, f64)> {
        let (centre, normal, major) = (self.position(fields)?, direction(fields)?, self.displacement(fields)?);
        Some((Frame::new(centre, normal, major)?, major.norm(), fields.number()?))
    }

    /// Without loops, a face is the rectangle that its plane's ranges mark out, if they do.
    pub(super) fn plane(&self, fields: &mut Fields<'_>, boundary: &Boundary<'_>) -> Option<Carrier> {
        let (origin, normal) = (self.position(fields)?, direction(fields)?);
        let along_u = fields.attempt(|fields| self.displacement(fields)).unwrap_or_default();
        let v_sign = if fields.attempt(Fields::flag) == Some(true) { -1.0 } else { 1.0 };
        let chart = Matrix2::new(1.0, 0.0, 0.0, v_sign) * along_u.norm();
        let frame = Frame::new(origin, normal, along_u)?;
        if boundary.is_absent()
            && let (Some(u), Some(v)) = (finite(fields.interval()), finite(fields.interval()))
        {
            let corner = |u, v| frame.to_world(Point::from((chart * Vector2::new(u, v)).push(0.0)));
            let corners = [corner(u.min, v.min), corner(u.min, v.max), corner(u.max, v.min), corner(u.max, v.max)];
            let patch = SplineSurface::interpolate(&[u.min, u.max], &[v.min, v.max], &corners).ok()?;
            return Some(Carrier::stored(patch.into(), v_sign < 0.0));
        }
        let plane = Surface::Plane { frame };
        Some(Carrier { chart: Some(chart), ..Carrier::stored(plane, false) })
    }

    pub(super) fn cone(&self, fields: &mut Fields<'_>, boundary: &Boundary<'_>) -> Option<Carrier> {
        let (frame, radius, ratio) = self.conic(fields)?;
        fields.interval();
        let [sine, cosine] = fields.numbers()?;
        if cosine.abs() < ROUNDING {
            return Some(Carrier::stored(Surface::Plane { frame }, sine > 0.0));
        }
        let (slope, ratio) = (sine / cosine, ratio.abs());
        let surface = match (is_round(ratio), sine.abs() < ROUNDING) {
            (true, true) => Surface::Cylinder { frame, radius },
            (true, false) => Surface::Cone { frame, radius, slope },
            (false, true) => {
                Surface::Extrusion { profile: Arc::new(conic_curve(frame, radius, ratio)), direction: frame.z }
            }
            (false, false) => elliptic_cone(&frame, radius, ratio, slope, boundary)?,
        };
        Some(Carrier::stored(surface, cosine < 0.0))
    }

    pub(super) fn sphere(&self, fields: &mut Fields<'_>) -> Option<Carrier> {
        let (centre, radius) = (self.position(fields)?, self.length(fields)?);
        let axes = fields.attempt(|fields| Some((direction(fields)?, direction(fields)?)));
        let frame = axes.and_then(|(along_u, pole)| Frame::new(centre, pole, along_u));
        let frame = frame.unwrap_or(Frame { origin: centre, ..Frame::WORLD });
        Some(Carrier::stored(Surface::Sphere { frame, radius: radius.abs() }, radius < 0.0))
    }

    pub(super) fn torus(&self, fields: &mut Fields<'_>) -> Option<Carrier> {
        let (centre, axis) = (self.position(fields)?, direction(fields)?);
        let (major, minor) = (self.length(fields)?, self.length(fields)?);
        let frame = Frame::new(centre, axis, fields.attempt(direction).unwrap_or_default())?;
        Some(Carrier::stored(Surface::Torus { frame, major, minor: minor.abs() }, minor < 0.0))
    }
}

pub(super) fn direction(fields: &mut Fields<'_>) -> Option<Vector> {
    fields.numbers().map(Vector::from)
}

fn is_round(ratio: f64) -> bool {
    (ratio - 1.0).abs() < ROUNDING
}

fn conic_curve(frame: Frame, major: f64, ratio: f64) -> Curve {
    if is_round(ratio) {
        Curve::Circle { frame, radius: major }
    } else {
        Curve::Ellipse { frame, major, minor: major * ratio }
    }
}

/// The exact NURBS form, over the heights that the face needs and a little more, but not past the apex.
fn elliptic_cone(frame: &Frame, radius: f64, ratio: f64, slope: f64, boundary: &Boundary<'_>) -> Option<Surface> {
    let apex = -radius / slope;
    let heights = Interval::around(boundary.points().map(|point| frame.to_local(point).z));
    // A face with a single rim runs from it to the apex, whether or not a loop marks the apex.
    let heights = if boundary.loops().len() == 1 { heights.including(apex) } else { heights };
    let margin = heights.length() * 0.05;
    let nappe = if slope > 0.0 { Interval::new(apex, f64::INFINITY) } else { Interval::new(f64::NEG_INFINITY, apex) };
    let heights = Interval::new(heights.min - margin, heights.max + margin).intersection(nappe);
    let (mut poles, mut weights) = (Vec::new(), Vec::new());
    for eighth in 0..=8 {
        let weight = if eighth % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 };
        let (sin, cos) = (f64::from(eighth % 8) * FRAC_PI_4).sin_cos();
        for height in [heights.min, heights.max] {
            let reach = (radius + slope * height) / weight;
            poles.push(frame.to_world(Point::new(reach * cos, reach * ratio * sin, height)));
            weights.push(weight);
        }
    }
    let round = Knots::from_multiplicities(2, [(0.0, 3), (1.0, 2), (2.0, 2), (3.0, 2), (4.0, 3)]).ok()?;
    let along = Knots::from_multiplicities(1, [(heights.min, 2), (heights.max, 2)]).ok()?;
    SplineSurface::new(round, along, &poles, Some(&weights)).ok().map(Surface::from)
}
