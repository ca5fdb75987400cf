//! The plain-text phrases of the papers' Table 1.

mod read;
mod words;
mod write;

pub(super) use self::read::read;
pub(super) use self::words::starts_sentence;
pub(super) use self::write::write;

/// The unit vectors that have names, as in `on a vertical 3d axis`.
const AXES: [(&str, &str); 3] = [("horizontal", "(1,0,0)"), ("vertical", "(0,1,0)"), ("depth", "(0,0,1)")];
