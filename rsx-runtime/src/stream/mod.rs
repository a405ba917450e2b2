//! Parts of a page that arrive later.
//!
//! | Module | Does |
//! |---|---|
//! | [`defer`] | the tag, which makes a part and writes its fallback |
//! | [`part`] | runs one future once, for all who hold it |
//! | [`runner`] | polls the parts of one page as they wake |
//! | [`ready`] | puts finished parts in the place of their fallbacks |
//! | [`patches`] | knows which markers a stream has yet to fill |
//! | [`chunks`] | the stream |

mod chunks;
mod defer;
mod part;
mod patches;
mod ready;
mod runner;

use std::future::poll_fn;
use std::sync::Arc;
use std::task::{Poll, ready};

pub use chunks::Chunks;
pub use defer::Defer;
pub(crate) use part::{Outcome, Part};
pub(crate) use ready::with_ready_parts;
use runner::{Fallbacks, Runner};

use crate::Html;
use crate::page::Page;

/// A part in one page. Another page, or another place in this one, may have the same part.
#[derive(Clone)]
pub(crate) struct Deferred {
    pub part: Arc<Part>,
    pub is_in_order: bool,
    /// The nonce for its content, and for the script that patches it in.
    pub nonce: Option<Arc<str>>,
    /// It is under `rsx:xml`, so its content must lose the characters that XML forbids.
    pub is_xml: bool,
}

impl Html {
    /// The page as a stream: first all that is ready, then each [deferred](Defer) part as it finishes.
    ///
    /// The parts run in the task that reads the stream. Dropping it cancels them, unless a clone of the page is kept.
    pub fn into_stream(self) -> Chunks {
        Chunks::new(self)
    }

    /// Waits for the [deferred](Defer) parts, which all run at once, and gives the page with each in its place.
    ///
    /// # Panics
    ///
    /// If a part panics.
    pub async fn complete(self) -> Self {
        let Some(page) = self.page_with_parts() else {
            return self;
        };
        let mut runner = Runner::new(Fallbacks::AreSkipped);
        runner.start(page.source());
        poll_fn(|context| {
            while !runner.is_idle() {
                ready!(runner.poll(context)).iter().for_each(|part| part.pass_panic_on());
            }
            Poll::Ready(())
        })
        .await;
        let source = with_ready_parts(page.source().events(), None);
        match page.dev_nonce() {
            None => source.into(),
            nonce => Self::from_page(Page::new(source, nonce)),
        }
    }
}
