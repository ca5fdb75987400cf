//! Mini-batch training that stops when the validation loss does.

use std::ops::ControlFlow;

use super::backprop::{self, Descent};
use super::random::Random;
use super::{Mlp, Optimiser, Samples, ShapeError};

/// Why a network could not be trained.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TrainError {
    /// The samples do not fit the network.
    #[error(transparent)]
    Shape(#[from] ShapeError),
    /// The loss stopped being a number in this epoch.
    #[error("training diverged in epoch {0}: lower the learning rate or scale the inputs")]
    Diverged(usize),
}

/// How one pass over the training samples went.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Epoch {
    /// Counted from 1; epoch 0 is the network as it was given.
    pub number: usize,
    /// The mean loss of a training sample during the pass.
    pub training_loss: f64,
    /// The mean loss of a validation sample after it.
    pub validation_loss: f64,
}

/// The result of [`Training::fit`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trained {
    /// The network as it was after the best epoch.
    pub network: Mlp,
    /// The epoch with the least validation loss.
    pub best: Epoch,
    /// How many epochs were run.
    pub epochs: usize,
}

/// Settings for back-propagation. The same settings and samples give the same network on one
/// machine; processors differ in the last bits of a matrix product.
///
/// Inputs should be of about unit size.
#[derive(Clone, Debug)]
#[must_use]
pub struct Training {
    seed: u64,
    optimiser: Optimiser,
    learning_rate: f32,
    rate_decay: f32,
    weight_decay: f32,
    batch_size: usize,
    max_epochs: usize,
    patience: usize,
}

impl Default for Training {
    fn default() -> Self {
        Self {
            seed: 0,
            optimiser: Optimiser::Adam,
            learning_rate: 0.002,
            rate_decay: 1.0,
            weight_decay: 0.0,
            batch_size: 128,
            max_epochs: 200,
            patience: 10,
        }
    }
}

impl Training {
    /// Fixes the order of the samples. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The default is [`Optimiser::Adam`].
    pub fn optimiser(self, optimiser: Optimiser) -> Self {
        Self { optimiser, ..self }
    }

    /// The rate of the first epoch. The default is 0.002.
    pub fn learning_rate(self, learning_rate: f32) -> Self {
        Self { learning_rate, ..self }
    }

    /// What the rate is multiplied by after each epoch. The default is 1.
    pub fn rate_decay(self, rate_decay: f32) -> Self {
        Self { rate_decay, ..self }
    }

    /// Each step shrinks the weights by this times the rate. The default is 0.
    pub fn weight_decay(self, weight_decay: f32) -> Self {
        Self { weight_decay, ..self }
    }

    /// Samples per step, at least 1. The default is 128.
    pub fn batch_size(self, batch_size: usize) -> Self {
        Self { batch_size: batch_size.max(1), ..self }
    }

    /// The most passes over the samples. The default is 200.
    pub fn max_epochs(self, max_epochs: usize) -> Self {
        Self { max_epochs, ..self }
    }

    /// Training stops this many epochs after the best one. The default is 10.
    pub fn patience(self, patience: usize) -> Self {
        Self { patience, ..self }
    }

    /// Trains `network`, and gives it back as it was when it did best on `validation`.
    ///
    /// # Errors
    /// When the samples do not fit the network, or the loss diverges.
    pub fn fit(&self, network: Mlp, training: &Samples, validation: &Samples) -> Result<Trained, TrainError> {
        self.fit_watched(network, training, validation, |_| ControlFlow::Continue(()))
    }

    /// As [`fit`](Self::fit), but `watch` sees each epoch and may end the training early.
    ///
    /// # Errors
    /// As [`fit`](Self::fit).
    pub fn fit_watched(
        &self,
        mut network: Mlp,
        training: &Samples,
        validation: &Samples,
        mut watch: impl FnMut(&Epoch) -> ControlFlow<()>,
    ) -> Result<Trained, TrainError> {
        let best = Epoch {
            number: 0,
            training_loss: mean_loss(&network, training)?,
            validation_loss: mean_loss(&network, validation)?,
        };
        let mut trained = Trained { network: network.clone(), best, epochs: 0 };
        let mut descent = Descent::new(self.optimiser, &network);
        let mut order: Vec<usize> = (0..training.inputs().nrows()).collect();
        let (mut random, mut rate) = (Random(self.seed), self.learning_rate);
        for number in 1..=self.max_epochs {
            random.shuffle(&mut order);
            let mut loss = 0.0;
            for rows in order.chunks(self.batch_size) {
                let (batch_loss, gradients) = backprop::gradients(&network, &training.select(rows));
                descent.step(&mut network, &gradients, rate, self.weight_decay);
                loss += batch_loss;
            }
            rate *= self.rate_decay;
            let epoch = Epoch {
                number,
                training_loss: loss / order.len() as f64,
                validation_loss: mean_loss(&network, validation)?,
            };
            trained.record(epoch, &network)?;
            if watch(&epoch).is_break() || number - trained.best.number >= self.patience.max(1) {
                break;
            }
        }
        Ok(trained)
    }
}

impl Trained {
    fn record(&mut self, epoch: Epoch, network: &Mlp) -> Result<(), TrainError> {
        // A ReLU turns NaN into zero, so a finite loss does not prove finite weights.
        let mut numbers = network.layers.iter().flat_map(|l| l.weights.iter().chain(&l.bias));
        if !epoch.validation_loss.is_finite() || !numbers.all(|x| x.is_finite()) {
            return Err(TrainError::Diverged(epoch.number));
        }
        self.epochs = epoch.number;
        if epoch.validation_loss < self.best.validation_loss {
            self.best = epoch;
            self.network.clone_from(network);
        }
        Ok(())
    }
}

fn mean_loss(network: &Mlp, samples: &Samples) -> Result<f64, ShapeError> {
    ShapeError::unless_equal("outputs", network.outputs(), samples.targets().ncols())?;
    let outputs = network.run_batch(samples.inputs())?;
    Ok(backprop::loss(network, &outputs, samples) / outputs.nrows() as f64)
}
