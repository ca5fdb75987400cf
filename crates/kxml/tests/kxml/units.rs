use partlint_kxml::{ErrorKind, Unit, UnitSystem};

use crate::support::*;

fn convert(from: &str, to: &str) -> Option<f64> {
    from.parse::<Unit>().ok()?.convert(1.0, &to.parse().ok()?)
}

#[test]
fn units_convert_by_their_definitions() {
    let exact = [
        ("in", "mm", 25.4),
        ("ft", "in", 12.0),
        ("μm", "mm", 0.001),
        ("MPa", "N/mm²", 1.0),
        ("kΩ·cm", "Ohm*m", 10.0),
        ("m3", "L", 1000.0),
        ("rev", "deg", 360.0),
        ("W/(m*K)", "W m^-1 K^-1", 1.0),
        ("kNm", "N*m", 1000.0),
        ("obr/min", "rpm", 1.0),
        ("inches", "mil", 1000.0),
        ("HRC", "HRC", 1.0),
    ];
    for (from, to, factor) in exact {
        assert_eq!(convert(from, to), Some(factor), "{from} to {to}");
    }
    assert!((convert("psi", "Pa").unwrap() - 6_894.757_293_168).abs() < 1e-8);
    for (from, to) in
        [("mm", "kg"), ("deg", "1"), ("PN", "N"), ("HRC", "HB"), ("°C", "K"), ("mm+1", "mm"), ("0*m", "m")]
    {
        assert_eq!(convert(from, to), None, "{from} to {to}");
    }
}

#[test]
fn a_description_converts_with_its_formulas() {
    let original = document(&model(
        "a = { class = c; d = 50.8; angle = 90; l = d + 25.4; S = (d + 2)^2; n = 3; fit = k6 }
         b = { class = a; d = { unit = cm; value = 2.54 } angle = 2*15; S = ; l = round(d) + 3*n + max(1, 2, d) % 7 }
         open = { class = c; d = ; l = d - 1 }",
    ));
    let converted = original.to_units(&UnitSystem::imperial(), &Default::default());
    // `(d + 2)` is in millimetres in one node and in centimetres in its heir.
    assert_eq!(converted.unwrap_err().kind(), ErrorKind::Conversion);

    let original = document(&original.to_string().replace("(d + 2)", "(d + 2 mm)"));
    let evaluation = original.to_units(&UnitSystem::imperial(), &Default::default()).unwrap().evaluate().unwrap();
    assert_clean(
        &evaluation,
        &[("a.d", 2.0), ("a.l", 3.0), ("a.S", (52.8_f64 / 25.4).powi(2)), ("b.d", 1.0), ("b.l", 38.4 / 25.4)],
    );
    let written = ["a.l", "b.angle", "open.l"].map(|name| feature(&evaluation, name).expression());
    assert_eq!(written, ["d + 25.4 mm", "2*15", "d - 1 mm"].map(Some));
    assert_eq!(feature(&evaluation, "a.S").unit().map(Unit::symbol), Some("in^2"));

    let si = original.to_units(&UnitSystem::si(), &Default::default()).unwrap().evaluate().unwrap();
    assert_clean(&si, &[("a.l", 0.0762), ("b.angle", 30_f64.to_radians())]);
}

#[test]
fn values_defined_by_a_library_get_their_own_unit() {
    let design = document("mechanical = { a = { class = c; l = 25.4 } }").with_library("lib", &document(&model("")));
    let evaluation = design.to_units(&"in".parse().unwrap(), &Default::default()).unwrap().evaluate().unwrap();
    assert_clean(&evaluation, &[("a.l", 1.0)]);
}
