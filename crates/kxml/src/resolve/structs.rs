//! Structs: their ids, what they inherit, and the checks that need no merging.

use std::sync::Arc;

use hashbrown::HashMap;

use super::merge::{Merger, Repeat};
use super::{Placement, StructData, World};
use crate::arena::Id;
use crate::diagnostic::{Code, Faults, say};
use crate::document::{ElementId, Kind, Store, Symbol};
use crate::error::Error;
use crate::formula::parse_vector;
use crate::limits::MAX_DEPTH;
use crate::location::Span;

/// Merges the models of every struct. Returns the nodes that repeat an id, which inheritance may yet excuse.
pub(super) fn merge_all(world: &mut World, faults: &mut Faults) -> Result<Vec<Repeat>, Error> {
    let store = Arc::clone(&world.store);
    check_elements(&store, faults);
    let elements: Vec<_> = store.children(None).collect();
    let ids = struct_ids(&store, &elements, faults);
    let base_of = |index: usize| {
        let base = *ids.get(&store.elements[elements[index]].class?)?;
        (base != index).then_some(base)
    };
    let mut merger = Merger::default();
    for (index, &element) in elements.iter().enumerate() {
        let mut lineage: Vec<_> =
            std::iter::successors(Some(index), |&heir| base_of(heir)).take(MAX_DEPTH + 1).collect();
        if lineage.len() > MAX_DEPTH {
            if !lineage[..MAX_DEPTH].contains(&lineage[MAX_DEPTH]) {
                return Err(Error::too_deep().located(store.location(element)));
            }
            faults.error(Code::ClassCycle, store.place(element), || {
                say("the classes of this struct lead round in a circle")
            });
            lineage.truncate(1);
        }
        let structure = Id::new(index);
        let root = world.add_node(structure, Placement { element, model: None, parent: None, next: None }, None)?;
        let (base, models) = (lineage.get(1).map(|&base| Id::new(base)), world.models.len()..world.models.len());
        world.structs.push(StructData { element, base, root, models });
        merger.merge(world, structure, lineage.iter().rev().map(|&layer| elements[layer]), faults)?;
        if world.structs[structure].models.is_empty() && store.is_own(element) {
            faults.error(Code::EmptyDescription, store.place(element), || say("this struct has no model"));
        }
    }
    world.struct_ids = ids.into_iter().map(|(id, index)| (id, Id::new(index))).collect();
    Ok(merger.repeats)
}

fn struct_ids(store: &Store, elements: &[ElementId], faults: &mut Faults) -> HashMap<Symbol, usize> {
    let mut ids = HashMap::new();
    for (index, &element) in elements.iter().enumerate() {
        let Some(id) = store.elements[element].id else { continue };
        if *ids.entry(id).or_insert(index) != index && store.is_own(element) {
            faults.error(Code::DuplicateId, store.place(element), || {
                say(format!("an earlier struct is also `{}`", store.name(id)))
            });
        }
    }
    ids
}

/// Required attributes and vectors.
fn check_elements(store: &Store, faults: &mut Faults) {
    if store.own_elements == 0 {
        faults.error(Code::EmptyDescription, Some(Span::default()), || say("the description has no struct"));
    }
    for element in store.elements.ids().take(store.own_elements) {
        let written = &store.elements[element];
        let (name, is_present) = match written.kind {
            Kind::Struct => continue,
            Kind::Feature => ("an `id`", written.id.is_some()),
            Kind::Model | Kind::Node | Kind::Relation => ("a `class`", written.class.is_some()),
        };
        if !is_present {
            let message = format!("a {} needs {name}", written.kind.keyword());
            faults.error(Code::MissingAttribute, store.place(element), || say(message));
        }
        if let Some(vector) = store.attribute(element, "vector").filter(|vector| parse_vector(vector).is_none()) {
            faults.error(Code::InvalidVector, store.place(element), || {
                say(format!("`{vector}` is not a vector")).hint("write three numbers, as (0, 1, 0) or (0,5; 1; 0)")
            });
        }
    }
}
