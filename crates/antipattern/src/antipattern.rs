//! One antipattern made ready: its pattern, its examples and its correct rivals.

use crate::classifier::{Classifier, Method};
use crate::matching::{Pattern, Row, Site, View};
use crate::normalisation::{Bounds, Settings};
use crate::{Entry, Error, Normalisation, Reference, Role, Verdict};

/// Normalised values that differ by less than this are the same.
const SAME: f64 = 1e-4;

#[derive(Clone, Debug)]
pub(crate) struct Antipattern {
    pub entry: Entry,
    pub pattern: Pattern,
    /// Each row's value in the bad examples, then in the correct ones.
    pub sides: [Vec<Vec<f64>>; 2],
    pub classifier: Classifier,
}

/// What one site comes to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Judgement {
    pub verdict: Verdict,
    pub score: Option<f64>,
    pub resemblance: Option<f64>,
    /// The shares of the pattern's weight whose nodes were found, and whose values were.
    pub found: f64,
    pub coverage: f64,
}

impl Antipattern {
    pub fn new(reference: &Reference, all: &[Reference], normalisation: &Normalisation) -> Result<Self, Error> {
        let view = View::new(&reference.design, normalisation);
        let mut pattern = Pattern::new(&view, normalisation, &reference.measures).map_err(|e| reference.fault(e))?;
        if let Some(id) = reference.measures.iter().find(|&id| pattern.rows.iter().all(|row| row.measure.id != *id)) {
            return Err(reference.fault(format!("`{id}` is no measure that it has values for")));
        }
        if pattern.rows.is_empty() {
            return Err(reference.fault("it has no value to compare"));
        }
        let aligned = |has_role: &dyn Fn(&Role) -> bool| {
            let others = all.iter().filter(|other| has_role(&other.role));
            others.map(|other| align(&pattern, other, normalisation)).collect::<Result<Vec<_>, _>>()
        };
        let examples = aligned(&|role| matches!(role, Role::ExampleOf(name) if reference.is_called(name)))?;
        let twins = aligned(&|role| matches!(role, Role::Corrects(name) if reference.is_called(name)))?;
        let (twin_count, rivals) =
            (twins.len(), if twins.is_empty() { aligned(&|role| *role == Role::Correct)? } else { twins });

        let mut rows = std::mem::take(&mut pattern.rows);
        let kept =
            if twin_count > 0 { contrast(&mut rows, &rivals) } else { emphasise(&mut rows, &normalisation.settings) };
        if kept.is_empty() {
            return Err(reference.fault("its corrected twin differs in nothing that is compared"));
        }
        // Where an example has no value it takes the antipattern's, and so says nothing either way.
        let filled =
            |values: &Vec<Option<f64>>| kept.iter().map(|&row| values[row].unwrap_or(rows[row].value)).collect();
        let bad = [filled(&vec![None; rows.len()])].into_iter().chain(examples.iter().map(filled)).collect();
        let differs = |values: &&Vec<_>| kept.iter().any(|&row| is_other(&rows[row], values[row]));
        let sides = [bad, rivals.iter().filter(differs).map(filled).collect::<Vec<_>>()];
        let pattern = pattern.with_rows(kept.iter().map(|&row| rows[row].clone()).collect());
        let classifier = Classifier::new(&pattern, &sides, &normalisation.settings).map_err(|e| reference.fault(e))?;
        let entry = Entry::new(reference, &pattern, twin_count > 0 && !sides[1].is_empty());
        Ok(Self { entry, pattern, sides, classifier })
    }

    pub fn normalised(&self, site: &Site) -> Vec<Option<f64>> {
        self.pattern
            .rows
            .iter()
            .zip(&site.values)
            .map(|(row, value)| value.map(|value| row.measure.normalised(value)))
            .collect()
    }

    /// A node that the design lacks is a difference, and lowers the score. A value that it lacks is not known, and
    /// lowers only the coverage.
    pub fn judge(&self, site: &Site, method: Method, settings: &Settings) -> Judgement {
        let weight = |has: &dyn Fn(usize) -> bool| {
            let rows = self.pattern.rows.iter().enumerate();
            rows.filter(|&(row, _)| has(row)).fold(0.0, |sum, (_, row)| sum + row.measure.weight)
        };
        let total = weight(&|_| true);
        let (found, coverage) =
            (weight(&|row| site.nodes[row].is_some()) / total, weight(&|row| site.values[row].is_some()) / total);
        let opinion = self.classifier.judge(&self.pattern, method, &self.normalised(site));
        let resemblance = opinion.map(|opinion| opinion.resemblance * found);
        let score = opinion.map(|opinion| {
            let alone = centred(opinion.resemblance * found, threshold(method, settings));
            match opinion.contest {
                Some(contest) if self.entry.has_twin => contest * found,
                contest => contest.map_or(alone, |contest| contest.min(alone)),
            }
        });
        let verdict = match score {
            _ if coverage < settings.least_coverage * found => Verdict::Unknown,
            Some(score) if score > 0.5 => Verdict::Flagged,
            Some(_) => Verdict::Clear,
            None => Verdict::Unknown,
        };
        Judgement { verdict, score, resemblance, found, coverage }
    }
}

fn threshold(method: Method, settings: &Settings) -> f64 {
    match method {
        Method::Factor => settings.factor_threshold,
        Method::Hamming => settings.hamming_threshold,
        Method::Pnn => settings.pnn_threshold,
    }
}

/// Stretches 0 to 1 so that the threshold comes to a half.
fn centred(resemblance: f64, threshold: f64) -> f64 {
    0.5 + 0.5 * (resemblance - threshold) / if resemblance < threshold { threshold } else { 1.0 - threshold }
}

/// Another reference's value for each row, where the pattern fits it best.
fn align(pattern: &Pattern, other: &Reference, normalisation: &Normalisation) -> Result<Vec<Option<f64>>, Error> {
    let sites = pattern.sites(&View::new(&other.design, normalisation)).map_err(|error| other.fault(error))?;
    let best = sites.into_iter().rev().max_by(|a, b| a.fit.total_cmp(&b.fit));
    Ok(best.map_or(vec![None; pattern.rows.len()], |site| site.values))
}

fn is_other(row: &Row, value: Option<f64>) -> bool {
    value.is_some_and(|value| (row.measure.normalised(value) - row.measure.normalised(row.value)).abs() > SAME)
}

/// The rows that a twin changes or drops, which are the antipattern proper. A row with made-up bounds now has better
/// ones: the twin is correct, and the antipattern is not.
fn contrast(rows: &mut [Row], twins: &[Vec<Option<f64>>]) -> Vec<usize> {
    let mut kept = Vec::new();
    for (index, row) in rows.iter_mut().enumerate() {
        let corrected = twins.iter().find_map(|twin| twin[index].filter(|_| is_other(row, twin[index])));
        if let Some(corrected) = corrected.filter(|_| row.measure.meaning == Bounds::Automatic) {
            (row.measure.bounds, row.measure.meaning) = ([corrected, row.value], Bounds::Correctness);
        }
        if corrected.is_some() || twins.iter().all(|twin| twin[index].is_none()) {
            kept.push(index);
        }
    }
    // A step that is made shorter also changes its proportions, which are then only a side effect.
    if kept.iter().any(|&row| rows[row].measure.is_incorrect(rows[row].value)) {
        kept.retain(|&row| rows[row].measure.meaning != Bounds::Range);
    }
    kept
}

/// Keeps every row, and raises the weight of those past their correctness bounds: without a twin, they are the best
/// guess at why the design is bad.
fn emphasise(rows: &mut [Row], settings: &Settings) -> Vec<usize> {
    let is_faulty = |row: &Row| row.measure.is_incorrect(row.value);
    let weight = |faulty| rows.iter().filter(|row| is_faulty(row) == faulty).map(|row| row.measure.weight).sum::<f64>();
    let boost = settings.fault_share / (1.0 - settings.fault_share) * weight(false) / weight(true);
    rows.iter_mut().filter(|row| is_faulty(row)).for_each(|row| row.measure.weight *= boost.max(1.0));
    (0..rows.len()).collect()
}
