//! What rust-analyzer is started with.

use std::path::{Path, PathBuf};

use lsp_types as lsp;
use serde_json::{Value, json};

use crate::protocol::client::Client;
use crate::protocol::uri;

/// What rsxc says about itself, as rust-analyzer's client.
#[expect(deprecated, reason = "rust-analyzer takes its main root from `rootUri`")]
pub(super) fn initialize_params(client: &Client, roots: &[PathBuf]) -> Value {
    let folders: Vec<_> = roots.iter().map(|root| workspace_folder(root)).collect();
    let mut params = json!(lsp::InitializeParams {
        process_id: i32::try_from(std::process::id()).ok(),
        client_info: Some(lsp::ClientInfo::new("rsxc".to_owned(), None)),
        root_uri: folders.first().map(|folder| folder.uri.clone()),
        workspace_folders_initialize_params: lsp::WorkspaceFoldersInitializeParams::new(Some(folders.into())),
        initialization_options: Some(settings(&client.analyzer_settings)),
        capabilities: capabilities(client),
        ..Default::default()
    });
    // rust-analyzer then says when hints and tokens have changed, if the editor can follow.
    for name in ["inlayHint", "semanticTokens"] {
        let offered = &client.initialize_params["capabilities"]["workspace"][name];
        if offered.is_object() {
            params["capabilities"]["workspace"][name] = offered.clone();
        }
    }
    params
}

pub(crate) fn workspace_folder(path: &Path) -> lsp::WorkspaceFolder {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    lsp::WorkspaceFolder::new(uri::from_path(path).into(), name.into_owned())
}

fn capabilities(client: &Client) -> lsp::ClientCapabilities {
    let formats = Some(vec![lsp::MarkupKind::Markdown, lsp::MarkupKind::PlainText]);
    let completion_item = lsp::ClientCompletionItemOptions {
        snippet_support: Some(client.supports_snippets),
        label_details_support: Some(true),
        documentation_format: formats.clone(),
        // Only then does it offer names that need an import.
        resolve_support: Some(lsp::ClientCompletionItemResolveOptions::new(vec!["additionalTextEdits".to_owned()])),
        ..Default::default()
    };
    lsp::ClientCapabilities {
        experimental: Some(json!({"serverStatusNotification": true})),
        workspace: Some(lsp::WorkspaceClientCapabilities {
            workspace_folders: Some(true),
            workspace_edit: Some(lsp::WorkspaceEditClientCapabilities {
                document_changes: Some(true),
                resource_operations: Some(vec![lsp::ResourceOperationKind::Rename]),
                ..Default::default()
            }),
            diagnostics: Some(lsp::DiagnosticWorkspaceClientCapabilities { refresh_support: Some(true) }),
            ..Default::default()
        }),
        text_document: Some(lsp::TextDocumentClientCapabilities {
            diagnostic: Some(Default::default()),
            code_action: Some(lsp::CodeActionClientCapabilities {
                code_action_literal_support: Some(Default::default()),
                ..Default::default()
            }),
            document_symbol: Some(lsp::DocumentSymbolClientCapabilities {
                hierarchical_document_symbol_support: Some(true),
                ..Default::default()
            }),
            hover: Some(lsp::HoverClientCapabilities { content_format: formats, ..Default::default() }),
            completion: Some(lsp::CompletionClientCapabilities {
                completion_item: Some(completion_item),
                ..Default::default()
            }),
            ..Default::default()
        }),
        ..Default::default()
    }
}

/// Lays the user's settings over our defaults. They stay JSON, so that any setting passes through.
fn settings(user: &Value) -> Value {
    let mut settings = json!({
        // The editor may well run another rust-analyzer, so this one does no more than it must.
        "cachePriming": {"enable": false},
        // The error for a misspelt field, method or name counts as experimental.
        "diagnostics": {"experimental": {"enable": true}},
        // These edit text before the word, which may be generated.
        "completion": {"postfix": {"enable": false}},
    });
    merge(&mut settings, user);
    without_check(&settings)
}

/// Turns rust-analyzer's own check off. The module `cargo_check` runs cargo instead, and its docs say why.
pub(crate) fn without_check(settings: &Value) -> Value {
    let mut all = json!({});
    merge(&mut all, settings);
    all["checkOnSave"] = false.into();
    all
}

pub(crate) fn merge(base: &mut Value, overrides: &Value) {
    let Some(overrides) = overrides.as_object() else {
        return;
    };
    for (name, value) in overrides {
        if value.is_object() && base[name].is_object() {
            merge(&mut base[name], value);
        } else {
            base[name] = value.clone();
        }
    }
}
