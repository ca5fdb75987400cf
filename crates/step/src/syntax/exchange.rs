//! An indexed file, in which instances are found by number or by entity.

use std::cell::Cell;
use std::ops::Range;

use partlint_brep::Cancel;

use super::instance::Instance;
use super::scan::{Entry, Index, Record, scan};
use crate::error::{ErrorKind, Result};
use crate::options::Limits;

/// Real files have each instance read a few times. One that shares instances so as to multiply the work is refused.
const VISITS_PER_INSTANCE: usize = 64;
const SPARE_VISITS: usize = 1 << 20;
const VISITS_BETWEEN_POLLS: usize = 1 << 12;
/// Reading a long instance counts as several visits.
const BYTES_PER_VISIT: usize = 32;

pub(crate) struct Exchange<'a> {
    pub(super) text: &'a [u8],
    pub(super) index: Index,
    numbering: Numbering,
    /// The first number that two instances share. The earlier instance is the one that is found.
    duplicate: Option<u64>,
    visits: Cell<usize>,
    cancel: &'a Cancel,
}

/// From an instance's number to its place among the entries.
enum Numbering {
    /// The place for each number from `first` on.
    Dense { first: u64, places: Vec<u32> },
    /// Places in the order of their numbers.
    Sparse(Vec<u32>),
}

impl Numbering {
    const ABSENT: u32 = u32::MAX;
    const SLOTS_PER_INSTANCE: u64 = 12;

    fn new(entries: &[Entry]) -> Self {
        let (first, last) = entries.iter().fold((u64::MAX, 0), |(low, high), e| (e.id.min(low), e.id.max(high)));
        let span = last.saturating_sub(first);
        if span > Self::SLOTS_PER_INSTANCE * entries.len() as u64 {
            let mut places: Vec<u32> = (0..entries.len() as u32).collect();
            places.sort_by_key(|&place| entries[place as usize].id);
            return Self::Sparse(places);
        }
        let mut places = vec![Self::ABSENT; span as usize + 1];
        for (place, entry) in entries.iter().enumerate().rev() {
            places[(entry.id - first) as usize] = place as u32;
        }
        Self::Dense { first, places }
    }

    #[inline]
    fn find<'e>(&self, entries: &'e [Entry], id: u64) -> Option<&'e Entry> {
        let place = match self {
            Self::Dense { first, places } => places.get(usize::try_from(id.checked_sub(*first)?).ok()?),
            Self::Sparse(places) => places.get(places.partition_point(|&place| entries[place as usize].id < id)),
        };
        entries.get(*place? as usize).filter(|entry| entry.id == id)
    }
}

impl<'a> Exchange<'a> {
    pub(crate) fn parse(text: &'a [u8], limits: &Limits, cancel: &'a Cancel) -> Result<Self> {
        let index = scan(text, limits, cancel)?;
        let numbering = Numbering::new(&index.entries);
        let is_hidden =
            |entry: &&Entry| !numbering.find(&index.entries, entry.id).is_some_and(|e| std::ptr::eq(e, *entry));
        let duplicate = index.entries.iter().find(is_hidden).map(|entry| entry.id);
        Ok(Self { text, index, numbering, duplicate, visits: Cell::new(0), cancel })
    }

    #[inline]
    pub(crate) fn get(&self, id: u64) -> Option<Instance<'_>> {
        self.numbering.find(&self.index.entries, id).map(|entry| Instance { file: self, entry })
    }

    /// Every instance, in the file's order.
    pub(crate) fn instances(&self) -> impl ExactSizeIterator<Item = Instance<'_>> {
        self.index.entries.iter().map(|entry| Instance { file: self, entry })
    }

    /// The instances of the entities that `wanted` accepts, in the file's order.
    pub(crate) fn instances_where(&self, wanted: impl Fn(&str) -> bool) -> Vec<Instance<'_>> {
        let wanted = self.index.keywords.select(wanted);
        if !wanted.contains(&true) {
            return Vec::new();
        }
        let is_wanted = |record: &Record| wanted[record.keyword as usize];
        self.instances().filter(|instance| instance.records().iter().any(is_wanted)).collect()
    }

    pub(crate) fn instances_of(&self, entities: &[&str]) -> Vec<Instance<'_>> {
        self.instances_where(|keyword| entities.contains(&keyword))
    }

    pub(crate) fn duplicate(&self) -> Option<u64> {
        self.duplicate
    }

    /// Where the `FILE_SCHEMA` statement stands in the text.
    pub(crate) fn schema(&self) -> Option<Range<usize>> {
        self.index.schema.clone()
    }

    /// Where new instances can be put in the text.
    pub(crate) fn data_end(&self) -> usize {
        self.index.data_end
    }

    /// Counts the reading of a record, which lies before the start of the next.
    #[inline]
    pub(super) fn visit_record(&self, place: usize) -> Result<()> {
        let start =
            |place: usize| self.index.records.get(place).map_or(self.text.len(), |record| record.start as usize);
        self.visit(1 + (start(place + 1) - start(place)) / BYTES_PER_VISIT)
    }

    /// Counts steps of work. Every walk over the file passes through here, so none can run away or miss a cancel.
    #[inline]
    pub(crate) fn visit(&self, steps: usize) -> Result<()> {
        let before = self.visits.replace(self.visits.get().saturating_add(steps));
        if before % VISITS_BETWEEN_POLLS + steps >= VISITS_BETWEEN_POLLS { self.poll() } else { Ok(()) }
    }

    pub(crate) fn poll(&self) -> Result<()> {
        if self.cancel.check().is_err() {
            return Err(ErrorKind::Cancelled.into());
        }
        let allowed = self.index.entries.len().saturating_mul(VISITS_PER_INSTANCE);
        let allowed = allowed.saturating_add(self.text.len()).saturating_add(SPARE_VISITS);
        Limits::check(self.visits.get(), allowed, "references followed in a file of this size")
    }
}
