//! Finds the nodes at the ends of geometric relations.

use super::{Cursor, NodeId, SlotId, World};
use crate::diagnostic::{Code, Faults, say};

#[derive(Debug)]
pub(crate) struct RelationData {
    /// Holds the relation's element, model and value.
    pub slot: SlotId,
    pub ends: [Option<NodeId>; 2],
}

/// Relations that a library states, or that lack an end, are dropped.
pub(super) fn connect(world: &mut World, faults: &mut Faults) {
    let mut relations = std::mem::take(&mut world.relations);
    relations.retain(|relation| world.is_own(world.nodes[world.slots[relation.slot].node].structure));
    for relation in &mut relations {
        relation.ends = ["from", "to"].map(|end| find_end(world, relation.slot, end, faults));
    }
    relations.retain(|relation| relation.ends.iter().all(Option::is_some));
    world.relations = relations;
}

fn find_end(world: &World, slot: SlotId, end: &str, faults: &mut Faults) -> Option<NodeId> {
    let slot = &world.slots[slot];
    let place = world.store.place(slot.element);
    let path = world.store.attribute(slot.element, end).and_then(|text| text.split(':').next()).unwrap_or_default();
    match world.node_at(Cursor::new(slot.node, slot.model), path.trim()) {
        Ok(node) if !world.is_root(node) => return Some(node),
        Ok(_) => faults.error(Code::MissingAttribute, place, || say(format!("a relation needs a node as its `{end}`"))),
        Err(miss) => faults.error(Code::UnknownReference, place, || miss.wording(world)),
    }
    None
}
