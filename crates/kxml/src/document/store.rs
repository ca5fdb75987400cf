//! The flat in-memory form that every notation is read into.

use super::symbols::{Symbol, Symbols};
use crate::arena::{Arena, Id};
use crate::diagnostic::Faults;
use crate::location::{Location, Locator, Span};

/// The keywords of the language, in the order in which siblings are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Struct,
    Feature,
    Model,
    Node,
    Relation,
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Feature, Self::Node, Self::Model, Self::Struct, Self::Relation];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Feature => "feature",
            Self::Model => "model",
            Self::Node => "node",
            Self::Relation => "relation",
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Struct => "structs",
            Self::Feature => "features",
            Self::Model => "models",
            Self::Node => "nodes",
            Self::Relation => "relations",
        }
    }

    pub fn has_value(self) -> bool {
        matches!(self, Self::Feature | Self::Relation)
    }

    pub fn fits_in(self, parent: Option<Self>) -> bool {
        matches!(
            (self, parent),
            (Self::Struct, None)
                | (Self::Model | Self::Feature, Some(Self::Struct))
                | (Self::Node | Self::Feature, Some(Self::Model | Self::Node))
                | (Self::Relation, Some(Self::Model))
        )
    }
}

pub(crate) type ElementId = Id<Element>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Element {
    pub kind: Kind,
    pub id: Option<Symbol>,
    pub class: Option<Symbol>,
    /// Empty where there is no value.
    pub value: Span,
    /// Where this element's other attributes start; they end where the next element's start.
    pub attributes: u32,
    /// The index after this element's last descendant.
    pub end: u32,
    /// The byte of the text at which it was written.
    pub offset: Option<Id<u8>>,
}

/// The part of a store's text that one file supplied.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub library: Option<String>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Store {
    /// The source text, followed by the values that are not slices of it.
    pub text: String,
    pub sources: Vec<Source>,
    pub symbols: Symbols,
    /// In document order, each element before its descendants.
    pub elements: Arena<Element>,
    /// How many of the elements are the description's own; those of libraries follow.
    pub own_elements: usize,
    pub attributes: Vec<(Symbol, Symbol)>,
    pub imports: Vec<(String, Option<Span>)>,
    /// Lines of comment, each with the index of the element that follows it.
    pub comments: Vec<(usize, String)>,
    pub skipped: usize,
    pub faults: Faults,
}

impl Store {
    pub fn name(&self, symbol: Symbol) -> &str {
        self.symbols.name(symbol)
    }

    pub fn id(&self, element: ElementId) -> Option<&str> {
        self.elements[element].id.map(|id| self.name(id))
    }

    pub fn class(&self, element: ElementId) -> Option<&str> {
        self.elements[element].class.map(|class| self.name(class))
    }

    pub fn value(&self, element: ElementId) -> Option<&str> {
        let span = self.elements[element].value;
        (!span.is_empty()).then(|| span.text(&self.text))
    }

    pub fn attributes(&self, element: ElementId) -> &[(Symbol, Symbol)] {
        let end = self.elements.get(element.index() + 1).map_or(self.attributes.len(), |next| next.attributes as usize);
        &self.attributes[self.elements[element].attributes as usize..end]
    }

    pub fn attribute_symbol(&self, element: ElementId, key: &str) -> Option<Symbol> {
        self.attributes(element).iter().find(|&&(name, _)| self.name(name) == key).map(|&(_, value)| value)
    }

    pub fn attribute(&self, element: ElementId, key: &str) -> Option<&str> {
        self.attribute_symbol(element, key).map(|value| self.name(value))
    }

    pub fn is_own(&self, element: ElementId) -> bool {
        element.index() < self.own_elements
    }

    /// The children of an element, or the structs for `None`.
    pub fn children(&self, parent: Option<ElementId>) -> impl Iterator<Item = ElementId> {
        let (start, end) = parent.map_or((0, self.elements.len()), |p| (p.index() + 1, self.elements[p].end as usize));
        let within = move |index: usize| (index < end).then(|| Id::new(index));
        std::iter::successors(within(start), move |&child| within(self.elements[child].end as usize))
    }

    /// Where an element was written.
    pub fn place(&self, element: ElementId) -> Option<Span> {
        self.elements[element].offset.map(|offset| Span::new(offset.index(), offset.index()))
    }

    /// Where part of an element's value was written; the element itself if the value had to be unescaped.
    pub fn place_in_value(&self, element: ElementId, part: Span) -> Option<Span> {
        let span = part.shifted(self.elements[element].value.start);
        let is_verbatim = self.sources.iter().any(|source| source.span.range().contains(&(span.start as usize)));
        if is_verbatim { Some(span) } else { self.place(element) }
    }

    pub fn place_of_value(&self, element: ElementId) -> Option<Span> {
        self.place_in_value(element, Span::new(0, self.elements[element].value.range().len()))
    }

    /// Lines and columns for places given in ascending order.
    pub fn locate(&self, places: impl Iterator<Item = Option<Span>>) -> Vec<Option<Location>> {
        let mut locators: Vec<_> = self.sources.iter().map(|file| Locator::new(file.span.text(&self.text))).collect();
        let mut locate = |span: Span| {
            let index = self.sources.iter().rposition(|source| source.span.start <= span.start)?;
            let Source { library, span: file } = &self.sources[index];
            let range = (span.start - file.start) as usize..(span.end - file.start) as usize;
            Some(Location { library: library.clone(), ..locators[index].locate(range) })
        };
        places.map(|place| place.and_then(&mut locate)).collect()
    }

    pub fn location(&self, element: ElementId) -> Option<Location> {
        self.locate([self.place(element)].into_iter()).pop().flatten()
    }

    /// Adds a library's elements after those present.
    pub fn append(&mut self, name: &str, library: &Self) {
        let (text, elements, attributes) = (self.text.len(), self.elements.len() as u32, self.attributes.len() as u32);
        let mut intern = |symbol| self.symbols.intern(library.name(symbol));
        for element in library.elements.iter() {
            self.elements.push(Element {
                kind: element.kind,
                id: element.id.map(&mut intern),
                class: element.class.map(&mut intern),
                value: element.value.shifted(text as u32),
                attributes: element.attributes + attributes,
                end: element.end + elements,
                offset: element.offset.map(|offset| Id::new(offset.index() + text)),
            });
        }
        self.attributes.extend(library.attributes.iter().map(|&(key, value)| (intern(key), intern(value))));
        let moved = |source: &Source| Source { library: Some(name.to_owned()), span: source.span.shifted(text as u32) };
        self.sources.extend(library.sources.iter().map(moved));
        self.text.push_str(&library.text);
    }
}
