//! Passes the editor's requests on to rust-analyzer, and its responses back, with their places moved.
//!
//! This is an edge of the protocol. The messages stay JSON, so that methods and fields that we do not know pass through.

pub(crate) mod capabilities;
mod places;
mod results;

use lsp_server::{ErrorCode, Request, RequestId, Response};
use lsp_types::LspRequestMethod as Method;
use serde_json::Value;

use super::rust_analyzer::{RequestError, RustAnalyzer};
use super::workspace::{VirtualFile, Workspace};
use crate::protocol::client::{self, Client};
use crate::protocol::uri;
use places::Places;

/// A request of the editor's that rust-analyzer is to answer.
pub(crate) struct Relayed {
    pub request: Request,
    /// These join the response, which is a list.
    pub own_items: Vec<Value>,
}

/// What must be remembered of a request until its response comes.
pub(crate) struct Pending {
    pub id: RequestId,
    method: String,
    /// The URI, for rust-analyzer, of the file that it is about.
    uri: Option<String>,
    own_items: Vec<Value>,
}

pub(super) fn send(
    Relayed { mut request, own_items }: Relayed,
    client: &Client,
    workspace: &Workspace,
    rust_analyzer: &mut RustAnalyzer,
) {
    let mut places = Places::new(client, workspace, rust_analyzer);
    let file = places.virtual_file_in(&request.params);
    match (Method::from(request.method.as_str()), file) {
        // rustfmt must see the user's text. The next synchronisation restores ours, so this waits for the response.
        (Method::TextDocumentFormatting | Method::TextDocumentRangeFormatting, Some(file)) if file.is_edited() => {
            request.params["textDocument"]["uri"] = uri::from_path(&file.path).into();
            rust_analyzer.open_file(&VirtualFile::plain(&file.path, file.source_text.clone()).into());
            return match rust_analyzer.connection.exchange(request.method, request.params) {
                Err(RequestError::Refused(reason)) => {
                    client::respond_with_error(request.id, ErrorCode::RequestFailed, &reason)
                }
                result => client::respond(request.id, result.unwrap_or_default()),
            };
        }
        // A difference between two lists of tokens cannot be moved, so the whole list is asked for.
        (Method::TextDocumentSemanticTokensFullDelta, Some(file)) if file.is_edited() => {
            places.move_for_analyzer(&mut request.params);
            request.method = Method::TextDocumentSemanticTokensFull.as_str().to_owned();
        }
        _ => places.move_for_analyzer(&mut request.params),
    }
    // A completion that is resolved names its file only in rust-analyzer's own data.
    let uri =
        places::uri_in(&request.params).or(places::uri_in(&request.params["data"]["position"])).map(str::to_owned);
    let pending = Pending { id: request.id, method: request.method.clone(), uri, own_items };
    rust_analyzer.connection.relay_request(request.method, request.params, pending);
}

/// `response` is `None` if rust-analyzer has ended.
pub(super) fn respond(
    pending: Pending,
    response: Option<Response>,
    client: &Client,
    workspace: &Workspace,
    rust_analyzer: &RustAnalyzer,
) {
    let mut result = match response.map(|response| response.response_result) {
        Some(Ok(result)) => result,
        Some(Err(error)) => return client::send(Response { id: pending.id, response_result: Err(error) }),
        None => Value::Null,
    };
    let mut places = Places::new(client, workspace, rust_analyzer);
    if !results::to_editor(&mut places, Method::from(pending.method.as_str()), pending.uri.as_deref(), &mut result) {
        let reason = "this would change code that rsx generates, so it must be done by hand";
        return client::respond_with_error(pending.id, ErrorCode::RequestFailed, reason);
    }
    if let Value::Array(items) = &mut result {
        items.splice(..0, pending.own_items);
    } else if !pending.own_items.is_empty() {
        result = pending.own_items.into();
    }
    client::respond(pending.id, result);
}

/// Moves the places in the parameters of one of the editor's notifications.
pub(super) fn to_analyzer(params: &mut Value, client: &Client, workspace: &Workspace, rust_analyzer: &RustAnalyzer) {
    Places::new(client, workspace, rust_analyzer).move_for_analyzer(params);
}
