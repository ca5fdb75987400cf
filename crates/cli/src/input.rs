//! The CAD files that a command is given.

use std::path::{Path, PathBuf};

use partlint::geom::Vector;
use partlint::{CAD_ENDINGS, Model, OpenOptions, Unit};

use crate::Error;
use crate::batch::Files;

#[derive(clap::Args)]
pub struct CadInput {
    /// STEP, ACIS or DXF files, or folders to search for them
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,
    /// The unit of the file's numbers, where it declares a wrong one: mm, cm, m, in or ft
    #[arg(long)]
    pub unit: Option<Unit>,
    /// The encoding of names in a STEP file that is not UTF-8, such as gbk [default: windows-1252]
    #[cfg(feature = "step")]
    #[arg(long, value_name = "LABEL")]
    code_page: Option<String>,
}

impl CadInput {
    pub fn files(&self) -> Files<'_> {
        Files { paths: &self.paths, endings: CAD_ENDINGS }
    }

    pub fn open(&self, path: &Path) -> Result<Model, Error> {
        let options = OpenOptions::new().unit(self.unit);
        #[cfg(feature = "step")]
        let options = self.code_page.iter().fold(options, OpenOptions::code_page);
        Ok(options.open(path)?)
    }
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
