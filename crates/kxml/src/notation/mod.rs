//! Text to the in-memory form and back.

mod decode;
mod json;
mod minimised;
mod phrases;
mod scan;
mod xml;

use partlint_common::Cancel;

use crate::diagnostic::{Code, say};
use crate::document::{Forest, Sink, Store};
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_BYTES;
use crate::location::Span;

/// How much of a file [`Notation::detect`] looks at.
const SNIFF_BYTES: usize = 16 << 10;

/// A way of writing a description down. Each holds all that the others do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `<node class="mill"><feature id="l">2</feature></node>`
    Xml,
    /// `{"class": "mill", "features": [{"id": "l", "value": 2}]}`
    Json,
    /// `mill = { l = 2 }`
    Minimised,
    /// `define a mill with l equal to 2.`
    Phrases,
}

impl Notation {
    /// The notation that a file seems to be in, going by how it starts. `None` for anything else, such as a CAD file.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        Self::of(&decode::decode_roughly(&bytes[..bytes.len().min(SNIFF_BYTES)]))
    }

    fn of(text: &str) -> Option<Self> {
        let start = scan::skip_blank(text, &mut Vec::new());
        let (rest, word) = scan::key(start).unwrap_or_default();
        match start.chars().next()? {
            '<' => Some(Self::Xml),
            '{' | '[' => Some(Self::Json),
            _ if !word.is_empty() && rest.trim_start().starts_with('=') => Some(Self::Minimised),
            _ => phrases::starts_sentence(&word).then_some(Self::Phrases),
        }
    }

    pub(crate) fn write(self, forest: &Forest<'_>) -> String {
        match self {
            Self::Xml => xml::write(forest),
            Self::Json => json::write(forest),
            Self::Minimised => minimised::write(forest),
            Self::Phrases => phrases::write(forest),
        }
    }
}

pub(crate) fn read_bytes(bytes: &[u8], encoding: Option<&str>, cancel: &Cancel) -> Result<Store, Error> {
    check_size(bytes.len())?;
    let decoded = decode::decode(bytes, encoding)
        .map_err(|error| if Notation::detect(bytes).is_some() { error } else { not_kxml("it is not text") })?;
    let mut store = read_text(&decoded.text, cancel)?;
    if let Some(declared) = decoded.suspect {
        store.faults.warning(Code::SuspectEncoding, Some(Span::default()), || {
            say(format!("the file declares {declared} and was read so, but its bytes look like UTF-8"))
                .hint("if names are garbled, remove the declaration")
        });
    }
    Ok(store)
}

pub(crate) fn read_text(text: &str, cancel: &Cancel) -> Result<Store, Error> {
    check_size(text.len())?;
    // Old editors end a file with Ctrl-Z, and some transfers pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\x1a']);
    let mut sink = Sink::new(text, cancel.clone());
    let forest = match Notation::of(text) {
        Some(Notation::Xml) => xml::read(text, &mut sink).map(|()| Forest::default()),
        Some(Notation::Json) => json::read(text, &mut sink),
        Some(Notation::Minimised) => minimised::read(text, &sink),
        Some(Notation::Phrases) => phrases::read(text, &sink),
        None if text.trim().is_empty() => Err(not_kxml("it is empty")),
        None => Err(not_kxml("it starts with none of `<`, `{`, `name =` and `define`")),
    };
    forest?.pour(&mut sink)?;
    Ok(sink.finish())
}

fn not_kxml(why: &str) -> Error {
    Error::new(ErrorKind::NotKxml, format!("not a KXML description: {why}"))
}

fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        return Err(Error::new(ErrorKind::Limit, format!("the description is larger than {} MiB", MAX_BYTES >> 20)));
    }
    Ok(())
}

/// Starts a new line, indented two spaces a level.
fn new_line(out: &mut String, depth: usize) {
    out.push('\n');
    out.extend(std::iter::repeat_n("  ", depth));
}
