//! KXML formulas and units. The first line is the formula, and the second the unit of its feature.
#![no_main]

use partlint::kxml::Document;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    let (formula, unit) = text.split_once('\n').unwrap_or((&text, "mm"));
    let xml = format!(
        r#"<struct><model class="m"><feature id="d" unit="mm"/><feature id="x" unit="{unit}"/>
           <node class="spigot" id="p"><feature id="d">35</feature><feature id="x">{formula}</feature></node>
           </model></struct>"#
    );
    let _ = xml.parse::<Document>().map(|document| document.evaluate());
});
