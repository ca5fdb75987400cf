//! Geometry against closed forms.
#![allow(clippy::unwrap_used)]

mod curves;
mod fixtures;
mod placements;
mod recovery;
mod surfaces;
