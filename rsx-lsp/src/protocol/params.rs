//! The parameters that the editor sends, as far as the server reads them.
//!
//! The structs in `lsp_types` refuse a whole message over one field that is missing or malformed,
//! even a field that we never read. Editors do send such messages: one leaves out `version`, and
//! another writes an empty table as `[]`. So these structs name only the fields that we use, and a
//! [`Lenient`] field takes its default if it is wrong.

use std::ops::Deref;

use lsp_server::RequestId;
use lsp_types::{CodeActionKind, PositionEncodingKind};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

/// Reads `value`, or returns the default if it has the wrong shape.
pub(crate) fn parse<T: DeserializeOwned + Default>(value: Value) -> T {
    serde_json::from_value(value).unwrap_or_default()
}

/// A field that takes its default if its value has the wrong shape.
#[derive(Default)]
pub(crate) struct Lenient<T>(T);

impl<'de, T: DeserializeOwned + Default> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(parse(Value::deserialize(deserializer)?)))
    }
}

impl<T> Deref for Lenient<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct InitializeParams {
    pub capabilities: Lenient<Capabilities>,
    pub root_uri: Lenient<String>,
    pub workspace_folders: Lenient<Vec<Lenient<Identifier>>>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Capabilities {
    pub general: Lenient<GeneralCapabilities>,
    pub text_document: Lenient<DocumentCapabilities>,
    pub workspace: Lenient<WorkspaceCapabilities>,
    pub experimental: Lenient<ExperimentalCapabilities>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct WorkspaceCapabilities {
    pub workspace_edit: Lenient<WorkspaceEditCapabilities>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct WorkspaceEditCapabilities {
    pub document_changes: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct ExperimentalCapabilities {
    pub server_status_notification: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct GeneralCapabilities {
    pub position_encodings: Lenient<Vec<Lenient<Option<PositionEncodingKind>>>>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct DocumentCapabilities {
    pub completion: Lenient<CompletionCapabilities>,
    pub document_symbol: Lenient<SymbolCapabilities>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct CompletionCapabilities {
    pub completion_item: CompletionItemCapabilities,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct CompletionItemCapabilities {
    pub snippet_support: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct SymbolCapabilities {
    pub hierarchical_document_symbol_support: bool,
}

/// Names a document or a folder.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Identifier {
    pub uri: String,
    pub version: Lenient<Option<i32>>,
}

/// Any parameters that name a document.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DocumentParams {
    text_document: Identifier,
}

impl DocumentParams {
    pub fn uri(&self) -> &str {
        &self.text_document.uri
    }
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DidOpenParams {
    pub text_document: Option<DocumentItem>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DocumentItem {
    pub uri: String,
    pub text: String,
    #[serde(default)]
    pub language_id: Lenient<String>,
    #[serde(default)]
    pub version: Lenient<Option<i32>>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct DidChangeParams {
    pub text_document: Identifier,
    pub content_changes: Lenient<Vec<ContentChange>>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct ContentChange {
    /// Without a range, `text` is the whole document.
    pub range: Lenient<Option<Range>>,
    pub text: Lenient<String>,
}

#[derive(Default, Deserialize)]
pub(crate) struct CancelParams {
    pub id: Option<RequestId>,
}

#[derive(Deserialize)]
pub(crate) struct PositionParams {
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct RenameParams {
    pub position: Position,
    pub new_name: String,
}

#[derive(Deserialize)]
pub(crate) struct RangeParams {
    /// Without one, the request is about the whole document.
    pub range: Option<Range>,
}

#[derive(Deserialize)]
pub(crate) struct ReferenceParams {
    pub position: Position,
    #[serde(default)]
    pub context: Lenient<ReferenceContext>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ReferenceContext {
    pub include_declaration: Option<bool>,
}

#[derive(Deserialize)]
pub(crate) struct CodeActionParams {
    pub range: Range,
    #[serde(default)]
    pub context: Lenient<CodeActionContext>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct CodeActionContext {
    /// The kinds that are wanted. An empty list asks for all.
    pub only: Vec<CodeActionKind>,
}

#[derive(Deserialize)]
pub(crate) struct CompletionParams {
    pub position: Position,
    #[serde(default)]
    pub context: Lenient<CompletionContext>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct CompletionContext {
    pub trigger_character: String,
}

/// The numbers are wider than the protocol's, since some editors say "the end" with the largest that they have.
#[derive(Clone, Copy, Deserialize)]
pub(crate) struct Position {
    line: u64,
    character: u64,
}

#[derive(Clone, Copy, Deserialize)]
pub(crate) struct Range {
    start: Position,
    end: Position,
}

impl From<Position> for lsp_types::Position {
    fn from(position: Position) -> Self {
        let narrow = |number| u32::try_from(number).unwrap_or(u32::MAX);
        Self::new(narrow(position.line), narrow(position.character))
    }
}

impl From<Range> for lsp_types::Range {
    fn from(range: Range) -> Self {
        Self::new(range.start.into(), range.end.into())
    }
}
