//! `intcurve`: a stored B-spline, or failing that a helix or a curve in a surface's parameters.

use partlint_geom::{Curve, Interval, Point, SplineCurve, Uv};

use super::bspline::{is_surface, rationality};
use super::{Boundary, Carrier, Geometry, Path, Result, malformed, optional, seek, unsupported};
use crate::stream::{Fields, Token};

impl<'a> Geometry<'a> {
    pub(super) fn intcurve(&mut self, fields: &mut Fields<'a>, ends: &[Point]) -> Result<Path> {
        let reversed = fields.flag().ok_or_else(|| malformed("spline curve"))?;
        let (name, inside) = self.subtype(fields).ok_or_else(|| malformed("subtype of a spline curve"))?;
        let curve = match self.curves.get(&inside.offset()) {
            Some(curve) => curve.clone(),
            None => self.curve_subtype(name, inside, ends)?,
        };
        Ok(Path::new(if reversed { curve.reversed() } else { curve }, 1.0))
    }

    fn curve_subtype(&mut self, name: &[u8], mut fields: Fields<'a>, ends: &[Point]) -> Result<Curve> {
        let start = fields.offset();
        // Recent versions put the block's index or a revision number first.
        fields.attempt(Fields::number);
        if name == b"helix_int_cur" {
            return self.helix_curve(&mut fields, ends);
        }
        let spline = match fields.peek() {
            Token::Word(b"summary" | b"none") | Token::Choice(1 | 2) => {
                self.nested(|geometry| geometry.curve_on_surface(&mut fields, ends))?
            }
            _ => self.metered(&mut fields, |fields| self.stored_curve(fields))?,
        };
        let curve = Curve::from(spline.ok_or_else(|| unsupported(name))?);
        self.curves.insert(start, curve.clone());
        Ok(curve)
    }

    fn stored_curve(&self, fields: &mut Fields<'a>) -> Result<Option<SplineCurve>> {
        while let Some(token) = fields.own_token() {
            if let Some(rational) = rationality(token).filter(|_| !is_surface(*fields)) {
                return self.bspline_curve(fields, rational).map(Some);
            }
        }
        Ok(None)
    }

    /// Every subtype goes on with two surfaces and a curve in the parameters of each; any of them may be null.
    fn curve_on_surface(&mut self, fields: &mut Fields<'a>, ends: &[Point]) -> Result<Option<SplineCurve>> {
        let boundary = Boundary::through(ends);
        let first = optional(self.embedded_surface(fields, &boundary))?;
        let second = optional(self.embedded_surface(fields, &boundary))?;
        for carrier in [first, second] {
            let Some(word) = seek(fields, &[b"nubs", b"nurbs", b"nullbs"]) else { break };
            let Some(rational) = rationality(Token::Word(word)) else { continue };
            let in_parameters = Curve::from(self.parameter_curve(fields, rational)?);
            if let Some(curve) = carrier.and_then(|carrier| lift(&in_parameters, &carrier)) {
                return Ok(Some(curve));
            }
        }
        Ok(None)
    }
}

/// The curve in space. A straight parameter curve may wind anywhere, so pieces are halved until they lie flat.
fn lift(in_parameters: &Curve, carrier: &Carrier) -> Option<SplineCurve> {
    const MOST_POINTS: usize = 4096;
    const FLAT: f64 = 0.005;
    let chart = carrier.chart?;
    let at = |t: f64| carrier.surface.point(Uv::from(chart * in_parameters.point(t).coords.xy()));
    let stations = Path::new(in_parameters.clone(), 1.0).stations(in_parameters.domain()).ok()?;
    let mut pending: Vec<_> = stations.iter().rev().map(|&t| (t, at(t))).collect();
    let mut done = vec![pending.pop()?];
    while let (Some(&(from, start)), Some(&(to, end))) = (done.last(), pending.last()) {
        let t = Interval::new(from, to).middle();
        let (middle, chord) = (at(t), end - start);
        let is_bent = (middle - start - chord / 2.0).norm() > FLAT * chord.norm();
        let can_split = to - from > in_parameters.domain().length() * 1e-4 && done.len() + pending.len() < MOST_POINTS;
        if is_bent && can_split { pending.push((t, middle)) } else { done.extend(pending.pop()) }
    }
    let (parameters, points): (Vec<_>, Vec<_>) = done.into_iter().unzip();
    SplineCurve::interpolate(&parameters, &points).ok()
}
