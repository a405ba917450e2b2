//! What an `Html` and a stream hold under `rsxc dev`.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};

use super::kept::Ranks;
use super::link::{self, Report};
use super::{FIRST_RANK, document, is_linked, state};

thread_local! {
    static IS_SENDING: Cell<bool> = const { Cell::new(false) };
}

/// While it lives, text that is taken from an `Html` goes into a response, and so is not kept.
#[cfg(any(feature = "actix-web", feature = "axum"))]
pub(crate) struct Sending(());

#[cfg(any(feature = "actix-web", feature = "axum"))]
impl Sending {
    pub(crate) fn start() -> Self {
        IS_SENDING.set(true);
        Self(())
    }
}

#[cfg(any(feature = "actix-web", feature = "axum"))]
impl Drop for Sending {
    fn drop(&mut self) {
        IS_SENDING.set(false);
    }
}

/// Markup that a patch can find for as long as it lives.
#[derive(Clone)]
pub(crate) struct Followed {
    markup: Arc<String>,
    ranks: Ranks,
    /// It is set when the program first reads the markup as text.
    is_taken: OnceLock<()>,
}

impl Followed {
    fn new(markup: String) -> Self {
        let markup = Arc::new(markup);
        let mut state = state::lock();
        let end = state.next_rank();
        let ranks = FIRST_RANK.get().unwrap_or(end)..end;
        state.kept.follow(&markup, ranks.clone());
        Self { markup, ranks, is_taken: OnceLock::new() }
    }

    fn note_taken(&self, text: &str) {
        if !IS_SENDING.get() {
            self.is_taken.get_or_init(|| state::lock().kept.note_taken(text, &self.ranks));
        }
    }
}

/// The text of an `Html`.
#[derive(Clone)]
pub(crate) struct Tracked {
    followed: Followed,
    /// For a whole document, the same with the reload script.
    served: Option<String>,
}

impl Tracked {
    pub(crate) fn new(markup: String) -> Self {
        Self { served: document::with_script(&markup, &script(), None), followed: Followed::new(markup) }
    }

    /// What the program sends.
    pub(crate) fn served(&self) -> &str {
        self.followed.note_taken(self.nested());
        self.served.as_deref().unwrap_or(self.nested())
    }

    /// What goes into other markup.
    pub(crate) fn nested(&self) -> &str {
        &self.followed.markup
    }
}

/// The same for markup with annotations, whose text is finished later.
#[derive(Clone)]
pub(crate) struct TrackedPage {
    pub nonce: Option<Arc<str>>,
    source: Option<Followed>,
    script: String,
    served: OnceLock<Option<String>>,
}

impl TrackedPage {
    pub(crate) fn new(source: &str, nonce: Option<Arc<str>>) -> Self {
        Self { nonce, source: follow(source), script: script(), served: OnceLock::new() }
    }

    pub(crate) fn served<'a>(&'a self, finished: &'a str) -> &'a str {
        if let Some(source) = &self.source {
            source.note_taken(finished);
        }
        let served = self.served.get_or_init(|| document::with_script(finished, &self.script, self.nonce.as_deref()));
        served.as_deref().unwrap_or(finished)
    }
}

/// Puts the reload script at the end of a streamed document's shell, so that it runs while parts are pending.
pub(crate) struct Streamed {
    nonce_attribute: Option<String>,
    /// The script names a version, and that must be the shell's.
    script: String,
    is_document: Option<bool>,
}

impl Streamed {
    pub(crate) fn new(page: &TrackedPage) -> Self {
        let source = page.source.as_ref().map_or("", |source| &source.markup);
        let nonce_attribute = document::nonce_attribute(source, page.nonce.as_deref());
        Self { nonce_attribute, script: page.script.clone(), is_document: None }
    }

    pub(crate) fn note_chunk(&mut self, chunk: &str) {
        if self.is_document.is_none() && !chunk.is_empty() {
            self.is_document = Some(document::is_document(chunk));
        }
    }

    pub(crate) fn end_shell(&self, out: &mut String) {
        if self.is_document == Some(true) {
            document::write_script(out, &self.script, self.nonce_attribute.as_deref());
        }
    }
}

/// Lets a patch find `markup` for as long as the result lives.
pub(crate) fn follow(markup: &str) -> Option<Followed> {
    if is_linked() { Some(Followed::new(markup.to_owned())) } else { None }
}

/// Asks for a restart if `text`, which is going into a page unescaped, was rendered before a patch that changed it.
pub(crate) fn check_age(text: &str) {
    if is_linked() && state::lock().kept.is_old(text) {
        link::send(Report::HoldsOldMarkup);
    }
}

/// The reload script, which is empty unless `rsxc dev` started this program.
fn script() -> String {
    state::lock().patch.script.clone()
}
