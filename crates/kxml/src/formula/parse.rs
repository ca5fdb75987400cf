//! Formulas to postfix steps, by Dijkstra's shunting yard: no recursion, so brackets may nest to any depth.

use super::function::Function;
use super::literal::is_grouped_thousands;
use super::token::{self, Comma};
use crate::location::Span;
use crate::suggest::did_you_mean;
use crate::unit::{Scale, is_unit_letter};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Negate,
    Keep,
}

impl Operator {
    fn binary(symbol: char) -> Option<Self> {
        match symbol {
            '+' => Some(Self::Add),
            '-' | '−' | '–' => Some(Self::Subtract),
            '*' | '×' | '·' => Some(Self::Multiply),
            '/' | '÷' => Some(Self::Divide),
            '%' => Some(Self::Remainder),
            '^' => Some(Self::Power),
            _ => None,
        }
    }

    fn precedence(self) -> u8 {
        match self {
            Self::Add | Self::Subtract => 1,
            Self::Multiply | Self::Divide | Self::Remainder => 2,
            Self::Negate | Self::Keep => 3,
            Self::Power => 4,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Number(f64),
    Measure(f64, Scale),
    Name,
    Apply(Operator),
    Call(Function, u32),
}

#[derive(Clone, Copy)]
struct Bracket {
    function: Option<Function>,
    arguments: u32,
    start: usize,
    /// How many operators were waiting when it opened.
    floor: usize,
}

#[derive(Debug)]
pub(crate) struct SyntaxError {
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
}

/// A parsed formula. One is reused for every formula of a description, so that parsing allocates nothing.
#[derive(Default)]
pub(crate) struct Program {
    pub(super) steps: Vec<(Step, Span)>,
    waiting: Vec<(Operator, Span)>,
    brackets: Vec<Bracket>,
    /// A number whose comma could be read in another way.
    pub ambiguous: Option<(Span, &'static str)>,
}

impl Program {
    pub fn parse(&mut self, text: &str) -> Result<(), SyntaxError> {
        self.steps.clear();
        self.waiting.clear();
        self.brackets.clear();
        self.ambiguous = None;
        Parser { program: self, text, rest: text, separators: None }.run()
    }

    /// The names that the formula refers to, in order.
    pub fn names(&self) -> impl Iterator<Item = Span> {
        self.steps.iter().filter(|(step, _)| matches!(step, Step::Name)).map(|&(_, span)| span)
    }

    pub fn is_lone_name(&self) -> bool {
        matches!(self.steps[..], [(Step::Name, _)])
    }

    pub fn has_units(&self) -> bool {
        self.steps.iter().any(|(step, _)| matches!(step, Step::Measure(..)))
    }
}

/// How a formula parts the arguments of its functions.
#[derive(Clone, Copy, PartialEq)]
enum Separators {
    Semicolons,
    SpacedCommas,
    TightCommas,
}

struct Parser<'a> {
    program: &'a mut Program,
    text: &'a str,
    rest: &'a str,
    separators: Option<Separators>,
}

impl Parser<'_> {
    fn run(mut self) -> Result<(), SyntaxError> {
        loop {
            while !self.operand()? {}
            while self.peek() == Some(')') {
                self.close()?;
            }
            match self.peek() {
                Some(symbol) => self.joint(symbol)?,
                None => break,
            }
        }
        if let Some(open) = self.program.brackets.last() {
            return Err(error(Span::new(open.start, open.start + 1), "this bracket is never closed"));
        }
        self.flush(0);
        Ok(())
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn peek(&mut self) -> Option<char> {
        match self.rest.as_bytes().first() {
            Some(&byte) if byte.is_ascii_graphic() => Some(char::from(byte)),
            _ => {
                self.rest = self.rest.trim_start();
                self.rest.chars().next()
            }
        }
    }

    fn take(&mut self, symbol: char) -> Span {
        let start = self.offset();
        self.rest = &self.rest[symbol.len_utf8()..];
        Span::new(start, self.offset())
    }

    /// Reads a value, or a sign or bracket before one. Returns whether it was the value.
    fn operand(&mut self) -> Result<bool, SyntaxError> {
        let Some(symbol) = self.peek() else {
            return Err(error(Span::new(0, self.text.len()), "the formula ends where a value is expected"));
        };
        let sign = match Operator::binary(symbol) {
            Some(Operator::Add) => Operator::Keep,
            Some(Operator::Subtract) => Operator::Negate,
            _ if symbol == '(' => return Ok(self.open(None, self.offset())),
            _ if symbol.is_ascii_digit() || symbol == '.' => return self.number(symbol).map(|()| true),
            _ => return self.name(symbol),
        };
        let span = self.take(symbol);
        self.program.waiting.push((sign, span));
        Ok(false)
    }

    fn open(&mut self, function: Option<Function>, start: usize) -> bool {
        self.take('(');
        self.program.brackets.push(Bracket { function, arguments: 1, start, floor: self.program.waiting.len() });
        false
    }

    fn separators(&mut self) -> Separators {
        *self.separators.get_or_insert_with(|| match self.text {
            text if text.contains(';') => Separators::Semicolons,
            text if text.contains(", ") => Separators::SpacedCommas,
            _ => Separators::TightCommas,
        })
    }

    fn number(&mut self, symbol: char) -> Result<(), SyntaxError> {
        let function = self.program.brackets.last().and_then(|bracket| bracket.function);
        let in_list = function.is_some_and(|function| function.arity() != Some(1));
        let comma =
            if in_list && self.separators() != Separators::Semicolons { Comma::Separator } else { Comma::Decimal };
        let start = self.offset();
        let Ok((rest, digits)) = token::number(self.rest, comma) else { return Err(self.no_value(symbol)) };
        self.rest = rest;
        let mut span = Span::new(start, self.offset());
        let number = digits.parse().or_else(|_| digits.replace(',', ".").parse()).unwrap_or(f64::NAN);
        self.note_ambiguity(span, comma);
        let unit = self.unit();
        if unit.is_some() {
            span = Span::new(start, self.offset());
        }
        self.program.steps.push((unit.map_or(Step::Number(number), |scale| Step::Measure(number, scale)), span));
        Ok(())
    }

    fn note_ambiguity(&mut self, number: Span, comma: Comma) {
        let digit_follows = matches!(self.rest.as_bytes(), [b',', b'0'..=b'9', ..]);
        if is_grouped_thousands(number.text(self.text)) {
            self.program.ambiguous = Some((number, "a decimal comma, not a separator of thousands"));
        } else if comma == Comma::Separator && digit_follows && self.separators() == Separators::SpacedCommas {
            let span = Span { end: number.end + 2, ..number };
            self.program.ambiguous = Some((span, "a separator of arguments, not a decimal comma"));
        }
    }

    fn unit(&mut self) -> Option<Scale> {
        self.peek().filter(|&symbol| symbol == '[' || is_unit_letter(symbol))?;
        let (rest, scale) = token::unit(self.rest).ok()?;
        self.rest = rest;
        Some(scale)
    }

    fn name(&mut self, symbol: char) -> Result<bool, SyntaxError> {
        let start = self.offset();
        let Ok((rest, name)) = token::path(self.rest) else { return Err(self.no_value(symbol)) };
        self.rest = rest;
        let span = Span::new(start, self.offset());
        if self.peek() != Some('(') {
            self.program.steps.push((Step::Name, span));
            return Ok(true);
        }
        let function = Function::named(name).ok_or_else(|| SyntaxError {
            hint: did_you_mean(name, Function::names()),
            ..error(span, format!("there is no function `{name}`"))
        })?;
        Ok(self.open(Some(function), start))
    }

    fn no_value(&mut self, symbol: char) -> SyntaxError {
        error(self.take(symbol), format!("expected a value, found `{symbol}`"))
    }

    fn close(&mut self) -> Result<(), SyntaxError> {
        let closing = self.take(')');
        let bracket =
            self.program.brackets.last().copied().ok_or_else(|| error(closing, "this bracket closes nothing"))?;
        self.flush(0);
        self.program.brackets.pop();
        let span = Span::new(bracket.start, self.offset());
        if let Some(arity) = bracket.function.and_then(Function::arity).filter(|&arity| arity != bracket.arguments) {
            let expected = if arity == 1 { "one argument" } else { "two arguments" };
            return Err(SyntaxError {
                hint: Some("with decimal commas, part the arguments with `;`".to_owned()),
                ..error(span, format!("this function takes {expected}, not {}", bracket.arguments))
            });
        }
        let step =
            bracket.function.map_or(Step::Apply(Operator::Keep), |function| Step::Call(function, bracket.arguments));
        self.program.steps.push((step, span));
        Ok(())
    }

    /// Reads what stands between two values: an operator or a separator.
    fn joint(&mut self, symbol: char) -> Result<(), SyntaxError> {
        let span = self.take(symbol);
        if let Some(operator) = Operator::binary(symbol) {
            let binds_right = operator == Operator::Power;
            self.flush(operator.precedence() + u8::from(binds_right));
            self.program.waiting.push((operator, span));
            return Ok(());
        }
        self.flush(0);
        match self.program.brackets.last_mut() {
            Some(bracket) if bracket.function.is_some() && matches!(symbol, ',' | ';') => bracket.arguments += 1,
            _ => return Err(no_operator(symbol, span)),
        }
        Ok(())
    }

    /// Emits the operators waiting in the current bracket that bind at least as tightly as `precedence`.
    fn flush(&mut self, precedence: u8) {
        let Program { steps, waiting, brackets, .. } = &mut *self.program;
        let floor = brackets.last().map_or(0, |bracket| bracket.floor);
        while waiting.len() > floor
            && let Some((operator, span)) = waiting.pop_if(|(operator, _)| operator.precedence() >= precedence)
        {
            steps.push((Step::Apply(operator), span));
        }
    }
}

fn error(span: Span, message: impl Into<String>) -> SyntaxError {
    SyntaxError { span, message: message.into(), hint: None }
}

fn no_operator(symbol: char, span: Span) -> SyntaxError {
    let hint = match symbol {
        '0'..='9' | ',' | '.' => "write numbers without separators of thousands, and a vector as (x, y, z)",
        _ => "write `*` for a product, and put text in single quotes",
    };
    SyntaxError { hint: Some(hint.to_owned()), ..error(span, format!("expected an operator, found `{symbol}`")) }
}
