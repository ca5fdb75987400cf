//! A description reduced to what scoring needs.

use std::collections::HashMap;
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use partlint_kxml::{Code, Document, Evaluation, Model, Severity, Structure, Unit, Value};

use crate::Error;

/// One struct of a description, with its formulas worked out: a tree of nodes for each model, and their values.
///
/// Clones share the trees, so a population of variants costs little more than its numbers.
#[derive(Clone, Debug)]
pub struct Design {
    outline: Arc<Outline>,
    numbers: Vec<Option<f64>>,
}

/// The place of one number in a [`Design`] and its clones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameter(usize);

#[derive(Debug, Default)]
struct Outline {
    id: String,
    body: Option<usize>,
    models: Vec<String>,
    nodes: Vec<Node>,
    tops: Vec<usize>,
    slots: Vec<Slot>,
}

#[derive(Debug)]
pub(crate) struct Node {
    pub name: String,
    model: usize,
    pub class: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub faces: Vec<u64>,
    pub slots: Range<usize>,
}

/// A feature of a node, without its number.
#[derive(Debug)]
pub(crate) struct Slot {
    pub feature: String,
    pub unit: Option<Unit>,
    pub text: Option<String>,
}

impl Design {
    /// The design of one struct. A node's `faces` attribute and the struct's `body` say where it is on a CAD model.
    pub fn new(structure: Structure) -> Self {
        let id = structure.id().or(structure.class()).unwrap_or_default().to_owned();
        let body = structure.attribute("body").and_then(|body| body.trim().parse().ok());
        let (mut outline, mut numbers) = (Outline { id, body, ..Outline::default() }, Vec::new());
        structure.models().for_each(|model| outline.add(model, &mut numbers));
        Self { outline: Arc::new(outline), numbers }
    }

    /// The design of each struct of a description.
    ///
    /// # Errors
    /// When the description has no struct or is invalid. A disconnected model is let pass, and so is a feature without
    /// a unit or with a name that leads nowhere, whose value then counts as missing.
    pub fn all_in(evaluation: &Evaluation) -> Result<Vec<Self>, Error> {
        let is_harmless =
            |code| matches!(code, Code::UndefinedFeature | Code::UnknownReference | Code::DisconnectedModel);
        let mut errors = evaluation.diagnostics().iter().filter(|fault| fault.severity == Severity::Error);
        if let Some(fault) = errors.find(|fault| !is_harmless(fault.code)) {
            let line = fault.location.as_ref().map(|at| format!("line {}: ", at.line)).unwrap_or_default();
            return Err(Error::Invalid(format!("{line}{} [{}]", fault.message, fault.code)));
        }
        let designs: Vec<_> = evaluation.structs().map(Self::new).collect();
        if designs.is_empty() { Err(Error::StructCount(0)) } else { Ok(designs) }
    }

    /// The struct's id, or else its class.
    pub fn id(&self) -> &str {
        &self.outline.id
    }

    /// The classes of its models.
    pub fn models(&self) -> &[String] {
        &self.outline.models
    }

    /// Where a feature's number is kept. `node` is an id, or a generated name such as `seat/fillet`.
    pub fn parameter(&self, node: &str, feature: &str) -> Option<Parameter> {
        let mut named = (0..self.nodes().len()).filter(|&index| self.nodes()[index].name == node);
        named.find_map(|node| self.find(node, feature)).map(Parameter)
    }

    /// A number, in its feature's own unit.
    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        self.numbers.get(parameter.0).copied().flatten()
    }

    /// Changes a number, in its feature's own unit; one that is not finite becomes a missing value. Formulas are not
    /// worked out again, so set the values that depend on this one too.
    pub fn set(&mut self, parameter: Parameter, number: f64) {
        if let Some(slot) = self.numbers.get_mut(parameter.0) {
            *slot = Some(number).filter(|number| number.is_finite());
        }
    }

    pub(crate) fn body(&self) -> Option<usize> {
        self.outline.body
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.outline.nodes
    }

    /// The children of a node, or the top nodes of all models.
    pub(crate) fn children(&self, parent: Option<usize>) -> &[usize] {
        parent.map_or(&self.outline.tops, |parent| &self.nodes()[parent].children)
    }

    pub(crate) fn model_of(&self, node: usize) -> &str {
        &self.outline.models[self.nodes()[node].model]
    }

    pub(crate) fn find(&self, node: usize, feature: &str) -> Option<usize> {
        self.nodes()[node].slots.clone().find(|&slot| self.outline.slots[slot].feature == feature)
    }

    pub(crate) fn slot(&self, slot: usize) -> (&Slot, Option<f64>) {
        (&self.outline.slots[slot], self.numbers[slot])
    }
}

/// Drawings, and the papers that define KXML, name a diameter by its sign as often as by `d`.
const DIAMETER_SIGNS: [&str; 3] = ["Phi", "Φ", "Ø"];

impl Outline {
    fn add(&mut self, model: Model, numbers: &mut Vec<Option<f64>>) {
        let (first, index) = (self.nodes.len(), self.models.len());
        self.models.push(model.class().to_owned());
        #[allow(clippy::mutable_key_type, reason = "a node hashes by its index, not by its evaluation's caches")]
        let places: HashMap<_, _> = model.nodes().zip(first..).collect();
        for node in model.nodes() {
            let start = self.slots.len();
            for feature in node.features().filter(|f| f.model().is_some_and(|own| own.class() == model.class())) {
                let text = if let Value::Text(text) = feature.value() { Some(text.to_owned()) } else { None };
                let is_diameter = DIAMETER_SIGNS.contains(&feature.id()) && node.feature("d").is_none();
                let id = if is_diameter { "d" } else { feature.id() };
                self.slots.push(Slot { feature: id.to_owned(), unit: feature.unit().cloned(), text });
                numbers.push(feature.number());
            }
            let faces = node.attribute("faces").unwrap_or_default().split([' ', ',']);
            self.nodes.push(Node {
                name: node.name(),
                model: index,
                class: model.class_of(node).unwrap_or(node.base_class()).to_owned(),
                parent: model.parent_of(node).and_then(|parent| places.get(&parent).copied()),
                children: Vec::new(),
                faces: faces.filter_map(|face| face.trim_start_matches('#').parse().ok()).collect(),
                slots: start..self.slots.len(),
            });
        }
        for node in first..self.nodes.len() {
            match self.nodes[node].parent {
                Some(parent) => self.nodes[parent].children.push(node),
                None => self.tops.push(node),
            }
        }
    }
}

/// Reads a description of one struct, in any notation.
impl FromStr for Design {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let designs = Self::all_in(&text.parse::<Document>()?.evaluate()?)?;
        <[Self; 1]>::try_from(designs).map(|[design]| design).map_err(|all| Error::StructCount(all.len()))
    }
}
