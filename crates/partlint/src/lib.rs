//! Reviews mechanical designs as a compiler reviews code.
