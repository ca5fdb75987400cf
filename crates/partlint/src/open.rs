use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use partlint_brep::{Cancel, Cancelled, Model, Unit};

/// The largest file that is read, in bytes. Each reader's own options can raise its limit.
const MAX_BYTES: u64 = 1 << 31;

/// Opens a STEP, ACIS or DXF file. The format is found from the content, and lengths become millimetres.
///
/// [`OpenOptions`] reads from memory or a stream, and overrides the unit.
pub fn open(path: impl AsRef<Path>) -> Result<Model, OpenError> {
    OpenOptions::new().open(path)
}

/// A format of CAD file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// ISO 10303-21.
    Step,
    /// SAT or SAB, from Spatial or Autodesk.
    Acis,
    /// A drawing, text or binary.
    Dxf,
}

impl Format {
    /// The format that some bytes begin as, among those whose cargo features are on.
    #[cfg_attr(not(any(feature = "acis", feature = "step")), allow(unused_variables))]
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        #[cfg(feature = "step")]
        if partlint_step::sniff(bytes) {
            return Some(Self::Step);
        }
        #[cfg(feature = "dxf")]
        if partlint_dxf::sniff(bytes) {
            return Some(Self::Dxf);
        }
        #[cfg(feature = "acis")]
        if partlint_acis::sniff(bytes) {
            return Some(Self::Acis);
        }
        None
    }
}

/// Why a CAD file could not be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OpenError {
    /// The file or stream could not be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// There are no bytes.
    #[error("the file is empty")]
    Empty,
    /// There are too many bytes.
    #[error("the file is larger than the limit of {} GiB", MAX_BYTES >> 30)]
    TooLarge,
    /// The content is none of the formats that are read.
    #[error("not a STEP, ACIS or DXF file: {hint}")]
    UnknownFormat {
        /// What it seems to be instead.
        hint: String,
    },
    /// The read was cancelled.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
    /// A STEP file is faulty.
    #[cfg(feature = "step")]
    #[error(transparent)]
    Step(#[from] partlint_step::Error),
    /// An ACIS file is faulty.
    #[cfg(feature = "acis")]
    #[error(transparent)]
    Acis(#[from] partlint_acis::Error),
    /// A DXF file is faulty.
    #[cfg(feature = "dxf")]
    #[error(transparent)]
    Dxf(#[from] partlint_dxf::Error),
}

/// Settings for opening a CAD file of any format.
#[derive(Debug, Clone, Default)]
#[cfg_attr(not(any(feature = "acis", feature = "step")), allow(dead_code))]
pub struct OpenOptions {
    unit: Option<Unit>,
    #[cfg(feature = "step")]
    code_page: Option<String>,
    cancel: Cancel,
}

impl OpenOptions {
    /// The settings that [`open`] uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the file's numbers to be in this unit, whatever it declares.
    pub fn unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Reads the names in a STEP file in this encoding, such as `gbk` or `windows-1251`, where they are neither escaped
    /// nor UTF-8. The default is Windows-1252.
    #[cfg(feature = "step")]
    pub fn code_page(self, label: impl Into<String>) -> Self {
        Self { code_page: Some(label.into()), ..self }
    }

    /// Lets another thread stop the read.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Opens a file. The parts that a STEP assembly keeps in other files are looked for in its folder.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Model, OpenError> {
        self.decode(&read_file(path.as_ref())?, path.as_ref().parent())
    }

    /// Reads a file that is in memory.
    pub fn read(&self, bytes: &[u8]) -> Result<Model, OpenError> {
        self.decode(bytes, None)
    }

    /// Reads a stream to its end.
    pub fn read_from(&self, reader: impl Read) -> Result<Model, OpenError> {
        self.read(&read_all(reader, 0)?)
    }

    /// Each reader has its own error for being cancelled, and callers get one.
    fn decode(&self, bytes: &[u8], folder: Option<&Path>) -> Result<Model, OpenError> {
        self.decode_by_format(bytes, folder)
            .map_err(|error| self.cancel.check().map_or_else(OpenError::from, |()| error))
    }

    #[cfg_attr(not(feature = "step"), allow(unused_variables))]
    fn decode_by_format(&self, bytes: &[u8], folder: Option<&Path>) -> Result<Model, OpenError> {
        match Format::detect(bytes) {
            #[cfg(feature = "step")]
            Some(Format::Step) => {
                let mut options = partlint_step::Options::default();
                (options.unit, options.cancel) = (self.unit, self.cancel.clone());
                options.code_page.clone_from(&self.code_page);
                options.siblings = folder.map(|folder| std::sync::Arc::new(partlint_step::Folder::new(folder)) as _);
                Ok(partlint_step::read(bytes, &options)?)
            }
            #[cfg(feature = "acis")]
            Some(Format::Acis) => {
                let mut options = partlint_acis::Options::default();
                (options.unit, options.cancel) = (self.unit, self.cancel.clone());
                Ok(partlint_acis::read(bytes, &options)?)
            }
            #[cfg(feature = "dxf")]
            Some(Format::Dxf) => {
                let mut options = partlint_dxf::Options::default();
                (options.unit, options.cancel) = (self.unit, self.cancel.clone());
                Ok(partlint_dxf::read(bytes, &options)?)
            }
            _ if bytes.trim_ascii().is_empty() => Err(OpenError::Empty),
            _ => Err(OpenError::UnknownFormat { hint: hint(bytes) }),
        }
    }
}

/// A file's bytes, refused before reading when there are too many.
fn read_file(path: &Path) -> Result<Vec<u8>, OpenError> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > MAX_BYTES { Err(OpenError::TooLarge) } else { read_all(file, size as usize) }
}

fn read_all(reader: impl Read, expected: usize) -> Result<Vec<u8>, OpenError> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected).map_err(io::Error::from)?;
    if reader.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
        Err(OpenError::TooLarge)
    } else {
        Ok(bytes)
    }
}

/// Names the formats that are often mistaken for ours, and otherwise quotes the first bytes.
fn hint(bytes: &[u8]) -> String {
    const SIGNATURES: [(&[u8], &str); 6] = [
        (b"PK\x03\x04", "it is a zip archive; unpack it first"),
        (b"\x1f\x8b", "it is compressed with gzip; unpack it first"),
        (b"AC10", "it is a DWG drawing; save it as DXF"),
        (b"solid ", "it is an STL mesh, which has no exact faces; export the part as STEP"),
        (b"**ABCDEFGHIJ", "it is a Parasolid file; export the part as STEP"),
        (b"version https://git-lfs", "it is a Git LFS pointer; fetch the file itself with `git lfs pull`"),
    ];
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, hint)) => (*hint).to_owned(),
        None => format!("it begins with \"{}\"", bytes[..bytes.len().min(24)].escape_ascii()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(all(feature = "dxf", feature = "step"))]
    fn cancelling_is_one_error_in_every_format() {
        let cancel = Cancel::new();
        cancel.cancel();
        for sample in ["samples/housing.step", "samples/knob.sat", "samples/plate.dxf"] {
            assert!(
                matches!(OpenOptions::new().cancel(&cancel).open(sample), Err(OpenError::Cancelled(_))),
                "{sample}"
            );
        }
    }

    #[test]
    fn other_files_are_named_for_what_they_are() {
        let refusal = |bytes: &[u8]| OpenOptions::new().read(bytes).unwrap_err().to_string();
        assert_eq!(refusal(b" \n"), "the file is empty");
        assert!(refusal(b"PK\x03\x04").contains("zip archive"));
        assert!(refusal(b"\x1b[2J").ends_with(r#"it begins with "\x1b[2J""#));
    }
}
