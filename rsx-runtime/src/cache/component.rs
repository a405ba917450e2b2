//! The `Cache` component.

use std::cell::Cell;
use std::fmt::Display;
use std::panic::Location;
use std::time::Duration;

use super::{INSTALLED, Store, build_id, encoding, pending};
use crate::__private::{Done, Prop, mark};
use crate::{Buffer, Children, Html};

/// The component `<rsx::Cache key={k} ttl={duration}>`, which renders its children once for each place and key.
///
/// The key must name everything that the children depend on. Without `ttl`, a fragment stays until the
/// [store](crate::cache) evicts it. Threads that miss at the same moment each render the children. A fragment with
/// [deferred](crate::Defer) parts is stored once they have all succeeded.
///
/// ```
/// let cached = |html| rsx::Cache::builder().key(1).children(rsx::raw(html).into()).build();
/// assert_eq!(cached("first").as_str(), "first");
/// # #[cfg(feature = "cache")]
/// assert_eq!(cached("second").as_str(), "first");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Cache;

impl Cache {
    /// Starts the tag, whose place is that of this call. It has the props `key`, `ttl` and `children`.
    #[inline]
    #[track_caller]
    pub fn builder() -> CacheBuilder<NoKey, ()> {
        CacheBuilder { place: Location::caller(), key: NoKey, ttl: None, children: () }
    }
}

/// The props of [`Cache`]. It holds no `Children` until it is given them, so a prop can await in a `Send` future.
#[must_use]
pub struct CacheBuilder<K, C> {
    place: &'static Location<'static>,
    key: K,
    ttl: Option<Duration>,
    children: C,
}

/// The prop `key` before it is given.
pub struct NoKey;

/// The prop `key` once it is given.
#[diagnostic::on_unimplemented(message = "`Cache` needs the prop `key`", label = "add `key={{…}}`")]
pub trait GivenKey {
    fn key(&self) -> &dyn Display;
}

impl<K: Display> GivenKey for (K,) {
    #[inline]
    fn key(&self) -> &dyn Display {
        &self.0
    }
}

impl<'a, K, C: Prop<Children<'a>>> CacheBuilder<K, C> {
    /// What tells this place's fragments apart.
    #[inline]
    pub fn key<T: Display>(self, key: T) -> CacheBuilder<(T,), C> {
        CacheBuilder { place: self.place, key: (key,), ttl: self.ttl, children: self.children }
    }

    /// How long a fragment may be served: a `Duration` or an `Option` of one.
    #[inline]
    pub fn ttl(self, ttl: impl Into<Option<Duration>>) -> Self {
        Self { ttl: ttl.into(), ..self }
    }

    /// What to render on a miss.
    #[inline]
    pub fn children(self, children: Children<'_>) -> CacheBuilder<K, (Children<'_>,)> {
        CacheBuilder { place: self.place, key: self.key, ttl: self.ttl, children: (children,) }
    }

    /// The stored fragment, or else the children.
    pub fn build(self) -> Html
    where
        K: GivenKey,
    {
        let mut out = Buffer::new();
        self.__rsx_write(&mut out);
        out.into()
    }

    #[doc(hidden)]
    #[inline]
    pub fn __rsx_write(self, out: &mut Buffer) -> Done
    where
        K: GivenKey,
    {
        write(out, self.place, self.key.key(), self.ttl, self.children.given().unwrap_or_default());
        Done::new()
    }
}

fn write(out: &mut Buffer, place: &Location<'_>, key: &dyn Display, ttl: Option<Duration>, children: Children<'_>) {
    if ttl == Some(Duration::ZERO) {
        return children.write(out);
    }
    if let Some(store) = INSTALLED.get() {
        let key = Key::new(build_id::get(), place, key);
        if !store.get(key.as_str()).is_some_and(|stored| encoding::write(out, &stored)) {
            fill(out, store, &key, ttl, children);
        }
        return;
    }
    #[cfg(feature = "cache")]
    {
        // This store ends with the process, so its keys need not name the build.
        let key = Key::new("", place, key);
        if !super::memory::write_default(out, key.as_str()) {
            fill(out, &*super::memory::DEFAULT, &key, ttl, children);
        }
    }
    #[cfg(not(feature = "cache"))]
    children.write(out);
}

/// No lock is held while the children run, so they may panic, or use the cache themselves.
fn fill(out: &mut Buffer, store: &'static dyn Store, key: &Key, ttl: Option<Duration>, children: Children<'_>) {
    let start = mark(out);
    children.write(out);
    match encoding::encode(out.events_since(start)) {
        Some(text) => store.set(key.as_str(), &text, ttl),
        None => pending::store_later(store, key.as_str(), ttl, out.events_since(start)),
    }
}

/// `build:line:column:length:file:key`. With the file's length, no two places and keys read the same.
struct Key(Buffer);

const MOST_SPARE_BYTES: usize = 4096;

thread_local! {
    /// The last key's memory, so that a hit allocates nothing.
    static SPARE: Cell<Buffer> = const { Cell::new(Buffer::new()) };
}

impl Key {
    fn new(build: &str, place: &Location<'_>, key: &dyn Display) -> Self {
        let mut out = SPARE.try_with(Cell::take).unwrap_or_default();
        out.text.truncate(0);
        out.text.push(build);
        #[cfg(rsx_dev)]
        out.text.push(&crate::dev::version());
        for number in [place.line().into(), place.column().into(), place.file().len() as u64] {
            out.text.push(":");
            out.text.push_integer(number);
        }
        out.text.push(":");
        out.text.push(place.file());
        out.text.push(":");
        out.push_unescaped(key);
        Self(out)
    }

    fn as_str(&self) -> &str {
        self.0.text.as_str()
    }
}

impl Drop for Key {
    fn drop(&mut self) {
        if self.0.text.capacity() <= MOST_SPARE_BYTES {
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.0)));
        }
    }
}
