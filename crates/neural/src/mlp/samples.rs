//! Examples to learn from.

use ndarray::{Array2, ArrayView2, Axis};

use super::ShapeError;
use super::random::Random;

/// Inputs with the outputs that they should give, one sample to a row.
#[derive(Clone, Debug)]
pub struct Samples {
    inputs: Array2<f32>,
    targets: Array2<f32>,
}

impl Samples {
    /// Samples whose `targets` are the outputs wanted.
    ///
    /// # Errors
    /// When there is no sample, the row counts differ, or a number is not finite.
    pub fn new(inputs: Array2<f32>, targets: Array2<f32>) -> Result<Self, ShapeError> {
        ShapeError::unless_equal("targets", inputs.nrows(), targets.nrows())?;
        if inputs.is_empty() || targets.is_empty() {
            return Err(ShapeError::Empty("set of samples"));
        }
        if !inputs.iter().chain(&targets).all(|x| x.is_finite()) {
            return Err(ShapeError::NotFinite("samples"));
        }
        Ok(Self { inputs, targets })
    }

    /// Samples that each belong to one of `count` classes, for a softmax network.
    ///
    /// # Errors
    /// As [`new`](Self::new), and when a class is not below `count`.
    pub fn classes(inputs: Array2<f32>, classes: &[usize], count: usize) -> Result<Self, ShapeError> {
        if count > super::Mlp::MAX_WEIGHTS {
            return Err(ShapeError::TooLarge);
        }
        let mut targets = Array2::zeros((classes.len(), count));
        for (row, &class) in classes.iter().enumerate() {
            *targets.get_mut((row, class)).ok_or(ShapeError::UnknownClass(row))? = 1.0;
        }
        Self::new(inputs, targets)
    }

    /// The inputs, one sample to a row.
    pub fn inputs(&self) -> ArrayView2<'_, f32> {
        self.inputs.view()
    }

    /// The outputs wanted, one sample to a row.
    pub fn targets(&self) -> ArrayView2<'_, f32> {
        self.targets.view()
    }

    /// Holds back a random `share` of the samples: gives (training, validation), neither empty.
    ///
    /// Where samples come in related groups, such as the faces of one part, split the groups
    /// yourself, or validation will flatter the network.
    ///
    /// # Errors
    /// When there is only one sample.
    pub fn split(&self, share: f64, seed: u64) -> Result<(Self, Self), ShapeError> {
        let count = self.inputs.nrows();
        if count < 2 {
            return Err(ShapeError::Empty("validation set"));
        }
        let mut order: Vec<usize> = (0..count).collect();
        Random(seed).shuffle(&mut order);
        let (held, kept) = order.split_at(((share * count as f64) as usize).clamp(1, count - 1));
        Ok((self.select(kept), self.select(held)))
    }

    pub(super) fn select(&self, rows: &[usize]) -> Self {
        Self { inputs: self.inputs.select(Axis(0), rows), targets: self.targets.select(Axis(0), rows) }
    }
}
