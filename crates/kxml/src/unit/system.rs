//! Sets of units to convert a description to.

use std::str::FromStr;

use super::{Unit, UnitError};

/// The units that [`Document::to_units`](crate::Document::to_units) converts to.
///
/// A quantity takes the first listed unit of its dimension. Areas, volumes and other powers of length follow the
/// unit of length. Anything else keeps its unit.
///
/// It is parsed from `si`, `metric`, `imperial`, or a list such as `cm,deg,kN`.
#[derive(Clone, Debug, PartialEq)]
pub struct UnitSystem(Vec<Unit>);

impl UnitSystem {
    /// A system of the given units.
    pub fn new(units: impl IntoIterator<Item = Unit>) -> Self {
        Self(units.into_iter().collect())
    }

    /// Metres, radians, kilograms, newtons and pascals.
    pub fn si() -> Self {
        Self::of("m rad kg s N Pa N*m W kg/m^3 m/s Ohm Ohm*m V A")
    }

    /// Millimetres, degrees, kilograms, newtons and megapascals, as on a metric drawing.
    pub fn metric() -> Self {
        Self::of("mm deg kg N MPa N*m kg/m^3 m/s")
    }

    /// Inches, degrees, pounds, pounds-force and psi.
    pub fn imperial() -> Self {
        Self::of("in deg lb lbf psi lbf*in lb/in^3 in/s")
    }

    fn of(symbols: &str) -> Self {
        Self::new(symbols.split(' ').map(Unit::lenient))
    }

    /// The unit that this system has for a quantity now in `unit`.
    pub fn unit_for(&self, unit: &Unit) -> Option<Unit> {
        let scale = unit.scale()?;
        let power_of_length = || {
            let power = scale.dimension.length_power()?;
            let length = self.0.iter().find(|ours| ours.is_comparable(&Unit::millimetre()))?;
            format!("{length}^{power}").parse().ok()
        };
        self.0.iter().find(|ours| ours.is_comparable(unit)).cloned().or_else(power_of_length)
    }
}

impl FromStr for UnitSystem {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        match text.to_ascii_lowercase().as_str() {
            "si" => Ok(Self::si()),
            "metric" => Ok(Self::metric()),
            "imperial" => Ok(Self::imperial()),
            _ => text.split(',').map(str::parse).collect::<Result<_, _>>().map(Self),
        }
    }
}
