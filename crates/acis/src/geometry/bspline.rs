//! Stored B-splines.

use partlint_geom::{Knots, Point, SplineCurve, SplineSurface};

use super::{Geometry, Result, malformed};
use crate::Limits;
use crate::stream::{Fields, Token};

/// Whether a token introduces a B-spline, and if so whether that is rational.
pub(super) fn rationality(token: Token<'_>) -> Option<bool> {
    match token {
        Token::Word(b"nubs") => Some(false),
        Token::Word(b"nurbs") => Some(true),
        _ => None,
    }
}

/// Whether the B-spline that starts here has two degrees, and so is a surface.
pub(super) fn is_surface(mut fields: Fields<'_>) -> bool {
    fields.numbers::<2>().is_some()
}

impl Geometry<'_> {
    pub(super) fn bspline_curve(&self, fields: &mut Fields<'_>, rational: bool) -> Result<SplineCurve> {
        self.curve_with(fields, rational, |fields| self.position(fields))
    }

    /// A curve in a surface's parameters, as a curve in the plane z = 0.
    pub(super) fn parameter_curve(&self, fields: &mut Fields<'_>, rational: bool) -> Result<SplineCurve> {
        self.curve_with(fields, rational, |fields| fields.numbers().map(|[u, v]| Point::new(u, v, 0.0)))
    }

    fn curve_with(
        &self,
        fields: &mut Fields<'_>,
        rational: bool,
        pole: impl Fn(&mut Fields<'_>) -> Option<Point>,
    ) -> Result<SplineCurve> {
        let degree = self.degree(fields)?;
        let count = count_after_words(fields)?;
        let knots = knots(fields, degree, count)?;
        let (poles, weights) = poles(fields, knots.pole_count(), rational, pole)?;
        Ok(SplineCurve::new(knots, &poles, rational.then_some(&weights))?)
    }

    pub(super) fn bspline_surface(&self, fields: &mut Fields<'_>, rational: bool) -> Result<SplineSurface> {
        let (u_degree, v_degree) = (self.degree(fields)?, self.degree(fields)?);
        let (u_count, v_count) = (count_after_words(fields)?, count_after_words(fields)?);
        let (u, v) = (knots(fields, u_degree, u_count)?, knots(fields, v_degree, v_count)?);
        let row = u.pole_count();
        let total = row.saturating_mul(v.pole_count());
        let (poles, weights) = poles(fields, total, rational, |fields| self.position(fields))?;
        let weights = rational.then(|| transposed(&weights, row));
        Ok(SplineSurface::new(u, v, &transposed(&poles, row), weights.as_deref())?)
    }

    fn degree(&self, fields: &mut Fields<'_>) -> Result<usize> {
        let degree = fields.count().ok_or_else(|| malformed("degree of a B-spline"))?;
        Limits::check(degree, self.options.limits.spline_degree, "degrees in a spline")?;
        Ok(degree)
    }
}

/// The words for rationality, closure and singularity say nothing that the poles do not.
fn count_after_words(fields: &mut Fields<'_>) -> Result<usize> {
    const MOST_WORDS: usize = 5;
    for _ in 0..MOST_WORDS {
        if fields.peek().number().is_none() {
            fields.token();
        }
    }
    fields.count().ok_or_else(|| malformed("knot count of a B-spline"))
}

fn knots(fields: &mut Fields<'_>, degree: usize, count: usize) -> Result<Knots> {
    let mut distinct = Vec::new();
    for index in 0..count {
        let knot = fields.number().zip(fields.count()).filter(|&(_, repeats)| repeats <= degree + 1);
        let (value, repeats) = knot.ok_or_else(|| malformed("knot vector of a B-spline"))?;
        // ACIS leaves out the outermost knot at each end, which has no effect on the shape.
        let is_end = index == 0 || index + 1 == count;
        distinct.push((value, repeats + usize::from(is_end)));
    }
    Ok(Knots::from_multiplicities(degree, distinct)?)
}

fn poles(
    fields: &mut Fields<'_>,
    count: usize,
    rational: bool,
    pole: impl Fn(&mut Fields<'_>) -> Option<Point>,
) -> Result<(Vec<Point>, Vec<f64>)> {
    let (mut poles, mut weights) = (Vec::new(), Vec::new());
    for _ in 0..count {
        poles.push(pole(fields).ok_or_else(|| malformed("pole of a B-spline"))?);
        if rational {
            weights.push(fields.number().ok_or_else(|| malformed("weight of a B-spline"))?);
        }
    }
    Ok((poles, weights))
}

/// The file has u varying fastest.
fn transposed<T: Copy>(values: &[T], row: usize) -> Vec<T> {
    (0..row).flat_map(|column| values.iter().skip(column).step_by(row).copied()).collect()
}
