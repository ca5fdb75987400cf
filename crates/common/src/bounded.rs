//! Reading all of a file or a stream, unless it is too long.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Why the bytes could not be had.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The file or stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// There are more bytes than this limit.
    #[error("the file is larger than the limit of {}", size(*.0))]
    TooLarge(usize),
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Io(error) => error,
            Error::TooLarge(_) => Self::new(io::ErrorKind::FileTooLarge, error),
        }
    }
}

/// A file's bytes. One that is past the limit is refused by its size, unread.
pub fn read_file(path: &Path, limit: usize) -> Result<Vec<u8>, Error> {
    let file = File::open(path)?;
    let expected = usize::try_from(file.metadata()?.len()).ok().filter(|&size| size <= limit);
    read_expecting(file, expected.ok_or(Error::TooLarge(limit))?, limit)
}

/// A stream's bytes. No more is taken from it than one byte past the limit.
pub fn read(reader: impl Read, limit: usize) -> Result<Vec<u8>, Error> {
    read_expecting(reader, 0, limit)
}

fn read_expecting(reader: impl Read, expected: usize, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected).map_err(io::Error::from)?;
    reader.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() > limit { Err(Error::TooLarge(limit)) } else { Ok(bytes) }
}

/// A number of bytes in the largest unit that divides it, as in `128 MiB`.
pub fn size(bytes: usize) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")].into_iter();
    let whole = units.filter(|_| bytes > 0).find(|&(shift, _)| bytes.trailing_zeros() >= shift);
    whole.map_or_else(|| format!("{bytes} bytes"), |(shift, unit)| format!("{} {unit}", bytes >> shift))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_itself_is_allowed_and_an_endless_stream_is_not() {
        assert_eq!(read(&b"abc"[..], 3).unwrap(), b"abc");
        let refusal = |limit| read(io::repeat(0), limit).unwrap_err().to_string();
        assert_eq!(refusal(2048), "the file is larger than the limit of 2 KiB");
        assert_eq!(refusal(1000), "the file is larger than the limit of 1000 bytes");
    }
}
