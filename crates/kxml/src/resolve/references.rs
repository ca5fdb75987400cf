//! Names in formulas: what they stand for, and what to say when they stand for nothing.

use super::{Cursor, NodeId, Operand, Scope, SlotId, World};
use crate::diagnostic::{Wording, say};
use crate::document::Symbol;
use crate::formula::{Segment, constant, segments};
use crate::suggest::did_you_mean;

/// Where a name stopped making sense.
pub(super) struct Miss<'t> {
    at: Cursor,
    name: &'t str,
    is_feature: bool,
}

impl World {
    /// The operand that a name in a slot's formula means, and whether it could mean another.
    pub(super) fn operand<'t>(&self, slot: SlotId, name: &'t str) -> Result<(Operand, bool), Miss<'t>> {
        let mut at = Cursor::new(self.slots[slot].node, self.slots[slot].model);
        let mut steps = segments(name);
        let mut last = steps.next().unwrap_or(Segment { name, ordinal: None });
        for next in steps {
            at = self.step(at, last).ok_or(Miss { at, name: last.name, is_feature: false })?;
            last = next;
        }
        let id = self.store.symbols.find(last.name).filter(|_| last.ordinal.is_none());
        let shared = |id| {
            let root = self.structs[self.nodes[at.node].structure].root;
            self.feature_at(Cursor { node: root, ..at }, id).filter(|_| !at.has_moved)
        };
        match id.and_then(|id| self.feature_at(at, id).or_else(|| shared(id))) {
            Some((slot, is_ambiguous)) => Ok((Operand::Slot(slot), is_ambiguous || at.is_ambiguous)),
            None if constant(name).is_some() => Ok((Operand::Constant, false)),
            None => Err(Miss { at, name: last.name, is_feature: true }),
        }
    }

    /// The node that a dotted name leads to.
    pub(super) fn node_at<'t>(&self, from: Cursor, path: &'t str) -> Result<NodeId, Miss<'t>> {
        let step =
            |at, segment: Segment<'t>| self.step(at, segment).ok_or(Miss { at, name: segment.name, is_feature: false });
        segments(path).try_fold(from, step).map(|at| at.node)
    }

    /// The names of the nodes that could be stepped to, the nearest first.
    fn node_names(&self, at: Cursor) -> impl Iterator<Item = &str> {
        let root = self.structs[self.nodes[at.node].structure].root;
        let parents = self.ancestry(at.node).take(if at.has_moved { 1 } else { usize::MAX });
        let near = parents.flat_map(|parent| self.children.iter(parent));
        let far = self.descendants(root).take_while(move |_| !at.has_moved);
        near.chain(far).filter_map(|node| self.nodes[node].id.or(self.class(node))).map(|name| self.store.name(name))
    }
}

impl Miss<'_> {
    /// The node and feature, if the feature is defined and the node merely has no value for it.
    pub fn absent_value(&self, world: &World) -> Option<(NodeId, Symbol, Operand)> {
        let id = world.store.symbols.find(self.name).filter(|_| self.is_feature)?;
        let structure = world.nodes[self.at.node].structure;
        let models = self.at.model.into_iter().chain(world.models_of(structure)).map(Scope::Model);
        let (unit, _) =
            models.chain([Scope::Struct(structure)]).find_map(|scope| world.definitions.find(scope, id)?.unit)?;
        Some((self.at.node, id, Operand::Absent(Some(unit))))
    }

    pub fn wording(&self, world: &World) -> Wording {
        let (name, node) = (self.name, world.path(self.at.node, true));
        if !self.is_feature {
            let message = match self.at.has_moved {
                true => format!("`{node}` has no child `{name}`"),
                false => format!("there is no node `{name}`"),
            };
            return say(message).maybe_hint(did_you_mean(name, world.node_names(self.at)));
        }
        let message = match self.at.model.filter(|_| self.at.is_qualified).and_then(|model| world.model_class(model)) {
            Some(model) => format!("`{node}` has no feature `{name}` in the model `{}`", world.store.name(model)),
            None if self.absent_value(world).is_some() => format!("`{node}` has no value for `{name}`"),
            None => format!("`{node}` has no feature `{name}`"),
        };
        say(message).maybe_hint(self.feature_hint(world))
    }

    fn feature_hint(&self, world: &World) -> Option<String> {
        let id = world.store.symbols.find(self.name).filter(|_| !self.at.has_moved);
        let above =
            |id| world.ancestry(self.at.node).find_map(|node| world.feature_at(Cursor::new(node, self.at.model), id));
        if let Some((slot, _)) = id.and_then(above) {
            return Some(format!("did you mean `{}`?", world.slot_name(slot).replace('/', ".")));
        }
        if world.step(self.at, Segment { name: self.name, ordinal: None }).is_some() {
            return Some(format!("`{0}` is not a feature; name one of its features, as in `{0}.l`", self.name));
        }
        let features = world.features.iter(self.at.node).filter_map(|slot| world.slots[slot].id);
        did_you_mean(self.name, features.map(|id| world.store.name(id)).chain(["pi"]))
    }
}
