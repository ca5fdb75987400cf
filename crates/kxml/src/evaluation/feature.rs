//! Features and their values.

use std::fmt;

use super::{Evaluation, Model, Node};
use crate::formula::{format_number, format_vector, parse_number, parse_vector, unquote};
use crate::resolve::{Operand, Slot, SlotId, State};
use crate::unit::Unit;

/// The value of a [`Feature`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// Not given, or not computable. It is never zero.
    Null,
    /// A finite number in the feature's unit.
    Number(f64),
    /// A text such as `k6`.
    Text(&'a str),
    /// Three numbers.
    Vector([f64; 3]),
}

/// Numbers are shown to twelve digits, which hides the rounding of conversions.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Null => f.pad("null"),
            Self::Number(number) => f.pad(&format_number(format!("{number:.11e}").parse().unwrap_or(number))),
            Self::Text(text) => f.pad(text),
            Self::Vector(vector) => f.pad(&format_vector(vector)),
        }
    }
}

/// A feature of a [`Node`] in one model, kept both as expression and as value.
#[derive(Clone, Copy)]
pub struct Feature<'a> {
    pub(crate) evaluation: &'a Evaluation,
    pub(crate) slot: SlotId,
}

impl<'a> Feature<'a> {
    pub(crate) fn data(self) -> &'a Slot {
        &self.evaluation.world.slots[self.slot]
    }

    /// Its id, such as `l`.
    pub fn id(self) -> &'a str {
        self.data().id.map_or("", |id| self.evaluation.world.store.name(id))
    }

    /// Its node, or `None` for a value of the whole struct.
    pub fn node(self) -> Option<Node<'a>> {
        let id = self.data().node;
        (!self.evaluation.world.is_root(id)).then_some(Node { evaluation: self.evaluation, id })
    }

    /// Its model, or `None` for a value given directly in the struct.
    pub fn model(self) -> Option<Model<'a>> {
        self.data().model.map(|id| Model { evaluation: self.evaluation, id })
    }

    /// Its value, in its [`unit`](Self::unit).
    pub fn value(self) -> Value<'a> {
        let text = |element| self.evaluation.world.store.value(element).unwrap_or_default();
        match self.data().state {
            State::Number(number) => Value::Number(number),
            State::Text(element) => Value::Text(unquote(text(element)).unwrap_or(text(element))),
            State::Vector(element) => parse_vector(text(element)).map_or(Value::Null, Value::Vector),
            State::Null | State::Pending | State::Active(_) => Value::Null,
        }
    }

    /// Its value if that is a number, in its [`unit`](Self::unit).
    pub fn number(self) -> Option<f64> {
        if let Value::Number(number) = self.value() { Some(number) } else { None }
    }

    /// Its number in another unit. `None` if it has no number, no unit, or one of another dimension.
    pub fn number_in(self, unit: &Unit) -> Option<f64> {
        self.unit()?.convert(self.number()?, unit)
    }

    /// Its value if that is a text.
    pub fn text(self) -> Option<&'a str> {
        if let Value::Text(text) = self.value() { Some(text) } else { None }
    }

    /// The unit given with its value, or else that of its definition. `None` for an undefined feature.
    pub fn unit(self) -> Option<&'a Unit> {
        self.evaluation.world.unit(self.slot)
    }

    /// The direction along or about which it is measured.
    pub fn vector(self) -> Option<[f64; 3]> {
        let (world, data) = (&self.evaluation.world, self.data());
        let defined = || world.definitions.all[data.definition?].vector;
        parse_vector(world.store.name(world.store.attribute_symbol(data.element, "vector").or_else(defined)?))
    }

    /// Its value as written, or `None` if none was given.
    pub fn expression(self) -> Option<&'a str> {
        self.evaluation.world.store.value(self.data().source?)
    }

    /// Its expression, unless that is a plain number, text or vector.
    pub fn formula(self) -> Option<&'a str> {
        let is_verbatim =
            matches!(self.data().state, State::Text(from) | State::Vector(from) if Some(from) == self.data().source);
        self.expression().filter(|expression| !is_verbatim && parse_number(expression).is_none())
    }

    /// The features that its formula refers to, in order.
    pub fn operands(self) -> impl Iterator<Item = Self> {
        self.evaluation.world.operands(self.slot).iter().filter_map(move |operand| match *operand {
            Operand::Slot(slot) => Some(Self { slot, ..self }),
            Operand::Constant | Operand::Absent(_) => None,
        })
    }

    /// Whether it comes from a template node or a definition's default.
    pub fn is_inherited(self) -> bool {
        self.data().is_inherited
    }

    /// An attribute that KXML does not define, such as a weight: its own, or else its definition's.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let (world, data) = (&self.evaluation.world, self.data());
        let definitions = std::iter::successors(data.definition, |&heir| world.definitions.all[heir].base);
        let defining = definitions.filter_map(|definition| world.definitions.all[definition].element);
        [data.element].into_iter().chain(defining).find_map(|element| world.store.attribute(element, name))
    }
}

impl fmt::Debug for Feature<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Feature").field(&self.evaluation.world.slot_name(self.slot)).field(&self.value()).finish()
    }
}
