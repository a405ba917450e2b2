//! The editor: what it supports, and the messages that go to it.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use lsp_types::{LogMessageNotification, LogMessageParams, MessageType, ShowMessageNotification, ShowMessageParams};
use serde::Serialize;
use serde_json::Value;

use super::params::InitializeParams;
use super::{Encoding, uri};

/// What the editor said about itself in `initialize`.
#[derive(Clone)]
pub(crate) struct Client {
    pub encoding: Encoding,
    pub supports_snippets: bool,
    pub supports_nested_symbols: bool,
    pub folders: Vec<PathBuf>,
    /// The user's settings for rust-analyzer.
    pub analyzer_settings: Value,
}

impl Client {
    pub fn new(params: InitializeParams) -> Self {
        let features = &params.capabilities.text_document;
        let mut encodings = params.capabilities.general.position_encodings.iter();
        let folders = params.workspace_folders.iter().map(|folder| &folder.uri).chain([&*params.root_uri]);
        Self {
            encoding: encodings.find_map(|kind| Encoding::from_kind(kind.as_ref()?)).unwrap_or(Encoding::Utf16),
            supports_snippets: features.completion.completion_item.snippet_support,
            supports_nested_symbols: features.document_symbol.hierarchical_document_symbol_support,
            folders: folders.filter_map(|folder| uri::to_normal_path(folder)).collect(),
            analyzer_settings: params.initialization_options.rust_analyzer.clone(),
        }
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

fn send(message: impl Into<Message>) {
    // A failure needs no handling: an editor that has gone has closed our input too, which ends the server.
    let _ = message.into().write(&mut io::stdout().lock());
}
