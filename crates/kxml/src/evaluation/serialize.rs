//! The JSON form of an evaluation. Lists are streamed, so a large description is not held twice.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Evaluation, Feature, Model, Node, Relation, Structure, Value};
use crate::Severity;
use crate::formula::format_vector;
use crate::unit::Unit;

struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl Serialize for Evaluation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("valid", &self.is_valid())?;
        map.serialize_entry("completeness", &self.completeness().ratio())?;
        map.serialize_entry("structs", &List(|| self.structs()))?;
        map.serialize_entry("relations", &List(|| self.relations()))?;
        map.serialize_entry("diagnostics", self.diagnostics())?;
        let warnings = || self.diagnostics().iter().filter(|diagnostic| diagnostic.severity == Severity::Warning);
        map.serialize_entry("warnings", &List(warnings))?;
        map.end()
    }
}

impl Serialize for Structure<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("id", &self.id())?;
        map.serialize_entry("class", &self.class())?;
        map.serialize_entry("template", &self.is_template())?;
        map.serialize_entry("missing", &List(|| self.missing()))?;
        map.serialize_entry("values", &List(|| self.features().chain(self.nodes().flat_map(Node::features))))?;
        map.end()
    }
}

impl Serialize for Feature<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("node", &self.evaluation.world.path(self.data().node, false))?;
        map.serialize_entry("feature", self.id())?;
        map.serialize_entry("value", &self.value())?;
        map.serialize_entry("unit", &self.unit().map(Unit::symbol))?;
        map.serialize_entry("model", &self.model().map(Model::class))?;
        if let Some(formula) = self.formula() {
            map.serialize_entry("formula", formula)?;
        }
        if let Some(vector) = self.vector() {
            map.serialize_entry("vector", &vector)?;
        }
        if let Some(node) = self.node().filter(|node| node.has_generated_name()) {
            map.serialize_entry("generated_id", &node.name())?;
        }
        if self.is_inherited() {
            map.serialize_entry("inherited", &true)?;
        }
        map.end()
    }
}

/// A number, a text or null. A vector is the text `(x, y, z)`.
impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Null => serializer.serialize_none(),
            Self::Number(number) => serializer.serialize_f64(number),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Vector(vector) => serializer.serialize_str(&format_vector(vector)),
        }
    }
}

impl Serialize for Relation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct End<'a> {
            r#struct: Option<&'a str>,
            node: String,
            property: Option<&'a str>,
        }
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("class", self.class())?;
        map.serialize_entry("type", &self.kind().number().to_string())?;
        for ((key, node), property) in ["from", "to"].into_iter().zip(self.ends()).zip(self.properties()) {
            map.serialize_entry(key, &End { r#struct: node.structure().id(), node: node.name(), property })?;
        }
        map.serialize_entry("value", &self.value())?;
        map.serialize_entry("unit", &self.unit().map(Unit::symbol))?;
        map.end()
    }
}
