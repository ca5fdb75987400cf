//! The loss, its gradient, and one step down it.

use ndarray::{Array1, Array2, Axis, Zip, linalg::general_mat_mul};

use super::{Activation, Mlp, Samples};

/// How a gradient becomes a change of weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimiser {
    /// Standard back-propagation: the gradient times the learning rate.
    GradientDescent,
    /// Adam (Kingma and Ba, 2015), with its usual constants.
    Adam,
}

/// The gradient of the mean loss for one layer.
pub(super) struct Gradient {
    pub weights: Array2<f32>,
    pub bias: Array1<f32>,
}

/// The loss summed over a batch.
pub(super) fn loss(network: &Mlp, outputs: &Array2<f32>, batch: &Samples) -> f64 {
    let surprise = |p: f32| -f64::from(p.clamp(1e-12, 1.0)).ln();
    let activation = network.layers.last().map(|layer| layer.activation);
    Zip::from(outputs).and(batch.targets()).fold(0.0, |sum, &y, &t| {
        sum + match activation {
            Some(Activation::Softmax) if t == 0.0 => 0.0,
            Some(Activation::Softmax) => f64::from(t) * surprise(y),
            Some(Activation::Logistic) => f64::from(t) * surprise(y) + f64::from(1.0 - t) * surprise(1.0 - y),
            _ => f64::from(y - t).powi(2) / 2.0,
        }
    })
}

/// The batch's summed loss, and the gradient of each layer from first to last.
pub(super) fn gradients(network: &Mlp, batch: &Samples) -> (f64, Vec<Gradient>) {
    let mut outputs = network.activations(batch.inputs());
    let Some(last) = outputs.pop() else {
        return (0.0, Vec::new());
    };
    // Each output activation is paired with the loss that makes this the error of its sums.
    let mut error = (&last - &batch.targets()) / last.nrows() as f32;
    if network.layers.last().is_some_and(|layer| layer.activation == Activation::Relu) {
        through(Activation::Relu, &last, &mut error);
    }
    let mut gradients = Vec::with_capacity(network.layers.len());
    let mut layers = network.layers.iter().rev().peekable();
    while let Some(layer) = layers.next() {
        // Subnormal errors, which a confident network makes, slow the products a hundredfold.
        error.mapv_inplace(flush);
        let below = outputs.pop();
        let inputs = below.as_ref().map_or(batch.inputs(), |values| values.view());
        let mut weights = Array2::zeros(layer.weights.dim());
        general_mat_mul(1.0, &inputs.t(), &error, 0.0, &mut weights);
        gradients.push(Gradient { weights, bias: error.sum_axis(Axis(0)) });
        if let (Some(values), Some(previous)) = (&below, layers.peek()) {
            error = error.dot(&layer.weights.t());
            through(previous.activation, values, &mut error);
        }
    }
    gradients.reverse();
    (loss(network, &last, batch), gradients)
}

fn flush(x: f32) -> f32 {
    if x.abs() < 1e-15 { 0.0 } else { x }
}

/// Carries an error back through an activation, given what that activation put out.
fn through(activation: Activation, outputs: &Array2<f32>, error: &mut Array2<f32>) {
    match activation {
        Activation::Logistic => error.zip_mut_with(outputs, |e, y| *e *= y * (1.0 - y)),
        Activation::Relu => error.zip_mut_with(outputs, |e, y| *e *= f32::from(*y > 0.0)),
        Activation::Softmax | Activation::Identity => {}
    }
}

/// An optimiser with what it remembers between steps.
pub(super) struct Descent {
    optimiser: Optimiser,
    steps: i32,
    /// The running mean and mean square of each parameter's gradient, per weight or bias array.
    moments: Vec<(Vec<f32>, Vec<f32>)>,
}

impl Descent {
    const MEAN_MEMORY: f32 = 0.9;
    const SQUARE_MEMORY: f32 = 0.999;

    pub fn new(optimiser: Optimiser, network: &Mlp) -> Self {
        let sizes = network.layers.iter().flat_map(|l| [l.weights.len(), l.bias.len()]);
        Self { optimiser, steps: 0, moments: sizes.map(|n| (vec![0.0; n], vec![0.0; n])).collect() }
    }

    pub fn step(&mut self, network: &mut Mlp, gradients: &[Gradient], rate: f32, decay: f32) {
        self.steps = self.steps.saturating_add(1);
        let unbias = (1.0 - Self::SQUARE_MEMORY.powi(self.steps)).sqrt() / (1.0 - Self::MEAN_MEMORY.powi(self.steps));
        let arrays = network.layers.iter_mut().zip(gradients).flat_map(|(layer, gradient)| {
            [
                (layer.weights.as_slice_mut(), gradient.weights.as_slice(), 1.0 - rate * decay),
                (layer.bias.as_slice_mut(), gradient.bias.as_slice(), 1.0),
            ]
        });
        for ((values, slopes, keep), (means, squares)) in arrays.zip(&mut self.moments) {
            let pairs = values.unwrap_or_default().iter_mut().zip(slopes.unwrap_or_default());
            if self.optimiser == Optimiser::GradientDescent {
                pairs.for_each(|(value, slope)| *value = *value * keep - rate * slope);
                continue;
            }
            for ((value, slope), (mean, square)) in pairs.zip(means.iter_mut().zip(squares)) {
                *mean = flush(*mean + (1.0 - Self::MEAN_MEMORY) * (slope - *mean));
                *square += (1.0 - Self::SQUARE_MEMORY) * (slope * slope + 1e-16 - *square);
                *value = flush(*value * keep - rate * unbias * *mean / square.sqrt());
            }
        }
    }
}
