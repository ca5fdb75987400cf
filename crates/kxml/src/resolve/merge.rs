//! Merges the models of one struct: nodes are the same if they share an id, or a class, a parent and an ordinal.

use std::sync::Arc;

use hashbrown::HashMap;

use super::definitions::Scope;
use super::{ModelData, ModelId, NodeId, Placement, RelationData, Slot, StructId, World};
use crate::diagnostic::{Code, Faults, say};
use crate::document::{ElementId, Kind, Symbol};
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_MODELS;

/// A node whose id an earlier node of its model has.
pub(super) struct Repeat {
    pub node: NodeId,
    pub id: Symbol,
}

/// A node's last mention, while its struct is merged.
#[derive(Clone, Copy)]
struct Visit {
    /// The model element that last mentioned it.
    by: Option<ElementId>,
    /// For the first of its class under a parent: how many of them that model element has mentioned.
    twins: u32,
    /// The models that hold it, one bit each.
    models: u64,
}

#[derive(Default)]
pub(super) struct Merger {
    pub repeats: Vec<Repeat>,
    /// By node, counted from the struct's root.
    visits: Vec<Visit>,
}

/// The model element being merged.
#[derive(Clone, Copy)]
struct Context {
    structure: StructId,
    root: NodeId,
    model: ModelId,
    element: ElementId,
    bit: u64,
}

impl Merger {
    /// `layers` are the struct's bases, the furthest first, and then the struct itself.
    pub fn merge(
        &mut self,
        world: &mut World,
        structure: StructId,
        layers: impl Iterator<Item = ElementId>,
        faults: &mut Faults,
    ) -> Result<(), Error> {
        let store = Arc::clone(&world.store);
        let root = world.structs[structure].root;
        self.visits.clear();
        self.visits.push(Visit { by: None, twins: 0, models: 0 });
        for layer in layers {
            if layer != world.structs[structure].element {
                (layer.index()..store.elements[layer].end as usize)
                    .try_for_each(|index| world.charge(ElementId::new(index)))?;
            }
            for element in store.children(Some(layer)) {
                if store.elements[element].kind == Kind::Feature {
                    declare(world, Scope::Struct(structure), root, layer, element, faults);
                    continue;
                }
                let model = open_model(world, structure, layer, element, faults)?;
                let bit = 1 << (model.index() - world.structs[structure].models.start);
                self.contents(world, &Context { structure, root, model, element, bit }, element, root, faults)?;
            }
        }
        if world.is_own(structure) {
            self.check_connected(world, structure, faults);
        }
        Ok(())
    }

    fn contents(
        &mut self,
        world: &mut World,
        context: &Context,
        parent: ElementId,
        node: NodeId,
        faults: &mut Faults,
    ) -> Result<(), Error> {
        let (mut index, end) = (parent.index() + 1, world.store.elements[parent].end as usize);
        while index < end {
            let element = ElementId::new(index);
            let written = world.store.elements[element];
            index = written.end as usize;
            match written.kind {
                Kind::Node => {
                    let child = self.node(world, context, element, node)?;
                    self.contents(world, context, element, child, faults)?;
                }
                Kind::Relation => {
                    let slot = world.add_slot(world.new_slot(node, Some(context.model), element));
                    world.relations.push(RelationData { slot, ends: [None; 2] });
                }
                _ if node == context.root => declare(world, Scope::Model(context.model), node, parent, element, faults),
                _ => {
                    world.definitions.note_use(&world.store, context.model, element);
                    set_feature(world, world.new_slot(node, Some(context.model), element), parent, faults);
                }
            }
        }
        Ok(())
    }

    fn visit(&mut self, context: &Context, node: NodeId) -> &mut Visit {
        &mut self.visits[node.index() - context.root.index()]
    }

    fn node(
        &mut self,
        world: &mut World,
        context: &Context,
        element: ElementId,
        parent: NodeId,
    ) -> Result<NodeId, Error> {
        let written = world.store.elements[element];
        let placement = Placement { element, model: Some(context.model), parent: Some(parent), next: None };
        let (known, ordinal) = match (written.id, written.class) {
            (Some(id), _) => (world.node_with_id(context.structure, id), None),
            (None, Some(class)) => {
                let ordinal = world.children.find(parent, (class, 0)).map_or(0, |first| self.next_twin(context, first));
                (world.children.find(parent, (class, ordinal)), Some(ordinal))
            }
            (None, None) => (None, None),
        };
        if let Some(node) = known.filter(|&node| self.visit(context, node).by != Some(context.element)) {
            let visit = self.visit(context, node);
            if visit.models & context.bit == 0 {
                world.add_placement(node, placement);
            }
            *visit = Visit { by: Some(context.element), twins: 1, models: visit.models | context.bit };
            return Ok(node);
        }
        let node = world.add_node(context.structure, placement, ordinal)?;
        self.visits.push(Visit { by: Some(context.element), twins: 1, models: context.bit });
        world.nodes[node].id = written.id;
        match written.id {
            Some(id) if known.is_some() => self.repeats.push(Repeat { node, id }),
            Some(id) => world.register_id(node, id),
            None => {}
        }
        Ok(node)
    }

    fn next_twin(&mut self, context: &Context, first: NodeId) -> u32 {
        let visit = self.visit(context, first);
        if visit.by != Some(context.element) {
            return 0;
        }
        visit.twins += 1;
        visit.twins - 1
    }

    /// Models are connected through the nodes they share. Those outside the largest such group are reported.
    fn check_connected(&self, world: &World, structure: StructId, faults: &mut Faults) {
        let mut groups: Vec<u64> = Vec::new();
        for &Visit { models, .. } in self.visits.iter().filter(|visit| visit.models != 0) {
            if !groups.iter().any(|group| group & models == models) {
                let joined = groups.extract_if(.., |group| *group & models != 0).fold(models, |all, group| all | group);
                groups.push(joined);
            }
        }
        let Some(&main) = groups.iter().min_by_key(|group| (group.count_zeros(), group.trailing_zeros())) else {
            return;
        };
        let apart = groups.iter().fold(0, |all, group| all | group) & !main;
        for (_, model) in world.models_of(structure).enumerate().filter(|&(index, _)| apart >> index & 1 == 1) {
            let element = world.models[model].element;
            faults.error(Code::DisconnectedModel, world.store.place(element), || {
                let class = world.store.class(element).unwrap_or_default();
                say(format!("the model `{class}` shares no node with the rest of the struct"))
                    .hint("give one of its nodes the id that the same node has in another model")
            });
        }
    }
}

/// Whether `element` was written inside `parent`, and not in a struct that is inherited from.
fn is_within(world: &World, element: ElementId, parent: ElementId) -> bool {
    (parent.index()..world.store.elements[parent].end as usize).contains(&element.index())
}

/// A model of an heir continues its base's model of the same class.
fn open_model(
    world: &mut World,
    structure: StructId,
    layer: ElementId,
    element: ElementId,
    faults: &mut Faults,
) -> Result<ModelId, Error> {
    let written = world.store.elements[element];
    for model in world.models_of(structure) {
        let other = world.store.elements[world.models[model].element];
        let shared = |ours: Option<Symbol>, theirs| ours.filter(|_| ours == theirs);
        let (class, id) = (shared(written.class, other.class), shared(written.id, other.id));
        if !is_within(world, world.models[model].element, layer) {
            if class.is_some() {
                world.models[model].element = element;
                return Ok(model);
            }
        } else if let Some(name) = class.or(id) {
            let message = format!("the struct already has a model `{}`", world.store.name(name));
            faults.error(Code::DuplicateId, world.store.place(element), || say(message));
        }
    }
    if world.structs[structure].models.len() == MAX_MODELS {
        let error = Error::new(ErrorKind::Limit, format!("a struct has more than {MAX_MODELS} models"));
        return Err(error.located(world.store.location(element)));
    }
    world.structs[structure].models.end += 1;
    Ok(world.models.push(ModelData { element, structure }))
}

/// A definition. One with a value is also a value of the struct, which any formula may use.
fn declare(world: &mut World, scope: Scope, root: NodeId, parent: ElementId, element: ElementId, faults: &mut Faults) {
    let Some(id) = world.store.elements[element].id else { return };
    let declarations = world.definitions.declared.entry((scope, id)).or_default();
    let earlier = declarations.last().copied();
    declarations.push(element);
    match earlier {
        None => world.definitions.order.push((scope, id)),
        Some(earlier) if is_within(world, earlier, parent) => {
            let message = format!("the feature `{}` is already defined here", world.store.name(id));
            faults.error(Code::DuplicateId, world.store.place(element), || say(message));
        }
        Some(_) => {}
    }
    let model = if let Scope::Model(model) = scope { Some(model) } else { None };
    if world.store.value(element).is_some() {
        set_feature(world, world.new_slot(root, model, element), parent, faults);
    }
}

/// A later value overrides an earlier one, which is a fault unless that came from a base struct.
fn set_feature(world: &mut World, slot: Slot, parent: ElementId, faults: &mut Faults) {
    let Some(id) = slot.id else { return };
    let Some(earlier) = world.features.find(slot.node, (id, slot.model)) else {
        world.add_slot(slot);
        return;
    };
    if is_within(world, world.slots[earlier].element, parent) {
        faults.error(Code::DuplicateId, world.store.place(slot.element), || {
            say(format!("`{}` is given twice", world.slot_name(earlier)))
        });
    }
    if slot.source.is_some() {
        world.slots[earlier] = slot;
    }
}

/// Repeated ids by the parent that they stand in.
pub(super) fn by_parent(world: &World, repeats: &[Repeat]) -> HashMap<(NodeId, Symbol), NodeId> {
    repeats.iter().filter_map(|repeat| Some(((world.parent(repeat.node)?, repeat.id), repeat.node))).collect()
}
