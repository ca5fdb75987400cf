//! Curves that are defined by their own numbers.

use partlint_geom::{Curve, Frame, Interval, Point, SplineCurve};

use super::fit::Fit;
use super::{Geometry, splines, unknown};
use crate::error::Result;
use crate::syntax::Instance;

const SURFACE_CURVES: [&str; 4] = ["SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE"];

/// A curve, and how the file's parameters and trims apply to it.
pub(super) struct Trace {
    pub curve: Curve,
    /// The curve's parameter for each unit of the file's.
    pub rate: f64,
    pub trim: Option<Interval>,
}

impl Trace {
    pub(super) fn whole(curve: impl Into<Curve>) -> Self {
        Self { curve: curve.into(), rate: 1.0, trim: None }
    }

    pub(super) fn range(&self) -> Interval {
        self.trim.unwrap_or_else(|| self.curve.domain())
    }

    pub(super) fn reversed(&self) -> Self {
        let trim = self.trim.map(|trim| Interval::new(-trim.max, -trim.min));
        Self { curve: self.curve.reversed(), rate: -self.rate, trim }
    }
}

impl Geometry<'_> {
    /// The curve of an edge whose `ends` are given in the curve's own direction.
    pub(crate) fn curve(&self, instance: Instance, ends: [Point; 2]) -> Result<Curve> {
        Ok(self.trace(instance, &ends)?.curve)
    }

    /// An endless curve that the model has no form for is copied far enough to pass the points of `reach`.
    pub(super) fn trace(&self, instance: Instance, reach: &[Point]) -> Result<Trace> {
        let inner = self.enter(instance)?;
        Ok(if instance.kind(&SURFACE_CURVES).is_some() {
            inner.surface_curve(instance, reach)?
        } else if instance.kind(&splines::CURVES).is_some() {
            Trace::whole(self.spline_curve(instance)?)
        } else {
            match instance.leaf() {
                "LINE" => self.line(instance)?,
                "CIRCLE" | "ELLIPSE" => self.closed_conic(instance)?,
                "PARABOLA" | "HYPERBOLA" => self.open_conic(instance)?.trace(instance, reach)?,
                "POLYLINE" => self.polyline(instance)?,
                "TRIMMED_CURVE" => inner.trimmed_curve(instance)?,
                "COMPOSITE_CURVE" | "COMPOSITE_CURVE_ON_SURFACE" | "BOUNDARY_CURVE" | "OUTER_BOUNDARY_CURVE" => {
                    inner.composite_curve(instance)?
                }
                "OFFSET_CURVE_3D" | "OFFSET_CURVE_2D" => inner.offset_curve(instance, reach)?,
                "PCURVE" | "BOUNDED_PCURVE" => inner.pcurve(instance, reach)?,
                "CURVE_REPLICA" => inner.curve_replica(instance, reach)?,
                _ => return Err(unknown(instance, "a curve")),
            }
        })
    }

    /// The curve in space is used wherever it is sound, and a curve in a surface's parameters only in its place.
    fn surface_curve(&self, instance: Instance, reach: &[Point]) -> Result<Trace> {
        let mut attributes = instance.attributes("SURFACE_CURVE", 1)?;
        let failure = match attributes.instance().and_then(|curve| self.trace(curve, reach)) {
            Err(error) if error.is_local() => error,
            outcome => return outcome,
        };
        match attributes.instances()?.into_iter().find(|associated| associated.is("PCURVE")) {
            Some(pcurve) => self.trace(pcurve, reach),
            None => Err(failure),
        }
    }

    fn line(&self, instance: Instance) -> Result<Trace> {
        let mut attributes = instance.attributes("LINE", 1)?;
        let origin = self.point(attributes.instance()?)?;
        let (direction, rate) = self.vector(attributes.instance()?)?;
        Ok(Trace { curve: Curve::Line { origin, direction }, rate, trim: None })
    }

    fn closed_conic(&self, instance: Instance) -> Result<Trace> {
        let frame = self.frame(instance.attributes("CONIC", 1)?.instance()?)?;
        let curve = if instance.is("CIRCLE") {
            Curve::Circle { frame, radius: self.length(&mut instance.attributes("CIRCLE", 2)?)? }
        } else {
            let mut attributes = instance.attributes("ELLIPSE", 2)?;
            Curve::Ellipse { frame, major: self.length(&mut attributes)?, minor: self.length(&mut attributes)? }
        };
        Ok(Trace { curve, rate: self.units.angle, trim: None })
    }

    pub(super) fn open_conic(&self, instance: Instance) -> Result<OpenConic> {
        let frame = self.frame(instance.attributes("CONIC", 1)?.instance()?)?;
        Ok(if instance.is("PARABOLA") {
            OpenConic::Parabola { frame, focus: self.length(&mut instance.attributes("PARABOLA", 2)?)? }
        } else {
            let mut attributes = instance.attributes("HYPERBOLA", 2)?;
            OpenConic::Hyperbola {
                frame,
                real: self.length(&mut attributes)?,
                imaginary: self.length(&mut attributes)?,
            }
        })
    }

    fn polyline(&self, instance: Instance) -> Result<Trace> {
        let points = self.points(&mut instance.attributes("POLYLINE", 1)?)?;
        SplineCurve::polyline(&points).map(Trace::whole).map_err(|_| instance.invalid("a polyline needs two points"))
    }
}

pub(super) enum OpenConic {
    Parabola { frame: Frame, focus: f64 },
    Hyperbola { frame: Frame, real: f64, imaginary: f64 },
}

impl OpenConic {
    pub(super) fn point(&self, t: f64) -> Point {
        match *self {
            Self::Parabola { frame, focus } => frame.to_world(Point::new(focus * t * t, 2.0 * focus * t, 0.0)),
            Self::Hyperbola { frame, real, imaginary } => {
                frame.to_world(Point::new(real * t.cosh(), imaginary * t.sinh(), 0.0))
            }
        }
    }

    /// Both arms, out to beyond the furthest point of `reach`.
    fn trace(&self, instance: Instance, reach: &[Point]) -> Result<Trace> {
        const MARGIN: f64 = 1.5;
        const PIECES: usize = 16;
        let vertex = self.point(0.0);
        let distance = MARGIN * reach.iter().map(|point| (point - vertex).norm()).fold(0.0, f64::max);
        let end = match *self {
            Self::Parabola { focus, .. } => (distance / focus.abs() / 2.0).min((distance / focus.abs()).sqrt()),
            Self::Hyperbola { real, imaginary, .. } => {
                (distance / imaginary).asinh().min((1.0 + distance / real).acosh())
            }
        };
        let breaks: Vec<f64> = Interval::new(-end, end).divide(PIECES).collect();
        Fit::of(instance, &breaks, |t| self.point(t)).map(Trace::whole)
    }
}
