//! Reading a record's fields in order, whether they are text or binary.

use super::{Stream, binary, text};

/// One field, or one coordinate of a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    /// A keyword; in text also a number, a flag or a choice, which only the reader can tell apart.
    Word(&'a [u8]),
    Text(&'a [u8]),
    Pointer(i64),
    Number(f64),
    Flag(bool),
    Choice(i64),
    Open,
    Close,
    /// The end of the record, which is never read past.
    End,
}

impl Token<'_> {
    /// The value, if this is a finite number.
    pub fn number(self) -> Option<f64> {
        let value = match self {
            Self::Number(value) => value,
            Self::Word(word @ [b'0'..=b'9' | b'-' | b'+' | b'.', ..]) => str::from_utf8(word).ok()?.parse().ok()?,
            _ => return None,
        };
        value.is_finite().then_some(value)
    }
}

/// A position among a record's fields. Each reader gives `None` when the next field is of another type.
#[derive(Clone, Copy)]
pub(crate) struct Fields<'a> {
    pub(super) stream: &'a Stream<'a>,
    pub(super) at: usize,
    /// The coordinates still to come of a binary position or vector.
    pub(super) doubles: &'a [u8],
}

impl<'a> Fields<'a> {
    pub(super) fn new(stream: &'a Stream<'a>, at: usize) -> Self {
        Self { stream, at, doubles: &[] }
    }

    /// Whether strings can be told from numbers without knowing the record's layout.
    pub fn marks_strings(&self) -> bool {
        self.stream.header.is_binary() || self.stream.header.has_entity_ids()
    }

    /// The offset just after the last token read.
    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn token(&mut self) -> Token<'a> {
        if self.stream.header.is_binary() { binary::token(self) } else { text::token(self.stream.data, &mut self.at) }
    }

    pub fn peek(&self) -> Token<'a> {
        { *self }.token()
    }

    /// Reads with `read`, and stays put if it fails.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    pub fn number(&mut self) -> Option<f64> {
        self.token().number()
    }

    pub fn numbers<const N: usize>(&mut self) -> Option<[f64; N]> {
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Some(numbers)
    }

    /// The next numbers, past any keywords before them.
    pub fn numbers_after_words<const N: usize>(&mut self) -> Option<[f64; N]> {
        while self.peek().number().is_none() {
            self.own_token()?;
        }
        self.numbers()
    }

    /// A whole number that is not negative.
    pub fn count(&mut self) -> Option<usize> {
        self.number().filter(|n| n.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(n)).map(|n| n as usize)
    }

    pub fn word(&mut self) -> Option<&'a [u8]> {
        match self.token() {
            Token::Word(word) | Token::Text(word) => Some(word),
            _ => None,
        }
    }

    pub fn string(&mut self) -> Option<&'a [u8]> {
        if self.marks_strings() {
            return if let Token::Text(text) = self.token() { Some(text) } else { None };
        }
        text::unmarked(self.stream.data, &mut self.at)
    }

    pub fn pointer(&mut self) -> Option<i64> {
        if let Token::Pointer(target) = self.token() { Some(target) } else { None }
    }

    /// The next pointer, past the numbers that various versions put before it.
    pub fn next_pointer(&mut self) -> Option<i64> {
        loop {
            match self.token() {
                Token::Pointer(target) => return Some(target),
                Token::Number(_) | Token::Word([b'0'..=b'9' | b'-' | b'+' | b'.', ..]) => {}
                _ => return None,
            }
        }
    }

    pub fn pointers<const N: usize>(&mut self) -> Option<[i64; N]> {
        let mut pointers = [0; N];
        for pointer in &mut pointers {
            *pointer = self.next_pointer()?;
        }
        Some(pointers)
    }

    /// A two-way field: true for `reversed`, `double` and `in`.
    pub fn flag(&mut self) -> Option<bool> {
        match self.token() {
            Token::Flag(flag) => Some(flag),
            Token::Word(b"reversed" | b"reverse_v" | b"reversed_v" | b"double" | b"in" | b"1") => Some(true),
            Token::Word(b"forward" | b"forward_v" | b"single" | b"out" | b"0") => Some(false),
            Token::Number(number) => Some(number != 0.0),
            Token::Choice(choice) => Some(choice != 0),
            _ => None,
        }
    }

    /// One end of an interval: `Some(None)` when it is unbounded.
    pub fn bound(&mut self) -> Option<Option<f64>> {
        let numeric = self.stream.header.version < 200;
        match self.token() {
            Token::Word(b"I") | Token::Flag(false) => Some(None),
            Token::Word(b"F") | Token::Flag(true) => self.number().map(Some),
            Token::Word(b"0") | Token::Number(0.0) if numeric => Some(None),
            Token::Word(b"1") | Token::Number(1.0) if numeric => self.number().map(Some),
            _ => None,
        }
    }

    /// An interval, if one comes next.
    pub fn interval(&mut self) -> Option<[Option<f64>; 2]> {
        self.attempt(|fields| Some([fields.bound()?, fields.bound()?]))
    }

    /// The next token of the current block, with the blocks inside it passed over. `None` at its end.
    pub fn own_token(&mut self) -> Option<Token<'a>> {
        match self.token() {
            Token::Close | Token::End => None,
            Token::Open => self.leave_block().map(|()| Token::Open),
            token => Some(token),
        }
    }

    /// Moves past the `}` of the current block.
    pub fn leave_block(&mut self) -> Option<()> {
        let mut depth = 1usize;
        while depth > 0 {
            match self.token() {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End => return None,
                _ => {}
            }
        }
        Some(())
    }
}
