//! Puts the parts that have finished in the place of their fallbacks.

use std::sync::Arc;

use super::{Deferred, Outcome};
use crate::__private::{mark, replace_forbidden};
use crate::Buffer;
use crate::page::{Event, Events, Kind};

/// What content takes from the parts that it is in.
#[derive(Clone, Copy, Default)]
struct Inherited<'a> {
    nonce: Option<&'a Arc<str>>,
    is_xml: bool,
}

impl<'a> Inherited<'a> {
    fn inside(self, part: &'a Deferred) -> Self {
        Self { nonce: self.nonce.or(part.nonce.as_ref()), is_xml: self.is_xml || part.is_xml }
    }
}

/// A copy of `markup` in which only the unfinished parts are left, at any depth. It may be the content of `part`.
pub(crate) fn with_ready_parts<'a>(markup: Events<'a>, part: Option<&'a Deferred>) -> Buffer {
    let mut out = Buffer::from_string(String::with_capacity(markup.text().len()));
    // Parts can nest deeper than the stack would let recursion go.
    let mut stack = vec![(markup, part.iter().fold(Inherited::default(), |outer, part| outer.inside(part)))];
    while let Some((events, inherited)) = stack.last_mut() {
        let inherited = *inherited;
        match events.next() {
            None => drop(stack.pop()),
            Some(Event::Text(text)) => {
                let start = mark(&out);
                out.text.push(text);
                if inherited.is_xml {
                    replace_forbidden(&mut out, start);
                }
            }
            Some(Event::Annotation(Kind::Part(deferred))) if let Some(outcome) = deferred.part.outcome() => {
                let fallback = events.take_range();
                match outcome {
                    Outcome::Content(content) => stack.push((content.events(), inherited.inside(deferred))),
                    Outcome::Panicked => {
                        out.annotate(Kind::Failed);
                        stack.push((fallback, inherited));
                    }
                }
            }
            Some(Event::Annotation(kind)) => {
                let mut kind = kind.clone();
                if let Some(nonce) = inherited.nonce {
                    kind.set_nonce(nonce);
                }
                if inherited.is_xml {
                    kind.set_xml();
                }
                out.annotate(kind);
            }
        }
    }
    out
}
