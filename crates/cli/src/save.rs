//! Writing files beside the report on standard output.
#![allow(dead_code, reason = "which commands write files depends on the cargo features")]

use std::path::Path;

use crate::Error;

/// Writes a file, unless it is the input under any name.
pub fn write(destination: &Path, bytes: impl AsRef<[u8]>, input: &Path) -> Result<(), Error> {
    if is_same_file(destination, input) {
        return Err(format!("{} is the input, so it was not overwritten", destination.display()).into());
    }
    std::fs::write(destination, bytes).map_err(|error| format!("cannot write {}: {error}", destination.display()).into())
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().map(|file| (file.dev(), file.ino())).ok()
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

#[cfg(feature = "html")]
#[derive(clap::Args)]
pub struct HtmlFlag {
    /// Also write the result as a web page with a 3D view, which works offline
    #[arg(long, value_name = "PAGE")]
    html: Option<std::path::PathBuf>,
}

#[cfg(feature = "html")]
impl HtmlFlag {
    /// Refuses several inputs, and a CAD file as the page, which is what `--html *.step` would make of the first.
    pub fn check(&self, files: crate::batch::Files) -> Result<(), Error> {
        let Some(page) = &self.html else { return Ok(()) };
        if page.extension().is_some_and(|end| files.endings.iter().any(|input| end.eq_ignore_ascii_case(input))) {
            return Err(format!("--html takes the page to write, such as report.html, not {}", page.display()).into());
        }
        if files.is_single() { Ok(()) } else { Err("--html takes one input file".into()) }
    }

    /// Writes the page, if one was asked for. `page` is given the title.
    pub fn write(&self, input: &Path, model: &partlint::Model, page: impl FnOnce(&str) -> partlint::Page) -> Result<(), Error> {
        let Some(destination) = &self.html else { return Ok(()) };
        let page = page(&input.file_name().unwrap_or_default().to_string_lossy());
        write(destination, partlint::to_html(&page, model, &partlint::Cancel::new())?, input)
    }
}
