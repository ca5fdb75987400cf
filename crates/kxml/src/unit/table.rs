//! The known units. Factors are the exact definitions of the SI and of the international yard and pound.

use std::f64::consts::PI;

use super::scale::{Dimension, Scale};

/// Standards whose designations (`k6`, `M48x2`) are text. `PN` and `EN` are not newtons with a prefix.
pub(super) const TEXT_UNITS: [&str; 12] =
    ["text", "string", "PN", "PKN", "ISO", "EN", "DIN", "ANSI", "ASME", "JIS", "BS", "GOST"];

/// Scales that have numbers but convert to nothing.
pub(super) const LABELS: [&str; 9] = ["HRC", "HRB", "HB", "HBW", "HV", "dB", "IT", "degF", "°F"];

const INCH: f64 = 0.0254;
const POUND: f64 = 0.453_592_37;
const POUND_FORCE: f64 = POUND * 9.806_65;

const fn unit(factor: f64, length: i8, mass: i8, time: i8, current: i8) -> Scale {
    Scale::new(factor, Dimension::mechanical(length, mass, time, current))
}

/// Symbols that take SI prefixes.
const PREFIXABLE: &[(&[&str], Scale)] = &[
    (&["m"], unit(1.0, 1, 0, 0, 0)),
    (&["g"], unit(1e-3, 0, 1, 0, 0)),
    (&["s"], unit(1.0, 0, 0, 1, 0)),
    (&["A"], unit(1.0, 0, 0, 0, 1)),
    (&["K"], Scale::new(1.0, Dimension::base(4))),
    (&["mol"], Scale::new(1.0, Dimension::base(5))),
    (&["cd"], Scale::new(1.0, Dimension::base(6))),
    (&["rad"], Scale::RADIAN),
    (&["L", "l"], unit(1e-3, 3, 0, 0, 0)),
    (&["Hz"], unit(1.0, 0, 0, -1, 0)),
    (&["N"], unit(1.0, 1, 1, -2, 0)),
    (&["Pa"], unit(1.0, -1, 1, -2, 0)),
    (&["bar"], unit(1e5, -1, 1, -2, 0)),
    (&["J", "Nm"], unit(1.0, 2, 1, -2, 0)),
    (&["Nmm"], unit(1e-3, 2, 1, -2, 0)),
    (&["Wh"], unit(3600.0, 2, 1, -2, 0)),
    (&["W"], unit(1.0, 2, 1, -3, 0)),
    (&["C"], unit(1.0, 0, 0, 1, 1)),
    (&["V"], unit(1.0, 2, 1, -3, -1)),
    (&["Ohm", "ohm", "\u{3a9}", "\u{2126}"], unit(1.0, 2, 1, -3, -2)),
    (&["S"], unit(1.0, -2, -1, 3, 2)),
    (&["F"], unit(1.0, -2, -1, 4, 2)),
    (&["H"], unit(1.0, 2, 1, -2, -2)),
    (&["Wb"], unit(1.0, 2, 1, -2, -1)),
    (&["T"], unit(1.0, 0, 1, -2, -1)),
];

const PLAIN: &[(&[&str], Scale)] = &[
    (&["in", "\""], unit(INCH, 1, 0, 0, 0)),
    (&["ft"], unit(0.3048, 1, 0, 0, 0)),
    (&["yd"], unit(0.9144, 1, 0, 0, 0)),
    (&["mil", "thou"], unit(INCH / 1e3, 1, 0, 0, 0)),
    (&["uin", "\u{b5}in", "\u{3bc}in"], unit(INCH / 1e6, 1, 0, 0, 0)),
    (&["deg", "°"], Scale::angle(PI / 180.0)),
    (&["arcmin"], Scale::angle(PI / 10_800.0)),
    (&["arcsec"], Scale::angle(PI / 648_000.0)),
    (&["rev", "obr"], Scale::angle(2.0 * PI)),
    (&["rpm"], unit(PI / 30.0, 0, 0, -1, 0)),
    (&["min"], unit(60.0, 0, 0, 1, 0)),
    (&["h"], unit(3600.0, 0, 0, 1, 0)),
    (&["t"], unit(1e3, 0, 1, 0, 0)),
    (&["lb"], unit(POUND, 0, 1, 0, 0)),
    (&["oz"], unit(POUND / 16.0, 0, 1, 0, 0)),
    (&["lbf"], unit(POUND_FORCE, 1, 1, -2, 0)),
    (&["kgf"], unit(9.806_65, 1, 1, -2, 0)),
    (&["psi"], unit(POUND_FORCE / (INCH * INCH), -1, 1, -2, 0)),
    (&["ksi"], unit(1e3 * POUND_FORCE / (INCH * INCH), -1, 1, -2, 0)),
    (&["degC", "°C"], Scale::new(1.0, Dimension::base(7))),
    (&["%"], Scale::new(0.01, Dimension::NONE)),
    (&["ppm"], Scale::new(1e-6, Dimension::NONE)),
    (&["pcs", "szt", "count", "none"], Scale::ONE),
];

#[rustfmt::skip]
const PREFIXES: [(&str, f64); 26] = [
    ("m", 1e-3), ("k", 1e3), ("c", 1e-2), ("M", 1e6), ("G", 1e9), ("u", 1e-6), ("\u{b5}", 1e-6), ("\u{3bc}", 1e-6),
    ("n", 1e-9), ("p", 1e-12), ("f", 1e-15), ("a", 1e-18), ("z", 1e-21), ("y", 1e-24), ("r", 1e-27), ("q", 1e-30),
    ("d", 1e-1), ("da", 1e1), ("h", 1e2), ("T", 1e12), ("P", 1e15), ("E", 1e18), ("Z", 1e21), ("Y", 1e24),
    ("R", 1e27), ("Q", 1e30),
];

/// Symbols with their names in words; the phrases are written with the first.
const NAMES: &[(&str, &[&str])] = &[
    ("mm", &["millimeters", "millimetres", "millimeter", "millimetre"]),
    ("cm", &["centimeters", "centimetres", "centimeter", "centimetre"]),
    ("m", &["meters", "metres", "meter", "metre"]),
    ("um", &["micrometers", "micrometres", "micrometer", "micrometre", "microns", "micron"]),
    ("in", &["inches", "inch"]),
    ("ft", &["feet", "foot"]),
    ("deg", &["degrees", "degree"]),
    ("rad", &["radians", "radian"]),
    ("kg", &["kilograms", "kilogram"]),
    ("g", &["grams", "gram"]),
    ("s", &["seconds", "second"]),
    ("N", &["newtons", "newton"]),
    ("MPa", &["megapascals", "megapascal"]),
    ("Ohm", &["ohms"]),
    ("%", &["percent"]),
];

/// The symbol for a unit's name in words.
pub(crate) fn symbol_of(name: &str) -> Option<&'static str> {
    NAMES
        .iter()
        .find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)))
        .map(|&(symbol, _)| symbol)
}

/// The name in words for a unit's symbol.
pub(crate) fn name_of(symbol: &str) -> Option<&'static str> {
    NAMES.iter().find(|(known, _)| *known == symbol).and_then(|(_, names)| names.first().copied())
}

/// A single unit, with or without a prefix.
pub(crate) fn scale_of(word: &str) -> Option<Scale> {
    let find = |table: &[(&[&str], Scale)], symbol: &str| {
        table.iter().find(|(symbols, _)| symbols.contains(&symbol)).map(|&(_, scale)| scale)
    };
    let word = symbol_of(word).unwrap_or(word);
    let prefixed = |&(prefix, factor): &(&str, f64)| {
        let base = find(PREFIXABLE, word.strip_prefix(prefix)?)?;
        Some(Scale { factor: base.factor * factor, ..base })
    };
    find(PLAIN, word).or_else(|| find(PREFIXABLE, word)).or_else(|| PREFIXES.iter().find_map(prefixed))
}

/// What a misspelt unit may have been meant as.
pub(super) fn common_units() -> impl Iterator<Item = &'static str> {
    let named = NAMES.iter().flat_map(|(symbol, names)| [symbol].into_iter().chain(*names));
    named.chain(PREFIXABLE.iter().chain(PLAIN).flat_map(|(symbols, _)| *symbols)).copied().chain(TEXT_UNITS)
}
