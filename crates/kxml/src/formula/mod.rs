//! Formulas: a superset of meval's grammar, evaluated in physical quantities.

mod function;
mod literal;
mod parse;
mod quantity;
mod token;

pub(crate) use self::literal::{
    format_number, format_vector, is_designation, is_grouped_thousands, parse_measure, parse_number, parse_vector,
    unquote,
};
pub(crate) use self::parse::Program;
pub(crate) use self::quantity::{Adoption, Calculator, Failure, Origin, Quantity};
pub(crate) use self::token::{Segment, constant, segments};
