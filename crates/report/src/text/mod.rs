//! Results as text for a terminal, laid out as a compiler lays out its messages.

#[cfg(feature = "antipattern")]
mod antipattern;
#[cfg(feature = "assembly")]
mod assembly;
#[cfg(feature = "check")]
mod check;
#[cfg(feature = "mesh")]
mod export;
#[cfg(feature = "model")]
mod features;
#[cfg(feature = "model")]
mod inspect;
#[cfg(feature = "kxml")]
mod kxml;
#[cfg(feature = "check")]
mod rules;
mod style;
#[cfg(feature = "model")]
mod warnings;
pub(crate) mod words;

#[cfg(feature = "antipattern")]
pub use antipattern::*;
#[cfg(feature = "assembly")]
pub use assembly::*;
#[cfg(feature = "check")]
pub use check::*;
#[cfg(feature = "mesh")]
pub use export::export;
#[cfg(feature = "model")]
pub use features::features;
#[cfg(feature = "html")]
pub(crate) use features::measurements;
#[cfg(feature = "model")]
pub use inspect::inspect;
#[cfg(feature = "kxml")]
pub use kxml::*;
#[cfg(feature = "check")]
pub use rules::*;
pub use style::{Style, Tone};
pub use words::printable;
