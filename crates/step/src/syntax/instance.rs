//! One instance of a file, simple or complex.

use super::attributes::Attributes;
use super::exchange::Exchange;
use super::scan::{Entry, Record};
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub(super) file: &'a Exchange<'a>,
    pub(super) entry: &'a Entry,
}

impl<'a> Instance<'a> {
    #[inline]
    pub(crate) fn id(self) -> u64 {
        self.entry.id
    }

    #[inline]
    pub(super) fn records(self) -> &'a [Record] {
        let records = &self.entry.records;
        self.file.index.records.get(records.start as usize..records.end as usize).unwrap_or_default()
    }

    #[inline]
    fn keyword(self, record: &Record) -> &'a str {
        self.file.index.keywords.name(record.keyword)
    }

    /// The entities that the instance is written as: one, or several if it is complex.
    pub(crate) fn entities(self) -> impl Iterator<Item = &'a str> {
        self.records().iter().map(move |record| self.keyword(record))
    }

    /// Whether the instance is written as this entity. A simple instance does not name its supertypes.
    #[inline]
    pub(crate) fn is(self, entity: &str) -> bool {
        self.entities().any(|name| name == entity)
    }

    /// The first of `entities` that the instance is written as.
    #[inline]
    pub(crate) fn kind(self, entities: &[&'static str]) -> Option<&'static str> {
        entities.iter().copied().find(|entity| self.is(entity))
    }

    /// The entity that says most about the instance. In a complex one, that is the first that is no mere supertype.
    #[inline]
    pub(crate) fn leaf(self) -> &'a str {
        const SUPERTYPES: [&str; 9] = [
            "BOUNDED_CURVE",
            "BOUNDED_SURFACE",
            "CONIC",
            "CURVE",
            "ELEMENTARY_SURFACE",
            "GEOMETRIC_REPRESENTATION_ITEM",
            "REPRESENTATION_ITEM",
            "SURFACE",
            "SWEPT_SURFACE",
        ];
        self.entities().find(|name| self.records().len() == 1 || !SUPERTYPES.contains(name)).unwrap_or_default()
    }

    /// Fails if the read has been cancelled.
    pub(crate) fn poll(self) -> Result<()> {
        self.file.poll()
    }

    /// Counts steps of work done for this instance.
    pub(crate) fn visit(self, steps: usize) -> Result<()> {
        self.file.visit(steps)
    }

    /// The instance, if it is one of `entities`; otherwise an error that says `expected` belongs here.
    #[inline]
    pub(crate) fn require(self, entities: &[&'static str], expected: &'static str) -> Result<Self> {
        self.kind(entities).map(|_| self).ok_or_else(|| self.wrong_entity(expected))
    }

    /// The attributes that `entity` itself declares.
    ///
    /// A complex instance has them in a record of their own. In a simple one, which the caller knows to be `entity`
    /// or a subtype, they follow the `inherited` attributes of its supertypes.
    #[inline]
    pub(crate) fn attributes(self, entity: &'static str, inherited: usize) -> Result<Attributes<'a>> {
        let (place, inherited) = match self.records() {
            [_] => (0, inherited),
            _ => (self.entities().position(|name| name == entity).ok_or_else(|| self.wrong_entity(entity))?, 0),
        };
        self.file.visit_record(self.entry.records.start as usize + place)?;
        Attributes::new(self, &self.records()[place]).skip(inherited)
    }

    /// Reads every value of the instance, and follows every reference one step.
    pub(crate) fn validate(self) -> Result<()> {
        self.records().iter().try_for_each(|record| Attributes::new(self, record).validate())
    }

    pub(crate) fn entity_name(self) -> String {
        const MOST_ENTITIES: usize = 8;

        self.entities().take(MOST_ENTITIES).collect::<Vec<_>>().join("+")
    }

    #[cold]
    pub(crate) fn error(self, kind: ErrorKind) -> Error {
        Error::at(kind, self.records().first().map_or(0, |record| record.start as usize), Some(self.id()))
    }

    pub(crate) fn invalid(self, reason: impl ToString) -> Error {
        self.error(ErrorKind::Invalid(reason.to_string()))
    }

    pub(crate) fn unsupported(self) -> Error {
        self.error(ErrorKind::Unsupported(self.entity_name()))
    }

    pub(crate) fn wrong_entity(self, expected: &'static str) -> Error {
        self.error(ErrorKind::WrongEntity { expected, found: self.entity_name() })
    }
}

impl PartialEq for Instance<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}
