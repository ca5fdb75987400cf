//! The SAT text that entities carry up to R2010: scrambled, and cut into groups.

use crate::groups::Group;

/// A line is cut into pieces of about 255 bytes; one this long is taken to be full.
const FULL_PIECE: usize = 240;

/// Joins and unscrambles groups 1 and 3.
///
/// `padding` is the blanks that the file's lines end in. Left on a piece, they would split the number that it was cut
/// in. No more than those are dropped, as a piece may also be cut just after a space.
pub(crate) fn decode(pieces: &[Group<'_>], padding: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    // Each run is a group 1 with the group 3s after it. AutoCAD means those as the start of the next line, and then
    // they are full. By the DXF reference they go on with this line, and then the last is short.
    for run in pieces.chunk_by(|_, next| next.code == 3) {
        let is_full = |piece: Option<&Group<'_>>| piece.is_some_and(|piece| piece.raw().len() >= FULL_PIECE);
        let goes_on = run.first().is_some_and(|first| first.code == 1) && is_full(run.first()) && !is_full(run.last());
        for piece in run {
            text.extend_from_slice(piece.raw().strip_suffix(padding).unwrap_or(piece.raw()));
            text.extend((piece.code == 1 && !goes_on).then_some(b'\n'));
        }
        text.extend(goes_on.then_some(b'\n'));
    }
    unscramble(&text)
}

fn unscramble(text: &[u8]) -> Vec<u8> {
    // DXF writes a caret as `^ `. A writer that does not shows it by a caret before something else.
    let is_escaped = memchr::memchr_iter(b'^', text).all(|at| text.get(at + 1).is_none_or(u8::is_ascii_whitespace));
    let before = std::iter::once(&0).chain(text);
    let kept = text.iter().zip(before).filter(|&(&byte, &before)| !(is_escaped && before == b'^' && byte == b' '));
    kept.map(|(&byte, _)| if byte.is_ascii_graphic() { 159 - byte } else { byte }).collect()
}
