//! The units that a representation's context assigns.

use crate::error::{ErrorKind, Result};
use crate::syntax::Instance;

/// A yard of feet of inches of millimetres is four deep.
const MOST_CONVERSIONS: usize = 16;
const MILLIMETRES_PER_METRE: f64 = 1e3;
/// No real unit is further than this from a millimetre or a radian.
const MOST_RATIO: f64 = 1e12;
/// Writers round the degree to as few as five figures.
const DEGREE_ROUNDING: f64 = 1e-4;

/// What a file's numbers are multiplied by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Units {
    /// Millimetres in one unit of length.
    pub length: f64,
    /// Radians in one unit of angle.
    pub angle: f64,
}

/// The units that a context states: millimetres per unit of length, and radians per unit of angle.
pub(crate) fn stated_units(context: Instance) -> Result<(Option<f64>, Option<f64>)> {
    let (mut length, mut angle) = (None, None);
    if !context.is("GLOBAL_UNIT_ASSIGNED_CONTEXT") {
        return Ok((length, angle));
    }
    for unit in context.attributes("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2)?.instances()? {
        if unit.is("LENGTH_UNIT") && length.is_none() {
            length = size(unit)?;
        } else if unit.is("PLANE_ANGLE_UNIT") && angle.is_none() {
            angle = size(unit)?;
        }
    }
    let degree = 1_f64.to_radians();
    Ok((length, angle.map(|size| if (size / degree - 1.0).abs() < DEGREE_ROUNDING { degree } else { size })))
}

/// The unit in millimetres or radians, if it is tied to either.
fn size(start: Instance) -> Result<Option<f64>> {
    let (mut unit, mut factor) = (start, 1.0);
    for _ in 0..MOST_CONVERSIONS {
        if unit.is("CONVERSION_BASED_UNIT") {
            let mut measure =
                unit.attributes("CONVERSION_BASED_UNIT", 1)?.skip(1)?.instance()?.attributes("MEASURE_WITH_UNIT", 0)?;
            factor *= measure.real()?;
            unit = measure.instance()?;
        } else if unit.is("SI_UNIT") {
            let size = factor * si_size(unit)?;
            let is_plausible = (MOST_RATIO.recip()..=MOST_RATIO).contains(&size);
            return if is_plausible {
                Ok(Some(size))
            } else {
                Err(start.invalid(format!("a unit cannot be of size {size:e}")))
            };
        } else {
            return Ok(None);
        }
    }
    Err(start.error(ErrorKind::Circular))
}

fn si_size(unit: Instance) -> Result<f64> {
    let mut attributes = unit.attributes("SI_UNIT", 1)?;
    let prefix = match &attributes.enumeration()?.to_ascii_uppercase()[..] {
        b"" => 1.0,
        b"MEGA" => 1e6,
        b"KILO" => 1e3,
        b"HECTO" => 1e2,
        b"DECA" => 1e1,
        b"DECI" => 1e-1,
        b"CENTI" => 1e-2,
        b"MILLI" => 1e-3,
        b"MICRO" => 1e-6,
        b"NANO" => 1e-9,
        b"PICO" => 1e-12,
        other => return Err(unit.error(ErrorKind::Unsupported(format!("the prefix {}", other.escape_ascii())))),
    };
    let is_angle = attributes.enumeration()?.eq_ignore_ascii_case(b"RADIAN");
    Ok(if is_angle { prefix } else { prefix * MILLIMETRES_PER_METRE })
}
