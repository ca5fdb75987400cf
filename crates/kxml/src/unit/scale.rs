//! Dimensions and conversion factors.

use std::fmt;

/// Celsius counts as a dimension of its own: its zero is not kelvin's, so a factor cannot convert between them.
const BASE_UNITS: [&str; 8] = ["m", "kg", "s", "A", "K", "mol", "cd", "degC"];

/// Exponents are held in sixths, so that square and cube roots are exact.
const STEPS: i8 = 6;

/// Factors that differ by less than this share are the same but for rounding.
const ROUNDING: f64 = 1e-14;

/// The exponents of the base units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dimension([i8; 8]);

impl Dimension {
    pub const NONE: Self = Self([0; 8]);
    pub const LENGTH: Self = Self::mechanical(1, 0, 0, 0);

    /// From the exponents of length, mass, time and current.
    pub const fn mechanical(length: i8, mass: i8, time: i8, current: i8) -> Self {
        Self([length * STEPS, mass * STEPS, time * STEPS, current * STEPS, 0, 0, 0, 0])
    }

    /// The base unit at that place in [`BASE_UNITS`].
    pub const fn base(index: usize) -> Self {
        let mut exponents = [0; 8];
        exponents[index] = STEPS;
        Self(exponents)
    }

    pub fn is_none(self) -> bool {
        self == Self::NONE
    }

    /// `n` for a length to the whole power `n`.
    pub fn length_power(self) -> Option<i8> {
        let [length, rest @ ..] = self.0;
        (length != 0 && length % STEPS == 0 && rest == [0; 7]).then_some(length / STEPS)
    }

    fn combine(self, other: Self, operation: impl Fn(i8, i8) -> Option<i8>) -> Option<Self> {
        let mut result = self;
        for (exponent, other) in result.0.iter_mut().zip(other.0) {
            *exponent = operation(*exponent, other)?;
        }
        Some(result)
    }
}

/// In base units, as a unit that can be parsed again.
impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factor = |(unit, steps): (&&str, i8)| match steps {
            0 => None,
            STEPS => Some((*unit).to_owned()),
            _ => Some(format!("{unit}^{}", f64::from(steps) / f64::from(STEPS))),
        };
        let factors: Vec<_> = BASE_UNITS.iter().zip(self.0).filter_map(factor).collect();
        f.write_str(&if factors.is_empty() { "1".to_owned() } else { factors.join("*") })
    }
}

/// What one of a unit is worth in SI base units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub factor: f64,
    pub dimension: Dimension,
    /// An angle has no dimension, so that a radius times an angle is a length, but is told apart from a ratio.
    pub is_angle: bool,
}

impl Scale {
    pub const ONE: Self = Self::new(1.0, Dimension::NONE);
    pub const RADIAN: Self = Self::angle(1.0);

    pub const fn new(factor: f64, dimension: Dimension) -> Self {
        Self { factor, dimension, is_angle: false }
    }

    pub const fn angle(radians: f64) -> Self {
        Self { factor: radians, dimension: Dimension::NONE, is_angle: true }
    }

    /// Whether both measure the same kind of thing.
    pub fn is_like(self, other: Self) -> bool {
        self.dimension == other.dimension && self.is_angle == other.is_angle
    }

    pub fn is_same(self, other: Self) -> bool {
        self.is_like(other) && (self.factor / other.factor - 1.0).abs() < ROUNDING
    }

    /// `None` if an exponent overflows.
    pub fn times(self, other: Self) -> Option<Self> {
        let dimension = self.dimension.combine(other.dimension, i8::checked_add)?;
        let is_angle = self.is_angle != other.is_angle && dimension.is_none();
        Some(Self { factor: self.factor * other.factor, dimension, is_angle })
    }

    pub fn over(self, other: Self) -> Option<Self> {
        let dimension = self.dimension.combine(other.dimension, i8::checked_sub)?;
        let is_angle = self.is_angle && !other.is_angle && dimension.is_none();
        Some(Self { factor: self.factor / other.factor, dimension, is_angle })
    }

    /// `None` if an exponent would not be a whole number of sixths.
    pub fn power(self, exponent: f64) -> Option<Self> {
        let raise = |steps: i8, _| {
            let raised = f64::from(steps) * exponent;
            ((raised - raised.round()).abs() < 1e-9 && raised.abs() <= 127.0).then_some(raised.round() as i8)
        };
        let dimension = self.dimension.combine(Dimension::NONE, raise)?;
        Some(Self { factor: self.factor.powf(exponent), dimension, is_angle: self.is_angle && exponent == 1.0 })
    }

    /// A number in this scale, in the other. The dimensions are the caller's business.
    pub fn convert(self, number: f64, to: Self) -> f64 {
        if self.factor == to.factor {
            number
        } else if self.factor > to.factor {
            number * tidy(self.factor / to.factor)
        } else {
            number / tidy(to.factor / self.factor)
        }
    }

    /// The kind of thing measured, for messages.
    pub fn describe(self) -> String {
        match self.dimension.length_power() {
            _ if self.is_angle => "an angle".to_owned(),
            _ if self.dimension.is_none() => "a pure number".to_owned(),
            Some(1) => "a length".to_owned(),
            Some(2) => "an area".to_owned(),
            Some(3) => "a volume".to_owned(),
            _ => format!("a quantity in {}", self.dimension),
        }
    }
}

/// Takes the rounding error out of a ratio that is a short decimal, so that an inch is 25.4 mm to the last bit.
fn tidy(ratio: f64) -> f64 {
    let short = (ratio * 1e6).round() / 1e6;
    if (short / ratio - 1.0).abs() < ROUNDING { short } else { ratio }
}
