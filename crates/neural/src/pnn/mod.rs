//! The probabilistic neural network of Specht (1990).

mod network;
mod smoothing;
#[cfg(test)]
mod tests;

pub use network::Pnn;
pub use smoothing::Validation;
