use partlint_mesh::Summary;

use super::warnings::warning_lines;
use super::words::counted;
use super::{Style, Tone, printable};

/// What was written to a mesh file.
pub fn export(file: &str, output: &str, summary: &Summary, style: Style) -> String {
    let heading = format!(
        "{}: wrote {}: {} triangles within {:.4} mm, {}, {} watertight",
        style.paint(Tone::Strong, printable(file)),
        printable(output),
        summary.triangles,
        summary.tolerance,
        counted(summary.bodies, "body"),
        summary.watertight_bodies,
    );
    std::iter::once(heading).chain(warning_lines(&summary.warnings, style)).map(|line| line + "\n").collect()
}
