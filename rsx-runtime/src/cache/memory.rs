//! The store that lives in the process.

use std::cell::RefCell;
use std::fmt;
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use quick_cache::{OptionsBuilder, Weighter, sync, unsync};

use super::{HAS_CLOCK, Store, encoding};
use crate::Buffer;

/// What an entry costs beside its key and text: two allocations, and its slots in tables that grow by doubling.
const ENTRY_OVERHEAD: usize = 384;

/// A guess that sizes the cache's record of recently evicted keys.
const USUAL_ENTRY: usize = 2048;

/// Left to itself, the cache has more shards on more cores, and so refuses smaller fragments there.
const LEAST_SHARD: usize = 4 << 20;

const DEFAULT_BYTES: usize = 64 << 20;
const NEAR_BYTES: usize = 256 << 10;

pub(super) static DEFAULT: LazyLock<MemoryStore> = LazyLock::new(|| MemoryStore::new(DEFAULT_BYTES));

thread_local! {
    /// This thread's recent hits in [`DEFAULT`]. Reading that takes a lock and counts a reference, and
    /// threads that do so for the same small fragments would spend their time on each other's cache lines.
    static NEAR: RefCell<unsync::Cache<Arc<str>, Fragment, Bytes>> =
        RefCell::new(unsync::Cache::with_weighter(NEAR_BYTES as u64, Bytes));
}

/// Writes the default store's fragment for `key`, and returns whether it has one.
pub(super) fn write_default(out: &mut Buffer, key: &str) -> bool {
    let is_near = NEAR.try_with(|near| {
        let near = near.borrow();
        let fragment = near.get(key).filter(|fragment| fragment.is_fresh());
        fragment.is_some_and(|fragment| encoding::write(out, &fragment.html))
    });
    if is_near == Ok(true) {
        return true;
    }
    let Some(fragment) = DEFAULT.fresh(key) else {
        return false;
    };
    if !encoding::write(out, &fragment.html) {
        return false;
    }
    // Copying a large fragment takes longer than the lock.
    if fragment.html.len() < NEAR_BYTES / 8 {
        let _ = NEAR.try_with(|near| near.borrow_mut().insert(fragment.key.clone(), fragment));
    }
    true
}

/// A [`Store`] in memory that evicts the least useful fragments to stay inside a bound.
///
/// On `wasm32-unknown-unknown`, which has no clock, it keeps no fragment that has a `ttl`.
///
/// [`Cache`](crate::Cache) uses one of 64 MiB by default. Install your own for another bound:
///
/// ```
/// rsx::cache::install(rsx::cache::MemoryStore::new(8 << 20)).unwrap();
/// ```
pub struct MemoryStore(sync::Cache<Arc<str>, Fragment, Bytes>);

#[derive(Clone)]
struct Fragment {
    key: Arc<str>,
    html: Arc<str>,
    expires: Option<Instant>,
}

impl Fragment {
    fn is_fresh(&self) -> bool {
        self.expires.is_none_or(|expires| Instant::now() < expires)
    }
}

#[derive(Clone)]
struct Bytes;

impl Weighter<Arc<str>, Fragment> for Bytes {
    fn weight(&self, key: &Arc<str>, fragment: &Fragment) -> u64 {
        (key.len() + fragment.html.len() + ENTRY_OVERHEAD) as u64
    }
}

impl MemoryStore {
    /// A store of at most `bytes`, which counts keys and bookkeeping too.
    ///
    /// A store of 8 MiB or more is split into parts of at least 4 MiB, and a fragment must fit into one.
    pub fn new(bytes: usize) -> Self {
        let options = OptionsBuilder::new()
            .estimated_items_capacity((bytes / USUAL_ENTRY).clamp(1, 1 << 20))
            // The rest is for the record of evicted keys, and the entry that is on its way in.
            .weight_capacity((bytes - bytes / 16) as u64)
            .shards(1 << (bytes / LEAST_SHARD).clamp(1, 64).ilog2())
            .build()
            .expect("both capacities are set");
        Self(sync::Cache::with_options(options, Bytes, Default::default(), Default::default()))
    }

    fn fresh(&self, key: &str) -> Option<Fragment> {
        self.0.get(key).filter(Fragment::is_fresh)
    }
}

impl Store for MemoryStore {
    fn get(&self, key: &str) -> Option<String> {
        self.fresh(key).map(|fragment| fragment.html.as_ref().to_owned())
    }

    fn set(&self, key: &str, html: &str, ttl: Option<Duration>) {
        // With no clock, the fragment could never be known to have expired. Nor may an older one be served in its place.
        if ttl.is_some() && !HAS_CLOCK {
            self.0.remove(key);
            return;
        }
        let expires = ttl.and_then(|ttl| Instant::now().checked_add(ttl));
        let fragment = Fragment { key: key.into(), html: html.into(), expires };
        self.0.insert(fragment.key.clone(), fragment);
    }
}

impl fmt::Debug for MemoryStore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryStore").field("entries", &self.0.len()).field("bytes", &self.0.weight()).finish()
    }
}
