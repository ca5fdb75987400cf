//! A description as a plain tree: what the builder makes, and what writers and most readers work on.

use std::borrow::Cow;

use super::sink::Sink;
use super::store::{ElementId, Kind, Store};
use crate::error::Error;

/// A name and a value.
pub(crate) type Attribute<'a> = (Cow<'a, str>, Cow<'a, str>);

#[derive(Clone, Debug)]
pub(crate) struct Tree<'a> {
    pub kind: Kind,
    /// All of them, `id`, `class` and `value` included.
    pub attributes: Vec<Attribute<'a>>,
    pub children: Vec<Tree<'a>>,
    /// The lines of comment written before it.
    pub comments: Vec<Cow<'a, str>>,
    /// Where a reader found it.
    pub offset: Option<usize>,
    /// The element that it was made from.
    pub element: Option<ElementId>,
}

impl<'a> Tree<'a> {
    pub fn new(kind: Kind, offset: Option<usize>) -> Self {
        Self { kind, attributes: Vec::new(), children: Vec::new(), comments: Vec::new(), offset, element: None }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_ref())
    }

    pub fn push(&mut self, key: impl Into<Cow<'a, str>>, value: impl Into<Cow<'a, str>>) {
        self.attributes.push((key.into(), value.into()));
    }

    pub fn set(&mut self, key: impl Into<Cow<'a, str>>, value: impl Into<Cow<'a, str>>) {
        let key = key.into();
        match self.attributes.iter_mut().find(|(name, _)| *name == key) {
            Some((_, old)) => *old = value.into(),
            None => self.push(key, value),
        }
    }

    pub fn attributes_but<'t>(&'t self, keys: &'t [&str]) -> impl Iterator<Item = (&'t str, &'t str)> {
        let all = self.attributes.iter().map(|(key, value)| (key.as_ref(), value.as_ref()));
        all.filter(|(key, _)| !keys.contains(key))
    }

    pub fn children_of(&self, kind: Kind) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.kind == kind)
    }

    pub fn size(&self) -> usize {
        1 + self.children.iter().map(Self::size).sum::<usize>()
    }

    /// Attributes and children come out in a fixed order, so equal descriptions give equal trees.
    fn of(store: &'a Store, element: ElementId) -> Self {
        let mut tree = Self { element: Some(element), ..Self::new(store.elements[element].kind, None) };
        let named = [("class", store.class(element)), ("id", store.id(element)), ("value", store.value(element))];
        let others = store.attributes(element).iter().map(|&(key, value)| (store.name(key), Some(store.name(value))));
        let pairs = named.into_iter().chain(others).filter_map(|(key, value)| Some((key.into(), value?.into())));
        tree.attributes = pairs.collect();
        tree.attributes.sort_by_key(|(key, _)| rank(tree.kind, key));
        tree.children = store.children(Some(element)).map(|child| Self::of(store, child)).collect();
        tree.children.sort_by_key(|child| child.kind);
        tree.comments = comments_before(store, element.index());
        tree
    }

    fn pour(&self, sink: &mut Sink<'_>) -> Result<(), Error> {
        self.comments.iter().for_each(|comment| sink.comment(comment));
        if !self.kind.fits_in(sink.parent()) {
            sink.misplaced(self.kind, self.offset);
            sink.skip(self.size());
            return Ok(());
        }
        sink.open(self.kind, self.offset)?;
        self.attributes.iter().for_each(|(key, value)| sink.attribute(key, value));
        self.children.iter().try_for_each(|child| child.pour(sink))?;
        sink.close();
        Ok(())
    }
}

/// Trees are equal when they say the same; comments and places do not count.
impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.attributes == other.attributes && self.children == other.children
    }
}

fn rank(kind: Kind, key: &str) -> u8 {
    match key {
        "id" if kind == Kind::Feature => 0,
        "class" => 1,
        "id" => 2,
        "from" => 3,
        "to" => 4,
        "unit" => 5,
        "vector" => 6,
        "value" => 8,
        _ => 7,
    }
}

fn comments_before(store: &Store, index: usize) -> Vec<Cow<'_, str>> {
    let following = &store.comments[store.comments.partition_point(|(before, _)| *before < index)..];
    following.iter().take_while(|(before, _)| *before == index).map(|(_, line)| line.into()).collect()
}

/// A whole file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forest<'a> {
    pub imports: Vec<(Cow<'a, str>, Option<usize>)>,
    pub structs: Vec<Tree<'a>>,
    /// The lines of comment after the last element.
    pub comments: Vec<Cow<'a, str>>,
}

impl<'a> Forest<'a> {
    pub fn of(store: &'a Store) -> Self {
        Self {
            imports: store.imports.iter().map(|(name, _)| (name.into(), None)).collect(),
            structs: store.children(None).map(|element| Tree::of(store, element)).collect(),
            comments: comments_before(store, store.elements.len()),
        }
    }

    pub fn pour(&self, sink: &mut Sink<'_>) -> Result<(), Error> {
        self.imports.iter().for_each(|(name, offset)| sink.import(name, *offset));
        self.structs.iter().try_for_each(|tree| tree.pour(sink))?;
        self.comments.iter().for_each(|comment| sink.comment(comment));
        Ok(())
    }
}
