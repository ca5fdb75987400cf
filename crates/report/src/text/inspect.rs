use std::collections::BTreeMap;

use partlint_brep::{BodySummary, Inventory, SolidKind};

use super::warnings::warning_lines;
use super::words::{counted, number, triple};
use super::{Style, Tone, printable};

/// Each body of a file with its faces, area and volume.
pub fn inspect(file: &str, inventory: &Inventory, style: Style) -> String {
    let heading = style.paint(Tone::Strong, printable(file));
    let mut lines = vec![format!("{heading}: {}", counted(inventory.bodies.len(), "body"))];
    for (index, body) in inventory.bodies.iter().enumerate() {
        lines.extend(body_lines(index, body, style));
    }
    lines.extend(warning_lines(&inventory.warnings, style));
    lines.join("\n") + "\n"
}

fn body_lines(index: usize, body: &BodySummary, style: Style) -> Vec<String> {
    let mut surfaces = BTreeMap::new();
    body.faces.iter().for_each(|face| *surfaces.entry(face.surface).or_insert(0) += 1);
    let surfaces: Vec<_> = surfaces.iter().map(|(surface, count)| format!("{count} {surface}")).collect();
    let volume = match (body.volume.zip(body.centroid), body.kind) {
        (Some((volume, centroid)), _) => format!("{} mm³, centred at {}", number(volume), triple(centroid)),
        (None, SolidKind::Sheet) => "none: a sheet".to_owned(),
        (None, SolidKind::Wire) => "none: a wire".to_owned(),
        (None, _) => "unknown: its faces do not close".to_owned(),
    };
    let row = |label: &str, value: String| format!("    {} {value}", style.paint(Tone::Frame, format!("{label:<6}")));
    let mut lines = vec![
        format!("  body {index} {}", printable(&body.name)).trim_end().to_owned(),
        row(
            "faces",
            if surfaces.is_empty() { "0".to_owned() } else { format!("{}: {}", body.faces.len(), surfaces.join(", ")) },
        ),
        row("area", format!("{} mm²", number(body.area))),
        row("volume", volume),
    ];
    for face in body.faces.iter().filter(|_| style.verbose) {
        let area = face.area.map_or(String::new(), |area| format!(", {} mm²", number(area)));
        lines.push(format!("    #{} {}{area}", face.id, face.surface));
    }
    lines
}
