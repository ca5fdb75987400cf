//! The components of one assembly. A file may state each twice: as an occurrence, and as a placed representation.

use std::collections::{HashMap, VecDeque};

use partlint_geom::Placement;

use crate::syntax::Instance;

pub(super) struct Child<'a> {
    /// A product definition, or a representation that belongs to none.
    pub source: Instance<'a>,
    pub placement: Option<Placement>,
    pub occurrence: Option<u64>,
}

#[derive(Default)]
pub(super) struct Children<'a> {
    children: Vec<Child<'a>>,
    /// For each product, its occurrences that no placed representation has been matched with. Unplaced ones are first.
    unmatched: HashMap<u64, VecDeque<usize>>,
}

impl<'a> Children<'a> {
    pub(super) fn list(&mut self, child: Child<'a>) {
        let queue = self.unmatched.entry(child.source.id()).or_default();
        let unplaced = queue.partition_point(|&at| self.children[at].placement.is_none());
        queue.insert(if child.placement.is_none() { unplaced } else { queue.len() }, self.children.len());
        self.children.push(child);
    }

    /// Takes a placed representation as an occurrence that is already listed, or as a further child if there is none.
    pub(super) fn place(&mut self, source: Instance<'a>, placement: Placement) {
        match self.unmatched.get_mut(&source.id()).and_then(VecDeque::pop_front) {
            Some(at) => self.children[at].placement = self.children[at].placement.or(Some(placement)),
            None => self.children.push(Child { source, placement: Some(placement), occurrence: None }),
        }
    }

    pub(super) fn into_vec(self) -> Vec<Child<'a>> {
        self.children
    }
}
