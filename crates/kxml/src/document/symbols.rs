//! Interned names.

use std::hash::{BuildHasher, Hasher};

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::arena::{Arena, Id};
use crate::location::Span;

/// A name, compared and hashed as an integer.
pub(crate) type Symbol = Id<Span>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    pool: String,
    spans: Arena<Span>,
    /// Each symbol with its hash, so that growing the table does not read the names again.
    table: HashTable<(Symbol, u32)>,
    hasher: DefaultHashBuilder,
}

impl Symbols {
    pub fn intern(&mut self, name: &str) -> Symbol {
        let hash = self.hash(name);
        self.find_hashed(name, hash).unwrap_or_else(|| {
            let symbol = self.spans.push(Span::new(self.pool.len(), self.pool.len() + name.len()));
            self.pool.push_str(name);
            self.table.insert_unique(widen(hash), (symbol, hash), |&(_, hash)| widen(hash));
            symbol
        })
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.find_hashed(name, self.hash(name))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        self.spans[symbol].text(&self.pool)
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    fn find_hashed(&self, name: &str, hash: u32) -> Option<Symbol> {
        let is_match = |&(symbol, other): &(Symbol, u32)| other == hash && self.name(symbol) == name;
        self.table.find(widen(hash), is_match).map(|&(symbol, _)| symbol)
    }

    fn hash(&self, name: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name.as_bytes());
        hasher.finish() as u32
    }
}

/// The table reads both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
