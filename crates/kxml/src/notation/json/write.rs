//! Writes JSON with each feature on one line, which serde_json's formatters cannot do.

use std::borrow::Cow;

use crate::document::{Forest, Kind, Tree};
use crate::formula::{format_number, parse_number};
use crate::limits::VERSION;
use crate::notation::new_line;
use crate::notation::scan::quote;

pub(in crate::notation) fn write(forest: &Forest<'_>) -> String {
    let mut out = format!("{{\n  \"kxml\": {VERSION},");
    let imports: Vec<_> = forest.imports.iter().map(|(name, _)| name.clone()).collect();
    for member in [strings("imports", &imports), strings("comments", &forest.comments)].into_iter().flatten() {
        out.extend(["\n  ", &member, ","]);
    }
    list(&mut out, Kind::Struct, forest.structs.iter(), 1);
    out + "\n}\n"
}

fn list<'t>(out: &mut String, kind: Kind, trees: impl Iterator<Item = &'t Tree<'t>>, depth: usize) {
    new_line(out, depth);
    out.extend(["\"", kind.plural(), "\": ["]);
    for (index, tree) in trees.enumerate() {
        out.push_str(if index == 0 { "" } else { "," });
        new_line(out, depth + 1);
        object(out, tree, depth + 1);
    }
    new_line(out, depth);
    out.push(']');
}

fn object(out: &mut String, tree: &Tree<'_>, depth: usize) {
    let attributes = tree.attributes_but(&[]).map(|(key, value)| format!("{}: {}", quote(key), scalar(key, value)));
    let members = attributes.chain(strings("comments", &tree.comments)).collect::<Vec<_>>().join(", ");
    out.push('{');
    if tree.children.is_empty() {
        return out.extend([&members, "}"]);
    }
    let mut separator = "";
    if !members.is_empty() {
        new_line(out, depth + 1);
        out.push_str(&members);
        separator = ",";
    }
    for siblings in tree.children.chunk_by(|a, b| a.kind == b.kind) {
        out.push_str(separator);
        list(out, siblings[0].kind, siblings.iter(), depth + 1);
        separator = ",";
    }
    new_line(out, depth);
    out.push('}');
}

/// A value is a JSON number only if that keeps its spelling.
fn scalar(key: &str, value: &str) -> String {
    let is_number = key == "value" && parse_number(value).is_some_and(|number| format_number(number) == value);
    if is_number { value.to_owned() } else { quote(value) }
}

fn strings(key: &str, lines: &[Cow<'_, str>]) -> Option<String> {
    let quoted: Vec<_> = lines.iter().map(|line| quote(line)).collect();
    (!lines.is_empty()).then(|| format!("\"{key}\": [{}]", quoted.join(", ")))
}
