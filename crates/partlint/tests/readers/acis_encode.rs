//! ACIS records as SAT text or SAB bytes.

use partlint::geom::{Placement, Vector};
use partlint::{Solid, Unit};

use crate::acis_records::{Record, records};

#[derive(Clone, Copy)]
pub struct Dialect {
    pub version: i64,
    pub encoding: Encoding,
    /// Whether lines and planes are disguised as B-splines.
    pub has_splines: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Text,
    NumberedText,
    /// With the width of an integer.
    Binary(usize),
    InternedBinary,
}

#[derive(Clone, Copy)]
pub enum Field {
    Pointer(Option<usize>),
    Integer(i64),
    Number(f64),
    Triple(Vector),
    /// With its words for false and true.
    Flag(bool, [&'static str; 2]),
    Choice(i64, &'static str),
    Unbounded,
    Word(&'static str),
    Text(&'static str),
    Open,
    Close,
}

impl Dialect {
    pub fn is_asm(self) -> bool {
        self.version >= 20000
    }

    pub fn is_text(self) -> bool {
        matches!(self.encoding, Encoding::Text | Encoding::NumberedText)
    }

    pub fn write(self, solid: &Solid, placement: &Placement, unit: Unit) -> Vec<u8> {
        let records = records(self, solid, placement);
        let marker = if self.is_asm() { "End-of-ASM-data" } else { "End-of-ACIS-data" };
        if self.is_text() { self.text(&records, unit, marker).into() } else { self.binary(&records, unit, marker) }
    }

    fn text(self, records: &[Record], unit: Unit, marker: &str) -> String {
        let mut lines = vec![format!("{} {} 1 0", self.version, if self.version < 700 { records.len() } else { 0 })];
        if self.version > 106 {
            lines.extend(["8 partlint 4 ACIS 0".to_owned(), format!("{} 1e-06 1e-10", unit.millimetres())]);
        }
        lines.extend((2500..20000).contains(&self.version).then(|| "T @6 SIGNED".to_owned()));
        for (number, (name, fields)) in records.iter().enumerate() {
            let number = if self.encoding == Encoding::NumberedText { format!("-{number} ") } else { String::new() };
            let fields: Vec<_> = fields.iter().map(|&field| self.spelled(field)).collect();
            lines.push(format!("{number}{name} {} #", fields.join(" ")));
        }
        lines.extend((self.version > 106).then(|| marker.to_owned()));
        lines.join("\n") + "\n"
    }

    fn spelled(self, field: Field) -> String {
        match field {
            Field::Pointer(target) => format!("${}", target.map_or(-1, |target| target as i64)),
            Field::Integer(value) => value.to_string(),
            Field::Number(value) => format!("{value:?}"),
            Field::Triple(v) => format!("{:?} {:?} {:?}", v.x, v.y, v.z),
            Field::Flag(is, _) if self.version == 106 => u8::from(is).to_string(),
            Field::Flag(is, words) => words[usize::from(is)].into(),
            Field::Unbounded => if self.version == 106 { "0" } else { "I" }.into(),
            Field::Choice(_, word) | Field::Word(word) => word.into(),
            Field::Text(text) => format!("{}{} {text}", if self.version >= 700 { "@" } else { "" }, text.len()),
            Field::Open => "{".into(),
            Field::Close => "}".into(),
        }
    }

    fn binary(self, records: &[Record], unit: Unit, marker: &'static str) -> Vec<u8> {
        let width = if let Encoding::Binary(width) = self.encoding { width } else { 4 };
        let signature = if self.is_asm() { format!("ASM BinaryFile{width}") } else { "ACIS BinaryFile".into() };
        let names = (self.encoding == Encoding::InternedBinary).then(Vec::new);
        let mut out = Bytes { bytes: signature.into(), width, names };
        [self.version, 0, 1, 0].into_iter().for_each(|value| out.integer(&[], value));
        let numbers = [unit.millimetres(), 1e-6, 1e-10].map(Field::Number);
        ["partlint", "ACIS", ""].map(Field::Text).into_iter().chain(numbers).for_each(|field| out.field(field));
        for (name, fields) in records {
            out.name(name);
            fields.iter().for_each(|&field| out.field(field));
            out.bytes.push(0x11);
        }
        out.name(marker);
        out.bytes
    }
}

struct Bytes {
    bytes: Vec<u8>,
    width: usize,
    /// The names spelled out so far, where they are interned.
    names: Option<Vec<&'static str>>,
}

impl Bytes {
    fn integer(&mut self, tag: &[u8], value: i64) {
        self.bytes.extend([tag, &value.to_le_bytes()[..self.width]].concat());
    }

    fn counted(&mut self, tag: u8, bytes: &[u8]) {
        self.bytes.extend([&[tag, bytes.len() as u8], bytes].concat());
    }

    fn name(&mut self, name: &'static str) {
        let count = name.split('-').count();
        for (index, part) in name.split('-').enumerate() {
            let mut bytes = part.as_bytes().to_vec();
            if let Some(names) = &mut self.names {
                let known = names.iter().position(|&known| known == part);
                bytes.truncate(if known.is_some() { 0 } else { part.len() });
                bytes.push(b'%');
                bytes.extend((known.unwrap_or(names.len()) as u32).to_le_bytes());
                names.extend(known.is_none().then_some(part));
            }
            self.counted(if index + 1 == count { 0x0D } else { 0x0E }, &bytes);
        }
    }

    fn field(&mut self, field: Field) {
        match field {
            Field::Pointer(target) => self.integer(&[0x0C], target.map_or(-1, |target| target as i64)),
            Field::Integer(value) => self.integer(&[0x04], value),
            Field::Choice(value, _) => self.integer(&[0x15], value),
            Field::Number(value) => self.bytes.extend([0x06].into_iter().chain(value.to_le_bytes())),
            Field::Triple(v) => self.bytes.extend([0x13].into_iter().chain(v.iter().flat_map(|x| x.to_le_bytes()))),
            Field::Flag(true, _) => self.bytes.push(0x0A),
            Field::Flag(false, _) | Field::Unbounded => self.bytes.push(0x0B),
            Field::Word(word) => self.name(word),
            Field::Text(text) => self.counted(0x07, text.as_bytes()),
            Field::Open => self.bytes.push(0x0F),
            Field::Close => self.bytes.push(0x10),
        }
    }
}
