//! Rules written in Rust.

use partlint_brep::FaceId;

use super::info::RuleInfo;
use crate::Part;
use crate::finding::Status;
use crate::subject::Subject;

/// A rule that needs more than a formula. Add it with [`RuleBase::add`](super::RuleBase::add).
///
/// ```
/// use partlint_dfm::{Part, Rule, RuleBase, RuleInfo, Subject, Verdict};
///
/// struct FitsThePress;
///
/// impl Rule for FitsThePress {
///     fn info(&self) -> RuleInfo {
///         RuleInfo::new("fits-press", "Size of the part", "Our largest press takes 600 mm.")
///     }
///
///     fn check(&self, subject: &Subject, _: &Part) -> Vec<Verdict> {
///         let verdict = || Verdict::at_most("longest side", subject.fact("size"), 600.0).advising("split the part");
///         (subject.kind() == "part").then(verdict).into_iter().collect()
///     }
/// }
///
/// let mut rules = RuleBase::built_in();
/// rules.add(FitsThePress);
/// assert!(rules.rules(None).iter().any(|rule| rule.id == "fits-press"));
/// ```
pub trait Rule: Send + Sync {
    /// The rule's name and purpose, and the processes and subjects that it is asked about.
    fn info(&self) -> RuleInfo;

    /// Judges one subject, whose derived facts are already settled. No verdicts means that the rule does not apply.
    fn check(&self, subject: &Subject, part: &Part) -> Vec<Verdict>;
}

/// What a [`Rule`] says of one measurement.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub(super) status: Status,
    pub(super) quantity: String,
    pub(super) actual: Option<f64>,
    pub(super) limit: Option<f64>,
    pub(super) advice: Option<String>,
    pub(super) source: Option<String>,
    pub(super) faces: Option<Vec<FaceId>>,
}

impl Verdict {
    /// Passes if `actual` reaches `limit`. A measurement of `None` is unknown, not a pass.
    pub fn at_least(quantity: impl Into<String>, actual: Option<f64>, limit: f64) -> Self {
        let status = Status::between(actual, Some(limit), None);
        Self { actual, limit: Some(limit), ..Self::new(quantity.into(), status) }
    }

    /// Passes if `actual` stays within `limit`. A measurement of `None` is unknown, not a pass.
    pub fn at_most(quantity: impl Into<String>, actual: Option<f64>, limit: f64) -> Self {
        let status = Status::between(actual, None, Some(limit));
        Self { actual, limit: Some(limit), ..Self::new(quantity.into(), status) }
    }

    /// A failure that has no number, such as `mould half has no flat land`.
    pub fn fail(what: impl Into<String>) -> Self {
        Self::new(what.into(), Status::Fail)
    }

    fn new(quantity: String, status: Status) -> Self {
        Self { status, quantity, actual: None, limit: None, advice: None, source: None, faces: None }
    }

    /// Says what to change if it fails. `{limit}` and `{actual}` stand for those values with their unit.
    #[must_use]
    pub fn advising(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    /// Says where the limit comes from.
    #[must_use]
    pub fn citing(self, source: impl Into<String>) -> Self {
        Self { source: Some(source.into()), ..self }
    }

    /// Points at these faces instead of all of the subject's.
    #[must_use]
    pub fn on(self, faces: impl IntoIterator<Item = FaceId>) -> Self {
        Self { faces: Some(faces.into_iter().collect()), ..self }
    }
}
