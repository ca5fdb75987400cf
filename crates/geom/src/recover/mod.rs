//! Finds the analytic shape that a spline stands for. Each candidate is fitted to samples by linear least squares and
//! kept only when it passes through all of them.

mod curve;
mod fit;
mod surface;

pub use surface::Recovered;
