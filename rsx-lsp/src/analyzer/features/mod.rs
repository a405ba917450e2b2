//! The features that need rust-analyzer. Each takes an offset in a source, and answers in terms of sources.

mod annotations;
mod builders;
mod clashes;
mod code_actions;
mod completion;
mod describe;
mod hover;
mod navigation;
mod rename;
mod respell;
mod signature_help;
mod tag_completion;
mod type_errors;
mod verify;

use std::rc::Rc;

use super::EditorRequest;
use super::relay::{self, Relayed};
use super::rust_analyzer::RustAnalyzer;
use super::workspace::{VirtualFile, Workspace};
use crate::document::Document;
use crate::markup::Cursor;
use crate::protocol::client::Client;
pub(crate) use annotations::{highlights, inlay_hints, semantic_tokens};
pub(crate) use code_actions::code_actions;
pub(crate) use completion::complete;
pub(crate) use hover::hover;
pub(crate) use navigation::{definitions, is_component_or_prop, references};
pub(crate) use rename::{may_rename_in_sources, prepare_rename, rename};
pub(crate) use signature_help::signature_help;
pub(super) use type_errors::type_errors;

/// All that a feature can use while it answers one request.
pub(crate) struct Analysis<'a> {
    /// The document that the request is about.
    pub document: Document,
    pub client: &'a Client,
    request: EditorRequest,
    workspace: &'a Workspace,
    rust_analyzer: &'a mut RustAnalyzer,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(
        request: EditorRequest,
        document: Document,
        client: &'a Client,
        workspace: &'a Workspace,
        rust_analyzer: &'a mut RustAnalyzer,
    ) -> Self {
        Self { document, client, request, workspace, rust_analyzer }
    }

    /// Leaves the request to rust-analyzer after all.
    pub fn relay(&mut self, relayed: Relayed) {
        relay::send(relayed, self.client, self.workspace, self.rust_analyzer);
    }

    /// The name at `offset`, without any `r#`. It is empty if there is none.
    fn word_at(&self, offset: usize) -> &str {
        let text = self.document.text.as_str();
        let word = Cursor::at(text, self.document.syntax, offset).map(|cursor| cursor.word(text, offset));
        text[word.unwrap_or_default()].trim_start_matches("r#")
    }

    /// The virtual file that rust-analyzer holds for the document.
    fn file(&self) -> Option<Rc<VirtualFile>> {
        let (_, file) = self.workspace.virtual_file_of(&self.document.path)?;
        // During a completion, this is a version with the half-typed text finished.
        self.rust_analyzer.file_at(&file.path).cloned()
    }

    /// That file, and the offset in it for `offset`.
    fn to_code(&self, offset: usize) -> Option<(Rc<VirtualFile>, usize)> {
        let file = self.file()?;
        let offset = file.to_code(offset)?;
        Some((file, offset))
    }
}

/// Whether `text` holds a name that only generated code uses.
pub(super) fn has_generated_name(text: &str) -> bool {
    // rust-analyzer prints the module that defines a helper, and not the alias that generated code uses.
    rsx_codegen::names::is_generated(text) || text.contains("rsx::private")
}
