//! rust-analyzer's settings: those that it is started with, and those that our `cargo check` follows.

use std::path::{Path, PathBuf};

use lsp_types as lsp;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::protocol::client::Client;
use crate::protocol::params::{self, Lenient};
use crate::protocol::uri;

/// What rsxc says about itself, as rust-analyzer's client.
#[expect(deprecated, reason = "rust-analyzer takes its main root from `rootUri`")]
pub(super) fn initialize_params(client: &Client, roots: &[PathBuf]) -> lsp::InitializeParams {
    let folders: Vec<_> = roots.iter().map(|root| workspace_folder(root)).collect();
    lsp::InitializeParams {
        process_id: i32::try_from(std::process::id()).ok(),
        client_info: Some(lsp::ClientInfo::new("rsxc".to_owned(), None)),
        root_uri: folders.first().map(|folder| folder.uri.clone()),
        workspace_folders_initialize_params: lsp::WorkspaceFoldersInitializeParams::new(Some(folders.into())),
        initialization_options: Some(settings(&client.analyzer_settings)),
        capabilities: capabilities(client),
        ..Default::default()
    }
}

pub(super) fn workspace_folder(path: &Path) -> lsp::WorkspaceFolder {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    lsp::WorkspaceFolder::new(uri::from_path(path).into(), name.into_owned())
}

fn capabilities(client: &Client) -> lsp::ClientCapabilities {
    let formats = Some(vec![lsp::MarkupKind::Markdown, lsp::MarkupKind::PlainText]);
    let completion_item = lsp::ClientCompletionItemOptions {
        snippet_support: Some(client.supports_snippets),
        label_details_support: Some(true),
        documentation_format: formats.clone(),
        ..Default::default()
    };
    lsp::ClientCapabilities {
        experimental: Some(json!({"serverStatusNotification": true})),
        workspace: Some(lsp::WorkspaceClientCapabilities {
            workspace_folders: Some(true),
            diagnostics: Some(lsp::DiagnosticWorkspaceClientCapabilities { refresh_support: Some(true) }),
            ..Default::default()
        }),
        text_document: Some(lsp::TextDocumentClientCapabilities {
            diagnostic: Some(Default::default()),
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
        // These edit text away from the cursor, which may be generated.
        "completion": {"autoimport": {"enable": false}, "postfix": {"enable": false}},
    });
    merge(&mut settings, user);
    // `cargo_check` runs cargo instead, and says why.
    merge(&mut settings, &json!({"checkOnSave": false}));
    settings
}

fn merge(base: &mut Value, overrides: &Value) {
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

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct UserSettings {
    check_on_save: Lenient<Option<bool>>,
    check: Lenient<CheckSettings>,
    cargo: Lenient<CargoSettings>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct CheckSettings {
    command: Lenient<Option<String>>,
    extra_args: Lenient<Vec<String>>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct CargoSettings {
    features: Lenient<Option<Features>>,
    no_default_features: Lenient<bool>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Features {
    All,
    #[serde(untagged)]
    Named(Vec<String>),
}

/// The arguments for cargo that the user's settings ask for, or `None` if they turn checking off.
pub(crate) fn check_arguments(user: &Value) -> Option<Vec<String>> {
    let UserSettings { check_on_save, check, cargo } = params::parse(user.clone());
    if *check_on_save == Some(false) {
        return None;
    }
    let mut arguments = vec![check.command.as_deref().unwrap_or("check")];
    arguments.extend(["--workspace", "--all-targets", "--keep-going", "--message-format=json"]);
    if *cargo.no_default_features {
        arguments.push("--no-default-features");
    }
    match &*cargo.features {
        Some(Features::All) => arguments.push("--all-features"),
        Some(Features::Named(names)) => arguments.extend(names.iter().flat_map(|name| ["--features", name])),
        None => {}
    }
    arguments.extend(check.extra_args.iter().map(String::as_str));
    Some(arguments.into_iter().map(str::to_owned).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cargo_follows_the_settings_that_are_well_formed() {
        let line = |settings| check_arguments(&settings).map(|arguments| arguments.join(" "));
        let fixed = "--workspace --all-targets --keep-going --message-format=json";
        assert_eq!(line(Value::Null), Some(format!("check {fixed}")));
        assert_eq!(line(json!({"checkOnSave": false, "cargo": 7})), None);
        assert_eq!(
            line(
                json!({"checkOnSave": {}, "cargo": {"features": "all"}, "check": {"command": "clippy", "extraArgs": 1}})
            ),
            Some(format!("clippy {fixed} --all-features"))
        );
        assert_eq!(
            line(json!({"cargo": {"features": ["a"], "noDefaultFeatures": true}, "check": {"extraArgs": ["-q"]}})),
            Some(format!("check {fixed} --no-default-features --features a -q"))
        );
    }
}
