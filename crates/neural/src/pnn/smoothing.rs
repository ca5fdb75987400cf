//! The choice of the smoothing width by leave-one-out cross-validation.

use super::Pnn;

/// Widths are tried from the samples' spread downwards, each this much of the last.
const SHRINK: f64 = 0.84;
const WIDTHS: i32 = 32;
/// A larger set is validated on this many of its samples, evenly spaced.
const MOST_HELD_OUT: usize = 1000;

/// How a smoothing width does on samples that are each left out in turn.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Validation {
    /// The width.
    pub width: f64,
    /// The number of samples that were left out. The only sample of a class never is.
    pub tried: usize,
    /// How many of them went to another class.
    pub errors: usize,
    /// The sum of their log densities in their own classes, but for a constant.
    pub log_density: f64,
}

impl Pnn {
    /// Tries each width by leaving out one sample at a time. Widths that are not positive are skipped.
    pub fn validate(&self, widths: impl IntoIterator<Item = f64>) -> Vec<Validation> {
        let start = |width| Validation { width, tried: 0, errors: 0, log_density: 0.0 };
        let mut trials: Vec<_> = widths.into_iter().filter(|width| *width > 0.0).map(start).collect();
        let held_out = self.classes.iter().enumerate().step_by(self.classes.len().div_ceil(MOST_HELD_OUT));
        for (row, &class) in held_out.filter(|&(_, &class)| self.sizes[class] > 1) {
            let squared = self.squared_distances(row);
            for trial in &mut trials {
                let logs = self.summation(&squared, trial.width, Some(row));
                trial.log_density += logs[class] - self.samples.ncols() as f64 * trial.width.ln();
                let logs = self.weighted(logs);
                trial.errors += usize::from(logs.iter().any(|&other| other > logs[class]));
                trial.tried += 1;
            }
        }
        trials
    }

    /// The network with the width that makes the fewest errors in [`validate`](Self::validate). Classes that lie
    /// well apart make none at any small width, so ties go to the width that fits their densities best.
    ///
    /// The width stays as it is when no class has two samples, or all samples are the same.
    #[must_use]
    pub fn cross_validated(self) -> Self {
        let spread = self.squared_distances(0).into_iter().fold(0.0, f64::max).sqrt();
        let widths = (0..WIDTHS).map(|step| spread * SHRINK.powi(step)).filter(|w| (1e-100..=1e100).contains(w));
        let trials = self.validate(widths).into_iter().filter(|trial| trial.tried > 0);
        let best = trials.min_by(|a, b| a.errors.cmp(&b.errors).then(b.log_density.total_cmp(&a.log_density)));
        Self { width: best.map_or(self.width, |best| best.width), ..self }
    }

    fn squared_distances(&self, row: usize) -> Vec<f64> {
        let from = self.samples.row(row);
        self.samples.rows().into_iter().map(|to| from.iter().zip(to).map(|(a, b)| (a - b).powi(2)).sum()).collect()
    }
}
