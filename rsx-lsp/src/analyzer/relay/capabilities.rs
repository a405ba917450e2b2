//! What the editor and rust-analyzer are told of each other, when the server stands between them.

use lsp_types as lsp;
use serde_json::{Value, json};

use crate::analyzer::rust_analyzer::ENCODING;
use crate::analyzer::rust_analyzer::settings::{self, merge};
use crate::protocol::client::Client;

/// The editor's own parameters, with the changes that the features for sources need.
pub(crate) fn initialize_params(client: &Client) -> Value {
    let mut params = json!({"capabilities": {}});
    merge(&mut params, &client.initialize_params);
    // The folders must be spelt as the virtual files are.
    let folders = Vec::from_iter(client.folders.iter().map(|folder| settings::workspace_folder(folder)));
    params["rootUri"] = json!(folders.first().map(|folder| &folder.uri));
    params["workspaceFolders"] = json!(folders);
    params["initializationOptions"] = settings::without_check(&client.analyzer_settings);
    let needed = json!({
        "general": {"positionEncodings": [ENCODING.kind()]},
        "experimental": {"serverStatusNotification": true},
        // We fetch its diagnostics, to list them with rustc's.
        "textDocument": {"diagnostic": {}},
        "workspace": {"diagnostics": {"refreshSupport": true}},
    });
    merge(&mut params, &json!({"capabilities": needed}));
    // Components and props are told from the details of an item, so those cannot wait until it is resolved.
    let lazy_fields = "/capabilities/textDocument/completion/completionItem/resolveSupport/properties";
    if let Some(Value::Array(fields)) = params.pointer_mut(lazy_fields) {
        fields.retain(|field| field == "additionalTextEdits");
    }
    params
}

/// rust-analyzer's capabilities, with those of ours that it lacks.
pub(crate) fn joined(own: &lsp::ServerCapabilities, theirs: &Value) -> Value {
    let mut joined = json!(own);
    let Some(theirs) = theirs.as_object() else {
        return joined;
    };
    for (name, capability) in theirs {
        if !matches!(name.as_str(), "diagnosticProvider" | "positionEncoding" | "textDocumentSync") {
            joined[name] = capability.clone();
        }
    }
    if let Some(Value::Array(triggers)) = joined.pointer_mut("/completionProvider/triggerCharacters") {
        triggers.extend(crate::markup::TRIGGERS.map(Value::from));
    }
    joined
}
