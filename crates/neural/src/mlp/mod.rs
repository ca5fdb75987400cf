//! The multilayer perceptron.

mod backprop;
mod layer;
mod network;
mod random;
mod samples;
mod saved;
#[cfg(test)]
mod tests;
mod training;

pub use backprop::Optimiser;
pub use layer::{Activation, Layer};
pub use network::{Mlp, ShapeError};
pub use samples::Samples;
pub use saved::LoadError;
pub use training::{Epoch, TrainError, Trained, Training};
