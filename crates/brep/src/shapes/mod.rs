//! Simple solids, for examples, tests and generated designs. Faces are numbered from 1 as they are made.

mod polyhedron;
mod prism;
mod profile;
mod revolved;

pub use polyhedron::polyhedron;
pub use prism::{cuboid, prism};
pub use profile::Corner;
pub use revolved::revolved;
