//! A rule file's bytes as text, however an editor saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Mistake, RuleError};

/// Western accents come singly or in pairs. More high bytes in a row are another script, whose code page is a guess.
const LONGEST_RUN: usize = 2;

pub(super) fn decode(bytes: &[u8]) -> Result<String, RuleError> {
    let guess = match bytes {
        [0, _, 0, ..] => UTF_16BE,
        [_, 0, _, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((guess, 0));
    let bytes = bytes.get(mark..).unwrap_or_default();
    let text =
        if encoding == UTF_8 { lenient_utf8(bytes)? } else { encoding.decode_without_bom_handling(bytes).0.into() };
    Ok(text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// Bytes that are not UTF-8 are taken for Windows-1252.
fn lenient_utf8(bytes: &[u8]) -> Result<String, RuleError> {
    let mut text = String::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        let before_comment = line.split(|&byte| byte == b'#').next().unwrap_or_default();
        let faults: usize = before_comment.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
        if faults > 1 && before_comment.split(u8::is_ascii).any(|run| run.len() > LONGEST_RUN) {
            let message = "this line is in a code page that cannot be told from others; save the file as UTF-8";
            return Err(Mistake::new(text.len()..text.len(), message).located(&text));
        }
        for chunk in line.utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
    }
    Ok(text)
}
