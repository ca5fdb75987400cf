//! All models of a description as one directed graph.

mod build;
mod dot;

use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::evaluation::{Evaluation, RelationKind};

/// What a [`Vertex`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum VertexKind {
    /// A struct.
    Struct,
    /// A model.
    Model,
    /// A node: one vertex, however many models mention it.
    Node,
    /// The definition of a feature.
    Definition,
    /// A feature of a node, with its value.
    Feature,
    /// A class of structs or nodes.
    Class,
}

/// A vertex of a [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Vertex {
    /// What it stands for.
    pub kind: VertexKind,
    /// Its name: `seat/mill` for a node, `seat/mill.l` for its feature.
    pub name: String,
    /// A feature's value and unit, or a definition's unit.
    pub detail: Option<String>,
}

/// An edge of a [`Graph`]: one of the five relation types A to E, or a geometric relation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edge {
    /// Type A: from a struct, model or node to what it holds.
    Structure,
    /// Type B: from a struct or node to its class, and from a feature to its definition.
    Classification,
    /// Type C: from an heir to its template.
    Inheritance,
    /// Type D: from each of several models to a node that they share.
    Identity,
    /// Type E: from a feature to one that its formula refers to.
    Calculation,
    /// A geometric relation, from node to node.
    Geometric {
        /// Which of the three types it is.
        kind: RelationKind,
        /// Its class, such as `coaxial`.
        class: String,
    },
}

impl Edge {
    /// `A` to `E`, or `1` to `3` for a geometric relation.
    pub fn symbol(&self) -> char {
        match self {
            Self::Structure => 'A',
            Self::Classification => 'B',
            Self::Inheritance => 'C',
            Self::Identity => 'D',
            Self::Calculation => 'E',
            Self::Geometric { kind, .. } => char::from(b'0' + kind.number()),
        }
    }

    /// The name of its type, or the class of a geometric relation.
    pub fn name(&self) -> &str {
        match self {
            Self::Structure => "structure",
            Self::Classification => "classification",
            Self::Inheritance => "inheritance",
            Self::Identity => "identity",
            Self::Calculation => "calculation",
            Self::Geometric { class, .. } => class,
        }
    }
}

/// All models of a description, merged. It serialises to lists of `vertices` and `edges`.
#[derive(Clone, Debug)]
pub struct Graph(DiGraph<Vertex, Edge>);

impl Graph {
    pub(crate) fn new(evaluation: &Evaluation) -> Self {
        Self(build::build(evaluation))
    }

    /// The graph, for petgraph's algorithms.
    pub fn as_petgraph(&self) -> &DiGraph<Vertex, Edge> {
        &self.0
    }

    /// The graph, to keep or change.
    pub fn into_petgraph(self) -> DiGraph<Vertex, Edge> {
        self.0
    }

    /// Only the edges that `keep` accepts, and the vertices that they touch.
    #[must_use]
    pub fn filtered(&self, keep: impl Fn(&Edge) -> bool) -> Self {
        let kept = self.0.filter_map(|_, vertex| Some(vertex), |_, edge| keep(edge).then_some(edge));
        let is_touched = |index| kept.neighbors_undirected(index).next().is_some();
        Self(kept.filter_map(|index, &vertex| is_touched(index).then(|| vertex.clone()), |_, &edge| Some(edge.clone())))
    }

    /// The graph in Graphviz's DOT language.
    pub fn to_dot(&self) -> String {
        dot::write(&self.0)
    }
}

impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Link<'a> {
            from: usize,
            to: usize,
            r#type: char,
            name: &'a str,
        }
        let links = self.0.edge_references().map(|edge| Link {
            from: edge.source().index(),
            to: edge.target().index(),
            r#type: edge.weight().symbol(),
            name: edge.weight().name(),
        });
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("vertices", &self.0.node_weights().collect::<Vec<_>>())?;
        map.serialize_entry("edges", &links.collect::<Vec<_>>())?;
        map.end()
    }
}
