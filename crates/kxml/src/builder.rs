//! Descriptions made in Rust.

use crate::document::{Document, Kind, Tree};
use crate::error::Error;
use crate::formula::{format_number, format_vector};

fn tree(kind: Kind, key: &'static str, value: String) -> Tree<'static> {
    let mut tree = Tree::new(kind, None);
    tree.push(key, value);
    tree
}

/// The methods that every builder has.
macro_rules! attributes {
    ($($builder:ty),*) => {$(
        impl $builder {
            /// Sets any attribute. Those that KXML does not define are kept, written and handed back on evaluation.
            pub fn attribute(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
                self.0.set(name.into(), value.into());
                self
            }

            /// Adds a comment, written before the element.
            pub fn comment(mut self, text: impl Into<String>) -> Self {
                self.0.comments.push(text.into().into());
                self
            }
        }
    )*};
}

attributes!(StructBuilder, ModelBuilder, NodeBuilder, FeatureBuilder, RelationBuilder);

/// A struct: one described part or assembly.
///
/// ```
/// use partlint_kxml::{ModelBuilder, NodeBuilder, Notation, StructBuilder};
///
/// let seat = NodeBuilder::new("spigot")
///     .id("seat")
///     .attribute("faces", "17 68")
///     .number("d", 35.0)
///     .formula("l", "1.5*d")
///     .text("fit", "k6")
///     .node(NodeBuilder::new("chamfer").number("l", 2.0));
/// let model = ModelBuilder::new("mechanical").define("l", "mm").define("d", "mm").define("fit", "ISO").node(seat);
/// let document = StructBuilder::new("shaft").id("s1").model(model).build()?;
///
/// assert!(document.evaluate()?.is_valid());
/// assert!(document.write(Notation::Xml).contains(r#"<feature id="l">1.5*d</feature>"#));
/// # Ok::<(), partlint_kxml::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct StructBuilder(pub(crate) Tree<'static>);

impl StructBuilder {
    /// A struct of a class such as `shaft`. A class that is another struct's id inherits from it.
    pub fn new(class: impl Into<String>) -> Self {
        Self(tree(Kind::Struct, "class", class.into()))
    }

    /// Names the struct.
    pub fn id(self, id: impl Into<String>) -> Self {
        self.attribute("id", id)
    }

    /// Adds a definition that all its models share.
    pub fn feature(mut self, feature: FeatureBuilder) -> Self {
        self.0.children.push(feature.0);
        self
    }

    /// Adds a model.
    pub fn model(mut self, model: ModelBuilder) -> Self {
        self.0.children.push(model.0);
        self
    }

    /// A document of this struct alone; [`Document::new`] takes several.
    ///
    /// # Errors
    /// If nodes are nested deeper than [`MAX_DEPTH`](crate::MAX_DEPTH).
    pub fn build(self) -> Result<Document, Error> {
        Document::new([self])
    }
}

/// A model: feature definitions and a tree of nodes, seen from one discipline.
#[derive(Clone, Debug)]
#[must_use]
pub struct ModelBuilder(Tree<'static>);

impl ModelBuilder {
    /// A model of a class such as `mechanical`.
    pub fn new(class: impl Into<String>) -> Self {
        Self(tree(Kind::Model, "class", class.into()))
    }

    /// Names the model, for references such as `m.seat.d`.
    pub fn id(self, id: impl Into<String>) -> Self {
        self.attribute("id", id)
    }

    /// Defines a feature by its unit: `mm`, `deg`, `1` for a count or ratio, `text` for text.
    pub fn define(self, id: impl Into<String>, unit: impl Into<String>) -> Self {
        self.feature(FeatureBuilder::new(id).unit(unit))
    }

    /// Adds a definition that needs more than a unit.
    pub fn feature(mut self, feature: FeatureBuilder) -> Self {
        self.0.children.push(feature.0);
        self
    }

    /// Adds a top-level node.
    pub fn node(self, node: NodeBuilder) -> Self {
        self.nodes([node])
    }

    /// Adds top-level nodes.
    pub fn nodes(mut self, nodes: impl IntoIterator<Item = NodeBuilder>) -> Self {
        self.0.children.extend(nodes.into_iter().map(|node| node.0));
        self
    }

    /// States a geometric relation.
    pub fn relation(mut self, relation: RelationBuilder) -> Self {
        self.0.children.push(relation.0);
        self
    }
}

/// A node: a constituent of a part, or a modifier of one.
#[derive(Clone, Debug)]
#[must_use]
pub struct NodeBuilder(Tree<'static>);

impl NodeBuilder {
    /// A node of a class such as `spigot`. A class that is another node's id inherits from it.
    pub fn new(class: impl Into<String>) -> Self {
        Self(tree(Kind::Node, "class", class.into()))
    }

    /// Names the node.
    pub fn id(self, id: impl Into<String>) -> Self {
        self.attribute("id", id)
    }

    /// Names the node, and marks the name as made up by a program so that an analysis reads nothing into it.
    pub fn generated_id(self, id: impl Into<String>) -> Self {
        self.id(id).attribute("generated", "true")
    }

    /// Gives a feature a number, in the unit of its definition.
    pub fn number(self, id: impl Into<String>, number: f64) -> Self {
        self.feature(FeatureBuilder::new(id).number(number))
    }

    /// Gives a feature a formula.
    pub fn formula(self, id: impl Into<String>, formula: impl Into<String>) -> Self {
        self.feature(FeatureBuilder::new(id).formula(formula))
    }

    /// Gives a feature a text.
    pub fn text(self, id: impl Into<String>, text: &str) -> Self {
        self.feature(FeatureBuilder::new(id).text(text))
    }

    /// Adds a feature that needs more than a value, or has none yet.
    pub fn feature(mut self, feature: FeatureBuilder) -> Self {
        self.0.children.push(feature.0);
        self
    }

    /// Adds a child.
    pub fn node(self, node: Self) -> Self {
        self.nodes([node])
    }

    /// Adds children.
    pub fn nodes(mut self, nodes: impl IntoIterator<Item = Self>) -> Self {
        self.0.children.extend(nodes.into_iter().map(|node| node.0));
        self
    }
}

/// A feature: a definition in a struct or model, or a value in a node.
#[derive(Clone, Debug)]
#[must_use]
pub struct FeatureBuilder(Tree<'static>);

impl FeatureBuilder {
    /// A feature with no value.
    pub fn new(id: impl Into<String>) -> Self {
        Self(tree(Kind::Feature, "id", id.into()))
    }

    /// Inherits from the feature with that id.
    pub fn class(self, class: impl Into<String>) -> Self {
        self.attribute("class", class)
    }

    /// Sets the unit.
    pub fn unit(self, unit: impl Into<String>) -> Self {
        self.attribute("unit", unit)
    }

    /// Sets the direction along or about which the feature is measured.
    pub fn vector(self, vector: [f64; 3]) -> Self {
        self.attribute("vector", format_vector(vector))
    }

    /// Sets a number. One that is not finite leaves the value missing.
    pub fn number(self, number: f64) -> Self {
        self.formula(format_number(number))
    }

    /// Sets a formula.
    pub fn formula(self, formula: impl Into<String>) -> Self {
        self.attribute("value", formula)
    }

    /// Sets a text, in quotes so that it is never taken for a formula.
    pub fn text(self, text: &str) -> Self {
        self.formula(format!("'{text}'"))
    }
}

/// A geometric relation between two nodes.
#[derive(Clone, Debug)]
#[must_use]
pub struct RelationBuilder(Tree<'static>);

impl RelationBuilder {
    /// A relation of a class such as `coaxial` or `distance`. Each end is a node's path, as in a formula, and may
    /// name a geometric property after a colon: `sleeve.bore.hole:axis`.
    pub fn new(class: impl Into<String>, from: impl Into<String>, to: impl Into<String>) -> Self {
        Self(tree(Kind::Relation, "class", class.into())).attribute("from", from).attribute("to", to)
    }

    /// Sets the unit of its value.
    pub fn unit(self, unit: impl Into<String>) -> Self {
        self.attribute("unit", unit)
    }

    /// Sets a number. One that is not finite leaves the value missing.
    pub fn number(self, number: f64) -> Self {
        self.formula(format_number(number))
    }

    /// Sets a formula.
    pub fn formula(self, formula: impl Into<String>) -> Self {
        self.attribute("value", formula)
    }
}
