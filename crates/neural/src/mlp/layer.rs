//! One fully connected layer.

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};

use super::ShapeError;

/// What a layer does to its weighted sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activation {
    /// `1 / (1 + e^-x)`. As the last layer it is trained on binary cross-entropy.
    Logistic,
    /// `max(0, x)`. As the last layer it is trained on squared error.
    Relu,
    /// Shares that sum to one, trained on cross-entropy. Only the last layer may use it.
    Softmax,
    /// The sums as they are. As the last layer it is trained on squared error.
    Identity,
}

impl Activation {
    fn apply(self, sums: &mut [f32]) {
        match self {
            Self::Logistic => sums.iter_mut().for_each(|x| *x = 1.0 / (1.0 + (-*x).exp())),
            Self::Relu => sums.iter_mut().for_each(|x| *x = x.max(0.0)),
            Self::Softmax => {
                let largest = sums.iter().copied().fold(f32::MIN, f32::max);
                sums.iter_mut().for_each(|x| *x = (*x - largest).exp());
                let total: f32 = sums.iter().sum();
                sums.iter_mut().for_each(|x| *x /= total);
            }
            Self::Identity => {}
        }
    }
}

/// A fully connected layer: `activation(input · weights + bias)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// Always in standard layout.
    pub(super) weights: Array2<f32>,
    pub(super) bias: Array1<f32>,
    pub(super) activation: Activation,
}

impl Layer {
    /// A layer whose `weights` have one row per input and one column per unit.
    ///
    /// # Errors
    /// When the layer is empty, `bias` is not one number per unit, or a number is not finite.
    pub fn new(weights: Array2<f32>, bias: Array1<f32>, activation: Activation) -> Result<Self, ShapeError> {
        ShapeError::unless_equal("biases", weights.ncols(), bias.len())?;
        if weights.is_empty() {
            return Err(ShapeError::Empty("layer"));
        }
        let weights = match weights.is_standard_layout() {
            true => weights,
            false => weights.as_standard_layout().into_owned(),
        };
        let numbers = weights.as_slice().unwrap_or_default().iter().chain(&bias);
        if !numbers.fold(true, |all, x| all & x.is_finite()) {
            return Err(ShapeError::NotFinite("weights"));
        }
        Ok(Self { weights, bias, activation })
    }

    /// The weights: one row per input and one column per unit.
    pub fn weights(&self) -> ArrayView2<'_, f32> {
        self.weights.view()
    }

    /// The bias of each unit.
    pub fn bias(&self) -> ArrayView1<'_, f32> {
        self.bias.view()
    }

    /// What the layer does to its sums.
    pub fn activation(&self) -> Activation {
        self.activation
    }

    /// One input. Zeros are skipped: after a ReLU, or in a one-hot encoding, most inputs are.
    pub(super) fn run(&self, input: &[f32]) -> Vec<f32> {
        let mut sums = self.bias.to_vec();
        let rows = self.weights.as_slice().unwrap_or_default().chunks_exact(sums.len());
        for (&x, row) in input.iter().zip(rows).filter(|(x, _)| **x != 0.0) {
            sums.iter_mut().zip(row).for_each(|(sum, w)| *sum += x * w);
        }
        self.activation.apply(&mut sums);
        sums
    }

    pub(super) fn run_batch(&self, inputs: ArrayView2<'_, f32>) -> Array2<f32> {
        let mut sums = Array2::zeros((inputs.nrows(), self.bias.len()));
        sums += &self.bias;
        ndarray::linalg::general_mat_mul(1.0, &inputs, &self.weights, 1.0, &mut sums);
        let rows = sums.as_slice_mut().unwrap_or_default().chunks_exact_mut(self.bias.len());
        rows.for_each(|row| self.activation.apply(row));
        sums
    }
}
