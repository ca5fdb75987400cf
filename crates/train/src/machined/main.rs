//! Trains the machined recogniser's network.

fn main() {}
