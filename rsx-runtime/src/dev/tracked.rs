//! What an `Html` and a stream hold under `rsxc dev`.

use std::sync::{Arc, OnceLock};

use super::{LAST_GAP, document, is_linked, kept, state};

/// The text of an `Html`, which a patch can find for as long as it lives.
#[derive(Clone)]
pub(crate) struct Tracked {
    markup: Arc<String>,
    /// For a whole document, the same with the reload script.
    served: Option<String>,
}

impl Tracked {
    pub(crate) fn new(markup: String) -> Self {
        let markup = followed(markup);
        Self { served: document::with_script(&markup, &script(), None), markup }
    }

    /// What the program sends.
    pub(crate) fn served(&self) -> &str {
        self.served.as_deref().unwrap_or(&self.markup)
    }

    /// What goes into other markup.
    pub(crate) fn nested(&self) -> &str {
        &self.markup
    }
}

/// The same for markup with annotations, whose text is finished later.
#[derive(Clone)]
pub(crate) struct TrackedPage {
    pub nonce: Option<Arc<str>>,
    _source: Option<Arc<String>>,
    script: String,
    served: OnceLock<Option<String>>,
}

impl TrackedPage {
    pub(crate) fn new(source: &str, nonce: Option<Arc<str>>) -> Self {
        Self { nonce, _source: follow(source), script: script(), served: OnceLock::new() }
    }

    pub(crate) fn served<'a>(&'a self, finished: &'a str) -> &'a str {
        let served = self.served.get_or_init(|| document::with_script(finished, &self.script, self.nonce.as_deref()));
        served.as_deref().unwrap_or(finished)
    }
}

/// Puts the reload script at the end of a streamed document's shell, so that it runs while parts are pending.
pub(crate) struct Streamed {
    nonce: Option<Arc<str>>,
    /// The script names a version, and that must be the shell's.
    script: String,
    is_document: Option<bool>,
}

impl Streamed {
    pub(crate) fn new(page: &TrackedPage) -> Self {
        Self { nonce: page.nonce.clone(), script: page.script.clone(), is_document: None }
    }

    pub(crate) fn note_chunk(&mut self, chunk: &str) {
        if self.is_document.is_none() && !chunk.is_empty() {
            self.is_document = Some(document::is_document(chunk));
        }
    }

    pub(crate) fn end_shell(&self, out: &mut String) {
        if self.is_document == Some(true) {
            document::write_script(out, &self.script, self.nonce.as_deref());
        }
    }
}

/// Lets a patch find `markup` for as long as the result lives.
pub(crate) fn follow(markup: &str) -> Option<Arc<String>> {
    if is_linked() { Some(followed(markup.to_owned())) } else { None }
}

fn followed(markup: String) -> Arc<String> {
    let markup = Arc::new(markup);
    let sees_cells = state::lock().patch.has_once_cells;
    let is_for_good = kept::is_for_good(sees_cells, LAST_GAP.get());
    state::lock().follow(&markup, is_for_good);
    markup
}

/// The reload script, which is empty unless `rsxc dev` started this program.
fn script() -> String {
    state::lock().patch.script.clone()
}
