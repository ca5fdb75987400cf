//! Geometric relations between nodes.

use std::fmt;

use serde::Serialize;

use super::{Evaluation, Feature, Node, Value};
use crate::resolve::RelationData;
use crate::unit::Unit;

/// Classes of node that are whole objects inside the struct of an assembly.
const OBJECT_CLASSES: [&str; 2] = ["part", "component"];

/// The class of node that only groups others.
const GROUP_CLASS: &str = "composition";

/// The three types of geometric relation, told by where the ends lie.
///
/// An object is a struct, or a node of class `part` or `component`. Its elements are its outermost nodes, not
/// counting those of class `composition`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum RelationKind {
    /// The first type: within one element, as from a hole's axis to the face of its step.
    WithinElement,
    /// The second type: between elements of one object, as between the holes in two steps of a shaft.
    BetweenElements,
    /// The third type: between objects, as between a hole in a shaft and one in a sleeve.
    BetweenObjects,
}

impl RelationKind {
    /// 1, 2 or 3.
    pub fn number(self) -> u8 {
        self as u8 + 1
    }
}

/// A geometric relation between two nodes.
#[derive(Clone, Copy)]
pub struct Relation<'a> {
    pub(crate) value: Feature<'a>,
    ends: [Node<'a>; 2],
}

impl<'a> Relation<'a> {
    pub(super) fn new(evaluation: &'a Evaluation, data: &RelationData) -> Option<Self> {
        let ends = [data.ends[0]?, data.ends[1]?].map(|id| Node { evaluation, id });
        Some(Self { value: Feature { evaluation, slot: data.slot }, ends })
    }

    /// Its class, such as `coaxial` or `distance`.
    pub fn class(self) -> &'a str {
        self.value.evaluation.world.store.class(self.value.data().element).unwrap_or_default()
    }

    /// Its id.
    pub fn id(self) -> Option<&'a str> {
        self.value.evaluation.world.store.id(self.value.data().element)
    }

    /// Which of the three types it is.
    pub fn kind(self) -> RelationKind {
        let [(object, element), (other_object, other_element)] = self.ends.map(object_and_element);
        match (object == other_object, element == other_element) {
            (false, _) => RelationKind::BetweenObjects,
            (true, false) => RelationKind::BetweenElements,
            (true, true) => RelationKind::WithinElement,
        }
    }

    /// The nodes that it leads from and to.
    pub fn ends(self) -> [Node<'a>; 2] {
        self.ends
    }

    /// The geometric property named at each end, such as `axis`.
    pub fn properties(self) -> [Option<&'a str>; 2] {
        ["from", "to"].map(|end| Some(self.attribute(end)?.split_once(':')?.1.trim()))
    }

    /// Its dimension, or null for a relation that has none.
    pub fn value(self) -> Value<'a> {
        self.value.value()
    }

    /// The unit of its value.
    pub fn unit(self) -> Option<&'a Unit> {
        self.value.unit()
    }

    /// Any other attribute.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.value.attribute(name)
    }
}

fn object_and_element(node: Node<'_>) -> (Node<'_>, Node<'_>) {
    let mut element = node;
    for above in std::iter::successors(Some(node), |node| node.parent()) {
        match above.base_class() {
            class if OBJECT_CLASSES.contains(&class) => return (above, element),
            GROUP_CLASS => {}
            _ => element = above,
        }
    }
    (node.structure().root(), element)
}

impl fmt::Debug for Relation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Relation").field(&self.class()).field(&self.ends).finish()
    }
}
