//! What a feature's id means in a model: its unit, vector and default, gathered from wherever they were given.

use std::sync::Arc;

use hashbrown::HashMap;

use super::{ModelId, Slot, SlotId, StructId, UnitId, World};
use crate::arena::{Arena, Id};
use crate::diagnostic::{Code, Faults, say};
use crate::document::{ElementId, Store, Symbol};
use crate::error::Error;
use crate::formula::parse_vector;
use crate::suggest::did_you_mean;
use crate::unit::Unit;

pub(crate) type DefinitionId = Id<Definition>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scope {
    Struct(StructId),
    Model(ModelId),
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub scope: Scope,
    pub id: Symbol,
    /// The nearest element that defines it, if any does.
    pub element: Option<ElementId>,
    /// The unit and the element that gave it.
    pub unit: Option<(UnitId, ElementId)>,
    pub vector: Option<Symbol>,
    /// The element whose value a node gets if it lists the feature without one.
    pub default: Option<ElementId>,
    pub base: Option<DefinitionId>,
}

#[derive(Debug, Default)]
pub(crate) struct Definitions {
    pub all: Arena<Definition>,
    pub units: Arena<Unit>,
    /// The defining elements of a struct or model: its bases' and then its own.
    pub(super) declared: HashMap<(Scope, Symbol), Vec<ElementId>>,
    /// The keys of `declared`, in the order of the text.
    pub order: Vec<(Scope, Symbol)>,
    /// For each model, the first use of a feature in a node that gives a unit or a class.
    described: HashMap<(ModelId, Symbol), ElementId>,
    /// The libraries' definitions by model class, or `None` for those of a whole struct.
    library: HashMap<(Option<Symbol>, Symbol), ElementId>,
    resolved: HashMap<(Scope, Symbol), DefinitionId>,
    unit_ids: HashMap<Symbol, UnitId>,
}

impl Definitions {
    pub(super) fn note_use(&mut self, store: &Store, model: ModelId, element: ElementId) {
        let written = &store.elements[element];
        if let Some(id) = written.id.filter(|_| written.class.is_some() || store.attribute(element, "unit").is_some()) {
            self.described.entry((model, id)).or_insert(element);
        }
    }

    pub fn find(&self, scope: Scope, id: Symbol) -> Option<&Definition> {
        self.resolved.get(&(scope, id)).map(|&definition| &self.all[definition])
    }

    /// An element's own unit. One that is not known is reported once, and becomes a label.
    fn unit_of(&mut self, store: &Store, element: ElementId, faults: &mut Faults) -> Option<UnitId> {
        let symbol = store.attribute_symbol(element, "unit")?;
        Some(*self.unit_ids.entry(symbol).or_insert_with(|| {
            self.units.push(store.name(symbol).parse().unwrap_or_else(|error: crate::UnitError| {
                faults.warning(Code::UnknownUnit, store.place(element), || {
                    say(format!("`{}` is not a known unit, so it converts to no other", store.name(symbol)))
                        .maybe_hint(error.hint)
                });
                Unit::lenient(store.name(symbol))
            }))
        }))
    }
}

impl World {
    pub fn scope(&self, slot: &Slot) -> Scope {
        slot.model.map_or(Scope::Struct(self.nodes[slot.node].structure), Scope::Model)
    }

    pub fn struct_of(&self, scope: Scope) -> StructId {
        match scope {
            Scope::Struct(structure) => structure,
            Scope::Model(model) => self.models[model].structure,
        }
    }

    /// The elements that may define a feature, the nearest first.
    fn definers(&self, scope: Scope, id: Symbol) -> Vec<ElementId> {
        let Definitions { declared, described, library, .. } = &self.definitions;
        let declared = |scope| declared.get(&(scope, id)).into_iter().flatten().rev().copied();
        let structure = self.struct_of(scope);
        let model = if let Scope::Model(model) = scope { Some(model) } else { None };
        let mut found: Vec<_> = declared(scope).chain(declared(Scope::Struct(structure))).collect();
        let classes = [model.and_then(|model| self.model_class(model)), None];
        found.extend(classes.iter().filter_map(|&class| library.get(&(class, id))));
        found.extend(model.and_then(|model| described.get(&(model, id))));
        // Another model may mean something else by the id, so it counts only where no unit is in sight.
        if !found.iter().any(|&element| {
            self.store.elements[element].class.is_some() || self.store.attribute(element, "unit").is_some()
        }) {
            let in_model = |other| declared(Scope::Model(other)).chain(described.get(&(other, id)).copied());
            found.extend(self.models_of(structure).flat_map(in_model));
        }
        found
    }

    /// The definition of a feature, resolved on first use by walking up its classes and back down.
    pub(super) fn definition(&mut self, scope: Scope, id: Symbol, faults: &mut Faults) -> DefinitionId {
        if let Some(&known) = self.definitions.resolved.get(&(scope, id)) {
            return known;
        }
        let first = self.definitions.all.len();
        let mut next = Some(id);
        while let Some(id) = next {
            let (definition, class) = self.own_definition(scope, id, faults);
            let added = self.definitions.all.push(definition);
            self.definitions.resolved.insert((scope, id), added);
            let known = class.and_then(|class| self.definitions.resolved.get(&(scope, class)).copied());
            next = class.filter(|&class| known.is_none() && !self.definers(scope, class).is_empty());
            self.definitions.all[added].base =
                known.filter(|base| base.index() < first).or(next.map(|_| Id::new(added.index() + 1)));
            if known.is_some_and(|base| base.index() >= first) {
                let place = self.definitions.all[added].element.and_then(|element| self.store.place(element));
                faults.error(Code::ClassCycle, place, || {
                    say(format!("the feature `{}` inherits from itself", self.store.name(id)))
                });
            }
        }
        for heir in (first..self.definitions.all.len()).rev().map(Id::new) {
            let all = &mut self.definitions.all;
            if let Some(Definition { unit, vector, default, .. }) = all[heir].base.map(|base| all[base].clone()) {
                let heir = &mut all[heir];
                (heir.unit, heir.vector, heir.default) =
                    (heir.unit.or(unit), heir.vector.or(vector), heir.default.or(default));
            }
        }
        Id::new(first)
    }

    /// A definition before inheritance, and its class.
    fn own_definition(&mut self, scope: Scope, id: Symbol, faults: &mut Faults) -> (Definition, Option<Symbol>) {
        let (definers, store) = (self.definers(scope, id), &self.store);
        let is_use = |element| {
            self.models_of(self.struct_of(scope))
                .any(|model| self.definitions.described.get(&(model, id)) == Some(&element))
        };
        let default = definers.iter().copied().find(|&element| store.value(element).is_some() && !is_use(element));
        let vector =
            definers.iter().find_map(|&element| store.attribute_symbol(element, "vector").filter(|_| !is_use(element)));
        let unit =
            definers.iter().find_map(|&element| Some((self.definitions.unit_of(store, element, faults)?, element)));
        let class = definers.iter().find_map(|&element| store.elements[element].class);
        (Definition { scope, id, element: definers.first().copied(), unit, vector, default, base: None }, class)
    }
}

/// Resolves every definition, and gives each feature as written its definition and unit.
pub(super) fn define(world: &mut World, faults: &mut Faults) {
    let order = world.definitions.order.clone();
    for &(scope, id) in &order {
        if !world.is_own(world.struct_of(scope))
            && let Some(&element) = world.definitions.declared.get(&(scope, id)).and_then(|elements| elements.last())
        {
            let class = if let Scope::Model(model) = scope { world.model_class(model) } else { None };
            world.definitions.library.entry((class, id)).or_insert(element);
        }
    }
    for (scope, id) in order {
        world.definition(scope, id, faults);
    }
    for slot in world.slots.ids() {
        define_slot(world, slot, faults);
    }
}

fn define_slot(world: &mut World, slot: SlotId, faults: &mut Faults) {
    let (scope, Slot { id, element, .. }) = (world.scope(&world.slots[slot]), world.slots[slot].clone());
    let own = world.definitions.unit_of(&world.store, element, faults);
    let definition = id.map(|id| world.definition(scope, id, faults));
    let declared = definition.and_then(|definition| world.definitions.all[definition].unit).map(|(unit, _)| unit);
    if let Some((own, declared)) = own.zip(declared) {
        let (own, declared) = (&world.definitions.units[own], &world.definitions.units[declared]);
        if !own.is_comparable(declared) {
            faults.error(Code::UnitMismatch, world.store.place(element), || {
                say(format!("`{}` is in {own}, but the feature is defined in {declared}", world.slot_name(slot)))
            });
        }
    }
    world.slots[slot].definition = definition;
    world.slots[slot].unit = own.or(declared);
}

/// After inheritance: adds required features, fills in defaults, and reports features that have no unit.
pub(super) fn complete(world: &mut World, faults: &mut Faults) -> Result<(), Error> {
    add_required(world, faults)?;
    for slot in world.slots.ids() {
        if world.slots[slot].source.is_none() {
            take_default(world, slot)?;
        }
        if world.slots[slot].unit.is_none() {
            report_undefined(world, slot, faults);
        }
    }
    Ok(())
}

/// Gives each node the features that are `required-for` its class, without a value where it lacks them.
fn add_required(world: &mut World, faults: &mut Faults) -> Result<(), Error> {
    let store = Arc::clone(&world.store);
    let mut required: HashMap<(StructId, Symbol), Vec<_>> = HashMap::new();
    for &(scope, id) in &world.definitions.order {
        let Some(element) = world.definitions.find(scope, id).and_then(|definition| definition.element) else {
            continue;
        };
        let classes = store.attribute(element, "required-for").unwrap_or_default().split([' ', ',']);
        for class in classes.filter_map(|class| store.symbols.find(class)) {
            required.entry((world.struct_of(scope), class)).or_default().push((scope, id, element));
        }
    }
    for node in world.nodes.ids().take_while(|_| !required.is_empty()) {
        let data = &world.nodes[node];
        let features =
            data.base_class.filter(|_| !world.is_root(node)).and_then(|class| required.get(&(data.structure, class)));
        for &(scope, id, element) in features.into_iter().flatten() {
            let model = if let Scope::Model(model) = scope { Some(model) } else { world.nodes[node].placement.model };
            world.charge(element)?;
            if world.features.find(node, (id, model)).is_none() {
                let slot = world.add_slot(world.new_slot(node, model, element));
                define_slot(world, slot, faults);
            }
        }
    }
    Ok(())
}

/// A feature listed without a value takes that of the feature its class names in the same node, or its default.
fn take_default(world: &mut World, slot: SlotId) -> Result<(), Error> {
    let Slot { node, model, definition, .. } = world.slots[slot];
    let Some(definition) = definition.map(|definition| &world.definitions.all[definition]) else { return Ok(()) };
    let sibling = definition.base.and_then(|base| world.features.find(node, (world.definitions.all[base].id, model)));
    let from_sibling = sibling.and_then(|sibling| Some((world.slots[sibling].source?, world.slots[sibling].unit)));
    let from_default = definition.default.map(|element| {
        let unit = world
            .store
            .attribute_symbol(element, "unit")
            .and_then(|unit| world.definitions.unit_ids.get(&unit).copied());
        (element, unit.or(definition.unit.map(|(unit, _)| unit)))
    });
    let Some((source, unit)) = from_sibling.or(from_default) else { return Ok(()) };
    let slot = &mut world.slots[slot];
    (slot.source, slot.unit, slot.is_inherited) = (Some(source), unit.or(slot.unit), true);
    world.charge(source)
}

fn report_undefined(world: &World, slot: SlotId, faults: &mut Faults) {
    let (store, data) = (&world.store, &world.slots[slot]);
    let structure = world.nodes[data.node].structure;
    let value = data.source.and_then(|source| store.value(source));
    if !world.is_own(structure) || value.is_some_and(|value| parse_vector(value).is_some()) {
        return;
    }
    let Some(id) = data.id.map(|id| store.name(id)) else {
        if value.is_some() {
            faults.error(Code::MissingAttribute, store.place(data.element), || {
                say("a relation with a value needs a `unit`")
            });
        }
        return;
    };
    faults.error(Code::UndefinedFeature, store.place(data.element), || {
        let nearby = world.definitions.order.iter().filter(|&&(scope, _)| world.struct_of(scope) == structure);
        let guess = did_you_mean(id, nearby.map(|&(_, id)| store.name(id)));
        say(format!("the feature `{id}` is not defined with a unit")).hint(
            guess.unwrap_or_else(|| {
                format!("define `{id}` in the model with a unit such as `mm`, `deg`, `1` or `text`")
            }),
        )
    });
}
