//! The CAD files that a command is given.

use std::path::{Path, PathBuf};

use partlint::geom::Vector;
use partlint::{CAD_ENDINGS, Cancel, Model, OpenOptions, Unit};

use crate::Error;
use crate::batch::Files;

#[derive(clap::Args)]
pub struct CadInput {
    /// STEP, ACIS or DXF files, or folders to search for them
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// The flags that say how a CAD file is read.
#[derive(clap::Args)]
pub struct Reading {
    /// The unit of the file's numbers, where it declares a wrong one: mm, cm, m, in or ft
    #[arg(long)]
    unit: Option<Unit>,
    /// The encoding of names in a STEP file that is not UTF-8, such as gbk [default: windows-1252]
    #[cfg(feature = "step")]
    #[arg(long, value_name = "LABEL")]
    code_page: Option<String>,
    /// Read a drawing's open meshes even if it has ACIS solids
    #[cfg(feature = "dxf")]
    #[arg(long)]
    all_meshes: bool,
    /// Refuse larger CAD files
    #[arg(long, value_name = "MIB", default_value_t = 2048, value_parser = clap::value_parser!(u16).range(1..=2048))]
    max_size: u16,
}

impl Reading {
    pub fn options(&self) -> OpenOptions {
        let options = OpenOptions::new().unit(self.unit).max_bytes(usize::from(self.max_size) << 20);
        #[cfg(feature = "step")]
        let options = self.code_page.iter().fold(options, OpenOptions::code_page);
        #[cfg(feature = "dxf")]
        let options = options.all_meshes(self.all_meshes);
        options
    }
}

impl CadInput {
    pub fn files(&self) -> Files<'_> {
        Files { paths: &self.paths, endings: CAD_ENDINGS }
    }

    pub fn open(&self, path: &Path, cancel: &Cancel) -> Result<Model, Error> {
        Ok(self.reading.options().cancel(cancel).open(path)?)
    }
}

#[cfg(feature = "moulded")]
pub fn weights(path: &Path) -> Result<partlint::features::moulded::Recogniser, Error> {
    Ok(partlint::open_weights(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

/// Reads a direction such as `0,0,-1` or `-z`.
#[cfg_attr(not(feature = "moulded"), allow(dead_code))]
pub fn direction(text: &str) -> Result<Vector, String> {
    let name = text.trim().trim_start_matches(['+', '-']).to_ascii_lowercase();
    if let Some(axis) = ["x", "y", "z"].iter().position(|axis| *axis == name) {
        return Ok(Vector::ith(axis, if text.trim().starts_with('-') { -1.0 } else { 1.0 }));
    }
    let numbers: Result<Vec<f64>, _> = text.split(',').map(|number| number.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[x, y, z]) => {
            partlint::geom::normalised(Vector::new(x, y, z)).ok_or_else(|| "it points nowhere".to_owned())
        }
        _ => Err("give three numbers, as in 0,0,1, or an axis, as in -z".to_owned()),
    }
}
