use partlint_brep::Warning;

use super::{Style, Tone, printable};

/// One line for each warning. Unless the style is verbose, each code shows only its first few.
pub(crate) fn warning_lines(warnings: &[Warning], style: Style) -> Vec<String> {
    const SHOWN: usize = 5;
    let mut codes: Vec<&str> = Vec::new();
    for warning in warnings {
        if !codes.contains(&warning.code) {
            codes.push(warning.code);
        }
    }
    let mut lines = Vec::new();
    for code in codes {
        let like: Vec<_> = warnings.iter().filter(|warning| warning.code == code).collect();
        let shown = if style.verbose { like.len() } else { like.len().min(SHOWN) };
        let label = style.paint(Tone::Warning, format!("warning[{code}]"));
        lines.extend(like[..shown].iter().map(|warning| format!("{label}: {}", printable(&warning.message))));
        if shown < like.len() {
            lines.push(format!("{label}: and {} more; --verbose lists them", like.len() - shown));
        }
    }
    lines
}
