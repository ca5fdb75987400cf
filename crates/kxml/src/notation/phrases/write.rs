//! Writes phrases, one sentence a line.

use std::borrow::Cow;

use super::AXES;
use super::words::is_reserved;
use crate::document::{Forest, Kind, Tree};
use crate::limits::VERSION;
use crate::notation::scan::quote;
use crate::unit::{name_of, symbol_of};

pub(in crate::notation) fn write(forest: &Forest<'_>) -> String {
    let mut out = format!("kxml version {VERSION}.\n");
    for (name, _) in &forest.imports {
        out.extend(["import ", &word(name), ".\n"]);
    }
    for (index, structure) in forest.structs.iter().enumerate() {
        comments(&mut out, &structure.comments);
        out.push_str(if index == 0 { "define " } else { "\nnext, define " });
        let class = structure.get("class").map_or("a structure".to_owned(), with_article);
        out.extend([&class, &qualifiers(structure, &["class"]), ".\n"]);
        contents(&mut out, structure);
    }
    comments(&mut out, &forest.comments);
    out
}

fn comments(out: &mut String, lines: &[Cow<'_, str>]) {
    for line in lines {
        out.extend([if out.ends_with('\n') { "# " } else { "\n# " }, line, "\n"]);
    }
}

/// The sentences for what a struct or model holds.
fn contents(out: &mut String, parent: &Tree<'_>) {
    list(out, "define measured features as: ", parent, Kind::Feature, feature);
    if parent.children_of(Kind::Feature).next().is_some() {
        out.push_str(".\n");
    }
    for child in parent.children.iter().filter(|child| child.kind != Kind::Feature) {
        comments(out, &child.comments);
        let class = word(child.get("class").unwrap_or_default());
        match (child.kind, child.get("from").zip(child.get("to"))) {
            (Kind::Model, _) => out.extend(["using the ", &class, " model", &qualifiers(child, &["class"])]),
            (Kind::Relation, Some((from, to))) => {
                let rest = qualifiers(child, &["class", "from", "to"]);
                out.extend(["relate ", &word(from), " to ", &word(to), " as ", &class, &rest]);
            }
            (Kind::Relation, None) => out.extend(["relate as ", &class, &qualifiers(child, &["class"])]),
            _ => {
                out.push_str("define ");
                node(out, child, (", with ", ", including ", ""));
            }
        }
        out.push_str(".\n");
        if child.kind == Kind::Model {
            contents(out, child);
        }
    }
}

/// Writes the children of one kind as `x, y, and z`, after `opening`. Returns whether there were any.
fn list(out: &mut String, opening: &str, parent: &Tree<'_>, kind: Kind, item: fn(&mut String, &Tree<'_>)) -> bool {
    let count = parent.children_of(kind).count();
    for (index, child) in parent.children_of(kind).enumerate() {
        out.push_str(match index {
            0 => opening,
            _ if index + 1 == count => ", and ",
            _ => ", ",
        });
        comments(out, &child.comments);
        item(out, child);
    }
    count > 0
}

fn node(out: &mut String, tree: &Tree<'_>, (with, including, closing): (&str, &str, &str)) {
    out.extend([with_article(tree.get("class").unwrap_or_default()), qualifiers(tree, &["class"])]);
    list(out, with, tree, Kind::Feature, feature);
    if list(out, including, tree, Kind::Node, |out, child| node(out, child, (" with ", " (including ", ")"))) {
        out.push_str(closing);
    }
}

fn feature(out: &mut String, tree: &Tree<'_>) {
    let said = qualifiers(tree, &["id"]);
    out.extend([word(tree.get("id").unwrap_or_default()).as_str(), if said.is_empty() { " left open" } else { &said }]);
}

fn qualifiers(tree: &Tree<'_>, but: &[&str]) -> String {
    let mut attributes: Vec<_> = tree.attributes_but(but).collect();
    // The value reads best before its unit: `l equal to 2 in inches`.
    attributes.sort_by_key(|&(key, _)| !matches!(key, "id" | "class" | "value"));
    attributes.into_iter().map(|(key, value)| qualifier(key, value)).collect()
}

fn qualifier(key: &str, value: &str) -> String {
    match (key, AXES.iter().find(|(_, vector)| *vector == value)) {
        ("id", _) => format!(" named {}", word(value)),
        ("class", _) => format!(" of class {}", word(value)),
        ("value", _) => format!(" equal to {}", word(value)),
        ("unit", _) if symbol_of(value).is_some() => format!(" in {}", quote(value)),
        ("unit", _) => format!(" in {}", name_of(value).map_or_else(|| word(value), str::to_owned)),
        ("vector", Some((axis, _))) => format!(" on a {axis} 3d axis"),
        ("vector", None) => format!(" along {}", word(value)),
        _ => format!(" having {} {}", word(key), word(value)),
    }
}

fn with_article(class: &str) -> String {
    format!("{} {}", if class.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" }, word(class))
}

fn word(text: &str) -> String {
    let is_bare = text.chars().all(|c| c.is_alphanumeric() || "_.,:*/+-^%".contains(c))
        && text.starts_with(|c: char| c.is_alphanumeric() || c == '-' || c == '_')
        && !text.ends_with(['.', ',', ':'])
        && !is_reserved(text);
    if is_bare { text.to_owned() } else { quote(text) }
}
