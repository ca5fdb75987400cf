//! Face scores and face vectors of a solid.
