//! A stack of layers, and running it.

use ndarray::{Array1, Array2, ArrayView2};

use super::random::Random;
use super::{Activation, Layer};

/// Numbers that do not fit the network they were given to, or do not make one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// Two sizes that must agree do not.
    #[error("expected {expected} {what}, found {found}")]
    Mismatch {
        /// What was counted.
        what: &'static str,
        /// How many there should be.
        expected: usize,
        /// How many there are.
        found: usize,
    },
    /// The named thing holds nothing.
    #[error("the {0} is empty")]
    Empty(&'static str),
    /// The named numbers include an infinity or a NaN.
    #[error("the {0} hold a number that is not finite")]
    NotFinite(&'static str),
    /// The named setting is not within the named range.
    #[error("the {0} must be {1}")]
    OutOfRange(&'static str, &'static str),
    /// A layer before the last is a softmax.
    #[error("only the last layer may be a softmax")]
    HiddenSoftmax,
    /// A sample's class is not one of those counted.
    #[error("sample {0} has a class that is out of range")]
    UnknownClass(usize),
    /// The network is past [`Mlp::MAX_LAYERS`] or [`Mlp::MAX_WEIGHTS`].
    #[error("a network may have {} layers and {} weights", Mlp::MAX_LAYERS, Mlp::MAX_WEIGHTS)]
    TooLarge,
}

impl ShapeError {
    pub(crate) fn unless_equal(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        match expected == found {
            true => Ok(()),
            false => Err(Self::Mismatch { what, expected, found }),
        }
    }
}

/// A multilayer perceptron in single precision.
#[derive(Clone, Debug, PartialEq)]
pub struct Mlp {
    /// Never empty.
    pub(super) layers: Vec<Layer>,
}

impl Mlp {
    /// The most layers that a network may have.
    pub const MAX_LAYERS: usize = 64;
    /// The most weights that a network may have, over all its layers.
    pub const MAX_WEIGHTS: usize = 1 << 24;

    /// A network of the given layers, from input to output.
    ///
    /// # Errors
    /// When there is no layer, a layer does not fit the one before, or a limit is passed.
    pub fn new(layers: Vec<Layer>) -> Result<Self, ShapeError> {
        check_size(layers.iter().map(|layer| layer.weights.dim()))?;
        if layers.is_empty() {
            return Err(ShapeError::Empty("network"));
        }
        for (before, after) in layers.iter().zip(layers.iter().skip(1)) {
            ShapeError::unless_equal("inputs", before.bias.len(), after.weights.nrows())?;
            if before.activation == Activation::Softmax {
                return Err(ShapeError::HiddenSoftmax);
            }
        }
        Ok(Self { layers })
    }

    /// An untrained network. `widths` counts the inputs, then the units of each layer.
    ///
    /// # Errors
    /// When there are fewer than two widths, one is zero, or a limit is passed.
    pub fn random(widths: &[usize], hidden: Activation, output: Activation, seed: u64) -> Result<Self, ShapeError> {
        let shapes = widths.iter().copied().zip(widths.iter().copied().skip(1));
        check_size(shapes.clone())?;
        let mut random = Random(seed);
        let layers = shapes.enumerate().map(|(index, (inputs, units))| {
            let activation = if index + 2 == widths.len() { output } else { hidden };
            // He's range for ReLU units, Glorot's for the rest.
            let fan = if activation == Activation::Relu { inputs } else { inputs + units };
            let range = (6.0 / fan as f32).sqrt();
            let weights = Array2::from_shape_simple_fn((inputs, units), || range * random.signed());
            Layer::new(weights, Array1::zeros(units), activation)
        });
        Self::new(layers.collect::<Result<_, _>>()?)
    }

    /// The layers, from input to output.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// How many numbers the network takes.
    pub fn inputs(&self) -> usize {
        self.layers.first().map_or(0, |layer| layer.weights.nrows())
    }

    /// How many numbers the network gives.
    pub fn outputs(&self) -> usize {
        self.layers.last().map_or(0, |layer| layer.bias.len())
    }

    /// The output for one input.
    ///
    /// # Errors
    /// When `input` is not [`inputs`](Self::inputs) long.
    pub fn run(&self, input: &[f32]) -> Result<Vec<f32>, ShapeError> {
        ShapeError::unless_equal("inputs", self.inputs(), input.len())?;
        Ok(self.layers.iter().fold(input.to_vec(), |values, layer| layer.run(&values)))
    }

    /// One row of outputs for each row of inputs.
    ///
    /// # Errors
    /// When the rows are not [`inputs`](Self::inputs) long.
    pub fn run_batch(&self, inputs: ArrayView2<'_, f32>) -> Result<Array2<f32>, ShapeError> {
        ShapeError::unless_equal("inputs", self.inputs(), inputs.ncols())?;
        self.activations(inputs).pop().ok_or(ShapeError::Empty("network"))
    }

    /// Every layer's outputs, for inputs that are known to fit.
    pub(super) fn activations(&self, inputs: ArrayView2<'_, f32>) -> Vec<Array2<f32>> {
        let mut all: Vec<Array2<f32>> = Vec::with_capacity(self.layers.len());
        for layer in &self.layers {
            let next = layer.run_batch(all.last().map_or(inputs.view(), |last| last.view()));
            all.push(next);
        }
        all
    }
}

/// Refuses layer shapes, as (inputs, units), before anything is allocated for them.
pub(super) fn check_size(shapes: impl Iterator<Item = (usize, usize)>) -> Result<(), ShapeError> {
    let mut weights = 0_usize;
    for (index, (inputs, units)) in shapes.enumerate() {
        if inputs == 0 || units == 0 {
            return Err(ShapeError::Empty("layer"));
        }
        weights = weights.saturating_add(inputs.saturating_mul(units));
        if index >= Mlp::MAX_LAYERS || weights > Mlp::MAX_WEIGHTS {
            return Err(ShapeError::TooLarge);
        }
    }
    Ok(())
}
