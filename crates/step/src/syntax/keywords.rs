//! The distinct keywords of a file, so that an instance stores a small number and not a name.

use std::collections::HashMap;

/// A place in [`Keywords`].
pub(super) type KeywordId = u32;

pub(super) struct Keywords {
    names: Vec<String>,
    by_name: HashMap<String, KeywordId>,
    /// The keyword last seen with each cheap fingerprint. It spares nearly every instance a real hash.
    recent: [KeywordId; 256],
}

impl Keywords {
    pub(super) fn new() -> Self {
        Self { names: Vec::new(), by_name: HashMap::new(), recent: [0; 256] }
    }

    #[inline]
    pub(super) fn intern(&mut self, word: &[u8]) -> KeywordId {
        let byte = |at: usize| usize::from(word.get(at).copied().unwrap_or(0));
        let slot = (word.len() * 37 + byte(0) * 11 + byte(word.len().saturating_sub(2))) % self.recent.len();
        if self.name(self.recent[slot]).as_bytes() != word {
            self.recent[slot] = self.look_up(word);
        }
        self.recent[slot]
    }

    fn look_up(&mut self, word: &[u8]) -> KeywordId {
        let name = String::from_utf8_lossy(word).to_ascii_uppercase();
        *self.by_name.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            (self.names.len() - 1) as KeywordId
        })
    }

    #[inline]
    pub(super) fn name(&self, id: KeywordId) -> &str {
        self.names.get(id as usize).map_or("", String::as_str)
    }

    /// For each keyword in turn, whether `wanted` accepts it.
    pub(super) fn select(&self, wanted: impl Fn(&str) -> bool) -> Vec<bool> {
        self.names.iter().map(|name| wanted(name)).collect()
    }
}
