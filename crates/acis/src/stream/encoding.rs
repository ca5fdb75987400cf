//! Text as editors and code pages leave it.

use std::borrow::Cow;

/// Drops a byte-order mark, and turns UTF-16 into UTF-8, so that the lexer can work on bytes.
pub(crate) fn to_bytewise(data: &[u8]) -> Cow<'_, [u8]> {
    let utf16 = match data {
        [0xEF, 0xBB, 0xBF, rest @ ..] => return Cow::Borrowed(rest),
        [0xFF, 0xFE, ..] | [b'0'..=b'9', 0, b'0'..=b'9', 0, ..] => encoding_rs::UTF_16LE,
        [0xFE, 0xFF, ..] | [0, b'0'..=b'9', 0, b'0'..=b'9', ..] => encoding_rs::UTF_16BE,
        _ => return Cow::Borrowed(data),
    };
    Cow::Owned(utf16.decode_with_bom_removal(data).0.into_owned().into_bytes())
}

/// ACIS records no encoding: a name is UTF-8 where it is valid as such, and Windows-1252 otherwise.
pub(crate) fn decode_name(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(name) => name.to_owned(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    }
}
