//! The results that several features share. Every range in them counts bytes.

use std::ops::Range;
use std::sync::Arc;

// These are plain lists of names, so a copy of our own would add nothing.
pub(crate) use lsp_types::{
    CompletionItemKind as CompletionKind, DiagnosticSeverity as Severity, DiagnosticTag, SymbolKind,
};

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
    pub fix: Option<QuickFix>,
}

/// A repair that is certain.
#[derive(Clone)]
pub(crate) struct QuickFix {
    pub title: String,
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
            fix: None,
        }
    }
}
