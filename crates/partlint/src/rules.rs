use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use partlint_dfm::{RuleBase, RuleError};

/// Why a rule file could not be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RuleFileError {
    /// The file could not be read.
    #[error("{}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// The file has a mistake.
    #[error("{}:{}:{}: {}", path.display(), mistake.line, mistake.column, mistake.message)]
    Mistake {
        /// The file.
        path: PathBuf,
        /// What it is, and where.
        mistake: RuleError,
    },
}

/// The built-in rules with some TOML files laid over them, each over those before it.
///
/// # Errors
///
/// The first file that cannot be read, or the first mistake in one.
pub fn open_rules(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<RuleBase, RuleFileError> {
    let mut rules = RuleBase::builtin();
    for path in paths {
        let (path, mut bytes) = (path.as_ref(), Vec::new());
        // One byte past the limit is enough to have the file refused.
        let read =
            File::open(path).and_then(|file| file.take(RuleBase::MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|cause| RuleFileError::Io { path: path.into(), cause })?;
        rules.load(bytes).map_err(|mistake| RuleFileError::Mistake { path: path.into(), mistake })?;
    }
    Ok(rules)
}
