//! Builds the graph. Vertices are made on first mention, so a library shows only where it is used.

use hashbrown::HashMap;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Edge, Vertex, VertexKind};
use crate::document::Symbol;
use crate::evaluation::{Evaluation, Feature, Node, Structure};
use crate::resolve::{DefinitionId, ModelId, NodeId, Scope, SlotId, StructId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Struct(StructId),
    Model(ModelId),
    Node(NodeId),
    Definition(DefinitionId),
    Feature(SlotId),
    Class(Symbol),
}

struct Builder<'a> {
    evaluation: &'a Evaluation,
    graph: DiGraph<Vertex, Edge>,
    vertices: HashMap<Key, NodeIndex>,
}

pub(super) fn build(evaluation: &Evaluation) -> DiGraph<Vertex, Edge> {
    let world = &evaluation.world;
    let mut builder = Builder { evaluation, graph: DiGraph::new(), vertices: HashMap::new() };
    evaluation.structs().for_each(|structure| builder.structure(structure));
    for definition in world.definitions.all.ids() {
        builder.definition(definition);
    }
    for &(heir, template) in world.lineage.iter().filter(|&&(heir, _)| world.is_own(world.nodes[heir].structure)) {
        builder.link(Key::Node(heir), Key::Node(template), Edge::Inheritance);
    }
    for relation in evaluation.relations() {
        let [from, to] = relation.ends().map(|node| Key::Node(node.id));
        builder.link(from, to, Edge::Geometric { kind: relation.kind(), class: relation.class().to_owned() });
    }
    builder.graph
}

impl Builder<'_> {
    fn structure(&mut self, structure: Structure<'_>) {
        let (world, key) = (&self.evaluation.world, Key::Struct(structure.id));
        self.vertex(key);
        match (world.structs[structure.id].base, world.class(structure.root().id)) {
            (Some(base), _) => self.link(key, Key::Struct(base), Edge::Inheritance),
            (None, Some(class)) => self.link(key, Key::Class(class), Edge::Classification),
            (None, None) => {}
        }
        structure.models().for_each(|model| self.link(key, Key::Model(model.id), Edge::Structure));
        for feature in structure.features() {
            self.feature(feature.data().model.map_or(key, Key::Model), feature);
        }
        structure.nodes().for_each(|node| self.node(node));
    }

    fn node(&mut self, node: Node<'_>) {
        let (world, key) = (&self.evaluation.world, Key::Node(node.id));
        let is_shared = node.models().nth(1).is_some();
        let mut links = Vec::new();
        for (index, placement) in world.placements(node.id).enumerate() {
            let model = placement.model.map(Key::Model);
            let parent = placement.parent.filter(|&parent| !world.is_root(parent)).map(Key::Node).or(model);
            let written = world.store.elements[placement.element].class;
            let is_template_id = |&class: &Symbol| world.node_with_id(world.nodes[node.id].structure, class).is_some();
            let class = if index == 0 {
                world.nodes[node.id].base_class
            } else {
                written.filter(|class| !is_template_id(class))
            };
            let found = [
                parent.map(|parent| (parent, key, Edge::Structure)),
                class.map(|class| (key, Key::Class(class), Edge::Classification)),
                model.filter(|_| is_shared).map(|model| (model, key, Edge::Identity)),
            ];
            for link in found.into_iter().flatten() {
                if !links.contains(&link) {
                    links.push(link);
                }
            }
        }
        links.into_iter().for_each(|(from, to, edge)| self.link(from, to, edge));
        node.features().for_each(|feature| self.feature(key, feature));
    }

    fn feature(&mut self, owner: Key, feature: Feature<'_>) {
        let (definitions, key) = (&self.evaluation.world.definitions.all, Key::Feature(feature.slot));
        self.link(owner, key, Edge::Structure);
        if let Some(definition) =
            feature.data().definition.filter(|&definition| definitions[definition].element.is_some())
        {
            self.link(key, Key::Definition(definition), Edge::Classification);
        }
        let mut operands: Vec<_> = feature.operands().map(|operand| operand.slot).collect();
        operands.sort_by_key(|slot| slot.index());
        operands.dedup();
        operands.into_iter().for_each(|operand| self.link(key, Key::Feature(operand), Edge::Calculation));
    }

    fn definition(&mut self, id: DefinitionId) {
        let world = &self.evaluation.world;
        let definition = &world.definitions.all[id];
        if definition.element.is_none() || !world.is_own(world.struct_of(definition.scope)) {
            return;
        }
        let owner = match definition.scope {
            Scope::Struct(structure) => Key::Struct(structure),
            Scope::Model(model) => Key::Model(model),
        };
        self.link(owner, Key::Definition(id), Edge::Structure);
        if let Some(base) = definition.base {
            self.link(Key::Definition(id), Key::Definition(base), Edge::Inheritance);
        }
    }

    fn link(&mut self, from: Key, to: Key, edge: Edge) {
        let (from, to) = (self.vertex(from), self.vertex(to));
        self.graph.add_edge(from, to, edge);
    }

    fn vertex(&mut self, key: Key) -> NodeIndex {
        *self.vertices.entry(key).or_insert_with(|| self.graph.add_node(describe(self.evaluation, key)))
    }
}

fn describe(evaluation: &Evaluation, key: Key) -> Vertex {
    let (world, store) = (&evaluation.world, &evaluation.world.store);
    let (kind, name, detail) = match key {
        Key::Struct(id) => {
            (VertexKind::Struct, store.id(world.structs[id].element).unwrap_or("struct").to_owned(), None)
        }
        Key::Model(id) => {
            (VertexKind::Model, store.class(world.models[id].element).unwrap_or("model").to_owned(), None)
        }
        Key::Node(id) => (VertexKind::Node, world.path(id, true), None),
        Key::Class(class) => (VertexKind::Class, store.name(class).to_owned(), None),
        Key::Definition(id) => {
            let definition = &world.definitions.all[id];
            let unit = definition.unit.map(|(unit, _)| world.definitions.units[unit].to_string());
            (VertexKind::Definition, store.name(definition.id).to_owned(), unit)
        }
        Key::Feature(slot) => {
            let feature = Feature { evaluation, slot };
            let unit = feature.number().and(feature.unit()).map(|unit| format!(" {unit}")).unwrap_or_default();
            (VertexKind::Feature, world.slot_name(slot), Some(format!("{}{unit}", feature.value())))
        }
    };
    Vertex { kind, name, detail }
}
