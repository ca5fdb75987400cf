//! Trains the moulded recogniser's network.

fn main() {}
