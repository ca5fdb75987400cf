//! Turned features.
