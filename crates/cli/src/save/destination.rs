//! Where a page, a mesh or a coloured copy goes. No input is ever overwritten.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;

pub struct Destination {
    path: PathBuf,
    /// The inputs that are folders, as they were named.
    folders: Vec<PathBuf>,
    /// All inputs, resolved.
    inputs: BTreeSet<PathBuf>,
    is_folder: bool,
}

impl Destination {
    pub fn new(path: &Path, inputs: &[PathBuf]) -> Result<Self, Error> {
        let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
        let folders: Vec<_> = inputs.iter().filter(|input| input.is_dir()).cloned().collect();
        let is_folder = inputs.len() > 1 || !folders.is_empty() || path.is_dir() || ends_in_separator;
        let resolved = inputs.iter().map(|input| resolve(input)).collect();
        let destination = Self { path: path.into(), folders, inputs: resolved, is_folder };
        let mut names = BTreeSet::new();
        if let Some(twin) = inputs.iter().find(|input| input.is_file() && !names.insert(input.file_name())) {
            return Err(format!(
                "two inputs share the name of {}, so one's output would replace the other's",
                twin.display()
            )
            .into());
        }
        destination.refuse_input(path)?;
        Ok(destination)
    }

    /// Writes what was made from `input`.
    pub fn write(&self, input: &Path, ending: &str, bytes: &[u8]) -> Result<(), Error> {
        self.write_at(&self.target(input, ending), bytes)
    }

    /// Where that goes. In a folder it takes the input's name, with `ending` added.
    pub fn target(&self, input: &Path, ending: &str) -> PathBuf {
        if self.is_folder { self.path.join(self.name(input, ending)) } else { self.path.clone() }
    }

    pub(super) fn write_at(&self, target: &Path, bytes: &[u8]) -> Result<(), Error> {
        self.refuse_input(target)?;
        replace(target, bytes).map_err(|error| format!("cannot write {}: {error}", target.display()).into())
    }

    /// Files that were found in a folder keep their path below it, so that equal names stay apart.
    fn name(&self, input: &Path, ending: &str) -> PathBuf {
        let below = self.folders.iter().find_map(|folder| Some((folder, input.strip_prefix(folder).ok()?)));
        let mut name = match below {
            Some((folder, below)) if self.inputs.len() > 1 => {
                Path::new(folder.file_name().unwrap_or_default()).join(below)
            }
            Some((_, below)) => below.into(),
            None => input.file_name().unwrap_or_default().into(),
        };
        name.as_mut_os_string().push(ending);
        name
    }

    fn refuse_input(&self, target: &Path) -> Result<(), Error> {
        let resolved = resolve(target);
        match resolved.ancestors().find(|&path| self.inputs.contains(path)) {
            Some(input) if input.is_dir() => {
                Err(format!("{} is in the input folder {}; write elsewhere", target.display(), input.display()).into())
            }
            Some(_) => Err(format!("{} is an input, which is never overwritten", target.display()).into()),
            None => Ok(()),
        }
    }
}

/// A path without links or `..`, whether or not all of it exists yet.
fn resolve(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.into()).components() {
        if component == std::path::Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
            resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
        }
    }
    resolved
}

/// An old file is unlinked rather than written into, since it may be another name for an input.
fn replace(target: &Path, bytes: &[u8]) -> std::io::Result<()> {
    fs::create_dir_all(target.parent().unwrap_or(Path::new("")))?;
    if target.symlink_metadata().is_ok_and(|old| old.is_file()) {
        fs::remove_file(target)?;
    }
    fs::write(target, bytes)
}
