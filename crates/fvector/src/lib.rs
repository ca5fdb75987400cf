//! Face scores and face vectors: a solid's faces as numbers for a neural network, as section 4.2 of Marquez's thesis
//! on FEBAMAPP (2001) defines them.
//!
//! A face's score tells how convex it and its corners are. Its vector sets that score among its neighbours'. Faces
//! that an exporter split act as one.
//!
//! ```
//! use partlint_brep::{FaceId, shapes};
//! use partlint_fvector::FaceScores;
//!
//! let block = shapes::cuboid(10.0, 20.0, 30.0)?;
//! let scores = FaceScores::new(&block);
//! let face = FaceId::from_index(0);
//! assert_eq!(scores.score(face), 1.5);
//! assert_eq!(scores.vector(face), [0.5, 0.5, 0.6875, 0.6875, 0.6875, 0.6875, 0.6875, 0.5, 0.5]);
//! # Ok::<(), partlint_brep::BuildError>(())
//! ```

mod scores;
mod shape;

pub use scores::{FaceScores, FaceVector, normalised};
