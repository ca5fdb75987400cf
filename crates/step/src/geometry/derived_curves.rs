//! Curves that are defined by other curves.

use partlint_geom::tolerance::COINCIDENT;
use partlint_geom::{Curve, Interval, Point, Surface, Uv, Vector};

use super::Geometry;
use super::curves::Trace;
use super::fit::Fit;
use super::placements::direction;
use crate::error::Result;
use crate::structure::Representation;
use crate::syntax::{Attributes, Instance};
use crate::units::Units;

/// One end of a trimmed curve. A point is trusted before a parameter, whose unit writers disagree on.
#[derive(Clone, Copy)]
enum Trim {
    Point(Point),
    Parameter(f64),
}

impl Geometry<'_> {
    pub(super) fn trimmed_curve(&self, instance: Instance) -> Result<Trace> {
        let mut attributes = instance.attributes("TRIMMED_CURVE", 1)?;
        let basis = attributes.instance()?;
        let mut trims = [self.trim(instance, &mut attributes)?, self.trim(instance, &mut attributes)?];
        if basis.kind(&["PARABOLA", "HYPERBOLA"]).is_some() {
            let conic = self.open_conic(basis)?;
            trims = trims.map(|trim| if let Trim::Parameter(t) = trim { Trim::Point(conic.point(t)) } else { trim });
        }
        let reach: Vec<Point> =
            trims.iter().filter_map(|trim| if let Trim::Point(at) = trim { Some(*at) } else { None }).collect();
        let basis = self.trace(basis, &reach)?;
        let basis = if attributes.flag()? { basis } else { basis.reversed() };
        let [start, end] = trims.map(|trim| match trim {
            Trim::Point(point) => basis.curve.project(point),
            Trim::Parameter(t) => t * basis.rate,
        });
        Ok(Trace { trim: Some(span(&basis.curve, start, end)), ..basis })
    }

    fn trim(&self, owner: Instance, attributes: &mut Attributes) -> Result<Trim> {
        let trims = attributes.list(|list| match list.at_reference() {
            true => self.point(list.instance()?).map(Trim::Point),
            false => list.real().map(Trim::Parameter),
        })?;
        let point = trims.iter().find(|trim| matches!(trim, Trim::Point(_)));
        point.or(trims.first()).copied().ok_or_else(|| owner.invalid("an end of the trimmed curve is not given"))
    }

    pub(super) fn composite_curve(&self, instance: Instance) -> Result<Trace> {
        let mut fit = Fit::new(instance);
        for segment in instance.attributes("COMPOSITE_CURVE", 1)?.instances()? {
            let kinds = ["COMPOSITE_CURVE_SEGMENT", "REPARAMETRISED_COMPOSITE_CURVE_SEGMENT"];
            let mut attributes = segment.require(&kinds, "a curve segment")?.attributes(kinds[0], 0)?.skip(1)?;
            let (is_forward, parent) = (attributes.flag()?, self.trace(attributes.instance()?, &[])?);
            let parent = if is_forward { parent } else { parent.reversed() };
            fit.append(&bounded_breaks(segment, &parent.curve, parent.range())?, |t| parent.curve.point(t))?;
        }
        fit.finish().map(Trace::whole)
    }

    pub(super) fn offset_curve(&self, instance: Instance, reach: &[Point]) -> Result<Trace> {
        let mut attributes =
            instance.attributes(instance.kind(&["OFFSET_CURVE_2D"]).unwrap_or("OFFSET_CURVE_3D"), 1)?;
        let basis = self.trace(attributes.instance()?, reach)?;
        let distance = self.length(&mut attributes)?;
        let up = if instance.is("OFFSET_CURVE_3D") { direction(attributes.skip(1)?.instance()?)? } else { Vector::z() };
        let moved = |t: f64| basis.curve.point(t) + up.cross(&basis.curve.tangent(t)).normalize() * distance;
        if let Curve::Line { direction, .. } = basis.curve {
            return Ok(Trace { curve: Curve::Line { origin: moved(0.0), direction }, ..basis });
        }
        let curve = Fit::of(instance, &bounded_breaks(instance, &basis.curve, basis.range())?, moved)?;
        Ok(Trace { curve, ..basis })
    }

    pub(super) fn curve_replica(&self, instance: Instance, reach: &[Point]) -> Result<Trace> {
        let mut attributes = instance.attributes("CURVE_REPLICA", 1)?;
        let (parent, placement) = (attributes.instance()?, self.placement(attributes.instance()?)?);
        let reach: Vec<Point> = reach.iter().map(|&point| placement.inverse().point(point)).collect();
        let parent = self.trace(parent, &reach)?;
        let growth = if matches!(parent.curve, Curve::Line { .. }) { placement.scale() } else { 1.0 };
        let trim = parent.trim.map(|trim| Interval::new(trim.min * growth, trim.max * growth));
        Ok(Trace { curve: parent.curve.placed(&placement), rate: parent.rate * growth, trim })
    }

    /// A curve in the parameter plane of a surface, as a curve in space.
    pub(super) fn pcurve(&self, instance: Instance, reach: &[Point]) -> Result<Trace> {
        let mut attributes = instance.attributes("PCURVE", 1)?;
        let support = self.surface(attributes.instance()?, reach)?;
        let items = Representation(attributes.instance()?).items()?;
        let item = *items.first().ok_or_else(|| instance.invalid("it holds no curve"))?;
        let to_plane = |uv: Uv| Point::new(uv.x / support.rates[0], uv.y / support.rates[1], 0.0);
        let ends: Vec<Uv> = reach.iter().map(|&point| support.surface.project(point)).collect();
        let in_plane = Geometry { units: Units { length: 1.0, ..self.units }, ..*self };
        let plane = in_plane.trace(item, &ends.iter().copied().map(to_plane).collect::<Vec<_>>())?;
        let range = match ends[..] {
            [start, end] if !plane.range().length().is_finite() => {
                let along =
                    |uv: Uv, after: f64| next_pass(&plane.curve, copies(&support.surface, uv).map(to_plane), after);
                let start = along(start, f64::NEG_INFINITY);
                Interval::new(start, along(end, start + COINCIDENT))
            }
            _ => plane.range(),
        };
        // A straight line in the plane can wind round the surface, so its own breaks are too few.
        let breaks = bounded_breaks(instance, &plane.curve, range)?;
        let breaks = if breaks.len() == 2 { range.divide(8).collect() } else { breaks };
        let in_space = |t: f64| {
            let at = plane.curve.point(t);
            support.surface.point(Uv::new(at.x * support.rates[0], at.y * support.rates[1]))
        };
        Ok(Trace { curve: Fit::of(instance, &breaks, in_space)?, rate: plane.rate, trim: None })
    }
}

/// The parameters from `start` forwards to `end`. On a closed curve, equal ends mean the whole of it.
fn span(curve: &Curve, start: f64, end: f64) -> Interval {
    const NO_TURN: f64 = 1e-9;
    let Some(period) = curve.period() else { return Interval::around([start, end]) };
    let length = (end - start).rem_euclid(period);
    Interval::new(start, start + if length < period * NO_TURN { period } else { length })
}

pub(super) fn bounded_breaks(owner: Instance, curve: &Curve, range: Interval) -> Result<Vec<f64>> {
    if range.length().is_finite() { Ok(curve.breaks(range)) } else { Err(owner.invalid("it needs a bounded curve")) }
}

/// The places in the parameter plane, up to two periods apart, that stand for the same point as `uv`.
fn copies(surface: &Surface, uv: Uv) -> impl Iterator<Item = Uv> + use<> {
    let [u, v] = surface.periods().map(|period| period.unwrap_or(0.0));
    (-2..=2).flat_map(move |i| (-2..=2).map(move |j| Uv::new(uv.x + u * f64::from(i), uv.y + v * f64::from(j))))
}

/// The first parameter past `after` at which a line passes as near as it ever does to one of `points`.
fn next_pass(line: &Curve, points: impl Iterator<Item = Point>, after: f64) -> f64 {
    const SAME_MISS: f64 = 1e-4;
    let feet = points.map(|point| (line.project(point), point)).filter(|&(t, _)| t > after);
    let passes: Vec<(f64, f64)> = feet.map(|(t, point)| (t, (line.point(t) - point).norm())).collect();
    let nearest = passes.iter().map(|&(_, miss)| miss).fold(f64::INFINITY, f64::min);
    passes.iter().filter(|&&(_, miss)| miss < nearest + SAME_MISS).map(|&(t, _)| t).fold(f64::INFINITY, f64::min)
}
