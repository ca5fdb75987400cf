//! Surfaces that a ball of changing radius sweeps as it rolls between two faces.

use partlint_geom::nalgebra::{Matrix2, Matrix3};
use partlint_geom::{Curve, Frame, Interval, Point, SplineCurve, Surface, Uv, Vector, normalised};

use super::blend::{ACROSS, Section, interpolate};
use super::bspline::rationality;
use super::procedural::declared_ranges;
use super::sweep::extent;
use super::{Boundary, Carrier, Fault, Geometry, Path, Result, malformed, seek};
use crate::stream::{Fields, Token};

/// The radius along a blend.
enum Law {
    /// Two pairs of parameter and radius.
    Linear([(f64, f64); 2]),
    /// The radius is the curve's x.
    Spline(Curve),
}

impl Law {
    fn radius(&self, v: f64) -> f64 {
        match self {
            Self::Linear([(from, first), (to, last)]) => first + (last - first) * (v - from) / (to - from),
            Self::Spline(curve) => curve.point(curve.domain().clamp(v)).x,
        }
    }
}

struct Roller {
    supports: [Surface; 2],
    /// The ball's centre stays in this curve's normal planes.
    guide: Path,
    law: Law,
    scale: f64,
}

/// The ball at one station.
struct Ball {
    centre: Point,
    contacts: [Point; 2],
    /// The contacts' parameters, from which to look for the next.
    hints: [Uv; 2],
}

impl<'a> Geometry<'a> {
    pub(super) fn variable_blend(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        let supports = [self.rolled_face(fields, boundary)?, self.rolled_face(fields, boundary)?];
        let guide = self.required_curve(fields)?;
        let roller = Roller { supports, guide, law: self.law(fields)?, scale: self.scale };
        let range = extent(&roller.guide, declared_ranges(fields).map(|[_, v]| v), boundary);
        let count = roller.guide.stations(range)?.len().max(128);

        let sides = roller.sides(boundary, range).ok_or_else(|| malformed("variable blend"))?;
        let (mut stations, mut balls) = (Vec::new(), Vec::<Ball>::new());
        for v in range.divide(count) {
            // The stated range may run on past where the ball fits.
            if let Some(ball) = roller.ball(v, sides, balls.last()) {
                stations.push(v);
                balls.push(ball);
            }
        }
        let centres: Vec<_> = balls.iter().map(|ball| ball.centre).collect();
        let spine = SplineCurve::interpolate(&stations, &centres)?;
        let sections = stations.iter().zip(&balls).map(|(&v, ball)| ball.section(spine.evaluate(v).1));
        let sections = sections.collect::<Option<Vec<_>>>().ok_or_else(|| malformed("variable blend"))?;
        Ok(Carrier::rebuilt(interpolate(ACROSS, &stations, &sections)?, false, Some(Matrix2::identity())))
    }

    fn rolled_face(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Surface> {
        let carrier = self.embedded_surface(fields, boundary)?;
        self.embedded_curve(fields)?;
        let unread = || Fault::Unreadable("its variable blend rolls on an edge, and stores no B-spline".into());
        carrier.map(|carrier| carrier.surface).ok_or_else(unread)
    }

    fn law(&self, fields: &mut Fields<'a>) -> Result<Law> {
        let unread =
            || Fault::Unreadable("its blend stores no B-spline, and has a radius law with no evaluator".into());
        match seek(fields, &[b"two_ends", b"functional", b"interp", b"fixed_width", b"edge_offset"]) {
            Some(b"two_ends") => {
                // A lone number and some flags may come before the four numbers of the law.
                let mut numbers = Vec::new();
                while numbers.len() < 4 {
                    numbers = std::iter::from_fn(|| fields.attempt(Fields::number)).collect();
                    fields.own_token().ok_or_else(unread)?;
                }
                let &[from, to, first, last] = numbers.first_chunk().ok_or_else(unread)?;
                Ok(Law::Linear([(from, first), (to, last)]))
            }
            Some(b"functional" | b"interp") => {
                let rational = seek(fields, &[b"nubs", b"nurbs"]).and_then(|word| rationality(Token::Word(word)));
                Ok(Law::Spline(self.parameter_curve(fields, rational.ok_or_else(unread)?)?.into()))
            }
            _ => Err(unread()),
        }
    }
}

impl Roller {
    fn radius(&self, v: f64) -> f64 {
        self.law.radius(v).abs() * self.scale
    }

    /// On which side of each support the ball rolls: of the four choices, the one that comes nearest to the face.
    fn sides(&self, boundary: &Boundary<'_>, range: Interval) -> Option<[f64; 2]> {
        const PROBES: usize = 8;
        let probes: Vec<_> = boundary.points().step_by(boundary.points().count().div_ceil(PROBES).max(1)).collect();
        let miss = |sides: [f64; 2]| {
            let at = |&point: &Point| {
                let v = range.clamp(self.guide.curve.project(point) / self.guide.rate);
                let ball = self.ball(v, sides, None);
                ball.map_or(self.radius(v), |ball| ((point - ball.centre).norm() - self.radius(v)).abs())
            };
            (probes.iter().map(at).sum::<f64>(), sides)
        };
        let choices = [[-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, -1.0]].map(miss);
        choices.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sides)| sides)
    }

    /// Newton's method on the guide's normal plane and the supports' offset tangent planes.
    fn ball(&self, v: f64, sides: [f64; 2], last: Option<&Ball>) -> Option<Ball> {
        const MOST_STEPS: usize = 20;
        let (anchor, tangent, radius) = (self.guide.point(v), self.guide.tangent(v), self.radius(v));
        let mut centre = last.map_or(anchor, |ball| ball.centre);
        let mut hints = last.map_or_else(|| self.supports.each_ref().map(|s| s.project(anchor)), |ball| ball.hints);
        for _ in 0..MOST_STEPS {
            hints = [0, 1].map(|side| self.supports[side].project_near(centre, hints[side]));
            let contacts = [0, 1].map(|side| self.supports[side].point(hints[side]));
            let normals = [0, 1].map(|side| self.supports[side].normal(hints[side]) * sides[side]);
            let [first, second] = [0, 1].map(|side| radius - (centre - contacts[side]).dot(&normals[side]));
            let planes = Matrix3::from_columns(&[normals[0], normals[1], tangent]).transpose();
            let step = planes.try_inverse()? * Vector::new(first, second, (anchor - centre).dot(&tangent));
            if step.norm() < 1e-7 {
                return Some(Ball { centre, contacts, hints });
            }
            centre += Some(step).filter(|step| step.norm().is_finite())?;
        }
        None
    }
}

impl Ball {
    /// The ball touches its envelope in a circle that is square to the centre's path, and passes both contacts.
    fn section(&self, heading: Vector) -> Option<Section> {
        let ([first, second], axis) = (self.contacts, normalised(heading)?);
        let centre = self.centre + axis * (first - self.centre).dot(&axis);
        Some(Section::between(Frame::new(centre, axis, first - centre)?, (first - centre).norm(), second - centre))
    }
}
