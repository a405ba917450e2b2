//! Markup with head elements, nonces, fragments or deferred parts.
//!
//! While a page is rendered, its text stays as it was written, and [`annotations`] beside it say what is special. They
//! move with the text from one buffer to the next. Only when the text is asked for does [`layout`] decide what goes
//! where, and [`writer`] write that. So the work is done once, however deep the page is.

mod annotations;
mod fragment;
mod head;
mod layout;
mod outline;
pub(crate) mod tokens;
mod writer;

use std::sync::{Arc, OnceLock};

pub(crate) use annotations::{Annotation, Annotations, Event, Events, Kind};
pub(crate) use layout::{Layout, Placeholder, Purpose};
pub(crate) use outline::closing_tags;
pub(crate) use writer::{Stop, Writer, write_nonce};

use crate::{Buffer, Html};

/// What an [`Html`] with annotations holds.
#[derive(Clone)]
pub(crate) struct Page {
    source: Buffer,
    /// The finished text, unless it is that of the source.
    finished: OnceLock<Option<String>>,
    #[cfg(rsx_dev)]
    dev: crate::dev::TrackedPage,
}

impl Page {
    /// `nonce` is for the script that `rsxc dev` adds.
    #[cfg_attr(not(rsx_dev), expect(unused_variables))]
    pub(crate) fn new(source: Buffer, nonce: Option<Arc<str>>) -> Self {
        Self {
            #[cfg(rsx_dev)]
            dev: crate::dev::TrackedPage::new(source.text.as_str(), nonce),
            source,
            finished: OnceLock::new(),
        }
    }

    pub(crate) fn source(&self) -> &Buffer {
        &self.source
    }

    pub(crate) fn into_source(self) -> Buffer {
        self.source
    }

    #[cfg(rsx_dev)]
    pub(crate) fn tracked(&self) -> &crate::dev::TrackedPage {
        &self.dev
    }

    /// The nonce for the script that `rsxc dev` adds.
    pub(crate) fn dev_nonce(&self) -> Option<Arc<str>> {
        #[cfg(rsx_dev)]
        return self.tracked().nonce.clone();
        #[cfg(not(rsx_dev))]
        None
    }

    pub(crate) fn has_parts(&self) -> bool {
        self.source().annotations.iter().any(|annotation| matches!(annotation.kind, Kind::Part(_)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.source().text.len() == 0 && !self.has_parts()
    }

    /// The text with each element in its place, and the fallback for each part.
    pub(crate) fn finished(&self) -> &str {
        let Self { source, finished, .. } = self;
        finished.get_or_init(|| finish(source)).as_deref().unwrap_or(source.text.as_str())
    }

    /// The finished text, which under `rsxc dev` has a document's reload script too.
    pub(crate) fn served(&self) -> &str {
        #[cfg(rsx_dev)]
        return self.tracked().served(self.finished());
        #[cfg(not(rsx_dev))]
        self.finished()
    }

    pub(crate) fn into_string(self) -> String {
        self.report_parts();
        if cfg!(rsx_dev) {
            return self.served().to_owned();
        }
        let Self { source, finished, .. } = self;
        finished.into_inner().unwrap_or_else(|| finish(&source)).unwrap_or_else(|| source.text.into_string())
    }

    /// In a debug build, says that the text lacks the parts.
    #[inline]
    pub(crate) fn report_parts(&self) {
        #[cfg(debug_assertions)]
        for annotation in self.source().annotations.iter() {
            if let Kind::Part(deferred) = &annotation.kind {
                let message = "the content of this `rsx::Defer` was left out, because its page was read as text; \
                    send `into_stream()`, or wait for `complete()`";
                crate::report::once(deferred.part.place, message);
            }
        }
    }
}

fn finish(source: &Buffer) -> Option<String> {
    let changes_text = |annotation: &Annotation| {
        matches!(annotation.kind, Kind::Head(_) | Kind::Once | Kind::Nonce(Some(_)) | Kind::KeepLineBreak)
    };
    if !source.annotations.iter().any(changes_text) {
        return None;
    }
    let mut writer = Writer::default();
    // The rest is room for a few nonces.
    writer.out.reserve(source.text.len() + 256);
    writer.write(source.text.as_str(), &mut Layout::new(source, Purpose::Text), false);
    Some(writer.out)
}

impl Html {
    /// Gives `nonce` to each element that has `rsx:nonce`, and to each script that rsx adds.
    ///
    /// It reaches the parts that arrive later, and replaces an earlier nonce. It is escaped, as any attribute's value is.
    pub fn with_nonce(self, nonce: impl AsRef<str>) -> Self {
        if self.page().is_none() && !cfg!(rsx_dev) {
            return self;
        }
        let nonce = Arc::from(nonce.as_ref());
        let mut source = self.into_source();
        source.annotations.since_mut(0).iter_mut().for_each(|annotation| annotation.kind.set_nonce(&nonce));
        Self::from_page(Page::new(source, Some(nonce)))
    }

    /// The first element that has `rsx:fragment` and this `id`, as if it had been rendered alone.
    ///
    /// It has the head elements, nonces and deferred parts that were written in it, and no others. It cannot be in the
    /// content of a part, until [`complete`](Self::complete) has put that in place.
    pub fn fragment(&self, id: impl AsRef<str>) -> Option<Self> {
        fragment::find(self.page()?.source(), id.as_ref()).map(Self::from)
    }
}
