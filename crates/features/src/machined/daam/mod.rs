//! Ketan's developed attributed adjacency matrix: cavities, the ways in which their features interact, and the
//! primitives that they come apart into.

mod cavity;
mod decompose;
mod graph;
mod matrix;
mod primitive;

pub use cavity::{Cavity, Interaction};
pub use decompose::convex_groups;
pub use graph::{AdjacencyGraph, Attribute};
pub use matrix::AdjacencyMatrix;
pub use primitive::{Primitive, PrimitiveKind};
