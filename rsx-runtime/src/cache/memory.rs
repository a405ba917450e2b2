//! The store that lives in the process.

use std::fmt;
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use quick_cache::Weighter;

use super::Store;

/// What an entry costs beside its key and text: its slots in the tables, and two allocations.
const ENTRY_OVERHEAD: usize = 256;

/// A guess that sizes the cache's record of recently evicted keys.
const USUAL_ENTRY: usize = 2048;

pub(super) static DEFAULT: LazyLock<MemoryStore> = LazyLock::new(|| MemoryStore::new(64 << 20));

/// A [`Store`] in memory that evicts the least useful fragments to stay inside a bound.
///
/// [`Cache`](crate::Cache) uses one of 64 MiB by default. Install your own for another bound:
///
/// ```
/// rsx::cache::install(rsx::cache::MemoryStore::new(8 << 20)).unwrap();
/// ```
pub struct MemoryStore(quick_cache::sync::Cache<String, Fragment, Bytes>);

#[derive(Clone)]
struct Fragment {
    html: Arc<str>,
    expires: Option<Instant>,
}

#[derive(Clone)]
struct Bytes;

impl Weighter<String, Fragment> for Bytes {
    fn weight(&self, key: &String, fragment: &Fragment) -> u64 {
        (key.len() + fragment.html.len() + ENTRY_OVERHEAD) as u64
    }
}

impl MemoryStore {
    /// A store of at most `bytes`, which counts keys and bookkeeping too.
    pub fn new(bytes: usize) -> Self {
        let entries = (bytes / USUAL_ENTRY).clamp(1, 1 << 20);
        Self(quick_cache::sync::Cache::with_weighter(
            entries,
            bytes as u64,
            Bytes,
        ))
    }

    /// Like `get`, without a copy.
    pub(super) fn share(&self, key: &str) -> Option<Arc<str>> {
        let Fragment { html, expires } = self.0.get(key)?;
        expires
            .is_none_or(|expires| Instant::now() < expires)
            .then_some(html)
    }
}

impl Store for MemoryStore {
    fn get(&self, key: &str) -> Option<String> {
        self.share(key).as_deref().map(str::to_owned)
    }

    fn set(&self, key: &str, html: &str, ttl: Option<Duration>) {
        let expires = ttl.and_then(|ttl| Instant::now().checked_add(ttl));
        self.0.insert(
            key.to_owned(),
            Fragment {
                html: html.into(),
                expires,
            },
        );
    }
}

impl fmt::Debug for MemoryStore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryStore")
            .field("entries", &self.0.len())
            .field("bytes", &self.0.weight())
            .finish()
    }
}
