//! Writing files beside the report on standard output.
#![allow(dead_code, reason = "which commands write files depends on the cargo features")]

mod destination;
#[cfg(feature = "html")]
mod html;

use std::path::Path;

pub use destination::Destination;
#[cfg(feature = "html")]
#[allow(unused_imports, reason = "as above")]
pub use html::HtmlFlag;

use crate::Error;
use crate::batch::Files;

/// Writes exactly this file, unless it is the input under any name.
pub fn write(target: &Path, bytes: impl AsRef<[u8]>, input: &Path) -> Result<(), Error> {
    Destination::new(target, &[input.into()])?.write_at(target, bytes.as_ref())
}

/// Refuses a design file as the path after a flag, which is what `--html *.step` would make of the first.
pub fn refuse_design(flag: &str, path: &Path, files: Files) -> Result<(), Error> {
    if path.extension().is_some_and(|end| files.endings.iter().any(|input| end.eq_ignore_ascii_case(input))) {
        return Err(
            format!("{flag} takes the path to write to, and {} is named as a design file", path.display()).into()
        );
    }
    Ok(())
}
