//! What the entries of the minimised notation mean.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::ANONYMOUS;
use super::entries::{Content, Entry, parse};
use crate::document::{Forest, Kind, Sink, Tree};
use crate::error::Error;

pub(in crate::notation) fn read<'s>(text: &'s str, sink: &Sink<'s>) -> Result<Forest<'s>, Error> {
    let (entries, comments) = parse(text, &sink.cancel)?;
    let mut forest = Forest { comments, ..Forest::default() };
    // The entries of a struct that is written without a `struct` block, as in the paper.
    let mut loose: Vec<Entry<'s>> = Vec::new();
    let mut has_model = false;
    let mut header_comments = Vec::new();
    for mut entry in entries {
        let is_block = matches!(entry.content, Content::Block(_));
        let starts_struct = if is_block { entry.keyword() == "struct" } else { has_model && entry.keyword() == "name" };
        if starts_struct {
            forest.structs.extend(loose_struct(std::mem::take(&mut loose)));
            has_model = false;
        }
        header_comments.append(&mut entry.comments);
        match (entry.keyword(), &entry.content) {
            ("kxml", Content::Scalar(version)) => sink.version(version, Some(entry.offset))?,
            ("import", Content::Scalar(name)) => forest.imports.push((name.clone(), Some(entry.offset))),
            _ => {
                entry.comments = std::mem::take(&mut header_comments);
                if starts_struct && is_block {
                    forest.structs.push(element(Kind::Struct, entry));
                } else {
                    has_model |= is_block;
                    loose.push(entry);
                }
            }
        }
    }
    forest.structs.extend(loose_struct(loose));
    forest.structs.iter_mut().for_each(name_nodes);
    Ok(forest)
}

fn loose_struct(entries: Vec<Entry<'_>>) -> Option<Tree<'_>> {
    let mut tree = Tree::new(Kind::Struct, Some(entries.first()?.offset));
    fill(&mut tree, entries);
    Some(tree)
}

/// Until [`name_nodes`] has seen the whole struct, a node's key waits under this name, which no attribute can have.
const KEY: &str = "=";

fn element(kind: Kind, entry: Entry<'_>) -> Tree<'_> {
    let mut tree = Tree::new(kind, Some(entry.offset));
    let role = match kind {
        _ if entry.keyword() == ANONYMOUS => None,
        Kind::Struct => None,
        Kind::Feature => Some("id"),
        Kind::Model | Kind::Relation => Some("class"),
        Kind::Node => Some(KEY),
    };
    tree.attributes.extend(role.map(|role| (role.into(), entry.key)));
    tree.comments = entry.comments;
    match entry.content {
        Content::Block(entries) => fill(&mut tree, entries),
        Content::Scalar(class) if kind == Kind::Node => tree.push("class", class),
        Content::Scalar(value) => tree.push("value", value),
    }
    tree
}

/// A bare value is a unit in a definition, and a value in a node.
fn feature(parent: Kind, entry: Entry<'_>) -> Tree<'_> {
    let is_unit = parent != Kind::Node && matches!(&entry.content, Content::Scalar(unit) if !unit.is_empty());
    let mut tree = element(Kind::Feature, entry);
    if let Some((key, _)) = tree.attributes.last_mut().filter(|_| is_unit) {
        *key = "unit".into();
    }
    tree
}

fn fill<'s>(tree: &mut Tree<'s>, entries: Vec<Entry<'s>>) {
    let has_id = entries.iter().any(|entry| entry.keyword() == "id");
    for mut entry in entries {
        let is_block = matches!(entry.content, Content::Block(_));
        match (tree.kind, entry.keyword(), is_block) {
            (_, "features" | "nodes" | "relations" | "attributes", true) => group(tree, entry),
            (Kind::Struct, _, true) => tree.children.push(element(Kind::Model, entry)),
            (parent, _, true) if holds_unit(&entry) => tree.children.push(feature(parent, entry)),
            (_, _, true) => tree.children.push(element(Kind::Node, entry)),
            (Kind::Node, keyword, false) if keyword != "class" => tree.children.push(feature(Kind::Node, entry)),
            (kind, keyword, false) => {
                if kind == Kind::Struct && keyword == "name" && !has_id {
                    entry.key = "id".into();
                }
                attribute(tree, entry);
            }
        }
    }
}

/// Tells a feature written out in full from a node, where neither stands in its group.
fn holds_unit(entry: &Entry<'_>) -> bool {
    matches!(&entry.content, Content::Block(inner) if inner.iter().any(|entry| entry.keyword() == "unit"))
}

fn attribute<'s>(tree: &mut Tree<'s>, mut entry: Entry<'s>) {
    match entry.content {
        Content::Scalar(value) => {
            tree.comments.append(&mut entry.comments);
            tree.push(entry.key, value);
        }
        // Nothing has a place here; the sink reports a struct wherever it stands.
        Content::Block(_) => tree.children.push(Tree::new(Kind::Struct, Some(entry.offset))),
    }
}

fn group<'s>(tree: &mut Tree<'s>, group: Entry<'s>) {
    let Content::Block(mut entries) = group.content else { return };
    let first_comments = entries.first_mut().map_or(&mut tree.comments, |first| &mut first.comments);
    first_comments.splice(0..0, group.comments);
    for entry in entries {
        match group.key.as_ref() {
            "features" => tree.children.push(feature(tree.kind, entry)),
            "nodes" => tree.children.push(element(Kind::Node, entry)),
            "relations" => tree.children.push(element(Kind::Relation, entry)),
            _ => attribute(tree, entry),
        }
    }
}

/// Keys that were given a class, each with the first model that did so and that class.
type Declared<'s> = HashMap<Cow<'s, str>, (usize, Cow<'s, str>)>;

/// A key is an id if its node has a class, or if another model gives that key one. Otherwise it is the class.
fn name_nodes(structure: &mut Tree<'_>) {
    let mut declared = Declared::new();
    for (index, model) in structure.children.iter().enumerate() {
        declare(model, index, &mut declared);
    }
    for (index, model) in structure.children.iter_mut().enumerate() {
        settle_keys(model, index, &declared);
    }
}

fn declare<'s>(tree: &Tree<'s>, model: usize, declared: &mut Declared<'s>) {
    let get = |name: &str| tree.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.clone());
    if let Some((key, class)) = get(KEY).zip(get("class")) {
        declared.entry(key).or_insert((model, class));
    }
    tree.children.iter().for_each(|child| declare(child, model, declared));
}

fn settle_keys<'s>(tree: &mut Tree<'s>, model: usize, declared: &Declared<'s>) {
    let has_class = tree.get("class").is_some();
    if let Some((role, key)) = tree.attributes.first_mut().filter(|(role, _)| role == KEY) {
        let elsewhere = declared.get(key).filter(|&&(other, _)| other != model && !has_class);
        *role = if has_class || elsewhere.is_some() { "id" } else { "class" }.into();
        tree.attributes.extend(elsewhere.map(|(_, class)| ("class".into(), class.clone())));
    }
    tree.children.iter_mut().for_each(|child| settle_keys(child, model, declared));
}
