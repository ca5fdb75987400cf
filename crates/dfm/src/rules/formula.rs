//! The arithmetic of rule files. Truth is 1 and 0, and what depends on an unknown fact is unknown.

use std::fmt;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{multispace0, one_of, satisfy};
use nom::combinator::{peek, recognize};
use nom::number::complete::double;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use super::exceeds;

/// Bounds the depth of the parser's recursion, and of the tree that it builds.
const MAX_TOKENS: usize = 128;

/// A parsed formula, which remembers how it was written.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    text: String,
    root: Node,
}

#[derive(Clone, Debug)]
enum Node {
    Number(f64),
    Fact(String),
    Known(String),
    Not(Box<Node>),
    Binary(Operator, Box<Node>, Box<Node>),
    /// The value of the first band whose bound holds the fact, or else `beyond`.
    Bands {
        by: String,
        bands: Vec<(f64, f64)>,
        beyond: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operator {
    Or,
    And,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
}

impl Formula {
    pub fn number(value: f64) -> Self {
        Self { text: value.to_string(), root: Node::Number(value) }
    }

    pub fn bands(by: &str, up_to: &[f64], values: &[f64]) -> Result<Self, String> {
        let (Some(&beyond), true) = (values.last(), values.len() == up_to.len() + 1) else {
            return Err("`values` needs one more entry than `up_to`, for what lies beyond the last band".into());
        };
        if !up_to.is_sorted_by(|a, b| a < b) || !up_to.iter().chain(values).all(|x| x.is_finite()) {
            return Err("`up_to` must rise, and every entry must be a finite number".into());
        }
        let bands: Vec<_> = up_to.iter().copied().zip(values.iter().copied()).collect();
        let steps: String = bands.iter().map(|(bound, value)| format!("{value} up to {bound}, ")).collect();
        let text = format!("by {by}: {steps}then {beyond}");
        Ok(Self { text, root: Node::Bands { by: by.to_owned(), bands, beyond } })
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let tokens = tokens(text)?;
        let mut rest = tokens.as_slice();
        let root = expression(&mut rest, 0)?;
        match rest.first() {
            Some(token) => Err(format!("expected an operator before `{token}`")),
            None => Ok(Self { text: text.trim().to_owned(), root }),
        }
    }

    pub fn evaluate(&self, fact: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        self.root.evaluate(fact)
    }

    /// The facts that the formula reads.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.root.collect_names(&mut names);
        names
    }

    /// The fact's name, if the formula is nothing else.
    pub fn as_name(&self) -> Option<&str> {
        match &self.root {
            Node::Fact(name) => Some(name),
            _ => None,
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Node {
    fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    fn evaluate(&self, fact: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Fact(name) => fact(name),
            Self::Known(name) => Some(fact(name).is_some().into()),
            Self::Not(inner) => Some((inner.evaluate(fact)? == 0.0).into()),
            Self::Binary(operator, left, right) => operator.apply(left.evaluate(fact), right.evaluate(fact)),
            Self::Bands { by, bands, beyond } => {
                let key = fact(by)?;
                Some(bands.iter().find(|(bound, _)| !exceeds(key, *bound)).map_or(*beyond, |&(_, value)| value))
            }
        }
    }

    fn collect_names<'a>(&'a self, names: &mut Vec<&'a str>) {
        match self {
            Self::Number(_) => {}
            Self::Fact(name) | Self::Known(name) | Self::Bands { by: name, .. } => names.push(name),
            Self::Not(inner) => inner.collect_names(names),
            Self::Binary(_, left, right) => {
                left.collect_names(names);
                right.collect_names(names);
            }
        }
    }
}

impl Operator {
    /// The operator that a token stands for, and how tightly it binds.
    fn infix(token: &Token) -> Option<(Self, u8)> {
        let (Token::Symbol(text) | Token::Name(text)) = token else { return None };
        Some(match *text {
            "or" => (Self::Or, 1),
            "and" => (Self::And, 2),
            "<" => (Self::Less, 3),
            "<=" => (Self::AtMost, 3),
            ">" => (Self::Greater, 3),
            ">=" => (Self::AtLeast, 3),
            "==" => (Self::Equal, 3),
            "!=" => (Self::Unequal, 3),
            "+" => (Self::Add, 4),
            "-" => (Self::Subtract, 4),
            "*" => (Self::Multiply, 5),
            "/" => (Self::Divide, 5),
            _ => return None,
        })
    }

    fn apply(self, left: Option<f64>, right: Option<f64>) -> Option<f64> {
        // One side can settle these two, whatever the other is.
        let either_is = |truth: bool| [left, right].iter().flatten().any(|x| (*x != 0.0) == truth);
        match self {
            Self::And if either_is(false) => return Some(0.0),
            Self::Or if either_is(true) => return Some(1.0),
            _ => {}
        }
        let (a, b) = (left?, right?);
        let value = match self {
            Self::And => 1.0,
            Self::Or => 0.0,
            Self::Less => exceeds(b, a).into(),
            Self::AtMost => (!exceeds(a, b)).into(),
            Self::Greater => exceeds(a, b).into(),
            Self::AtLeast => (!exceeds(b, a)).into(),
            Self::Equal => (!exceeds(a, b) && !exceeds(b, a)).into(),
            Self::Unequal => (exceeds(a, b) || exceeds(b, a)).into(),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        };
        value.is_finite().then_some(value)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token<'a> {
    Number(f64),
    Name(&'a str),
    Symbol(&'a str),
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(value) => value.fmt(f),
            Self::Name(text) | Self::Symbol(text) => f.write_str(text),
        }
    }
}

fn token(input: &str) -> IResult<&str, Token<'_>> {
    // Left alone, `double` would also take a sign, and the start of a name such as `infill`.
    let number = preceded(peek(satisfy(|c| c.is_ascii_digit() || c == '.')), double);
    let name = take_while1(|c: char| c.is_alphanumeric() || c == '_');
    let symbol = alt((tag("<="), tag(">="), tag("=="), tag("!="), recognize(one_of("<>+-*/(),"))));
    terminated(alt((number.map(Token::Number), name.map(Token::Name), symbol.map(Token::Symbol))), multispace0)
        .parse(input)
}

fn tokens(text: &str) -> Result<Vec<Token<'_>>, String> {
    let (mut rest, mut tokens) = (text.trim(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let (after, token) = token(rest).map_err(|_| format!("`{first}` has no meaning in a formula"))?;
        if matches!(token, Token::Number(value) if !value.is_finite()) {
            return Err("a number is too large".into());
        }
        tokens.push(token);
        rest = after;
        if tokens.len() > MAX_TOKENS {
            return Err(format!("a formula may hold at most {MAX_TOKENS} names, numbers and signs"));
        }
    }
    Ok(tokens)
}

/// Precedence climbing: reads operators that bind more tightly than `looser`.
fn expression(rest: &mut &[Token], looser: u8) -> Result<Node, String> {
    let mut left = operand(rest)?;
    while let Some((operator, binding)) = rest.first().and_then(Operator::infix).filter(|&(_, b)| b > looser) {
        rest.split_off_first();
        left = Node::binary(operator, left, expression(rest, binding)?);
    }
    Ok(left)
}

fn operand(rest: &mut &[Token]) -> Result<Node, String> {
    match *rest.split_off_first().ok_or("the formula ends where a value is expected")? {
        Token::Number(value) => Ok(Node::Number(value)),
        Token::Name("not") => Ok(Node::Not(Box::new(expression(rest, 2)?))),
        Token::Name(name) if take(rest, "(") => call(name, rest),
        Token::Name(name) => Ok(Node::Fact(name.to_owned())),
        Token::Symbol("-") => Ok(Node::binary(Operator::Subtract, Node::Number(0.0), operand(rest)?)),
        Token::Symbol("(") => {
            let inner = expression(rest, 0)?;
            close(rest).map(|()| inner)
        }
        Token::Symbol(symbol) => Err(format!("expected a value before `{symbol}`")),
    }
}

fn call(function: &str, rest: &mut &[Token]) -> Result<Node, String> {
    let mut node = expression(rest, 0)?;
    match (function, &node) {
        ("known", Node::Fact(name)) => node = Node::Known(name.clone()),
        ("known", _) => return Err("`known` takes the name of a fact".into()),
        ("min" | "max", _) => {
            let operator = if function == "min" { Operator::Min } else { Operator::Max };
            while take(rest, ",") {
                node = Node::binary(operator, node, expression(rest, 0)?);
            }
        }
        _ => return Err(format!("there is no function `{function}`; choose from min, max, known")),
    }
    close(rest).map(|()| node)
}

fn take(rest: &mut &[Token], symbol: &str) -> bool {
    rest.first() == Some(&Token::Symbol(symbol)) && rest.split_off_first().is_some()
}

fn close(rest: &mut &[Token]) -> Result<(), String> {
    if take(rest, ")") { Ok(()) } else { Err("a `)` is missing".into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<f64> {
        Formula::parse(text).unwrap().evaluate(&|name| (name == "infill").then_some(4.0))
    }

    #[test]
    fn operators_bind_as_in_arithmetic() {
        assert_eq!(value("10 - 2 - 3 * infill / 2"), Some(2.0));
        assert_eq!(value("-(1 + .5) * max(1, infill, 2)"), Some(-6.0));
        assert_eq!(value("not infill > 5 and infill == 4"), Some(1.0));
        assert_eq!(value("1 or 0 and 0"), Some(1.0));
    }

    #[test]
    fn the_unknown_spreads_unless_the_answer_is_settled() {
        assert_eq!(value("gap + 1"), None);
        assert_eq!(value("gap > 1 and 1"), None);
        assert_eq!(value("known(gap) and gap > 1"), Some(0.0));
        assert_eq!(value("gap > 1 or infill"), Some(1.0));
        assert_eq!(value("1 / 0"), None);
    }

    #[test]
    fn a_value_on_a_bound_is_in_the_lower_band() {
        let bands = Formula::bands("depth", &[25.0, 50.0], &[1.0, 2.0, 3.0]).unwrap();
        let at = |depth| bands.evaluate(&|_| Some(depth)).unwrap();
        assert_eq!([at(25.000_000_1), at(25.1), at(50.0), at(900.0)], [1.0, 2.0, 2.0, 3.0]);
    }

    #[test]
    fn mistakes_are_named() {
        let deep = "(".repeat(10_000);
        let cases =
            [("", "ends"), ("2 mm", "`mm`"), ("(1", "`)`"), ("a = 1", "`=`"), ("sin(1)", "`sin`"), (&deep, "at most")];
        for (text, expected) in cases {
            let error = Formula::parse(text).unwrap_err();
            assert!(error.contains(expected), "{error}");
        }
    }
}
