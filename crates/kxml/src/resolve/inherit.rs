//! Inheritance between nodes.
//!
//! A node is *overlaid* once it has taken from its templates, and *complete* once its descendants have too. Parents
//! are overlaid before their children, so what a child overrides comes before what its own class gives. A template
//! must be complete before it is used. The tasks are ordered by a search with its own stack, as chains can be long.

use hashbrown::HashMap;

use super::merge::{Repeat, by_parent};
use super::{ModelId, NodeId, Placement, Slot, SlotId, World};
use crate::diagnostic::{Code, Faults, say};
use crate::document::Symbol;
use crate::error::Error;

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Started,
    Done,
}

#[derive(Clone, Copy)]
enum Task {
    Overlay(NodeId),
    Complete(NodeId),
}

struct Frame {
    task: Task,
    /// The tasks still to be done first, the next one last.
    needs: Vec<Task>,
    /// The template that is being completed for an overlay.
    awaited: Option<NodeId>,
}

struct Inheritor<'w> {
    world: &'w mut World,
    templates: HashMap<NodeId, Vec<NodeId>>,
    repeats: HashMap<(NodeId, Symbol), NodeId>,
    /// By node as written: its overlay and its completion. Copies are born complete.
    progress: Vec<[Progress; 2]>,
}

pub(super) fn inherit(world: &mut World, repeats: Vec<Repeat>, faults: &mut Faults) -> Result<(), Error> {
    let heirs = find_templates(world);
    if !heirs.is_empty() {
        let order: Vec<_> = heirs.iter().map(|&(heir, _)| heir).collect();
        let progress = vec![[Progress::Waiting; 2]; world.nodes.len()];
        let mut inheritor =
            Inheritor { repeats: by_parent(world, &repeats), templates: heirs.into_iter().collect(), progress, world };
        order.into_iter().try_for_each(|heir| inheritor.run(Task::Complete(heir), faults))?;
    }
    // A repeat that overrides a template's child has given up its id.
    for Repeat { node, id } in repeats.into_iter().filter(|repeat| world.nodes[repeat.node].id.is_some()) {
        faults.error(Code::DuplicateId, world.store.place(world.nodes[node].placement.element), || {
            say(format!("an earlier node of this model is also `{}`", world.store.name(id)))
                .hint("an id is repeated only in another model, where it means the same node")
        });
    }
    Ok(())
}

/// Each node whose class in some model is an id, with the nodes of those ids.
fn find_templates(world: &World) -> Vec<(NodeId, Vec<NodeId>)> {
    let mut in_libraries = HashMap::new();
    for node in world.nodes.ids().filter(|&node| !world.is_own(world.nodes[node].structure)) {
        in_libraries.extend(world.nodes[node].id.filter(|id| !in_libraries.contains_key(id)).map(|id| (id, node)));
    }
    let template = |heir: NodeId, class: Symbol| {
        let anywhere = world.first_with_id[class.index()]?;
        match world.node_with_id(world.nodes[heir].structure, class) {
            Some(itself) if itself == heir => Some(in_libraries.get(&class).copied().unwrap_or(heir)),
            found => found.or(Some(anywhere)),
        }
    };
    let with_templates = |heir: NodeId| {
        let classes = world.placements(heir).filter_map(|placement| world.store.elements[placement.element].class);
        let mut templates: Vec<_> = classes.filter_map(|class| template(heir, class)).collect();
        templates.dedup();
        (!templates.is_empty()).then_some((heir, templates))
    };
    world.nodes.ids().filter(|&node| !world.is_root(node)).filter_map(with_templates).collect()
}

impl Inheritor<'_> {
    fn progress(&mut self, task: Task) -> Option<&mut Progress> {
        let (node, stage) = match task {
            Task::Overlay(node) => (node, 0),
            Task::Complete(node) => (node, 1),
        };
        self.progress.get_mut(node.index()).map(|stages| &mut stages[stage])
    }

    fn needs(&self, task: Task) -> Vec<Task> {
        let mut needs: Vec<_> = match task {
            Task::Overlay(node) => {
                let templates =
                    self.templates.get(&node).into_iter().flatten().map(|&template| Task::Complete(template));
                self.world.parent(node).map(Task::Overlay).into_iter().chain(templates).collect()
            }
            Task::Complete(node) => {
                [Task::Overlay(node)].into_iter().chain(self.world.children.iter(node).map(Task::Complete)).collect()
            }
        };
        needs.reverse();
        needs
    }

    fn run(&mut self, first: Task, faults: &mut Faults) -> Result<(), Error> {
        let mut stack: Vec<Frame> = Vec::new();
        let mut next = Some(first);
        loop {
            if let Some(task) = next {
                match self.progress(task).map(|progress| (*progress, progress)) {
                    Some((Progress::Waiting, progress)) => {
                        *progress = Progress::Started;
                        stack.push(Frame { task, needs: self.needs(task), awaited: None });
                    }
                    Some((Progress::Started, _)) => self.break_cycle(&stack, faults),
                    _ => {}
                }
            }
            let Some(frame) = stack.last_mut() else { return Ok(()) };
            next = frame.needs.pop();
            match (frame.task, next) {
                (Task::Overlay(_), Some(Task::Complete(template))) => frame.awaited = Some(template),
                (_, Some(_)) => {}
                (task, None) => {
                    stack.pop();
                    self.finish(task)?;
                }
            }
        }
    }

    fn finish(&mut self, task: Task) -> Result<(), Error> {
        if let Some(progress) = self.progress(task) {
            *progress = Progress::Done;
        }
        let Task::Overlay(heir) = task else { return Ok(()) };
        for template in self.templates.remove(&heir).unwrap_or_default() {
            if self.world.class(heir) == self.world.nodes[template].id {
                self.world.nodes[heir].base_class = self.world.nodes[template].base_class;
            }
            self.overlay(heir, template)?;
        }
        Ok(())
    }

    /// Every circle passes through a class, so the last one followed is reported and dropped.
    fn break_cycle(&mut self, stack: &[Frame], faults: &mut Faults) {
        let link = stack.iter().rev().find_map(|frame| Some((frame.task, frame.awaited?)));
        let Some((Task::Overlay(heir), template)) = link else { return };
        self.templates.entry(heir).or_default().retain(|&other| other != template);
        let world = &*self.world;
        faults.error(Code::ClassCycle, world.store.place(world.nodes[heir].placement.element), || {
            let (name, class) = (world.path(heir, true), world.path(template, true));
            let message = match () {
                () if heir == template => format!("`{name}` inherits from itself"),
                () if world.ancestry(heir).any(|above| above == template) => {
                    format!("`{name}` inherits from `{class}`, which contains it")
                }
                () => format!("`{name}` inherits from `{class}`, which leads back to it"),
            };
            say(message).hint("a class that is also a node's id means inheritance; change one of them")
        });
    }

    /// Gives `heir` the features and children of `template` that it does not have.
    fn overlay(&mut self, heir: NodeId, template: NodeId) -> Result<(), Error> {
        self.world.charge(self.world.nodes[template].placement.element)?;
        self.world.lineage.push((heir, template));
        self.join_models(heir, template);
        for slot in self.world.features.iter(template).collect::<Vec<_>>() {
            self.inherit_feature(heir, slot)?;
        }
        let children: Vec<_> = self.world.children.iter(template).collect();
        // Children with ids are numbered after their twins without.
        let mut twins: HashMap<Option<Symbol>, u32> = HashMap::new();
        for &child in children.iter().filter(|&&child| self.world.nodes[child].id.is_none()) {
            *twins.entry(self.world.class(child)).or_default() += 1;
        }
        for child in children {
            let mut ordinal = self.world.nodes[child].ordinal;
            if self.world.nodes[child].id.is_some() {
                let count = twins.entry(self.world.class(child)).or_default();
                ordinal = std::mem::replace(count, *count + 1);
            }
            let counterpart = self.counterpart(heir, child, ordinal)?;
            self.overlay(counterpart, child)?;
        }
        Ok(())
    }

    /// The heir's model that stands for one of a template's, which may be in another struct.
    fn model_for(&self, heir: NodeId, model: Option<ModelId>) -> Option<ModelId> {
        let (world, data) = (&*self.world, &self.world.nodes[heir]);
        let is_match =
            |&ours: &ModelId| model.is_some_and(|theirs| world.model_class(ours) == world.model_class(theirs));
        let in_struct = model.filter(|&model| world.models[model].structure == data.structure);
        in_struct.or_else(|| world.models_of(data.structure).find(is_match)).or(data.placement.model)
    }

    /// Puts the heir in each model that its template is in.
    fn join_models(&mut self, heir: NodeId, template: NodeId) {
        let mut next = Some(self.world.nodes[template].placement);
        while let Some(theirs) = next {
            next = theirs.next.map(|id| self.world.placements[id]);
            let model = self.model_for(heir, theirs.model);
            if self.world.placements(heir).all(|ours| ours.model != model) {
                self.world
                    .add_placement(heir, Placement { model, parent: self.world.parent(heir), next: None, ..theirs });
            }
        }
    }

    fn inherit_feature(&mut self, heir: NodeId, slot: SlotId) -> Result<(), Error> {
        let theirs = self.world.slots[slot].clone();
        self.world.charge(theirs.source.unwrap_or(theirs.element))?;
        let model = self.model_for(heir, theirs.model);
        let Some(own) = theirs.id.and_then(|id| self.world.features.find(heir, (id, model))) else {
            let mut copy = Slot { node: heir, model, is_inherited: true, ..theirs };
            let declared = copy.id.and_then(|id| self.world.definitions.find(self.world.scope(&copy), id)?.unit);
            copy.unit = copy.unit.or(declared.map(|(unit, _)| unit));
            self.world.add_slot(copy);
            return Ok(());
        };
        let own = &mut self.world.slots[own];
        if own.source.is_none() && theirs.source.is_some() {
            (own.source, own.unit, own.is_inherited) = (theirs.source, theirs.unit.or(own.unit), true);
        } else if own.unit.is_none() {
            (own.unit, own.definition) = (theirs.unit, theirs.definition);
        }
        Ok(())
    }

    /// The heir's child that overrides a template's child, or else a fresh copy of it.
    fn counterpart(&mut self, heir: NodeId, child: NodeId, ordinal: u32) -> Result<NodeId, Error> {
        let (label, class) = (self.world.nodes[child].id.or(self.world.nodes[child].label), self.world.class(child));
        let repeat = label.and_then(|label| self.repeats.remove(&(heir, label)));
        let twin = class.and_then(|class| self.world.children.find(heir, (class, ordinal)));
        if let Some(repeat) = repeat {
            (self.world.nodes[repeat].id, self.world.nodes[repeat].ordinal) = (None, ordinal);
            if let Some(class) = class.filter(|_| twin.is_none()) {
                self.world.children.set_key(heir, repeat, (class, ordinal));
                self.world.is_local_name[class.index()] = true;
            }
        }
        let labelled = label.and_then(|label| self.world.named_child(heir, label));
        let node = match repeat.or(labelled).or(twin) {
            Some(node) => node,
            None => self.copy(heir, child, ordinal)?,
        };
        if let Some(label) = label {
            self.world.nodes[node].label = Some(label);
            self.world.labels.insert((heir, label), node);
            self.world.is_local_name[label.index()] = true;
        }
        Ok(node)
    }

    fn copy(&mut self, heir: NodeId, child: NodeId, ordinal: u32) -> Result<NodeId, Error> {
        let theirs = self.world.nodes[child].placement;
        let placement =
            Placement { model: self.model_for(heir, theirs.model), parent: Some(heir), next: None, ..theirs };
        let node = self.world.add_node(self.world.nodes[heir].structure, placement, Some(ordinal))?;
        self.world.nodes[node].base_class = self.world.nodes[child].base_class;
        self.world.nodes[node].is_copy = true;
        Ok(node)
    }
}
