//! Wall thickness from a load and a factor of safety.

use std::str::FromStr;

use serde::Serialize;

use crate::process::{UnknownName, spelling};

/// How a load acts over time, which sets its factor of safety (Marquez 2001, Table 1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LoadKind {
    /// Static and brief.
    ShortTerm,
    /// Static and lasting.
    #[default]
    LongTerm,
    /// Changing in size.
    Variable,
    /// Applied and removed many times.
    Repeated,
    /// Reversing.
    Fatigue,
    /// Sudden.
    Impact,
}

const KINDS: [(&str, LoadKind); 6] = [
    ("short-term", LoadKind::ShortTerm),
    ("long-term", LoadKind::LongTerm),
    ("variable", LoadKind::Variable),
    ("repeated", LoadKind::Repeated),
    ("fatigue", LoadKind::Fatigue),
    ("impact", LoadKind::Impact),
];

impl LoadKind {
    /// The ratio of the material's strength to the stress that is allowed.
    pub fn safety_factor(self) -> f64 {
        match self {
            Self::ShortTerm => 2.0,
            Self::LongTerm | Self::Variable => 4.0,
            Self::Repeated | Self::Fatigue => 5.0,
            Self::Impact => 10.0,
        }
    }
}

impl FromStr for LoadKind {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let found = KINDS.iter().find(|(name, _)| spelling(name) == spelling(text));
        found.map(|&(_, kind)| kind).ok_or_else(|| UnknownName::new("kind of load", text, KINDS.map(|(name, _)| name)))
    }
}

/// A force carried in the plane of the wall.
///
/// ```
/// use partlint_dfm::{Load, LoadKind};
///
/// let load = Load::new(5000.0, 100.0, 80.0, LoadKind::LongTerm);
/// assert_eq!(load.required_wall(), Some(2.5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Load {
    /// The force, in newtons.
    pub force: f64,
    /// The width of the section that carries it, in millimetres.
    pub width: f64,
    /// The material's strength, in megapascals.
    pub strength: f64,
    /// How the force acts over time.
    pub kind: LoadKind,
}

impl Load {
    /// A force in newtons, on a section of a width in millimetres and a strength in megapascals.
    pub fn new(force: f64, width: f64, strength: f64, kind: LoadKind) -> Self {
        Self { force, width, strength, kind }
    }

    /// The thickness in millimetres that keeps the stress allowable, or `None` unless every figure is positive.
    pub fn required_wall(&self) -> Option<f64> {
        let wall = self.force * self.kind.safety_factor() / (self.strength * self.width);
        [self.force, self.width, self.strength, wall].iter().all(|x| x.is_finite() && *x > 0.0).then_some(wall)
    }
}
