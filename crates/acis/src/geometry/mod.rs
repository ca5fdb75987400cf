//! Curves and surfaces from their records, in millimetres.

mod analytic;
mod blend;
mod boundary;
mod bspline;
mod fill;
mod helix;
mod intcurve;
mod procedural;
mod sweep;
mod trace;
mod variable_blend;
mod work;

use std::collections::HashMap;

pub(crate) use boundary::{Boundary, Fit};
pub(crate) use fill::fill;
use partlint_geom::nalgebra::Matrix2;
use partlint_geom::{Curve, Interval, Point, SplineError, Surface, Vector};
pub(crate) use trace::trace;
pub(crate) use work::Work;

use crate::stream::{Fields, Record, Stream, Token, decode_name};
use crate::{Error, Limits, Options};

/// Why a curve or surface was not read.
#[derive(Debug)]
pub(crate) enum Fault {
    /// This one is lost, and the rest of the file is not.
    Unreadable(String),
    Fatal(Error),
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

impl From<SplineError> for Fault {
    fn from(error: SplineError) -> Self {
        Self::Unreadable(error.to_string())
    }
}

fn malformed(what: &str) -> Fault {
    Fault::Unreadable(format!("the {what} is malformed or has no extent"))
}

fn unsupported(name: &[u8]) -> Fault {
    Fault::Unreadable(format!("{:?} stores no B-spline and has no evaluator", decode_name(name)))
}

/// Lets a part that is not essential be unreadable.
fn optional<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    if let Err(Fault::Unreadable(_)) = result { Ok(None) } else { result }
}

/// A curve, with the parameters that the file uses for it.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub curve: Curve,
    /// The curve's parameter per unit of the file's: a line's direction need not be of unit length.
    pub rate: f64,
    /// The part that is in use, in the file's parameters.
    range: Interval,
}

impl Path {
    fn new(curve: Curve, rate: f64) -> Self {
        Self { range: curve.domain(), curve, rate }
    }

    fn point(&self, t: f64) -> Point {
        self.curve.point(t * self.rate)
    }

    fn tangent(&self, t: f64) -> Vector {
        self.curve.tangent(t * self.rate)
    }

    /// Rising parameters that are dense enough to interpolate whatever follows this curve over a range.
    fn stations(&self, range: Interval) -> Result<Vec<f64>> {
        const FEWEST: usize = 16;
        const MOST: usize = 4096;
        if !(range.length() > 0.0 && range.length().is_finite()) {
            return Err(malformed("range of a defining curve"));
        }
        let samples = self.curve.samples(Interval::new(range.min * self.rate, range.max * self.rate));
        if samples.len() > MOST {
            return Ok(range.divide(MOST).collect());
        }
        let splits = FEWEST.div_ceil(samples.len().saturating_sub(1).max(1));
        let pieces =
            samples.iter().zip(samples.iter().skip(1)).map(|(a, b)| Interval::new(a / self.rate, b / self.rate));
        let mut stations = vec![range.min];
        stations.extend(pieces.flat_map(|piece| piece.divide(splits).skip(1)));
        stations.dedup_by(|next, kept| *next - *kept < range.length() * 1e-7);
        Ok(stations)
    }
}

/// A surface, with the side and parameters that the file gives it.
#[derive(Clone, Debug)]
pub(crate) struct Carrier {
    pub surface: Surface,
    /// Whether the file's normal opposes the surface's.
    pub flipped: bool,
    /// Whether the surface was worked out from a definition, and so should be held against the face's edges.
    pub rebuilt: bool,
    /// Takes the file's parameters to the surface's, where that is known.
    chart: Option<Matrix2<f64>>,
}

impl Carrier {
    fn stored(surface: Surface, flipped: bool) -> Self {
        Self { surface, flipped, rebuilt: false, chart: None }
    }

    fn rebuilt(surface: Surface, flipped: bool, chart: Option<Matrix2<f64>>) -> Self {
        Self { surface, flipped, rebuilt: true, chart }
    }
}

/// Reads the geometry of one stream.
pub(crate) struct Geometry<'a> {
    stream: &'a Stream<'a>,
    options: &'a Options,
    pub work: &'a Work,
    /// Millimetres per unit of the file.
    scale: f64,
    /// Stored B-splines by the offset of their block, since many faces and edges may cite one.
    curves: HashMap<usize, Curve>,
    surfaces: HashMap<usize, Surface>,
    depth: usize,
    /// Definitions entered for the current record: citations could otherwise multiply the work at every level.
    definitions: usize,
}

impl<'a> Geometry<'a> {
    pub fn new(stream: &'a Stream<'a>, options: &'a Options, work: &'a Work, scale: f64) -> Self {
        Self {
            stream,
            options,
            work,
            scale,
            curves: HashMap::new(),
            surfaces: HashMap::new(),
            depth: 0,
            definitions: 0,
        }
    }

    /// The curve of an edge between the given ends; `None` when the curve is a single point.
    pub fn curve(&mut self, record: &Record<'a>, ends: &[Point]) -> Result<Option<Path>> {
        self.definitions = 0;
        let mut fields = self.stream.own_fields(record).ok_or_else(|| malformed("curve"))?;
        self.curve_of_class(record.class, &mut fields, ends)
    }

    /// The surface of a face. The boundary is consulted only by surfaces that have no extent of their own.
    pub fn surface(&mut self, record: &Record<'a>, boundary: &Boundary<'_>) -> Result<Carrier> {
        self.definitions = 0;
        let mut fields = self.stream.own_fields(record).ok_or_else(|| malformed("surface"))?;
        self.surface_of_class(record.class, &mut fields, boundary)?.ok_or_else(|| malformed("surface"))
    }

    pub fn position(&self, fields: &mut Fields<'_>) -> Option<Point> {
        self.displacement(fields).map(Point::from)
    }

    fn displacement(&self, fields: &mut Fields<'_>) -> Option<Vector> {
        Some(Vector::from(fields.numbers()?) * self.scale)
    }

    fn length(&self, fields: &mut Fields<'_>) -> Option<f64> {
        /// The square of anything much smaller underflows.
        const NOTHING: f64 = 1e-100;
        let length = fields.number()? * self.scale;
        Some(if length.abs() < NOTHING { 0.0 } else { length })
    }

    fn curve_of_class(&mut self, class: &[u8], fields: &mut Fields<'a>, ends: &[Point]) -> Result<Option<Path>> {
        let path = match class {
            b"null_curve" | b"degenerate_curve" | b"undefc" => return Ok(None),
            b"straight" => self.straight(fields).ok_or_else(|| malformed("line"))?,
            b"ellipse" => self.ellipse(fields).ok_or_else(|| malformed("ellipse"))?,
            b"intcurve" => self.intcurve(fields, ends)?,
            _ => return Err(unsupported(class)),
        };
        self.work.spend(path.curve.pole_count())?;
        if path.curve.is_valid() { Ok(Some(path)) } else { Err(malformed("curve")) }
    }

    fn surface_of_class(
        &mut self,
        class: &[u8],
        fields: &mut Fields<'a>,
        boundary: &Boundary<'_>,
    ) -> Result<Option<Carrier>> {
        let carrier = match class {
            b"null_surface" => return Ok(None),
            b"plane" => self.plane(fields, boundary).ok_or_else(|| malformed("plane"))?,
            b"cone" => self.cone(fields, boundary).ok_or_else(|| malformed("cone"))?,
            b"sphere" => self.sphere(fields).ok_or_else(|| malformed("sphere"))?,
            b"torus" => self.torus(fields).ok_or_else(|| malformed("torus"))?,
            b"spline" => self.spline(fields, boundary)?,
            _ => return Err(unsupported(class)),
        };
        self.work
            .spend(carrier.surface.pole_count() / if carrier.rebuilt { 1 } else { work::SHARED_POLES_PER_POLE })?;
        if carrier.surface.is_valid() { Ok(Some(carrier)) } else { Err(malformed("surface")) }
    }

    /// The next curve inside a block. What lies before it differs by version, and is passed over.
    fn embedded_curve(&mut self, fields: &mut Fields<'a>) -> Result<Option<Path>> {
        const CLASSES: [&[u8]; 5] = [b"straight", b"ellipse", b"intcurve", b"degenerate_curve", b"null_curve"];
        let class = seek(fields, &CLASSES).ok_or_else(|| malformed("definition"))?;
        let Some(mut path) = self.curve_of_class(class, fields, &[])? else { return Ok(None) };
        // Up to three intervals follow: the curve's own, the part in use, and one that belongs to the definition.
        let intervals = [(); 3].map(|()| fields.interval());
        path.range = intervals.into_iter().find_map(finite).unwrap_or(path.range);
        Ok(Some(path))
    }

    fn required_curve(&mut self, fields: &mut Fields<'a>) -> Result<Path> {
        self.embedded_curve(fields)?.ok_or_else(|| malformed("defining curve"))
    }

    /// The next surface inside a block.
    fn embedded_surface(&mut self, fields: &mut Fields<'a>, boundary: &Boundary<'_>) -> Result<Option<Carrier>> {
        const CLASSES: [&[u8]; 6] = [b"plane", b"cone", b"sphere", b"torus", b"spline", b"null_surface"];
        let class = seek(fields, &CLASSES).ok_or_else(|| malformed("definition"))?;
        self.surface_of_class(class, fields, boundary)
    }

    /// Steps over a `{ ... }`, and returns the subtype's name with the fields after it, following a citation.
    fn subtype(&self, fields: &mut Fields<'a>) -> Option<(&'a [u8], Fields<'a>)> {
        (fields.token() == Token::Open).then_some(())?;
        let mut inside = *fields;
        // Nothing is read after a record's own block, which spares the walk to its end.
        if self.depth > 0 {
            fields.leave_block()?;
        }
        if inside.attempt(|ahead| ahead.word().filter(|&word| word == b"ref")).is_some()
            || inside.peek().number().is_some()
        {
            inside = self.stream.block(inside.count()?)?;
        }
        Some((inside.word()?, inside))
    }

    /// Counts what a read passes over, whether or not it succeeds.
    fn metered<T>(&self, fields: &mut Fields<'a>, read: impl FnOnce(&mut Fields<'a>) -> Result<T>) -> Result<T> {
        let start = fields.offset();
        let result = read(fields);
        self.work.spend(fields.offset().saturating_sub(start) / work::BYTES_PER_POLE)?;
        result
    }

    /// Reads a definition that is made of other curves and surfaces, within the limit on nesting.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        const MOST_DEFINITIONS: usize = 64;
        self.options.poll()?;
        Limits::check(self.depth + 1, self.options.limits.nesting, "levels of nested geometry")?;
        self.definitions += 1;
        if self.definitions > MOST_DEFINITIONS.max(self.options.limits.nesting) {
            return Err(Fault::Unreadable("its definition rests on too many others".into()));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }
}

/// Moves past the block's next keyword that is among `words`.
fn seek<'a>(fields: &mut Fields<'a>, words: &[&[u8]]) -> Option<&'a [u8]> {
    loop {
        if let Token::Word(word) = fields.own_token()?
            && words.contains(&word)
        {
            return Some(word);
        }
    }
}

fn finite(interval: Option<[Option<f64>; 2]>) -> Option<Interval> {
    let [min, max] = interval?;
    Some(Interval::new(min?, max?)).filter(|interval| interval.length() > 0.0)
}
