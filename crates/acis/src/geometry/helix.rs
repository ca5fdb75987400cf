//! Helices, and the lines and arcs that are swept along them to make threads.

use std::f64::consts::TAU;

use partlint_geom::nalgebra::Matrix2;
use partlint_geom::tolerance::SAME_SHAPE;
use partlint_geom::{Curve, Interval, Point, SplineCurve, SplineSurface, Surface, Vector, normalised};

use super::analytic::direction;
use super::sweep::MOST_GRID_POINTS;
use super::{Boundary, Carrier, Fault, Geometry, Result, finite, malformed};
use crate::stream::Fields;

/// A cubic through this many points a turn strays by a few millionths of the radius.
const POINTS_PER_TURN: f64 = 32.0;

#[derive(Clone, Copy)]
struct Helix {
    angles: Interval,
    centre: Point,
    /// The radius vector at angle zero, and a quarter turn on.
    major: Vector,
    minor: Vector,
    /// The advance in one turn.
    pitch: Vector,
    /// The growth of the radius in one turn, as a fraction.
    taper: f64,
    axis: Vector,
    /// The angle at which the helix is level with its centre, and has not yet tapered.
    datum: f64,
}

impl Helix {
    fn radial(&self, angle: f64) -> Vector {
        self.major * angle.cos() + self.minor * angle.sin()
    }

    fn point(&self, angle: f64) -> Point {
        let turns = (angle - self.datum) / TAU;
        self.centre + self.radial(angle) * (1.0 + self.taper * turns) + self.pitch * turns
    }

    /// Accounts of the format differ on whether turns count from zero or from the start of the range. Where that
    /// matters, both are made, and the one that `miss` finds nearer to the topology is kept.
    fn anchored<T>(self, make: impl Fn(&Self) -> Result<T>, miss: impl Fn(&T) -> f64) -> Result<T> {
        let from_zero = make(&self)?;
        if self.angles.min == 0.0 {
            return Ok(from_zero);
        }
        let from_start = make(&Self { datum: self.angles.min, ..self })?;
        Ok(if miss(&from_start) + SAME_SHAPE < miss(&from_zero) { from_start } else { from_zero })
    }

    fn curve(&self) -> Result<Curve> {
        let angles = self.stations(1)?;
        let points: Vec<_> = angles.iter().map(|&angle| self.point(angle)).collect();
        Ok(SplineCurve::interpolate(&angles, &points)?.into())
    }

    fn stations(&self, per_station: usize) -> Result<Vec<f64>> {
        let count = (self.angles.length() / TAU * POINTS_PER_TURN).ceil().max(8.0);
        if count * per_station as f64 > MOST_GRID_POINTS as f64 {
            return Err(Fault::Unreadable("the helix has too many turns".into()));
        }
        Ok(self.angles.divide(count as usize).collect())
    }

    /// The surface that a profile sweeps. The profile gives, for each u, the growth of the radius as a fraction and
    /// the rise along the axis.
    fn swept(&self, us: &[f64], profile: impl Fn(f64) -> (f64, f64)) -> Result<Carrier> {
        let angles = self.stations(us.len())?;
        let along = |(growth, rise): (f64, f64)| {
            angles.iter().map(move |&angle| self.point(angle) + self.radial(angle) * growth + self.axis * rise)
        };
        let points: Vec<_> = us.iter().map(|&u| profile(u)).flat_map(along).collect();
        let surface = Surface::from(SplineSurface::interpolate(us, &angles, &points)?);
        Ok(Carrier::rebuilt(surface, false, Some(Matrix2::identity())))
    }
}

impl Geometry<'_> {
    pub(super) fn helix_curve(&self, fields: &mut Fields<'_>, ends: &[Point]) -> Result<Curve> {
        let helix = self.helix(fields).ok_or_else(|| malformed("helix"))?;
        helix.anchored(Helix::curve, |curve| {
            ends.iter().map(|&end| (curve.point(curve.project(end)) - end).norm()).sum()
        })
    }

    /// A thread's flank.
    pub(super) fn helical_line(&self, fields: &mut Fields<'_>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let mut read = || {
            fields.attempt(Fields::number);
            let (across, _) = (finite(fields.interval())?, fields.interval()?);
            Some((across, self.helix(fields)?, fields.numbers_after_words::<3>()?))
        };
        let (across, helix, [growth, _, rise]) = read().ok_or_else(|| malformed("helical surface"))?;
        let make = |helix: &Helix| helix.swept(&[across.min, across.max], |u| (u * growth, u * rise * self.scale));
        helix.anchored(make, |carrier| boundary.fit(&carrier.surface).gap)
    }

    /// A thread's rounded root or crest.
    pub(super) fn helical_arc(&self, fields: &mut Fields<'_>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let mut read = || {
            fields.attempt(Fields::number);
            let (across, _, phase) = (finite(fields.interval())?, fields.interval()?, fields.number()?);
            Some((across, phase, self.helix(fields)?, fields.numbers_after_words::<1>()?))
        };
        let (across, phase, helix, [radius]) = read().ok_or_else(|| malformed("helical surface"))?;
        let (radius, reach) = (radius * self.scale, helix.major.norm());
        let pieces = (across.length() / TAU * POINTS_PER_TURN).clamp(6.0, POINTS_PER_TURN);
        let us: Vec<_> = across.divide(pieces as usize).collect();
        let profile = |u: f64| (-radius * (u + phase).cos() / reach, radius * (u + phase).sin());
        helix.anchored(|helix| helix.swept(&us, profile), |carrier| boundary.fit(&carrier.surface).gap)
    }

    fn helix(&self, fields: &mut Fields<'_>) -> Option<Helix> {
        Some(Helix {
            angles: finite(fields.interval())?,
            centre: self.position(fields)?,
            major: self.displacement(fields)?,
            minor: self.displacement(fields)?,
            pitch: self.displacement(fields)?,
            taper: fields.number()?,
            axis: normalised(direction(fields)?)?,
            datum: 0.0,
        })
    }
}
