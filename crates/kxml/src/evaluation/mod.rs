//! The evaluated form of a description, and the views that walk it.

mod feature;
mod node;
mod relation;
mod serialize;
mod structure;

use std::sync::OnceLock;

use hashbrown::{HashMap, HashSet};

pub use self::feature::{Feature, Value};
pub use self::node::Node;
pub use self::relation::{Relation, RelationKind};
pub use self::structure::{Missing, Model, Structure};
use crate::Severity;
use crate::diagnostic::Diagnostic;
use crate::document::{Completeness, Symbol};
use crate::graph::Graph;
use crate::resolve::{NodeId, World};

/// A description with its models merged, its inheritance applied, its formulas worked out and its faults listed.
///
/// It owns its data and is `Send + Sync`. It serialises to the JSON of `partlint kxml eval`.
#[derive(Debug)]
pub struct Evaluation {
    pub(crate) world: World,
    diagnostics: Vec<Diagnostic>,
    /// Indexes that few callers need.
    absent: OnceLock<HashMap<NodeId, Vec<Symbol>>>,
    templates: OnceLock<HashMap<NodeId, NodeId>>,
}

impl Evaluation {
    pub(crate) fn new((world, diagnostics): (World, Vec<Diagnostic>)) -> Self {
        Self { world, diagnostics, absent: OnceLock::new(), templates: OnceLock::new() }
    }

    /// The description's structs, without those of its libraries.
    pub fn structs(&self) -> impl Iterator<Item = Structure<'_>> {
        self.world.own_structs().map(|id| Structure { evaluation: self, id })
    }

    /// Every fault, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether no diagnostic is an error. A template, whose values are not all given, is valid.
    pub fn is_valid(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    }

    /// How much of the file was understood.
    pub fn completeness(&self) -> Completeness {
        let identified = self.world.store.own_elements;
        Completeness { identified, total: identified + self.world.store.skipped }
    }

    /// The geometric relations of all structs, but for those with an end that was not found.
    pub fn relations(&self) -> impl Iterator<Item = Relation<'_>> {
        self.world.relations.iter().filter_map(|relation| Relation::new(self, relation))
    }

    /// All models of all structs as one directed graph.
    pub fn graph(&self) -> Graph {
        Graph::new(self)
    }

    /// The features that formulas need and a node does not list.
    fn absent(&self, node: NodeId) -> &[Symbol] {
        let index = self.absent.get_or_init(|| {
            let (mut index, mut seen) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
            for &(node, id) in self.world.absent.iter().filter(|&&pair| seen.insert(pair)) {
                index.entry(node).or_default().push(id);
            }
            index
        });
        index.get(&node).map_or(&[], Vec::as_slice)
    }

    fn template(&self, node: NodeId) -> Option<NodeId> {
        self.templates.get_or_init(|| self.world.lineage.iter().rev().copied().collect()).get(&node).copied()
    }
}
