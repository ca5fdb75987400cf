//! Structs and their models.

use std::fmt;

use serde::Serialize;

use super::{Evaluation, Feature, Node};
use crate::formula::segments;
use crate::resolve::{Cursor, ModelId, Scope, StructId};
use crate::unit::Unit;

/// A value that a template still lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Missing {
    /// The [`Node::name`] of the node.
    pub node: String,
    /// The feature's id.
    pub feature: String,
}

/// One struct of an [`Evaluation`]: a part or an assembly, with its models merged into one tree.
#[derive(Clone, Copy)]
pub struct Structure<'a> {
    pub(crate) evaluation: &'a Evaluation,
    pub(crate) id: StructId,
}

impl<'a> Structure<'a> {
    pub(crate) fn root(self) -> Node<'a> {
        Node { evaluation: self.evaluation, id: self.evaluation.world.structs[self.id].root }
    }

    /// Its id.
    pub fn id(self) -> Option<&'a str> {
        let world = &self.evaluation.world;
        world.store.id(world.structs[self.id].element)
    }

    /// Its class, such as `shaft`.
    pub fn class(self) -> Option<&'a str> {
        Some(self.root().class()).filter(|class| !class.is_empty())
    }

    /// Any other attribute, its own or that of a struct it inherits from.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let world = &self.evaluation.world;
        let lineage = std::iter::successors(Some(self.id), |&heir| world.structs[heir].base);
        lineage.into_iter().find_map(|structure| world.store.attribute(world.structs[structure].element, name))
    }

    /// Its models.
    pub fn models(self) -> impl Iterator<Item = Model<'a>> {
        self.evaluation.world.models_of(self.id).map(move |id| Model { evaluation: self.evaluation, id })
    }

    /// Its model of that class.
    pub fn model(self, class: &str) -> Option<Model<'a>> {
        self.models().find(|model| model.class() == class)
    }

    /// The top nodes of the merged tree.
    pub fn top_nodes(self) -> impl Iterator<Item = Node<'a>> {
        self.root().children()
    }

    /// All its nodes, each before its children.
    pub fn nodes(self) -> impl Iterator<Item = Node<'a>> {
        self.root().descendants()
    }

    /// A node by its [`Node::name`], such as `seat` or `seat/mill[2]`, or by a dotted name as in a formula.
    pub fn node(self, name: &str) -> Option<Node<'a>> {
        let (world, root) = (&self.evaluation.world, self.root().id);
        let by_id = world.store.symbols.find(name).and_then(|id| world.node_with_id(self.id, id));
        let by_path =
            || name.split('/').flat_map(segments).try_fold(Cursor::new(root, None), |at, step| world.step(at, step));
        let id = by_id.or_else(|| by_path().map(|at| at.node)).filter(|&node| !world.is_root(node))?;
        Some(Node { evaluation: self.evaluation, id })
    }

    /// The values given outside any node, in a definition.
    pub fn features(self) -> impl Iterator<Item = Feature<'a>> {
        self.root().features()
    }

    /// A value given outside any node.
    pub fn feature(self, id: &str) -> Option<Feature<'a>> {
        self.root().feature(id)
    }

    /// The values that are listed, required or referred to, but not given.
    pub fn missing(self) -> impl Iterator<Item = Missing> {
        [self.root()].into_iter().chain(self.nodes()).flat_map(move |node| {
            let open = node.features().filter(|feature| feature.expression().is_none()).map(Feature::id);
            let absent = self.evaluation.absent(node.id).iter().map(move |&id| self.evaluation.world.store.name(id));
            open.chain(absent).map(move |feature| Missing { node: node.name(), feature: feature.to_owned() })
        })
    }

    /// Whether any value is [`missing`](Self::missing). If none is, the struct is concrete.
    pub fn is_template(self) -> bool {
        self.missing().next().is_some()
    }
}

impl fmt::Debug for Structure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Structure").field(&self.id()).finish()
    }
}

/// One model of a [`Structure`]. Features are comparable only between models of the same class.
#[derive(Clone, Copy)]
pub struct Model<'a> {
    pub(crate) evaluation: &'a Evaluation,
    pub(crate) id: ModelId,
}

impl<'a> Model<'a> {
    /// Its class, such as `mechanical`.
    pub fn class(self) -> &'a str {
        let world = &self.evaluation.world;
        world.store.class(world.models[self.id].element).unwrap_or_default()
    }

    /// Its id.
    pub fn id(self) -> Option<&'a str> {
        let world = &self.evaluation.world;
        world.store.id(world.models[self.id].element)
    }

    /// Any other attribute.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let world = &self.evaluation.world;
        world.store.attribute(world.models[self.id].element, name)
    }

    /// The unit in which it defines a feature.
    pub fn unit_of(self, feature: &str) -> Option<&'a Unit> {
        let world = &self.evaluation.world;
        let id = world.store.symbols.find(feature)?;
        let scopes = [Scope::Model(self.id), Scope::Struct(world.models[self.id].structure)];
        let (unit, _) = scopes.into_iter().find_map(|scope| world.definitions.find(scope, id)?.unit)?;
        Some(&world.definitions.units[unit])
    }

    /// The nodes that it holds, in the order of the merged tree.
    pub fn nodes(self) -> impl Iterator<Item = Node<'a>> {
        let structure = Structure { evaluation: self.evaluation, id: self.evaluation.world.models[self.id].structure };
        structure.nodes().filter(move |node| node.models().any(|model| model.id == self.id))
    }

    /// A node's class in this model. In the first model that holds it, this is its [`Node::base_class`].
    pub fn class_of(self, node: Node<'a>) -> Option<&'a str> {
        let world = &node.evaluation.world;
        let element = world.placements(node.id).find(|placement| placement.model == Some(self.id))?.element;
        let class = world.store.name(world.store.elements[element].class?);
        let is_inherited = class == node.class() || node.template().is_some_and(|base| base.id() == Some(class));
        Some(if is_inherited { node.base_class() } else { class })
    }

    /// A node's parent in this model's own tree, which may differ from the merged one.
    pub fn parent_of(self, node: Node<'a>) -> Option<Node<'a>> {
        let world = &node.evaluation.world;
        let parent = world.placements(node.id).find(|placement| placement.model == Some(self.id))?.parent?;
        (!world.is_root(parent)).then_some(Node { id: parent, ..node })
    }
}

impl fmt::Debug for Model<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.class()).finish()
    }
}
