//! The editor: what it supports, and the messages that go to it.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use lsp_types::{LogMessageNotification, LogMessageParams, MessageType, ShowMessageNotification, ShowMessageParams};
use serde::Serialize;
use serde_json::Value;

use super::params::{self, InitializeParams};
use super::{Encoding, uri};

/// What the editor said about itself in `initialize`.
#[derive(Clone)]
pub(crate) struct Client {
    pub encoding: Encoding,
    pub supports_snippets: bool,
    pub supports_nested_symbols: bool,
    pub supports_document_changes: bool,
    pub wants_server_status: bool,
    pub folders: Vec<PathBuf>,
    pub spellings: uri::Spellings,
    /// The user's settings for rust-analyzer.
    pub analyzer_settings: Value,
    /// Whether this server takes the place of the editor's own rust-analyzer.
    pub serves_rust: bool,
    /// As they came, for rust-analyzer.
    pub initialize_params: Value,
}

impl Client {
    pub fn new(initialize_params: Value, serves_rust: bool) -> Self {
        let params: InitializeParams = params::parse(initialize_params.clone());
        let capabilities = &params.capabilities;
        let features = &capabilities.text_document;
        let mut encodings = capabilities.general.position_encodings.iter();
        let offered = encodings.find_map(|kind| Encoding::from_kind(kind.as_ref()?));
        let uris = params.workspace_folders.iter().map(|folder| &folder.uri).chain([&*params.root_uri]);
        let mut folders = Vec::new();
        for folder in uris.clone().filter_map(|folder| uri::to_normal_path(folder)) {
            if !folders.contains(&folder) {
                folders.push(folder);
            }
        }
        let options = &initialize_params["initializationOptions"];
        // An editor that takes us for rust-analyzer gives its settings under no name.
        let is_unnamed = serves_rust && options.get("rust-analyzer").is_none();
        Self {
            // What is passed on unread must count as rust-analyzer does.
            encoding: if serves_rust { Encoding::Utf16 } else { offered.unwrap_or(Encoding::Utf16) },
            supports_snippets: features.completion.completion_item.snippet_support,
            supports_nested_symbols: features.document_symbol.hierarchical_document_symbol_support,
            supports_document_changes: capabilities.workspace.workspace_edit.document_changes,
            wants_server_status: capabilities.experimental.server_status_notification,
            folders,
            spellings: uri::Spellings::of(uris),
            analyzer_settings: if is_unnamed { options } else { &options["rust-analyzer"] }.clone(),
            serves_rust,
            initialize_params,
        }
    }

    /// Whether rust-analyzer finds the project at `root` from the editor's folders.
    pub fn covers(&self, root: &Path) -> bool {
        self.serves_rust && self.folders.iter().any(|folder| root.starts_with(folder) || folder.starts_with(root))
    }
}

pub(crate) fn respond(id: RequestId, result: impl Serialize) {
    send(Response::new_ok(id, result));
}

pub(crate) fn respond_with_error(id: RequestId, code: ErrorCode, reason: &str) {
    send(Response::new_err(id, code as i32, reason.to_owned()));
}

pub(crate) fn notify<N: lsp_types::Notification>(params: N::Params) {
    send(Notification::new(N::METHOD.into(), params));
}

/// Shows the user a warning.
pub(crate) fn warn(message: &str) {
    notify::<ShowMessageNotification>(ShowMessageParams::new(MessageType::Warning, message.to_owned()));
}

/// Writes to the editor's log of this server.
pub(crate) fn log(message: &str) {
    notify::<LogMessageNotification>(LogMessageParams::new(MessageType::Log, message.to_owned()));
}

/// Runs `work`, so that a bug in it fails only the request `id` and not the whole session.
pub(crate) fn catch_panic(id: Option<RequestId>, work: impl FnOnce()) {
    if catch_unwind(AssertUnwindSafe(work)).is_err()
        && let Some(id) = id
    {
        respond_with_error(id, ErrorCode::InternalError, "rsxc has a bug; its standard error tells where");
    }
}

pub(crate) fn send(message: impl Into<Message>) {
    // A failure needs no handling: an editor that has gone has closed our input too, which ends the server.
    let _ = message.into().write(&mut io::stdout().lock());
}
