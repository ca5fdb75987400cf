//! The attributes that hang on an entity, and the name among them.

use crate::stream::{Fields, Kind, Record, Stream, Token, decode_name};

/// An entity's attributes. They never affect its shape, so a damaged chain just ends early.
pub(crate) fn chain<'a>(stream: &'a Stream<'a>, owner: &Record<'a>) -> impl Iterator<Item = &'a Record<'a>> {
    const LONGEST: usize = 256;
    let attribute = |target: Option<i64>| stream.get(target?).filter(|record| record.kind == Kind::Attribute);
    let first = attribute(stream.fields(owner).pointer());
    std::iter::successors(first, move |record| attribute(stream.own_fields(record)?.pointer())).take(LONGEST)
}

/// The keys under which applications store a name as a string attribute.
const NAME_KEYS: [&[u8]; 4] = [b"ATTRIB_XACIS_NAME", b"HKS_PART_NAME", b"ENTITY_NAME", b"NAME"];

/// Finds the names of a stream's bodies.
pub(crate) struct Names<'a> {
    stream: &'a Stream<'a>,
    /// Recent Spatial versions write `KEY%6` once and `%6` from then on.
    abbreviations: Vec<&'a [u8]>,
}

impl<'a> Names<'a> {
    pub fn new(stream: &'a Stream<'a>) -> Self {
        let abbreviates = stream.header.is_binary() && !stream.header.is_asm();
        let attributes = stream.live(Kind::Attribute).take_while(|_| abbreviates);
        let keys = attributes.filter(|record| record.class == b"string_attrib").flat_map(|r| strings(stream, r).next());
        let abbreviation = |key: &'a [u8]| {
            let (name, number) = key.split_at(memchr::memchr(b'%', key)?);
            is_name_key(name).then_some(number)
        };
        Self { stream, abbreviations: keys.filter_map(abbreviation).take(NAME_KEYS.len()).collect() }
    }

    pub fn of(&self, body: &Record<'a>) -> String {
        let keyed = chain(self.stream, body).find_map(|attribute| self.keyed_name(attribute));
        keyed.or_else(|| self.bare_name(body)).map(decode_name).unwrap_or_default()
    }

    fn keyed_name(&self, attribute: &'a Record<'a>) -> Option<&'a [u8]> {
        let is_key = |key: &[u8]| {
            self.abbreviations.contains(&key) || key.split(|&byte| byte == b'%').next().is_some_and(is_name_key)
        };
        let holds_strings = matches!(attribute.class, b"string_attrib" | b"simple");
        strings(self.stream, attribute).take_while(|_| holds_strings).skip_while(|key| !is_key(key)).nth(1)
    }

    fn bare_name(&self, body: &Record<'a>) -> Option<&'a [u8]> {
        let attributes = chain(self.stream, body).filter(|attribute| attribute.class == b"name_attrib");
        let mut names = attributes.filter_map(|attribute| strings(self.stream, attribute).next());
        // CST keeps colour, material and name in these, told apart by their first letter.
        if self.stream.header.product.starts_with(b"CST") {
            names.find_map(|n| n.strip_prefix(b"n"))
        } else {
            names.next()
        }
    }
}

fn is_name_key(key: &[u8]) -> bool {
    NAME_KEYS.iter().any(|name| name.eq_ignore_ascii_case(key))
}

fn strings<'a>(stream: &'a Stream<'a>, attribute: &Record<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    let mut fields = stream.fields(attribute);
    std::iter::from_fn(move || next_string(&mut fields))
}

fn next_string<'a>(fields: &mut Fields<'a>) -> Option<&'a [u8]> {
    loop {
        // Where strings are not marked, a number that is followed by a letter is taken for a length.
        let is_text = |text: &&[u8]| fields.marks_strings() || text.first().is_some_and(|&first| first >= b'A');
        let mut ahead = *fields;
        if let Some(text) = ahead.string().filter(is_text) {
            *fields = ahead;
            return Some(text);
        }
        (fields.token() != Token::End).then_some(())?;
    }
}
