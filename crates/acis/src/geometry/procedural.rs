//! `spline` surfaces: a stored B-spline, or failing that the definition that it would approximate.

use std::sync::Arc;

use partlint_geom::nalgebra::Matrix2;
use partlint_geom::{
    Curve, Frame, Interval, Placement, Point, SplineCurve, SplineSurface, Surface, Vector, normalised,
};

use super::analytic::direction;
use super::bspline::{is_surface, rationality};
use super::{Boundary, Carrier, Geometry, Path, Result, finite, malformed, unsupported};
use crate::stream::{Fields, Token};

impl<'a> Geometry<'a> {
    pub(super) fn spline(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let reversed = fields.flag().ok_or_else(|| malformed("spline surface"))?;
        let (name, inside) = self.subtype(fields).ok_or_else(|| malformed("subtype of a spline surface"))?;
        let mut carrier = match self.stored_surface(inside)? {
            Some(surface) => Carrier { chart: Some(Matrix2::identity()), ..Carrier::stored(surface, false) },
            None => self.nested(|geometry| geometry.definition(name, inside, boundary))?,
        };
        carrier.flipped ^= reversed;
        Ok(carrier)
    }

    fn stored_surface(&mut self, mut fields: Fields<'a>) -> Result<Option<Surface>> {
        let start = fields.offset();
        if let Some(surface) = self.surfaces.get(&start) {
            return Ok(Some(surface.clone()));
        }
        let spline = self.metered(&mut fields, |fields| self.last_spline(fields))?;
        Ok(spline.map(|spline| self.surfaces.entry(start).or_insert(spline.into()).clone()))
    }

    /// The block's own B-spline surface is the last one, since defining data that holds others comes before it.
    fn last_spline(&self, fields: &mut Fields<'a>) -> Result<Option<SplineSurface>> {
        let mut last = None;
        while let Some(token) = fields.own_token() {
            if let Some(rational) = rationality(token).filter(|_| is_surface(*fields)) {
                last = Some(self.bspline_surface(fields, rational)?);
            }
        }
        Ok(last)
    }

    fn definition(&mut self, name: &[u8], mut fields: Fields<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let fields = &mut fields;
        match name {
            b"sumsur" | b"sum_spl_sur" => self.sum(fields),
            b"cylsur" | b"cyl_spl_sur" => self.extrusion(fields),
            b"rotsur" | b"rot_spl_sur" => self.revolution(fields),
            b"offsur" | b"off_spl_sur" => self.offset(fields, boundary),
            b"rulesur" | b"rule_sur" => self.ruled(fields),
            b"subsur" | b"sub_spl_sur" => self.embedded_surface(fields, boundary)?.ok_or_else(|| malformed("subset")),
            b"sweepsur" | b"sweep_sur" | b"sweep_spl_sur" => self.sweep(fields, boundary),
            b"rbblnsur" | b"rb_blend_spl_sur" | b"pipesur" | b"pipe_spl_sur" => self.rolling_ball(fields, boundary),
            b"srfsrfblndsur" | b"srf_srf_v_bl_spl_sur" | b"varblendsplsur" | b"var_blend_spl_sur" => {
                self.variable_blend(fields, boundary)
            }
            b"helix_spl_line" => self.helical_line(fields, boundary),
            b"helix_spl_circ" => self.helical_arc(fields, boundary),
            _ => Err(unsupported(name)),
        }
    }

    /// `first(u) + second(v) - origin`
    fn sum(&mut self, fields: &mut Fields<'a>) -> Result<Carrier> {
        let (first, second) = (self.required_curve(fields)?, self.required_curve(fields)?);
        let origin = self.position(fields).ok_or_else(|| malformed("origin of a sum surface"))?;
        let extrude = |profile: &Path, start: Point, direction: Vector| {
            let shift = Placement::translation(start - origin);
            extruded(profile.curve.placed(&shift), direction)
        };
        let chart = Matrix2::new(first.rate, 0.0, 0.0, second.rate);
        Ok(match (&first.curve, &second.curve) {
            (_, &Curve::Line { origin: start, direction }) => {
                Carrier::rebuilt(extrude(&first, start, direction), false, Some(chart))
            }
            (&Curve::Line { origin: start, direction }, _) => {
                Carrier::rebuilt(extrude(&second, start, direction), true, Some(swap() * chart))
            }
            _ => {
                let sum = Surface::Sum { first: Arc::new(first.curve), second: Arc::new(second.curve), origin };
                Carrier::rebuilt(sum, false, Some(chart))
            }
        })
    }

    /// `profile(u) + v · step`
    fn extrusion(&mut self, fields: &mut Fields<'a>) -> Result<Carrier> {
        let profile = self.required_curve(fields)?;
        let step = self.displacement(fields).ok_or_else(|| malformed("direction of an extrusion"))?;
        let direction = normalised(step).ok_or_else(|| malformed("direction of an extrusion"))?;
        let chart = Matrix2::new(profile.rate, 0.0, 0.0, step.norm());
        Ok(Carrier::rebuilt(extruded(profile.curve, direction), false, Some(chart)))
    }

    /// `profile(u)`, turned by v.
    fn revolution(&mut self, fields: &mut Fields<'a>) -> Result<Carrier> {
        let mut profile = self.required_curve(fields)?;
        let axis = self.position(fields).zip(direction(fields)).and_then(|(root, axis)| Frame::from_z(root, axis));
        let frame = axis.ok_or_else(|| malformed("axis of a revolved surface"))?;
        profile.range = declared_ranges(fields).map_or(profile.range, |[u, _]| u);
        revolved(&profile, frame)
    }

    fn offset(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let mut base = self.embedded_surface(fields, boundary)?.ok_or_else(|| malformed("offset surface"))?;
        // The base ends with two intervals, after any scale and sense of its own; the distance follows them.
        while fields.attempt(|ahead| ahead.interval().and(ahead.interval()).and(ahead.peek().number())).is_none() {
            fields.own_token().ok_or_else(|| malformed("offset surface"))?;
        }
        let distance = self.length(fields).ok_or_else(|| malformed("distance of an offset surface"))?;
        let distance = if base.flipped { -distance } else { distance };
        base.surface = match base.surface {
            Surface::Offset { base, distance: before } => Surface::Offset { base, distance: before + distance },
            surface => Surface::Offset { base: Arc::new(surface), distance },
        };
        Ok(Carrier { rebuilt: true, ..base })
    }

    /// Straight lines from one curve to another, at equal fractions of their ranges.
    fn ruled(&mut self, fields: &mut Fields<'a>) -> Result<Carrier> {
        let (first, second) = (self.required_curve(fields)?, self.required_curve(fields)?);
        let count = first.stations(first.range)?.len().max(second.stations(second.range)?.len());
        let fractions: Vec<_> = Interval::new(0.0, 1.0).divide(2 * count).collect();
        let ruling = |&fraction: &f64| [&first, &second].map(|path| path.point(path.range.at(fraction)));
        let points: Vec<_> = fractions.iter().flat_map(ruling).collect();
        Ok(Carrier::rebuilt(SplineSurface::interpolate(&fractions, &[0.0, 1.0], &points)?.into(), false, None))
    }
}

fn swap() -> Matrix2<f64> {
    Matrix2::new(0.0, 1.0, 1.0, 0.0)
}

pub(super) fn extruded(profile: Curve, direction: Vector) -> Surface {
    Surface::Extrusion { profile: Arc::new(profile), direction }
}

/// Only the part of the profile that is in use is turned: the rest of a line or ellipse may cross the axis, and
/// cover the surface a second time.
pub(super) fn revolved(profile: &Path, frame: Frame) -> Result<Carrier> {
    let is_whole = profile.range.length() >= profile.curve.domain().length() - 1e-9;
    let (curve, rate) = if is_whole || matches!(profile.curve, Curve::Spline(_)) {
        (profile.curve.clone(), profile.rate)
    } else {
        let stations = profile.stations(profile.range)?;
        let points: Vec<_> = stations.iter().map(|&t| profile.point(t)).collect();
        (SplineCurve::interpolate(&stations, &points)?.into(), 1.0)
    };
    let chart = swap() * Matrix2::new(rate, 0.0, 0.0, 1.0);
    Ok(Carrier::rebuilt(Surface::Revolution { profile: Arc::new(curve), frame }, true, Some(chart)))
}

/// The ranges of u and v that stand in for the B-spline: as knots after `summary`, as intervals after `none`.
pub(super) fn declared_ranges(fields: &mut Fields<'_>) -> Option<[Interval; 2]> {
    let knots = |fields: &mut Fields<'_>| {
        let count = fields.count()?;
        (0..count).try_fold(Interval::EMPTY, |range, _| Some(range.including(fields.number()?)))
    };
    loop {
        let ranges = match fields.own_token()? {
            Token::Word(b"summary") | Token::Choice(1) => fields.attempt(|f| Some([knots(f)?, knots(f)?])),
            Token::Word(b"none") | Token::Choice(2) => {
                fields.attempt(|fields| Some([finite(fields.interval())?, finite(fields.interval())?]))
            }
            _ => None,
        };
        if ranges.is_some() {
            return ranges;
        }
    }
}
