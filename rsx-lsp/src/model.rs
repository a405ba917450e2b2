//! The results that several features share. Every range in them counts bytes.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

// These are plain lists of names, so a copy of our own would add nothing.
pub(crate) use lsp_types::{
    CompletionItemKind as CompletionKind, DiagnosticSeverity as Severity, DiagnosticTag,
    DocumentHighlightKind as HighlightKind, InlayHintKind, SymbolKind,
};

use crate::document::Document;
use crate::text::Text;

/// A range in one version of a file.
#[derive(Clone)]
pub(crate) struct Location {
    pub uri: String,
    pub text: Arc<Text>,
    pub range: Range<usize>,
}

impl Location {
    /// The key by which locations are sorted and compared.
    pub fn key(&self) -> (&str, usize, usize) {
        (&self.uri, self.range.start, self.range.end)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct TextEdit {
    pub range: Range<usize>,
    pub new_text: String,
}

/// The edits of one version of a file, in order.
pub(crate) struct FileEdit {
    pub uri: String,
    pub path: PathBuf,
    /// `None` if the file is not open.
    pub version: Option<i32>,
    pub text: Arc<Text>,
    pub edits: Vec<TextEdit>,
}

impl FileEdit {
    pub fn of(document: &Document, edits: Vec<TextEdit>) -> Self {
        let Document { uri, path, version, text, .. } = document.clone();
        Self { uri, path, version, text, edits }
    }
}

pub(crate) struct WorkspaceEdit {
    pub files: Vec<FileEdit>,
    /// What rust-analyzer does to files and folders after that, in the protocol's words.
    pub operations: Vec<serde_json::Value>,
}

pub(crate) struct CodeAction {
    pub title: String,
    pub edit: WorkspaceEdit,
}

#[derive(Default)]
pub(crate) struct Signature {
    pub label: String,
    /// The parts of the label that are parameters.
    pub parameters: Vec<String>,
    pub active_parameter: Option<usize>,
    /// Markdown.
    pub documentation: Option<String>,
}

pub(crate) struct InlayHint {
    pub offset: usize,
    pub label: String,
    pub kind: Option<InlayHintKind>,
    pub pads_left: bool,
    pub pads_right: bool,
}

pub(crate) struct Highlight {
    pub range: Range<usize>,
    pub kind: Option<HighlightKind>,
}

#[derive(Clone)]
pub(crate) struct SemanticToken {
    pub range: Range<usize>,
    /// An index into a [`Legend`].
    pub kind: usize,
    /// A bit for each of that legend's modifiers.
    pub modifiers: u32,
}

pub(crate) struct Legend {
    pub kinds: Vec<String>,
    pub modifiers: Vec<String>,
}

pub(crate) struct Hover {
    pub range: Range<usize>,
    pub markdown: String,
}

pub(crate) struct CompletionList {
    /// The text that the chosen item replaces.
    pub range: Range<usize>,
    pub items: Vec<CompletionItem>,
    /// Makes the editor ask again after the next keystroke, instead of filtering this list.
    pub is_incomplete: bool,
}

#[derive(Clone, Default)]
pub(crate) struct CompletionItem {
    pub label: String,
    /// Shown directly after the label, as in `(as Clone)`.
    pub label_detail: Option<String>,
    /// Shown at the end of the label's row.
    pub label_description: Option<String>,
    pub kind: Option<CompletionKind>,
    pub new_text: String,
    pub is_snippet: bool,
    /// A type or a signature.
    pub detail: Option<String>,
    /// Markdown.
    pub documentation: Option<String>,
    pub sort_text: Option<String>,
    pub filter_text: Option<String>,
    pub is_preselected: bool,
    pub is_deprecated: bool,
    /// The path that must be imported for it.
    pub import: Option<String>,
    /// The edit that imports it.
    pub import_edit: Option<TextEdit>,
}

impl CompletionItem {
    /// An item that inserts `name`. A lower `rank` sorts first.
    pub fn new(name: &str, kind: CompletionKind, rank: usize) -> Self {
        Self {
            label: name.to_owned(),
            kind: Some(kind),
            new_text: name.to_owned(),
            sort_text: Some(format!("{rank:03}{name}")),
            ..Self::default()
        }
    }
}

/// The tool that found a diagnostic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tool {
    Rsx,
    RustAnalyzer,
    Rustc,
}

#[derive(Clone)]
pub(crate) struct Diagnostic {
    pub tool: Tool,
    pub severity: Severity,
    pub range: Range<usize>,
    pub message: String,
    pub code: Option<String>,
    /// A page that explains the code.
    pub code_url: Option<String>,
    pub tags: Vec<DiagnosticTag>,
    /// Other places, each with a message.
    pub related: Vec<(Location, String)>,
    pub fixes: Vec<QuickFix>,
}

/// A repair that a diagnostic carries.
#[derive(Clone)]
pub(crate) struct QuickFix {
    pub title: String,
    pub is_certain: bool,
    pub edits: Vec<TextEdit>,
}

impl Diagnostic {
    pub fn new(tool: Tool, severity: Severity, range: Range<usize>, message: String) -> Self {
        Self {
            tool,
            severity,
            range,
            message,
            code: None,
            code_url: None,
            tags: Vec::new(),
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }
}
