//! Parzen windows and Bayes' rule, in logarithms.

use ndarray::{Array2, ArrayView1};
use serde::{Deserialize, Serialize};

use crate::{JsonError, ShapeError, saved};

const FORMAT: &str = "pnn";

/// Classifies by a Gaussian window round each stored sample.
///
/// Sums are taken in logarithms, so an input far from every sample still goes to the nearest class.
///
/// ```
/// use ndarray::array;
/// use partlint_neural::Pnn;
///
/// let samples = array![[0.0, 0.1], [0.1, 0.0], [0.9, 1.0], [1.0, 0.8]];
/// let network = Pnn::new(samples, &[0, 0, 1, 1], 0.1)?.cross_validated();
/// assert!(network.posteriors(&[Some(0.8), None])?[1] > 0.99);
/// # Ok::<(), partlint_neural::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Pnn {
    pub(super) samples: Array2<f64>,
    pub(super) classes: Vec<usize>,
    /// The number of samples in each class.
    pub(super) sizes: Vec<usize>,
    pub(super) priors: Vec<f64>,
    pub(super) width: f64,
}

#[derive(Serialize, Deserialize)]
struct Saved {
    width: f64,
    priors: Vec<f64>,
    classes: Vec<usize>,
    samples: Vec<Vec<f64>>,
}

impl Pnn {
    /// A network of samples, one to a row, with equal priors. `width` is the windows' standard deviation.
    ///
    /// # Errors
    /// When there is no sample, a number is not finite, the width is not positive, or a class below the highest has
    /// no sample.
    pub fn new(samples: Array2<f64>, classes: &[usize], width: f64) -> Result<Self, ShapeError> {
        ShapeError::unless_equal("classes", samples.nrows(), classes.len())?;
        if samples.is_empty() {
            return Err(ShapeError::Empty("set of samples"));
        }
        if !samples.iter().all(|x| (x * x).is_finite()) {
            return Err(ShapeError::NotFinite("samples"));
        }
        if !(1e-100..=1e100).contains(&width) {
            return Err(ShapeError::OutOfRange("smoothing width", "positive"));
        }
        let mut sizes = vec![0; classes.len()];
        for (row, &class) in classes.iter().enumerate() {
            *sizes.get_mut(class).ok_or(ShapeError::UnknownClass(row))? += 1;
        }
        sizes.truncate(classes.iter().max().map_or(0, |highest| highest + 1));
        if sizes.contains(&0) {
            return Err(ShapeError::Empty("set of samples of a class"));
        }
        Ok(Self { samples, classes: classes.to_vec(), priors: vec![1.0; sizes.len()], sizes, width })
    }

    /// The network with a prior for each class. Only their ratios matter.
    ///
    /// # Errors
    /// Unless there is one positive, finite number for each class.
    pub fn with_priors(self, priors: &[f64]) -> Result<Self, ShapeError> {
        ShapeError::unless_equal("priors", self.sizes.len(), priors.len())?;
        if !priors.iter().all(|prior| *prior > 0.0 && prior.is_finite()) {
            return Err(ShapeError::OutOfRange("prior", "positive"));
        }
        Ok(Self { priors: priors.to_vec(), ..self })
    }

    /// The windows' standard deviation.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// For each class, the logarithm of the mean of its windows at the input. A window is 1 at its own sample.
    /// A value that is `None` is integrated out, not taken as zero.
    ///
    /// # Errors
    /// When the input has the wrong length, no value, or one that is not finite.
    pub fn log_likelihoods(&self, input: &[impl Into<Option<f64>> + Copy]) -> Result<Vec<f64>, ShapeError> {
        ShapeError::unless_equal("inputs", self.samples.ncols(), input.len())?;
        if input.iter().all(|&value| value.into().is_none()) {
            return Err(ShapeError::Empty("input"));
        }
        let squared = |sample: ArrayView1<f64>| {
            sample.iter().zip(input).filter_map(|(stored, &given)| Some((stored - given.into()?).powi(2))).sum()
        };
        let distances: Vec<f64> = self.samples.rows().into_iter().map(squared).collect();
        let logs = self.summation(&distances, self.width, None);
        if logs.iter().all(|log| log.is_finite()) { Ok(logs) } else { Err(ShapeError::NotFinite("inputs")) }
    }

    /// The probability of each class, given the input. They sum to 1.
    ///
    /// # Errors
    /// As [`log_likelihoods`](Self::log_likelihoods).
    pub fn posteriors(&self, input: &[impl Into<Option<f64>> + Copy]) -> Result<Vec<f64>, ShapeError> {
        let logs = self.weighted(self.log_likelihoods(input)?);
        let most = logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let total: f64 = logs.iter().map(|log| (log - most).exp()).sum();
        Ok(logs.iter().map(|log| (log - most).exp() / total).collect())
    }

    /// The network as versioned JSON, for [`from_json`](Self::from_json).
    pub fn to_json(&self) -> String {
        let samples = self.samples.rows().into_iter().map(|row| row.to_vec()).collect();
        let (priors, classes) = (self.priors.clone(), self.classes.clone());
        saved::write(FORMAT, &Saved { width: self.width, priors, classes, samples })
    }

    /// The network that [`to_json`](Self::to_json) saved.
    ///
    /// # Errors
    /// When the text is anything else.
    pub fn from_json(text: &str) -> Result<Self, JsonError> {
        let Saved { width, priors, classes, samples } = saved::read(FORMAT, text)?;
        let columns = samples.first().map_or(0, Vec::len);
        samples.iter().try_for_each(|row| ShapeError::unless_equal("values in a sample", columns, row.len()))?;
        let samples = Array2::from_shape_fn((samples.len(), columns), |(row, column)| samples[row][column]);
        Ok(Self::new(samples, &classes, width)?.with_priors(&priors)?)
    }

    /// The summation layer, from the squared distance to each sample. Each class's windows are taken relative to
    /// its nearest one, which is what keeps them from underflowing.
    pub(super) fn summation(&self, squared: &[f64], width: f64, left_out: Option<usize>) -> Vec<f64> {
        let windows = || {
            let kept = self.classes.iter().zip(squared).enumerate().filter(|&(row, _)| Some(row) != left_out);
            kept.map(|(_, (&class, squared))| (class, -squared / (2.0 * width * width)))
        };
        let mut sums = vec![(f64::NEG_INFINITY, 0.0, 0.0); self.sizes.len()];
        windows().for_each(|(class, log)| sums[class].0 = log.max(sums[class].0));
        for (class, log) in windows() {
            let (nearest, sum, count) = &mut sums[class];
            *sum += (log - *nearest).exp();
            *count += 1.0;
        }
        sums.into_iter().map(|(nearest, sum, count): (f64, f64, f64)| nearest + (sum / count).ln()).collect()
    }

    pub(super) fn weighted(&self, mut logs: Vec<f64>) -> Vec<f64> {
        logs.iter_mut().zip(&self.priors).for_each(|(log, prior)| *log += prior.ln());
        logs
    }
}
