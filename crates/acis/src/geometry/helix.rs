//! Helices, and the lines and arcs that are swept along them to make threads.

use std::f64::consts::TAU;

use partlint_geom::nalgebra::Matrix2;
use partlint_geom::{Curve, Interval, Point, SplineCurve, SplineSurface, Surface, Vector, unit};

use super::analytic::direction;
use super::sweep::MOST_GRID_POINTS;
use super::{Carrier, Fault, Geometry, Result, finite, malformed};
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
}

impl Helix {
    fn radial(&self, angle: f64) -> Vector {
        self.major * angle.cos() + self.minor * angle.sin()
    }

    fn point(&self, angle: f64) -> Point {
        let turns = angle / TAU;
        self.centre + self.radial(angle) * (1.0 + self.taper * turns) + self.pitch * turns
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
    pub(super) fn helix_curve(&self, fields: &mut Fields<'_>) -> Result<Curve> {
        let helix = self.helix(fields).ok_or_else(|| malformed("helix"))?;
        let angles = helix.stations(1)?;
        let points: Vec<_> = angles.iter().map(|&angle| helix.point(angle)).collect();
        Ok(SplineCurve::interpolate(&angles, &points)?.into())
    }

    /// A thread's flank.
    pub(super) fn helical_line(&self, fields: &mut Fields<'_>) -> Result<Carrier> {
        let mut read = || {
            fields.attempt(Fields::number);
            let (across, _) = (finite(fields.interval())?, fields.interval()?);
            Some((across, self.helix(fields)?, fields.numbers_after_words::<3>()?))
        };
        let (across, helix, [growth, _, rise]) = read().ok_or_else(|| malformed("helical surface"))?;
        helix.swept(&[across.min, across.max], |u| (u * growth, u * rise * self.scale))
    }

    /// A thread's rounded root or crest.
    pub(super) fn helical_arc(&self, fields: &mut Fields<'_>) -> Result<Carrier> {
        let mut read = || {
            fields.attempt(Fields::number);
            let (across, _, phase) = (finite(fields.interval())?, fields.interval()?, fields.number()?);
            Some((across, phase, self.helix(fields)?, fields.numbers_after_words::<1>()?))
        };
        let (across, phase, helix, [radius]) = read().ok_or_else(|| malformed("helical surface"))?;
        let (radius, reach) = (radius * self.scale, helix.major.norm());
        let pieces = (across.length() / TAU * POINTS_PER_TURN).clamp(6.0, POINTS_PER_TURN);
        let us: Vec<_> = across.divide(pieces as usize).collect();
        helix.swept(&us, |u| (-radius * (u + phase).cos() / reach, radius * (u + phase).sin()))
    }

    fn helix(&self, fields: &mut Fields<'_>) -> Option<Helix> {
        Some(Helix {
            angles: finite(fields.interval())?,
            centre: self.position(fields)?,
            major: self.displacement(fields)?,
            minor: self.displacement(fields)?,
            pitch: self.displacement(fields)?,
            taper: fields.number()?,
            axis: unit(direction(fields)?)?,
        })
    }
}
