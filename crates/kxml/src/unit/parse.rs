//! Compound units such as `Ohm*m`, `m^2` and `W/(m*K)`.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, digit1, one_of, space0};
use nom::combinator::{all_consuming, opt, peek, value};
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::scale::{Dimension, Scale};
use super::table::scale_of;

/// No real unit is longer, and this bounds the recursion through brackets.
const MAX_UNIT_BYTES: usize = 100;

pub(crate) fn parse_scale(text: &str) -> Option<Scale> {
    if text.len() > MAX_UNIT_BYTES {
        return None;
    }
    let (_, scale) = all_consuming(product).parse(text.trim()).ok()?;
    (scale.factor.is_normal() && scale.factor > 0.0).then_some(scale)
}

pub(crate) fn is_unit_letter(c: char) -> bool {
    c.is_alphabetic() || c == '°'
}

fn product(input: &str) -> IResult<&str, Scale> {
    let (mut input, mut scale) = power(input)?;
    while let Ok((rest, (operator, next))) = (delimited(space0, opt(one_of("*/·⋅.")), space0), power).parse(input) {
        let combined = if operator == Some('/') { scale.over(next) } else { scale.times(next) };
        let Some(combined) = combined else { break };
        (input, scale) = (rest, combined);
    }
    Ok((input, scale))
}

fn power(input: &str) -> IResult<&str, Scale> {
    (atom, opt(exponent)).map_opt(|(scale, exponent)| exponent.map_or(Some(scale), |n| scale.power(n))).parse(input)
}

fn atom(input: &str) -> IResult<&str, Scale> {
    alt((
        alt((take_while1(is_unit_letter), tag("%"), tag("\""))).map_opt(scale_of),
        delimited(char('('), product, char(')')),
        preceded(peek(digit1), number).map(|factor| Scale::new(factor, Dimension::NONE)),
    ))
    .parse(input)
}

fn exponent(input: &str) -> IResult<&str, f64> {
    alt((
        preceded(char('^'), alt((number, delimited(char('('), number, char(')'))))),
        value(2.0, char('²')),
        value(3.0, char('³')),
        digit1.map_res(str::parse),
    ))
    .parse(input)
}

fn number(input: &str) -> IResult<&str, f64> {
    recognize_float.map_res(str::parse).parse(input)
}
