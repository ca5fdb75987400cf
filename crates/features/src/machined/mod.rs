//! Machined features.
