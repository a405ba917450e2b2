//! Puts the parts that have finished in the place of their fallbacks.

use std::sync::Arc;

use super::{Deferred, Outcome};
use crate::Buffer;
use crate::page::{Event, Events, Kind};

/// A copy of `markup` in which only the unfinished parts are left, at any depth. `nonce` replaces all those in it.
pub(crate) fn with_ready_parts<'a>(markup: Events<'a>, nonce: Option<&'a Arc<str>>) -> Buffer {
    let mut out = Buffer::from_string(String::with_capacity(markup.text().len()));
    // Parts can nest deeper than the stack would let recursion go.
    let mut stack = vec![(markup, nonce)];
    while let Some((events, nonce)) = stack.last_mut() {
        let nonce = *nonce;
        match events.next() {
            None => drop(stack.pop()),
            Some(Event::Text(text)) => out.text.push(text),
            Some(Event::Annotation(Kind::Part(Deferred { part, nonce: own, .. })))
                if let Some(outcome) = part.outcome() =>
            {
                let fallback = events.take_range();
                match outcome {
                    Outcome::Content(content) => stack.push((content.events(), nonce.or(own.as_ref()))),
                    Outcome::Panicked => {
                        out.annotate(Kind::Failed);
                        stack.push((fallback, nonce));
                    }
                }
            }
            Some(Event::Annotation(kind)) => {
                let mut kind = kind.clone();
                if let Some(nonce) = nonce {
                    kind.set_nonce(nonce);
                }
                out.annotate(kind);
            }
        }
    }
    out
}
