//! Where [`Cache`](crate::Cache) keeps its fragments.
//!
//! With the feature `cache`, the default is a `MemoryStore` of 64 MiB, and each thread holds on to at
//! most 256 KiB of its recent hits. Without the feature, and until a store is [installed](install), `Cache` renders its children every time.

mod build_id;
pub(crate) mod component;
mod encoding;
#[cfg(feature = "cache")]
mod memory;
mod pending;
#[cfg(feature = "redis")]
mod redis;

use std::error::Error;
use std::fmt;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

#[cfg(feature = "cache")]
pub use memory::MemoryStore;
#[cfg(feature = "redis")]
pub use redis::{RedisError, RedisStore};

/// A place for rendered fragments, which other processes may share.
///
/// A key names the build of the program, the tag's place and the tag's `key`, and may hold any text.
/// `get` must return the very text that `set` was given, which enters the page unescaped. Both methods run in the middle of a render, so they
/// should be quick. A store that fails should act as an empty one, and the page still renders.
///
/// ```
/// use std::collections::HashMap;
/// use std::sync::Mutex;
/// use std::time::Duration;
///
/// #[derive(Default)]
/// struct Forever(Mutex<HashMap<String, String>>);
///
/// impl rsx::cache::Store for Forever {
///     fn get(&self, key: &str) -> Option<String> {
///         self.0.lock().unwrap().get(key).cloned()
///     }
///
///     fn set(&self, key: &str, html: &str, _ttl: Option<Duration>) {
///         self.0.lock().unwrap().insert(key.into(), html.into());
///     }
/// }
///
/// rsx::cache::install(Forever::default()).unwrap();
/// ```
pub trait Store: Send + Sync + 'static {
    /// The fragment under `key`, unless it is missing or has expired.
    fn get(&self, key: &str) -> Option<String>;

    /// Keeps `html` under `key` for at most `ttl`, which is never zero. A store may drop it sooner.
    fn set(&self, key: &str, html: &str, ttl: Option<Duration>);
}

macro_rules! store_inside {
    ($($pointer:ty),*) => {$(
        impl<S: Store + ?Sized> Store for $pointer {
            fn get(&self, key: &str) -> Option<String> {
                S::get(self, key)
            }

            fn set(&self, key: &str, html: &str, ttl: Option<Duration>) {
                S::set(self, key, html, ttl);
            }
        }
    )*};
}

store_inside!(&'static S, Box<S>, Arc<S>);

/// Whether the standard library can tell the time. On bare wasm it panics instead.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

static INSTALLED: OnceLock<Box<dyn Store>> = OnceLock::new();

/// Makes every [`Cache`](crate::Cache) of this process use `store` from now on. See [`Store`] for an example.
///
/// On Linux, processes that run the same executable share entries. Elsewhere a program cannot tell
/// for sure which build it is, so each process has keys of its own. On `wasm32-unknown-unknown` it cannot even tell
/// processes apart, so a store that outlives the program must add the build's name to each key.
///
/// # Errors
///
/// If a store was installed before. That one stays.
pub fn install(store: impl Store) -> Result<(), AlreadyInstalled> {
    INSTALLED.set(Box::new(store)).map_err(|_| AlreadyInstalled)
}

/// The error of a second call of [`install`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AlreadyInstalled;

impl fmt::Display for AlreadyInstalled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a cache store is installed already")
    }
}

impl Error for AlreadyInstalled {}
