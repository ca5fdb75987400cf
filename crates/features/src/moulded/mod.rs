//! Moulded features.
