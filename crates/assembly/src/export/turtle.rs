//! The paper's knowledge base: its three taxonomies as classes, and the assembly as individuals.

use std::fmt::{self, Display, Formatter};

use super::escaped;
use crate::{
    Assembly, Component, Designation, Finding, FindingKind, Interface, InterfaceKind, Interpretation, Joint, ScrewKind,
};

/// Individuals are relative to the document, so that two assemblies can be loaded side by side.
const HEADER: &str = "\
@prefix : <urn:partlint:assembly:1#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

<> a owl:Ontology ; owl:versionInfo \"1\" ; rdfs:comment \"Lengths are millimetres.\" .
";

const OBJECT_PROPERTIES: &[&str] =
    &["tightens", "joins", "first", "second", "fastener", "clamps", "nut", "thread", "bearing", "concerns"];
const DATA_PROPERTIES: &[&str] = &[
    "volume",
    "kinematicClass",
    "firstFace",
    "secondFace",
    "area",
    "length",
    "diameter",
    "gripLength",
    "originX",
    "originY",
    "originZ",
    "axisX",
    "axisY",
    "axisZ",
];

impl Assembly {
    /// The taxonomies and this assembly as an OWL ontology, in Turtle. An ambiguous component or interface is a member
    /// of the union of its readings.
    pub fn to_turtle(&self) -> String {
        Turtle(self).to_string()
    }
}

struct Turtle<'a>(&'a Assembly);

impl Display for Turtle<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        vocabulary(f)?;
        self.0.components.iter().enumerate().try_for_each(|(index, item)| component(f, index, item))?;
        self.0.interfaces.iter().enumerate().try_for_each(|(index, item)| interface(f, index, item))?;
        self.0.joints.iter().enumerate().try_for_each(|(index, item)| joint(f, index, item))?;
        self.0.findings.iter().enumerate().try_for_each(|(index, item)| finding(f, index, item))
    }
}

fn vocabulary(f: &mut Formatter<'_>) -> fmt::Result {
    for root in ["Component", "ConventionalInterface", "FunctionalInterface", "Joint", "Finding"] {
        writeln!(f, ":{root} a owl:Class .")?;
    }
    let mut subclass = |name: String, parent: &str| writeln!(f, "{name} a owl:Class ; rdfs:subClassOf :{parent} .");
    for &designation in Designation::ALL {
        subclass(class(designation), if designation == Designation::CounterNut { "Nut" } else { "Component" })?;
    }
    ScrewKind::ALL.iter().try_for_each(|kind| subclass(class(format!("{kind} screw")), "Screw"))?;
    InterfaceKind::ALL.iter().try_for_each(|kind| subclass(class(kind), "ConventionalInterface"))?;
    Interpretation::ALL.iter().try_for_each(|kind| subclass(class(kind), "FunctionalInterface"))?;
    FindingKind::ALL.iter().try_for_each(|kind| subclass(class(kind), "Finding"))?;
    OBJECT_PROPERTIES.iter().try_for_each(|name| writeln!(f, ":{name} a owl:ObjectProperty ."))?;
    DATA_PROPERTIES.iter().try_for_each(|name| writeln!(f, ":{name} a owl:DatatypeProperty ."))?;
    writeln!(f, ":first rdfs:subPropertyOf :joins .\n:second rdfs:subPropertyOf :joins .")
}

/// "counter nut" as `:CounterNut`.
fn class(name: impl Display) -> String {
    let capitalised = |word: &str| word.split_at_checked(1).map(|(first, rest)| first.to_uppercase() + rest);
    format!(":{}", name.to_string().split(' ').filter_map(capitalised).collect::<String>())
}

fn any_of(classes: Vec<String>) -> Option<String> {
    match &classes[..] {
        [] => None,
        [only] => Some(only.clone()),
        several => Some(format!("[ a owl:Class ; owl:unionOf ({}) ]", several.join(" "))),
    }
}

/// Writes one individual, a property at a time.
struct Individual<'a, 'b>(&'a mut Formatter<'b>);

impl<'a, 'b> Individual<'a, 'b> {
    fn new(f: &'a mut Formatter<'b>, name: &str, index: usize, class: &str) -> Result<Self, fmt::Error> {
        write!(f, "\n<#{name}{index}> a owl:NamedIndividual, {class}")?;
        Ok(Self(f))
    }

    fn has(&mut self, property: &str, values: impl IntoIterator<Item = impl Display>) -> fmt::Result {
        let values: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
        if values.is_empty() { Ok(()) } else { write!(self.0, " ;\n  {property} {}", values.join(", ")) }
    }

    fn points_to(&mut self, property: &str, name: &str, indices: impl IntoIterator<Item = usize>) -> fmt::Result {
        self.has(property, indices.into_iter().map(|index| format!("<#{name}{index}>")))
    }

    fn says(&mut self, property: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> fmt::Result {
        self.has(property, texts.into_iter().map(|text| format!("\"{}\"", escaped(text.as_ref()))))
    }

    fn measures(&mut self, property: &str, value: Option<f64>) -> fmt::Result {
        self.has(property, value.filter(|value| value.is_finite()).map(|value| format!("{value:.6}")))
    }

    fn lies_at(&mut self, origin: [f64; 3], axis: [f64; 3]) -> fmt::Result {
        let mut named =
            [":originX", ":originY", ":originZ", ":axisX", ":axisY", ":axisZ"].into_iter().zip([origin, axis].concat());
        named.try_for_each(|(property, value)| self.measures(property, Some(value)))
    }

    fn end(self) -> fmt::Result {
        writeln!(self.0, " .")
    }
}

fn component(f: &mut Formatter<'_>, index: usize, component: &Component) -> fmt::Result {
    let mut it = Individual::new(f, "component", index, ":Component")?;
    it.has("a", any_of(component.readings.iter().map(|reading| class(reading.designation)).collect()))?;
    it.has("a", component.screw_kind.map(|kind| class(format!("{kind} screw"))))?;
    it.says("rdfs:label", [&component.name])?;
    it.says("rdfs:comment", component.readings.first().map(|reading| reading.because.join("; ")))?;
    it.measures(":volume", component.volume)?;
    it.has(":kinematicClass", [component.kinematic_class])?;
    it.points_to(":tightens", "component", component.tightens.iter().copied())?;
    it.end()
}

fn interface(f: &mut Formatter<'_>, index: usize, interface: &Interface) -> fmt::Result {
    let mut it = Individual::new(f, "interface", index, &class(interface.kind))?;
    it.has("a", any_of(interface.interpretations.iter().map(class).collect()))?;
    for (side, name) in [":first", ":second"].into_iter().enumerate() {
        it.points_to(name, "component", [interface.components[side]])?;
        it.has(&format!("{name}Face"), &interface.faces[side])?;
    }
    it.measures(":area", Some(interface.area))?;
    it.measures(":length", interface.length)?;
    it.measures(":diameter", interface.diameters.map(|[inner, _]| inner))?;
    it.lies_at(interface.origin, interface.axis)?;
    it.end()
}

fn joint(f: &mut Formatter<'_>, index: usize, joint: &Joint) -> fmt::Result {
    let mut it = Individual::new(f, "joint", index, ":Joint")?;
    it.points_to(":fastener", "component", [joint.fastener])?;
    it.points_to(":clamps", "component", joint.clamped.iter().copied())?;
    it.points_to(":nut", "component", joint.nuts.iter().copied())?;
    it.points_to(":thread", "interface", joint.threads.iter().map(|thread| thread.interface))?;
    it.points_to(":bearing", "interface", joint.bearings.iter().map(|bearing| bearing.interface))?;
    it.measures(":diameter", Some(joint.diameter))?;
    it.measures(":gripLength", joint.grip_length)?;
    it.lies_at(joint.origin, joint.axis)?;
    it.end()
}

fn finding(f: &mut Formatter<'_>, index: usize, finding: &Finding) -> fmt::Result {
    let mut it = Individual::new(f, "finding", index, &class(finding.rule))?;
    it.points_to(":concerns", "component", finding.components.iter().copied())?;
    it.says("rdfs:comment", [&finding.message])?;
    it.end()
}
