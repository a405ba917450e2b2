//! The editor: what it supports, and messages to it.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use serde_json::{Value, json};

use super::text::Encoding;
use super::uri;

/// What the editor said of itself in `initialize`.
#[derive(Clone)]
pub(super) struct Client {
    pub encoding: Encoding,
    pub takes_snippets: bool,
    pub takes_nested_symbols: bool,
    pub folders: Vec<PathBuf>,
    /// To lay over the settings that rust-analyzer starts with.
    pub analyzer_settings: Value,
}

impl Client {
    pub fn new(params: &Value) -> Self {
        let capabilities = &params["capabilities"];
        let features = &capabilities["textDocument"];
        let mut encodings = list(&capabilities["general"]["positionEncodings"]).iter();
        let folders = list(&params["workspaceFolders"]).iter();
        let folders = folders.map(|it| &it["uri"]).chain([&params["rootUri"]]);
        Self {
            encoding: (encodings.find_map(|name| Encoding::named(name.as_str()?))).unwrap_or(Encoding::Utf16),
            takes_snippets: features["completion"]["completionItem"]["snippetSupport"] == true,
            takes_nested_symbols: features["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            folders: folders.filter_map(|it| uri::to_path(it.as_str()?)).collect(),
            analyzer_settings: params["initializationOptions"]["rust-analyzer"].clone(),
        }
    }
}

/// The items of a JSON array, and none for anything else.
pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The text of a JSON string, and none for anything else.
pub(super) fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// An editor that has gone has closed standard input too, which ends the server.
pub(super) fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub(super) fn answer(id: RequestId, result: Value) {
    let response_result = Ok(result);
    send(Response { id, response_result });
}

pub(super) fn refuse(id: RequestId, code: ErrorCode, reason: &str) {
    send(Response::new_err(id, code as i32, reason.to_owned()));
}

pub(super) fn notify(method: &str, params: Value) {
    let method = method.to_owned();
    send(Notification { method, params });
}

/// Shows the user a warning.
pub(super) fn warn(message: &str) {
    let params = json!({"type": 2, "message": message});
    notify("window/showMessage", params);
}

/// Writes to the editor's log of this server.
pub(super) fn log(message: &str) {
    notify("window/logMessage", json!({"type": 4, "message": message}));
}

/// Runs `work`, so that a bug in it costs one answer and not the whole session.
pub(super) fn guarded(id: Option<RequestId>, work: impl FnOnce()) {
    if catch_unwind(AssertUnwindSafe(work)).is_err()
        && let Some(id) = id
    {
        let reason = "rsxc has a bug; its standard error tells where";
        refuse(id, ErrorCode::InternalError, reason);
    }
}
