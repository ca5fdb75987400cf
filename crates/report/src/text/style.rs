use std::fmt::Display;

/// How text is shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Whether to use a terminal's colours.
    pub colour: bool,
    /// Whether to list everything, passed checks and long lists of faces included.
    pub verbose: bool,
}

/// What a piece of text is, which sets its colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// A failure.
    Error,
    /// Something unread, assumed or unmeasured.
    Warning,
    /// A pass.
    Good,
    /// Gutters, arrows and labels.
    Frame,
    /// A heading.
    Strong,
}

impl Style {
    /// The text in a tone's colour, if colours are on.
    pub fn paint(self, tone: Tone, text: impl Display) -> String {
        let code = match tone {
            Tone::Error => "1;31",
            Tone::Warning => "1;33",
            Tone::Good => "1;32",
            Tone::Frame => "1;34",
            Tone::Strong => "1",
        };
        if self.colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_string() }
    }
}

#[cfg(any(feature = "assembly", feature = "check"))]
impl Tone {
    pub(crate) fn of(severity: partlint_brep::Severity) -> Self {
        match severity {
            partlint_brep::Severity::Error => Self::Error,
            partlint_brep::Severity::Warning => Self::Warning,
            _ => Self::Frame,
        }
    }
}
