//! A profile carried rigidly along a path.

use partlint_geom::{Curve, Frame, Interval, Point, SplineSurface, Vector};

use super::procedural::{extruded, revolved};
use super::{Boundary, Carrier, Geometry, Path, Result, malformed};
use crate::stream::Fields;

/// The most points that a swept surface is interpolated through.
pub(super) const MOST_GRID_POINTS: usize = 1 << 18;

impl<'a> Geometry<'a> {
    /// Laws for draft, twist and scale are not evaluated. A sweep that has one misses its face's edges, and is
    /// caught by that.
    pub(super) fn sweep(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let (profile, path) = (self.required_curve(fields)?, self.required_curve(fields)?);
        match path.curve {
            Curve::Line { direction, .. } => {
                return Ok(Carrier::rebuilt(extruded(profile.curve, direction), false, None));
            }
            Curve::Circle { frame, .. } => return Ok(Carrier { chart: None, ..revolved(&profile, frame)? }),
            _ => {}
        }
        let (us, vs) = (profile.stations(profile.range)?, path.stations(extent(&path, None, boundary))?);
        let frames = untwisted_frames(&path, &vs)?;
        let start = frames.first().filter(|_| us.len() * vs.len() <= MOST_GRID_POINTS);
        let start = start.ok_or_else(|| malformed("path of a sweep"))?;
        let section = us.iter().map(|&u| start.to_local(profile.point(u)));
        let points: Vec<Point> = section.flat_map(|local| frames.iter().map(move |at| at.to_world(local))).collect();
        Ok(Carrier::rebuilt(SplineSurface::interpolate(&us, &vs, &points)?.into(), false, None))
    }
}

/// The part of a path to build on: as declared, or else as far as the face reaches.
pub(super) fn extent(path: &Path, declared: Option<Interval>, boundary: &Boundary<'_>) -> Interval {
    let range = declared.unwrap_or(path.range);
    if range.length().is_finite() {
        return if path.curve.period().is_some() { range } else { range.intersection(path.curve.domain()) };
    }
    reach(path, range, boundary)
}

/// The part of `whole` that lies abreast of the face's edges; all of it when they go right round a closed path.
pub(super) fn reach(path: &Path, whole: Interval, boundary: &Boundary<'_>) -> Interval {
    let mut feet: Vec<_> = boundary.points().map(|point| path.curve.project(point) / path.rate).collect();
    let Some(period) = path.curve.period() else { return Interval::around(feet).intersection(whole) };
    feet.sort_by(f64::total_cmp);
    let onward = feet.iter().copied().skip(1).chain(feet.first().map(|first| first + period));
    let widest_gap = feet
        .iter()
        .zip(onward)
        .map(|(&from, to)| Interval::new(from, to))
        .max_by(|a, b| a.length().total_cmp(&b.length()));
    // A face that has a ring at either end could span either gap between them.
    let gap = widest_gap.filter(|gap| gap.length() > period / 8.0 && boundary.loops().len() == 1);
    gap.map_or(whole, |gap| {
        let shift = ((whole.middle() - gap.middle()) / period + 0.5).round() * period;
        Interval::new(gap.max - period + shift, gap.min + shift)
    })
}

/// Frames with z along the path that turn as little as they can, by the double reflection of Wang et al. (2008).
pub(super) fn untwisted_frames(path: &Path, stations: &[f64]) -> Result<Vec<Frame>> {
    let mut frames: Vec<Frame> = Vec::with_capacity(stations.len());
    for &t in stations {
        let (origin, tangent) = (path.point(t), path.tangent(t));
        let carried = frames.last().map(|last| {
            let chord = origin - last.origin;
            reflect(reflect(last.x, chord), tangent - reflect(last.z, chord))
        });
        let frame = Frame::new(origin, tangent, carried.unwrap_or_default());
        frames.push(frame.ok_or_else(|| malformed("path of a sweep"))?);
    }
    Ok(frames)
}

fn reflect(vector: Vector, normal: Vector) -> Vector {
    let size = normal.norm_squared();
    if size > 1e-24 { vector - normal * (2.0 * vector.dot(&normal) / size) } else { vector }
}
