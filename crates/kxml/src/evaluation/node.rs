//! Nodes after merging and inheritance.

use std::fmt;

use super::{Evaluation, Feature, Model, Structure};
use crate::resolve::{Cursor, NodeId};
use crate::unit::Unit;

/// A node of a [`Structure`], with the features of all its models and all that it inherits.
///
/// Its class and its place in the tree are those of the first model that mentions it.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(crate) evaluation: &'a Evaluation,
    pub(crate) id: NodeId,
}

impl<'a> Node<'a> {
    /// The id that it was given.
    pub fn id(self) -> Option<&'a str> {
        let world = &self.evaluation.world;
        world.nodes[self.id].id.map(|id| world.store.name(id))
    }

    /// Its id, or else one generated from its parent's name and its class: `seat/mill`, then `seat/mill[2]`.
    pub fn name(self) -> String {
        self.evaluation.world.path(self.id, true)
    }

    /// Whether its name was generated, here or by the program that wrote it, and so says nothing about the design.
    pub fn has_generated_name(self) -> bool {
        let world = &self.evaluation.world;
        let marked = world.store.attribute(world.nodes[self.id].placement.element, "generated");
        self.id().is_none() || matches!(marked, Some("true" | "1"))
    }

    /// Its class as written, which for an heir is its template's id.
    pub fn class(self) -> &'a str {
        let world = &self.evaluation.world;
        world.class(self.id).map_or("", |class| world.store.name(class))
    }

    /// The class at the top of its chain of inheritance, such as `spigot`: the one to match designs by.
    pub fn base_class(self) -> &'a str {
        let world = &self.evaluation.world;
        world.nodes[self.id].base_class.map_or("", |class| world.store.name(class))
    }

    /// The node that it inherits from, which may be in a library.
    pub fn template(self) -> Option<Self> {
        self.evaluation.template(self.id).map(|id| Self { id, ..self })
    }

    /// An attribute that KXML does not define, from any of its models.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let world = &self.evaluation.world;
        world.placements(self.id).find_map(|placement| world.store.attribute(placement.element, name))
    }

    /// The struct that it belongs to.
    pub fn structure(self) -> Structure<'a> {
        Structure { evaluation: self.evaluation, id: self.evaluation.world.nodes[self.id].structure }
    }

    /// The models that hold it.
    pub fn models(self) -> impl Iterator<Item = Model<'a>> {
        let models = self.evaluation.world.placements(self.id).filter_map(|placement| placement.model);
        models.map(move |id| Model { evaluation: self.evaluation, id })
    }

    /// Its nesting level, 0 for a top node.
    pub fn depth(self) -> usize {
        usize::from(self.evaluation.world.nodes[self.id].depth).saturating_sub(1)
    }

    /// Its parent, or `None` for a top node.
    pub fn parent(self) -> Option<Self> {
        let world = &self.evaluation.world;
        world.parent(self.id).filter(|&parent| !world.is_root(parent)).map(|id| Self { id, ..self })
    }

    /// Its own children in the order written, then those inherited.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.evaluation.world.children.iter(self.id).map(move |id| Self { id, ..self })
    }

    /// All nodes below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.evaluation.world.descendants(self.id).map(move |id| Self { id, ..self })
    }

    /// Its own features in the order written, then those inherited. Two models may each have one of the same id.
    pub fn features(self) -> impl Iterator<Item = Feature<'a>> {
        self.evaluation.world.features.iter(self.id).map(move |slot| Feature { evaluation: self.evaluation, slot })
    }

    /// Its feature of that id, in the first model that has one.
    pub fn feature(self, id: &str) -> Option<Feature<'a>> {
        let world = &self.evaluation.world;
        let (slot, _) = world.feature_at(Cursor::new(self.id, None), world.store.symbols.find(id)?)?;
        Some(Feature { evaluation: self.evaluation, slot })
    }

    /// A feature's number in the given unit. `None` if it is absent, null, not a number or of another dimension.
    pub fn number_in(self, feature: &str, unit: &Unit) -> Option<f64> {
        self.feature(feature)?.number_in(unit)
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.evaluation, other.evaluation) && self.id == other.id
    }
}

impl Eq for Node<'_> {}

impl std::hash::Hash for Node<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Node").field(&self.name()).finish()
    }
}
