//! Damages a file's numbers, references and senses, and leaves its syntax whole. Random bytes rarely get past a
//! tokeniser; these changes reach the geometry. The fuzz targets use this file too.

use std::ops::Range;

const EXTREMES: [f64; 20] = [
    0.0,
    1.0,
    -1.0,
    2.0,
    0.5,
    1e-3,
    1e-6,
    1e-9,
    1e-12,
    1e-160,
    5e-324,
    1e3,
    1e6,
    1e9,
    9e11,
    -9e11,
    1e19,
    1e160,
    f64::MAX,
    std::f64::consts::TAU,
];
const FACTORS: [f64; 10] = [-1.0, 0.5, 2.0, 0.9, 1.1, 1.000_001, 1e-3, 1e3, 1e-9, 1e9];
const COUNTS: [i64; 12] = [0, 1, -1, 2, 3, 25, 32, 255, 65_536, 1 << 31, 1 << 32, i64::MAX];
const SENSES: [[&str; 2]; 5] =
    [[".T.", ".F."], ["forward", "reversed"], ["single", "double"], ["open", "periodic"], ["true", "false"]];

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ (mixed >> 31)) as usize % count.max(1)
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    fn number(&mut self, old: f64) -> f64 {
        match self.below(4) {
            0 => *self.pick(&EXTREMES),
            1 => old + self.pick(&EXTREMES[..12]) * self.pick(&FACTORS[..3]),
            _ => old * self.pick(&FACTORS),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Digits after `#` or `$`.
    Reference,
    Integer,
    Real,
    /// One of a pair of opposite words; it holds the other.
    Sense(&'static str),
    BinaryReal,
    BinaryReference,
}

struct Token {
    kind: Kind,
    span: Range<usize>,
}

/// The file with a value changed: in one place, or everywhere, which keeps shared corners together.
pub fn mutated(file: &[u8], seed: u64) -> Vec<u8> {
    let (mut random, tokens) = (Random(seed), if file.contains(&0) { binary_tokens(file) } else { text_tokens(file) });
    if tokens.is_empty() {
        return file.to_vec();
    }
    let chosen = random.pick(&tokens);
    let new = replacement(file, chosen, &tokens, &mut random);
    let everywhere = random.below(3) == 0 && matches!(chosen.kind, Kind::Real | Kind::BinaryReal | Kind::Sense(_));
    let is_changed = |token: &&Token| {
        token.span == chosen.span || (everywhere && file[token.span.clone()] == file[chosen.span.clone()])
    };
    let (mut changed, mut copied) = (Vec::with_capacity(file.len()), 0);
    for token in tokens.iter().filter(is_changed) {
        changed.extend_from_slice(&file[copied..token.span.start]);
        changed.extend_from_slice(&new);
        copied = token.span.end;
    }
    changed.extend_from_slice(&file[copied..]);
    changed
}

fn replacement(file: &[u8], token: &Token, tokens: &[Token], random: &mut Random) -> Vec<u8> {
    let old = &file[token.span.clone()];
    let value = String::from_utf8_lossy(old).parse().unwrap_or(0.0);
    match (token.kind, random.below(4)) {
        (Kind::Sense(opposite), _) => opposite.into(),
        (Kind::Real, 1..) | (Kind::Integer, 1) => format!("{:?}", random.number(value)).into(),
        (Kind::BinaryReal, 1..) => random.number(old.try_into().map_or(0.0, f64::from_le_bytes)).to_le_bytes().into(),
        (Kind::Integer, 2) => random.pick(&COUNTS).to_string().into(),
        (Kind::Integer, 3) => (value + random.pick(&[-1.0, 1.0])).to_string().into(),
        (kind, choice) => {
            // The same field of another record of this kind names an entity of the right type.
            let field = field(file, token);
            let is_like = |other: &&Token| other.kind == kind && (choice == 0 || self::field(file, other) == field);
            let others: Vec<_> = tokens.iter().filter(is_like).collect();
            file[random.pick(&others).span.clone()].to_vec()
        }
    }
}

/// What comes before a token in its record, less the digits.
fn field(file: &[u8], token: &Token) -> Vec<u8> {
    let before = file[..token.span.start].iter().rev().take(60).take_while(|&&byte| !matches!(byte, b'\n' | 0x11));
    before.copied().filter(|byte| byte.is_ascii_alphabetic() || b"#$\x0c".contains(byte)).collect()
}

fn text_tokens(file: &[u8]) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.+-".contains(byte);
    for word in file.chunk_by(|a, b| is_in_word(a) && is_in_word(b)) {
        let span = at..at + word.len();
        let opposite = |&[a, b]: &[&'static str; 2]| [(a, b), (b, a)].into_iter().find(|(a, _)| a.as_bytes() == word);
        let kind = if !word.iter().any(u8::is_ascii_digit) || word[0].is_ascii_alphabetic() {
            SENSES.iter().find_map(opposite).map(|(_, opposite)| Kind::Sense(opposite))
        } else if at > 0 && b"#$".contains(&file[at - 1]) {
            // A STEP instance keeps its own number.
            (!file[span.end..].trim_ascii_start().starts_with(b"=")).then_some(Kind::Reference)
        } else {
            Some(if word.contains(&b'.') { Kind::Real } else { Kind::Integer })
        };
        at = span.end;
        tokens.extend(kind.map(|kind| Token { kind, span }));
    }
    tokens
}

/// Finds SAB's values by their tags alone, so also within binary DXF, and now and then wrongly.
fn binary_tokens(file: &[u8]) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(tag) = file.get(at) {
        at += 1;
        let (kind, width, count) = match tag {
            0x06 => (Kind::BinaryReal, 8, 1),
            0x13 | 0x14 => (Kind::BinaryReal, 8, 3),
            0x0C => (Kind::BinaryReference, 4, 1),
            0x0D | 0x0E => {
                at += 1;
                continue;
            }
            _ => continue,
        };
        for _ in 0..count.min((file.len() - at) / width) {
            tokens.push(Token { kind, span: at..at + width });
            at += width;
        }
    }
    tokens
}
