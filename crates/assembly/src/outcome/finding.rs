use partlint_brep::Severity;
use serde::Serialize;

use super::named_enum;

/// Something that looks wrong in an assembly.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The check that fired.
    pub rule: FindingKind,
    /// How much it matters.
    pub severity: Severity,
    /// The components concerned, the one at fault first.
    pub components: Vec<usize>,
    /// Where to look.
    pub at: [f64; 3],
    /// The measured length, where the check has one: an engagement, an offset, a depth.
    pub actual: Option<f64>,
    /// The length that `actual` was held against.
    pub limit: Option<f64>,
    /// What is wrong, in words. It names components as `[index]`.
    pub message: String,
    /// What to do about it.
    pub advice: String,
}

named_enum! {
    /// The checks on an assembly.
    FindingKind {
        /// Two parts overlap in a way that no convention explains.
        Clash = "clash",
        /// Holes that should share an axis do not.
        MisalignedHoles = "misaligned-holes",
        /// A screw or stud closes no force loop.
        TightensNothing = "tightens-nothing",
        /// Too little of a thread is engaged.
        ShortEngagement = "short-engagement",
        /// A part touches nothing, or can be lifted off.
        NotHeld = "not-held",
    }
}

impl FindingKind {
    /// A short thread may be strong enough, and a loose part may be welded or glued, so those two only warn.
    pub(crate) fn severity(self) -> Severity {
        match self {
            Self::Clash | Self::MisalignedHoles | Self::TightensNothing => Severity::Error,
            Self::ShortEngagement | Self::NotHeld => Severity::Warning,
        }
    }
}
