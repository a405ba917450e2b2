//! The features that need rust-analyzer. Each takes an offset in a source, and answers in terms of sources.

mod builders;
mod completion;
mod describe;
mod hover;
mod navigation;
mod tag_completion;
mod type_errors;

use std::rc::Rc;

use super::EditorRequest;
use super::rust_analyzer::RustAnalyzer;
use super::workspace::{VirtualFile, Workspace};
use crate::document::Document;
pub(crate) use completion::complete;
pub(crate) use hover::hover;
pub(crate) use navigation::{definitions, references};
pub(super) use type_errors::type_errors;

/// All that a feature can use while it answers one request.
pub(crate) struct Analysis<'a> {
    /// The document that the request is about.
    pub document: Document,
    request: EditorRequest,
    workspace: &'a Workspace,
    rust_analyzer: &'a mut RustAnalyzer,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(
        request: EditorRequest,
        document: Document,
        workspace: &'a Workspace,
        rust_analyzer: &'a mut RustAnalyzer,
    ) -> Self {
        Self { document, request, workspace, rust_analyzer }
    }

    /// The virtual file that rust-analyzer holds for the document, and the offset in it for `offset`.
    fn to_code(&self, offset: usize) -> Option<(Rc<VirtualFile>, usize)> {
        let (_, file) = self.workspace.virtual_file_of(&self.document.path)?;
        // During a completion, this is a version with the half-typed text finished.
        let open = self.rust_analyzer.file_at(&file.path)?;
        Some((open.clone(), open.to_code(offset)?))
    }
}

/// Whether `text` holds a name that only generated code uses.
fn has_generated_name(text: &str) -> bool {
    // rust-analyzer prints the module that defines a helper, and not the alias that generated code uses.
    rsx_codegen::names::is_generated(text) || text.contains("rsx::private")
}
