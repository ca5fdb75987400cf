//! B-spline curves and surfaces, with knots that are stated or implied.

use partlint_geom::{Knots, Point, SplineCurve, SplineError, SplineSurface};

use super::Geometry;
use crate::error::{ErrorKind, Result};
use crate::syntax::{Attributes, Instance};

/// The kinds of spline. The first states its knots, and the rest imply them.
pub(super) const CURVES: [&str; 5] =
    ["B_SPLINE_CURVE_WITH_KNOTS", "UNIFORM_CURVE", "BEZIER_CURVE", "QUASI_UNIFORM_CURVE", "B_SPLINE_CURVE"];
pub(super) const SURFACES: [&str; 5] =
    ["B_SPLINE_SURFACE_WITH_KNOTS", "UNIFORM_SURFACE", "BEZIER_SURFACE", "QUASI_UNIFORM_SURFACE", "B_SPLINE_SURFACE"];

/// Where the knots of one direction come from.
enum KnotRule {
    Stated { multiplicities: Vec<usize>, values: Vec<f64> },
    Uniform,
    Bezier,
    QuasiUniform,
}

impl KnotRule {
    fn implied(instance: Instance) -> Self {
        match instance.kind(&["UNIFORM_CURVE", "UNIFORM_SURFACE", "BEZIER_CURVE", "BEZIER_SURFACE"]) {
            Some("UNIFORM_CURVE" | "UNIFORM_SURFACE") => Self::Uniform,
            Some(_) => Self::Bezier,
            None => Self::QuasiUniform,
        }
    }

    fn knots(self, degree: usize, poles: usize) -> Result<Knots, SplineError> {
        let clamped = |spans: usize, inner: usize| {
            let repeats = move |at: usize| if at == 0 || at == spans { degree + 1 } else { inner };
            Knots::from_multiplicities(degree, (0..=spans).map(|at| (at as f64, repeats(at))))
        };
        match self {
            Self::Stated { multiplicities, values } if multiplicities.len() == values.len() => {
                Knots::from_multiplicities(degree, values.into_iter().zip(multiplicities))
            }
            Self::Stated { .. } => Err(SplineError::Knots),
            Self::Uniform => Knots::new(degree, (0..=poles + degree).map(|at| at as f64 - degree as f64).collect()),
            Self::Bezier => clamped(poles.saturating_sub(1) / degree.max(1), degree),
            Self::QuasiUniform => clamped(poles.saturating_sub(degree), 1),
        }
    }
}

impl Geometry<'_> {
    pub(super) fn spline_curve(&self, instance: Instance) -> Result<SplineCurve> {
        let mut attributes = instance.attributes("B_SPLINE_CURVE", 1)?;
        let degree = self.degree(instance, &mut attributes)?;
        let poles = self.points(&mut attributes)?;
        let rule = if instance.is(CURVES[0]) {
            let mut attributes = instance.attributes(CURVES[0], 6)?;
            KnotRule::Stated { multiplicities: attributes.list(Attributes::count)?, values: reals(&mut attributes)? }
        } else {
            KnotRule::implied(instance)
        };
        let rational = instance.kind(&["RATIONAL_B_SPLINE_CURVE"]);
        let weights = rational.map(|entity| reals(&mut instance.attributes(entity, 6)?)).transpose()?;
        let spline =
            rule.knots(degree, poles.len()).and_then(|knots| SplineCurve::new(knots, &poles, weights.as_deref()));
        spline.map_err(|error| instance.invalid(error))
    }

    pub(super) fn spline_surface(&self, instance: Instance) -> Result<SplineSurface> {
        let mut attributes = instance.attributes("B_SPLINE_SURFACE", 1)?;
        let (u_degree, v_degree) = (self.degree(instance, &mut attributes)?, self.degree(instance, &mut attributes)?);
        let rows = attributes.list(|rows| self.points(rows))?;
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != columns) {
            return Err(instance.invalid("its rows of control points differ in length"));
        }
        let (u_rule, v_rule) = if instance.is(SURFACES[0]) {
            let mut attributes = instance.attributes(SURFACES[0], 8)?;
            let (in_u, in_v) = (attributes.list(Attributes::count)?, attributes.list(Attributes::count)?);
            let mut rule =
                |multiplicities| reals(&mut attributes).map(|values| KnotRule::Stated { multiplicities, values });
            (rule(in_u)?, rule(in_v)?)
        } else {
            (KnotRule::implied(instance), KnotRule::implied(instance))
        };
        let rational = instance.kind(&["RATIONAL_B_SPLINE_SURFACE"]);
        let weights = rational.map(|entity| instance.attributes(entity, 8)?.list(reals)).transpose()?;
        let weights = weights.map(|rows| rows.concat());
        let spline = || {
            let (u, v) = (u_rule.knots(u_degree, rows.len())?, v_rule.knots(v_degree, columns)?);
            SplineSurface::new(u, v, &rows.concat(), weights.as_deref())
        };
        spline().map_err(|error| instance.invalid(error))
    }

    pub(crate) fn points(&self, attributes: &mut Attributes) -> Result<Vec<Point>> {
        attributes.list(|list| self.point(list.instance()?))
    }

    fn degree(&self, instance: Instance, attributes: &mut Attributes) -> Result<usize> {
        let limit = self.most_degree.min(partlint_geom::MAX_DEGREE);
        match attributes.count()? {
            degree if degree > limit => {
                Err(instance.error(ErrorKind::LimitExceeded { what: "on spline degree", limit }))
            }
            degree => Ok(degree),
        }
    }
}

fn reals(attributes: &mut Attributes) -> Result<Vec<f64>> {
    attributes.list(Attributes::real)
}
