//! Surfaces that a ball of constant radius sweeps as its centre runs along a spine.

use std::f64::consts::TAU;

use partlint_geom::nalgebra::Matrix2;
use partlint_geom::{Curve, Frame, Interval, Point, SplineSurface, Surface, Uv, Vector, normalised};

use super::procedural::declared_ranges;
use super::sweep::{extent, reach, untwisted_frames};
use super::{Boundary, Carrier, Geometry, Path, Result, malformed, optional};
use crate::stream::Fields;

/// The pieces in which a blend's section is interpolated.
pub(super) const ACROSS: usize = 12;

/// What the ball rolls on, at one side.
enum Support {
    Edge(Curve),
    /// With the parameters of the last contact, from which to look for the next.
    Face(Surface, Option<Uv>),
}

impl Support {
    fn contact(&mut self, centre: Point) -> Point {
        match self {
            Self::Edge(curve) => curve.point(curve.project(centre)),
            Self::Face(surface, last) => {
                let uv = last.map_or_else(|| surface.project(centre), |hint| surface.project_near(centre, hint));
                surface.point(*last.insert(uv))
            }
        }
    }
}

impl<'a> Geometry<'a> {
    /// u runs from 0 at the first contact to 1 at the second, and v is the spine's parameter.
    pub(super) fn rolling_ball(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let supports = [self.support(fields, boundary)?, self.support(fields, boundary)?];
        let spine = self.required_curve(fields)?;
        let radius = self.length(fields).ok_or_else(|| malformed("radius of a blend"))?.abs();
        let range = self.blend_range(&spine, fields, boundary);
        let stations = spine.stations(range)?;
        let frames = untwisted_frames(&spine, &stations)?;
        if let [Some(first), Some(second)] = supports
            && let Some(arcs) = arcs(&frames, radius, [first, second])
        {
            let surface = interpolate(ACROSS, &stations, &arcs)?;
            return Ok(Carrier::rebuilt(surface, false, Some(Matrix2::identity())));
        }
        // Whatever the ball rolls on, the blend is a part of the whole tube.
        tube(&spine, &stations, &frames, radius)
    }

    /// The stretch of the spine to build on. Past its own face a blend may pinch to nothing and fold over, so that
    /// face takes no more than it reaches. One that supports another blend is needed whole.
    fn blend_range(&self, spine: &Path, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Interval {
        let whole = extent(spine, declared_ranges(fields).map(|[_, v]| v), boundary);
        let is_trimmed = self.depth == 1 && boundary.points().nth(2).is_some();
        if is_trimmed { reach(spine, whole, boundary) } else { whole }
    }

    fn support(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Option<Support>> {
        let face = optional(self.embedded_surface(fields, boundary))?;
        let edge = optional(self.embedded_curve(fields))?;
        Ok(edge.map(|path| Support::Edge(path.curve)).or(face.map(|carrier| Support::Face(carrier.surface, None))))
    }
}

/// A section across the blend: from the frame's x towards its y.
pub(super) struct Section {
    frame: Frame,
    radius: f64,
    angle: f64,
}

impl Section {
    /// The short way from the frame's x to another direction.
    pub fn between(frame: Frame, radius: f64, end: Vector) -> Self {
        Self { frame, radius, angle: end.dot(&frame.y).atan2(end.dot(&frame.x)) }
    }
}

/// `None` when the ball loses a support, or touches both at one point all along, as it does in a tube.
fn arcs(frames: &[Frame], radius: f64, mut supports: [Support; 2]) -> Option<Vec<Section>> {
    /// A spine is itself an approximation, so the ball misses its supports by a little.
    const SLACK: f64 = 0.1;
    const NARROWEST: f64 = 1e-3;
    let mut arcs = Vec::with_capacity(frames.len());
    for at in frames {
        let towards = |support: &mut Support| -> Option<Vector> {
            let offset = support.contact(at.origin) - at.origin;
            normalised(offset - at.z * offset.dot(&at.z)).filter(|_| (offset.norm() - radius).abs() <= SLACK * radius)
        };
        let [first, second] = supports.each_mut().map(towards);
        let frame = Frame::new(at.origin, at.z, first?)?;
        arcs.push(Section::between(frame, radius, second?));
    }
    arcs.iter().any(|arc| arc.angle.abs() > NARROWEST).then_some(arcs)
}

fn tube(spine: &Path, stations: &[f64], frames: &[Frame], radius: f64) -> Result<Carrier> {
    const AROUND: usize = 48;
    let surface = match (&spine.curve, frames.first()) {
        (Curve::Line { .. }, Some(&frame)) => Surface::Cylinder { frame, radius },
        (&Curve::Circle { frame, radius: major }, _) => Surface::Torus { frame, major, minor: radius },
        _ => {
            let circles: Vec<_> = frames.iter().map(|&frame| Section { frame, radius, angle: TAU }).collect();
            interpolate(AROUND, stations, &circles)?
        }
    };
    Ok(Carrier::rebuilt(surface, false, None))
}

pub(super) fn interpolate(pieces: usize, stations: &[f64], sections: &[Section]) -> Result<Surface> {
    let fractions: Vec<_> = Interval::new(0.0, 1.0).divide(pieces).collect();
    let row = |&fraction: &f64| {
        sections.iter().map(move |at| at.frame.origin + at.frame.radial(fraction * at.angle) * at.radius)
    };
    let points: Vec<_> = fractions.iter().flat_map(row).collect();
    Ok(SplineSurface::interpolate(&fractions, stations, &points)?.into())
}
