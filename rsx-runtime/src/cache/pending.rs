//! A fragment that is stored once its deferred parts have succeeded.
//!
//! The parts hold the entry, and the entry holds only blank copies of them. So it never runs a part, nor keeps one from
//! being cancelled, and it goes when they do.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::{Store, encoding};
use crate::Buffer;
use crate::page::{Event, Events, Kind};
use crate::stream::{Deferred, Outcome, Part, with_ready_parts};

struct Entry {
    store: &'static dyn Store,
    key: String,
    ttl: Option<Duration>,
    /// The fragment, with the copies in it.
    markup: Buffer,
    unfinished: AtomicUsize,
}

/// A part, and the copy that is given its outcome.
type Pair = (Arc<Part>, Arc<Part>);

pub(super) fn store_later(store: &'static dyn Store, key: &str, ttl: Option<Duration>, fragment: Events<'_>) {
    let (markup, pairs) = with_copies(fragment);
    Arc::new(Entry { store, key: key.to_owned(), ttl, markup, unfinished: AtomicUsize::new(1) }).follow(pairs);
}

impl Entry {
    /// Waits for `pairs` in place of the markup that they came in.
    fn follow(self: Arc<Self>, pairs: Vec<Pair>) {
        self.unfinished.fetch_add(pairs.len(), Ordering::Relaxed);
        for (part, copy) in pairs {
            let entry = self.clone();
            part.on_outcome(Box::new(move |outcome| {
                if let Outcome::Content(content) = outcome {
                    let (content, pairs) = with_copies(content.events());
                    copy.fill(Outcome::Content(content));
                    entry.follow(pairs);
                }
            }));
        }
        if self.unfinished.fetch_sub(1, Ordering::AcqRel) == 1
            && let Some(text) = encoding::encode(with_ready_parts(self.markup.events(), None).events())
        {
            self.store.set(&self.key, &text, self.ttl);
        }
    }
}

/// `markup` without its fallbacks, and with a blank copy for each unfinished part.
fn with_copies(markup: Events<'_>) -> (Buffer, Vec<Pair>) {
    let markup = with_ready_parts(markup, None);
    let (mut out, mut pairs) = (Buffer::new(), Vec::new());
    let mut events = markup.events();
    while let Some(event) = events.next() {
        match event {
            Event::Text(text) => out.text.push(text),
            Event::Annotation(Kind::Part(deferred)) => {
                let copy = Arc::new(Part::blank(deferred.part.place));
                out.annotate(Kind::Part(Deferred { part: copy.clone(), ..deferred.clone() }));
                out.annotate(Kind::End);
                events.take_range();
                pairs.push((deferred.part.clone(), copy));
            }
            Event::Annotation(kind) => out.annotate(kind.clone()),
        }
    }
    (out, pairs)
}
