//! Many short keyed lists in two vectors, so that a node's children and features cost no allocation.

use std::hash::Hash;

use hashbrown::HashMap;

use super::NodeId;
use crate::arena::Id;

/// A list longer than this is indexed by a hash table instead of being searched.
const SHORT: u32 = 12;

/// The ends of one list.
#[derive(Debug)]
pub(crate) struct Head<T> {
    first: Option<Id<T>>,
    last: Option<Id<T>>,
    len: u32,
}

/// For each node, a list of items of an arena. Every node and every item is registered in the order of its id.
#[derive(Debug)]
pub(crate) struct Lists<T, K> {
    heads: Vec<Head<T>>,
    links: Vec<(Option<K>, Option<Id<T>>)>,
    index: HashMap<(NodeId, K), Id<T>>,
}

impl<T, K: Copy + Eq + Hash> Lists<T, K> {
    pub fn with_capacity(nodes: usize, items: usize) -> Self {
        Self { heads: Vec::with_capacity(nodes), links: Vec::with_capacity(items), index: HashMap::new() }
    }

    pub fn add_owner(&mut self) {
        self.heads.push(Head { first: None, last: None, len: 0 });
    }

    /// Registers the next item. Without an owner it is in no list, and without a key it cannot be found.
    pub fn push(&mut self, owner: Option<NodeId>, key: Option<K>) {
        let item = Id::new(self.links.len());
        self.links.push((key, None));
        let Some(owner) = owner else { return };
        let head = &mut self.heads[owner.index()];
        match head.last.replace(item) {
            Some(last) => self.links[last.index()].1 = Some(item),
            None => head.first = Some(item),
        }
        head.len += 1;
        let mut unindexed = match head.len {
            ..=SHORT => None,
            len if len == SHORT + 1 => head.first,
            _ => Some(item),
        };
        while let Some(item) = unindexed {
            let (key, next) = self.links[item.index()];
            self.index.extend(key.map(|key| ((owner, key), item)));
            unindexed = next;
        }
    }

    pub fn set_key(&mut self, owner: NodeId, item: Id<T>, key: K) {
        self.links[item.index()].0 = Some(key);
        self.index.insert((owner, key), item);
    }

    pub fn find(&self, owner: NodeId, key: K) -> Option<Id<T>> {
        if self.heads[owner.index()].len > SHORT {
            return self.index.get(&(owner, key)).copied();
        }
        self.iter(owner).find(|item| self.links[item.index()].0 == Some(key))
    }

    pub fn first(&self, owner: NodeId) -> Option<Id<T>> {
        self.heads[owner.index()].first
    }

    pub fn next(&self, item: Id<T>) -> Option<Id<T>> {
        self.links[item.index()].1
    }

    pub fn iter(&self, owner: NodeId) -> impl Iterator<Item = Id<T>> {
        std::iter::successors(self.first(owner), |&item| self.next(item))
    }
}
