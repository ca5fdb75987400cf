//! Finds the node or feature that a name means, from the inside out.

use hashbrown::HashMap;

use super::{ModelId, NodeId, SlotId, StructId, World};
use crate::document::Symbol;
use crate::formula::Segment;
use crate::limits::MAX_DEPTH;

/// Where a name is read, or has led so far.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub node: NodeId,
    /// The model whose features are preferred.
    pub model: Option<ModelId>,
    /// Whether the name said which model, so that no other will do.
    pub is_qualified: bool,
    /// Whether a step has been taken, after which only children are looked at.
    pub has_moved: bool,
    /// Whether a step fitted more than one node.
    pub is_ambiguous: bool,
}

impl Cursor {
    pub fn new(node: NodeId, model: Option<ModelId>) -> Self {
        Self { node, model, is_qualified: false, has_moved: false, is_ambiguous: false }
    }
}

impl World {
    pub(super) fn register_id(&mut self, node: NodeId, id: Symbol) {
        if *self.first_with_id[id.index()].get_or_insert(node) != node {
            self.later_with_id.insert((self.nodes[node].structure, id), node);
        }
    }

    pub fn node_with_id(&self, structure: StructId, id: Symbol) -> Option<NodeId> {
        let first = self.first_with_id[id.index()]?;
        if self.nodes[first].structure == structure {
            Some(first)
        } else {
            self.later_with_id.get(&(structure, id)).copied()
        }
    }

    /// A child by its id, or by the id of the template's child that it stands for.
    pub(super) fn named_child(&self, parent: NodeId, name: Symbol) -> Option<NodeId> {
        let is_child = |&node: &NodeId| self.placements(node).any(|placement| placement.parent == Some(parent));
        let labelled = self.labels.get(&(parent, name)).copied();
        labelled.or_else(|| self.node_with_id(self.nodes[parent].structure, name).filter(is_child))
    }

    /// A child by id, label or class, and whether it has a twin that fits as well.
    fn child(&self, parent: NodeId, name: Symbol, ordinal: Option<u32>) -> Option<(NodeId, bool)> {
        let twin = |index| self.children.find(parent, (name, index));
        match ordinal {
            Some(ordinal) => Some((twin(ordinal.checked_sub(1)?)?, false)),
            None => {
                self.named_child(parent, name).map(|node| (node, false)).or_else(|| Some((twin(0)?, twin(1).is_some())))
            }
        }
    }

    /// A child that has an id of its own, or is an heir, by its class.
    fn child_of_class(&self, parent: NodeId, class: Symbol) -> Option<(NodeId, bool)> {
        let index = self.by_class.get_or_init(|| {
            let mut index = HashMap::new();
            for node in self.nodes.ids() {
                for key in [self.class(node), self.nodes[node].base_class]
                    .into_iter()
                    .filter_map(|class| self.parent(node).zip(class))
                {
                    let (first, has_twin) = index.entry(key).or_insert((node, false));
                    *has_twin |= *first != node;
                }
            }
            index
        });
        index.get(&(parent, class)).copied()
    }

    /// The node and those around it: in the cursor's model first, then in the merged tree.
    fn surroundings(&self, from: Cursor) -> impl Iterator<Item = NodeId> {
        let parent_in_model = move |&node: &NodeId| {
            let placement = self.placements(node).find(|placement| placement.model == from.model);
            placement.map_or(self.parent(node), |placement| placement.parent)
        };
        std::iter::successors(Some(from.node), parent_in_model).take(MAX_DEPTH).chain(self.ancestry(from.node).skip(1))
    }

    fn nearest(&self, from: Cursor, name: Symbol, ordinal: Option<u32>) -> Option<(NodeId, bool)> {
        let local = || self.surroundings(from).find_map(|parent| self.child(parent, name, ordinal));
        let by_id = || self.node_with_id(self.nodes[from.node].structure, name).filter(|_| ordinal.is_none());
        self.is_local_name[name.index()].then(local).flatten().or_else(|| Some((by_id()?, false)))
    }

    /// One step along a dotted name, other than to its feature.
    pub fn step(&self, from: Cursor, segment: Segment<'_>) -> Option<Cursor> {
        let parent = || self.surroundings(from).nth(1).filter(|&node| segment.name == "parent" && !self.is_root(node));
        self.step_by_name(from, segment).or_else(|| Some(Cursor { node: parent()?, has_moved: true, ..from }))
    }

    fn step_by_name(&self, from: Cursor, segment: Segment<'_>) -> Option<Cursor> {
        let (name, ordinal) = (self.store.symbols.find(segment.name)?, segment.ordinal);
        let moved =
            |(node, has_twin)| Cursor { node, has_moved: true, is_ambiguous: from.is_ambiguous || has_twin, ..from };
        let by_class = |parent| self.child_of_class(parent, name).filter(|_| ordinal.is_none());
        if from.has_moved {
            return self.child(from.node, name, ordinal).or_else(|| by_class(from.node)).map(moved);
        }
        let qualified = || self.qualify(from, name).filter(|_| ordinal.is_none());
        self.nearest(from, name, ordinal)
            .map(moved)
            .or_else(qualified)
            .or_else(|| self.surroundings(from).find_map(by_class).map(moved))
    }

    /// A step to a model, by id or class, or to a struct by id.
    fn qualify(&self, from: Cursor, name: Symbol) -> Option<Cursor> {
        let models = || self.models_of(self.nodes[from.node].structure);
        let by_id = models().find(|&model| self.store.elements[self.models[model].element].id == Some(name));
        if let Some(model) = by_id.or_else(|| models().find(|&model| self.model_class(model) == Some(name))) {
            return Some(Cursor { model: Some(model), is_qualified: true, ..from });
        }
        let structure = *self.struct_ids.get(&name)?;
        let class = from.model.and_then(|model| self.model_class(model));
        let model = self.models_of(structure).find(|&model| self.model_class(model) == class);
        Some(Cursor::new(self.structs[structure].root, model))
    }

    /// A node's feature, and whether several models other than the preferred one have it.
    pub fn feature_at(&self, at: Cursor, id: Symbol) -> Option<(SlotId, bool)> {
        let in_model = |model| self.features.find(at.node, (id, model));
        if let Some(slot) = in_model(at.model).or_else(|| in_model(None)) {
            return Some((slot, false));
        }
        let others = self.models_of(self.nodes[at.node].structure).filter(|_| !at.is_qualified);
        let mut slots = others.filter_map(|model| in_model(Some(model)));
        Some((slots.next()?, slots.next().is_some()))
    }
}
