//! The bytes of a text file that declares no encoding, however an editor saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Western accents come singly or in pairs. More high bytes in a row are another script, whose code page is a guess.
const LONGEST_RUN: usize = 2;

/// A line is in neither Unicode nor a Western code page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this line is in a code page that cannot be told from others; save the file as UTF-8")]
#[non_exhaustive]
pub struct UnknownCodePage {
    /// The line, from 1.
    pub line: usize,
}

/// Decodes UTF-8, UTF-16 or Windows-1252, and ends every line with `\n`.
///
/// What follows `comment` on a line means nothing, so it may be in any code page.
pub fn decode(bytes: &[u8], comment: Option<u8>) -> Result<String, UnknownCodePage> {
    let guess = match bytes {
        [0, _, 0, ..] => UTF_16BE,
        [_, 0, _, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((guess, 0));
    let bytes = bytes.get(mark..).unwrap_or_default();
    let text = if encoding == UTF_8 {
        lenient_utf8(bytes, comment)?
    } else {
        encoding.decode_without_bom_handling(bytes).0.into()
    };
    Ok(with_line_feeds(text.trim_end_matches('\u{1a}')))
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Bytes that are not UTF-8 are taken for Windows-1252.
fn lenient_utf8(bytes: &[u8], comment: Option<u8>) -> Result<String, UnknownCodePage> {
    let mut text = String::new();
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
        let meant = line.split(|&byte| Some(byte) == comment).next().unwrap_or_default();
        let faults: usize = meant.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
        if faults > 1 && meant.split(u8::is_ascii).any(|run| run.len() > LONGEST_RUN) {
            return Err(UnknownCodePage { line: with_line_feeds(&text).matches('\n').count() + 1 });
        }
        for chunk in line.utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_byte_spoils_nothing_around_it() {
        assert_eq!(decode(b"\xc3\x98 8 \x96 caf\xe9\r\n", None).unwrap(), "Ø 8 – café\n");
    }

    #[test]
    fn another_script_is_refused_unless_it_is_in_a_comment() {
        let cyrillic = b"a\r\nb\r# \xe2\xe0\xeb\xe8\xea\r\n";
        assert_eq!(decode(cyrillic, None), Err(UnknownCodePage { line: 3 }));
        assert!(decode(cyrillic, Some(b'#')).is_ok());
    }
}
