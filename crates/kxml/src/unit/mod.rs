//! Units of measure.

mod parse;
mod scale;
mod system;
mod table;

use std::fmt;
use std::str::FromStr;

pub(crate) use self::parse::{is_unit_letter, parse_scale};
pub(crate) use self::scale::{Dimension, Scale};
pub use self::system::UnitSystem;
pub(crate) use self::table::{name_of, symbol_of};
use crate::suggest::did_you_mean;

/// A unit that is not known.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{symbol}` is not a known unit{}", .hint.as_ref().map(|hint| format!("; {hint}")).unwrap_or_default())]
pub struct UnitError {
    symbol: String,
    pub(crate) hint: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Measure {
    Physical(Scale),
    /// A standard whose designations are text.
    Text,
    /// Numbers that compare only with those of the same label.
    Label,
}

/// The unit of a feature, made with `parse`.
///
/// ```
/// use partlint_kxml::Unit;
///
/// let (stress, pressure): (Unit, Unit) = ("N/mm^2".parse()?, "kPa".parse()?);
/// assert_eq!(stress.convert(2.0, &pressure), Some(2000.0));
/// assert_eq!(stress.convert(2.0, &Unit::millimetre()), None);
/// # Ok::<(), partlint_kxml::UnitError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    symbol: Box<str>,
    measure: Measure,
}

impl Unit {
    /// `mm`.
    pub fn millimetre() -> Self {
        Self { symbol: "mm".into(), measure: Measure::Physical(Scale::new(1e-3, Dimension::LENGTH)) }
    }

    /// `deg`.
    pub fn degree() -> Self {
        Self { symbol: "deg".into(), measure: Measure::Physical(Scale::angle(std::f64::consts::PI / 180.0)) }
    }

    /// The unit as it was written.
    pub fn symbol(&self) -> &str {
        &self.symbol
    }

    /// Whether it names a standard, such as `ISO`, whose values are text.
    pub fn is_text(&self) -> bool {
        self.measure == Measure::Text
    }

    /// Whether values in the two units can be compared. An angle cannot be compared with a ratio.
    pub fn is_comparable(&self, other: &Self) -> bool {
        match (self.measure, other.measure) {
            (Measure::Physical(ours), Measure::Physical(theirs)) => ours.is_like(theirs),
            (Measure::Text, Measure::Text) => true,
            _ => self.symbol == other.symbol,
        }
    }

    /// A number of this unit in another, or `None` if they are not comparable.
    pub fn convert(&self, number: f64, to: &Self) -> Option<f64> {
        let scales = self.scale().zip(to.scale());
        self.is_comparable(to).then(|| scales.map_or(number, |(from, to)| from.convert(number, to)))
    }

    /// The unit, or a label if it is not known.
    pub(crate) fn lenient(symbol: &str) -> Self {
        Self { symbol: symbol.into(), measure: measure(symbol).unwrap_or(Measure::Label) }
    }

    pub(crate) fn scale(&self) -> Option<Scale> {
        match self.measure {
            Measure::Physical(scale) => Some(scale),
            Measure::Text | Measure::Label => None,
        }
    }
}

fn measure(symbol: &str) -> Option<Measure> {
    let standard = symbol.split([' ', '-']).next().unwrap_or_default();
    match symbol {
        "" | "-" => Some(Measure::Physical(Scale::ONE)),
        _ if table::TEXT_UNITS.contains(&standard) => Some(Measure::Text),
        _ if table::LABELS.contains(&symbol) => Some(Measure::Label),
        _ => parse_scale(symbol).map(Measure::Physical),
    }
}

impl FromStr for Unit {
    type Err = UnitError;

    fn from_str(symbol: &str) -> Result<Self, UnitError> {
        let symbol = symbol.trim();
        let unknown = || UnitError { symbol: symbol.to_owned(), hint: did_you_mean(symbol, table::common_units()) };
        Ok(Self { symbol: symbol.into(), measure: measure(symbol).ok_or_else(unknown)? })
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.symbol)
    }
}
