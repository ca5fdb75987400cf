//! The drawing's unit.

use partlint_brep::Warning;

use crate::Options;
use crate::drawing::Drawing;

/// Millimetres per unit for the codes of `$INSUNITS`. Those of astronomy are left out.
fn from_code(code: i64) -> Option<f64> {
    const SURVEY_FOOT: f64 = 1_200_000.0 / 3937.0;
    Some(match code {
        1 => 25.4,
        2 => 304.8,
        3 => 1_609_344.0,
        4 => 1.0,
        5 => 10.0,
        6 => 1e3,
        7 => 1e6,
        8 => 25.4e-6,
        9 => 25.4e-3,
        10 => 914.4,
        11 => 1e-7,
        12 => 1e-6,
        13 => 1e-3,
        14 => 1e2,
        15 => 1e4,
        16 => 1e5,
        21 => SURVEY_FOOT,
        22 => SURVEY_FOOT / 12.0,
        23 => SURVEY_FOOT * 3.0,
        24 => SURVEY_FOOT * 5280.0,
        _ => return None,
    })
}

/// Millimetres per drawing unit. ACIS data is in drawing units whatever its header says, so that header counts only
/// when the drawing names no unit.
pub(crate) fn millimetres(drawing: &Drawing, options: &Options, warnings: &mut Vec<Warning>) -> f64 {
    if let Some(unit) = options.unit {
        return unit.millimetres();
    }
    let entities = drawing.blocks.iter().flat_map(|block| &block.solids);
    let of_acis = entities.filter_map(|entity| drawing.acis_data(entity)).find_map(partlint_acis::millimetres_per_unit);
    match (from_code(drawing.unit_code), of_acis) {
        (Some(stated), Some(other)) if (other / stated - 1.0).abs() > 1e-3 => {
            let message = format!(
                "$INSUNITS makes a unit {stated} mm and the ACIS data makes it {other} mm; $INSUNITS is followed"
            );
            warnings.push(Warning::new("conflicting-units", message));
            stated
        }
        (Some(unit), _) | (None, Some(unit)) => unit,
        (None, None) => {
            let message = "the drawing names no unit, so its lengths are taken as millimetres";
            warnings.push(Warning::new("assumed-unit", message));
            1.0
        }
    }
}
