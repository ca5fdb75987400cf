//! Reads JSON through serde. Strings are borrowed from the text, which is how their places are known.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use partlint_common::Cancel;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::document::{Forest, Kind, Sink, Tree};
use crate::error::Error;
use crate::formula::format_number;
use crate::limits::{MAX_DEPTH, MAX_ITEMS};
use crate::location::Span;

/// An element takes an array and an object; the file and its innermost comments add a few.
const MAX_JSON_DEPTH: usize = 2 * MAX_DEPTH + 4;

enum Json<'a> {
    Null,
    Scalar(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

impl Json<'_> {
    fn objects(&self) -> usize {
        match self {
            Self::Array(items) => items.iter().map(Self::objects).sum(),
            Self::Object(members) => 1 + members.iter().map(|(_, value)| value.objects()).sum::<usize>(),
            Self::Null | Self::Scalar(_) => 0,
        }
    }
}

#[derive(Clone, Copy)]
struct Seed<'c> {
    depth: usize,
    too_deep: &'c Cell<bool>,
    /// The keys and values begun so far.
    count: &'c Cell<usize>,
    cancel: &'c Cancel,
}

impl Seed<'_> {
    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        self.too_deep.set(self.depth >= MAX_JSON_DEPTH);
        if self.too_deep.get() { Err(E::custom("too deep")) } else { Ok(Self { depth: self.depth + 1, ..self }) }
    }
}

impl<'a> DeserializeSeed<'a> for Seed<'_> {
    type Value = Json<'a>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Json<'a>, D::Error> {
        self.cancel.check().map_err(de::Error::custom)?;
        self.count.set(self.count.get() + 1);
        if self.count.get() > MAX_ITEMS {
            Err(de::Error::custom("too many"))
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'a> Visitor<'a> for Seed<'_> {
    type Value = Json<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json<'a>, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json<'a>, E> {
        Ok(Json::Scalar(value.to_string().into()))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json<'a>, E> {
        Ok(Json::Scalar(value.to_string().into()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json<'a>, E> {
        Ok(Json::Scalar(value.to_string().into()))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json<'a>, E> {
        Ok(Json::Scalar(format_number(value).into()))
    }

    fn visit_borrowed_str<E>(self, value: &'a str) -> Result<Json<'a>, E> {
        Ok(Json::Scalar(value.into()))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json<'a>, E> {
        Ok(Json::Scalar(value.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut sequence: A) -> Result<Json<'a>, A::Error> {
        let (seed, mut items) = (self.deeper()?, Vec::new());
        while let Some(item) = sequence.next_element_seed(seed)? {
            items.push(item);
        }
        Ok(Json::Array(items))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Json<'a>, A::Error> {
        let (seed, mut members) = (self.deeper()?, Vec::new());
        while let Some((Json::Scalar(key), value)) = map.next_entry_seed(seed, seed)? {
            members.push((key, value));
        }
        Ok(Json::Object(members))
    }
}

fn parse<'a>(text: &'a str, cancel: &Cancel) -> Result<Json<'a>, Error> {
    let (too_deep, count) = (Cell::new(false), Cell::new(0));
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let json = Seed { depth: 0, too_deep: &too_deep, count: &count, cancel }.deserialize(&mut deserializer);
    cancel.check()?;
    json.and_then(|json| deserializer.end().map(|()| json)).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset = line_start + error.column().saturating_sub(1);
        let message = error.to_string();
        let message = message.split(" at line ").next().unwrap_or_default();
        match (too_deep.get(), count.get() > MAX_ITEMS) {
            (true, _) => Error::too_deep().at(text, offset),
            (_, true) => Error::too_many("keys and values").at(text, offset),
            _ => Error::syntax(message, text, offset),
        }
    })
}

/// The text is a file (`{"kxml": 1, "structs": […]}`), an array of structs, or one struct.
pub(in crate::notation) fn read<'s>(text: &'s str, sink: &mut Sink<'s>) -> Result<Forest<'s>, Error> {
    let mut reader = JsonReader { text, sink };
    match parse(text, &reader.sink.cancel)? {
        Json::Object(members) if members.iter().any(|(key, _)| key == "kxml" || key == "structs") => {
            reader.file(members)
        }
        Json::Array(items) => Ok(Forest { structs: reader.list(Kind::Struct, items, Some(0)), ..Forest::default() }),
        single => Ok(Forest { structs: reader.list(Kind::Struct, vec![single], Some(0)), ..Forest::default() }),
    }
}

struct JsonReader<'s, 'k> {
    text: &'s str,
    sink: &'k mut Sink<'s>,
}

impl<'s> JsonReader<'s, '_> {
    fn offset(&self, key: &str) -> Option<usize> {
        Span::of(key, self.text).map(|span| span.range().start.saturating_sub(1))
    }

    fn file(&mut self, members: Vec<(Cow<'s, str>, Json<'s>)>) -> Result<Forest<'s>, Error> {
        let mut forest = Forest::default();
        for (key, value) in members {
            let offset = self.offset(&key);
            match (key.as_ref(), value) {
                ("kxml", Json::Scalar(version)) => self.sink.version(&version, offset)?,
                ("imports", Json::Array(names)) => forest.imports.extend(scalars(names).map(|name| (name, offset))),
                ("structs", Json::Array(items)) => forest.structs.extend(self.list(Kind::Struct, items, offset)),
                ("comments", Json::Array(lines)) => forest.comments.extend(scalars(lines)),
                (key, value) => self.skip(key, &value, offset),
            }
        }
        Ok(forest)
    }

    fn list(&mut self, kind: Kind, items: Vec<Json<'s>>, offset: Option<usize>) -> Vec<Tree<'s>> {
        let mut trees = Vec::with_capacity(items.len());
        for item in items {
            match item {
                Json::Object(members) => trees.push(self.tree(kind, members, offset)),
                other => self.skip(&format!("a {} that is not an object", kind.keyword()), &other, offset),
            }
        }
        trees
    }

    fn tree(&mut self, kind: Kind, members: Vec<(Cow<'s, str>, Json<'s>)>, outer: Option<usize>) -> Tree<'s> {
        let mut tree = Tree::new(kind, members.iter().find_map(|(key, _)| self.offset(key)).or(outer));
        for (key, value) in members {
            let offset = self.offset(&key).or(tree.offset);
            match (Kind::ALL.into_iter().find(|kind| kind.plural() == key), value) {
                (_, Json::Null) => {}
                (_, Json::Scalar(value)) => tree.push(key, value),
                (Some(kind), Json::Array(items)) => tree.children.extend(self.list(kind, items, offset)),
                (None, Json::Array(lines)) if key == "comments" => tree.comments.extend(scalars(lines)),
                (None, Json::Array(numbers)) if key == "vector" || key == "value" => {
                    tree.push(key, format!("({})", scalars(numbers).collect::<Vec<_>>().join(", ")));
                }
                (_, value) => self.skip(&key, &value, offset),
            }
        }
        tree
    }

    fn skip(&mut self, key: &str, value: &Json<'_>, offset: Option<usize>) {
        self.sink.unknown(key, offset);
        self.sink.skip(value.objects().max(1));
    }
}

fn scalars(items: Vec<Json<'_>>) -> impl Iterator<Item = Cow<'_, str>> {
    items.into_iter().filter_map(|item| if let Json::Scalar(text) = item { Some(text) } else { None })
}
