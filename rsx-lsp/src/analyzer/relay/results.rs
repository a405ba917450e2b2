//! What each kind of result needs, beyond having its places moved.

use lsp_types::{self as lsp, LspRequestMethod as Method};
use serde::Deserialize;
use serde_json::{Value, json};

use super::places::{Fate, Fit, Places};
use crate::analyzer::features::has_generated_name;
use crate::analyzer::rust_analyzer::{ENCODING, from_lsp};
use crate::analyzer::workspace::VirtualFile;
use crate::protocol::to_lsp;

/// Moves the result of a request about the file at `uri`. Returns `false` if it is an edit that cannot be made.
pub(super) fn to_editor(places: &mut Places, method: Method, uri: Option<&str>, result: &mut Value) -> bool {
    let file = uri.and_then(|uri| places.look_up(uri).1);
    let mut fit = Fit::Nearest;
    match method {
        Method::TextDocumentSemanticTokensFull | Method::TextDocumentSemanticTokensRange => {
            if let Some(file) = file.filter(|file| file.is_edited()) {
                move_tokens(result, &file);
            }
            return true;
        }
        Method::TextDocumentCompletion => {
            let items = if result.is_object() { &mut result["items"] } else { &mut *result };
            if let Value::Array(items) = items {
                items.retain(|item| !item["label"].as_str().is_some_and(has_generated_name));
                for item in items.iter_mut().filter_map(Value::as_object_mut) {
                    let is_description = |name: &str| matches!(name, "detail" | "documentation" | "labelDetails");
                    item.retain(|name, field| !(is_description(name) && has_generated_name(&field.to_string())));
                }
                places.move_list(items, &file, fit, Fate::Spoilt);
            }
            return true;
        }
        // The rest of the item is as the editor sent it.
        Method::CompletionItemResolve => {
            let edits = result.get_mut("additionalTextEdits");
            return edits.is_none_or(|edits| places.move_for_editor(edits, &file, fit) == Fate::Kept);
        }
        Method::TextDocumentInlayHint => {
            if let Value::Array(hints) = result {
                hints.retain(|hint| !has_generated_name(&hint["label"].to_string()));
            }
        }
        Method::TextDocumentSignatureHelp if has_generated_name(&result["signatures"].to_string()) => {
            *result = Value::Null
        }
        Method::WorkspaceSymbol => return symbols(places, result),
        Method::TextDocumentReferences | Method::CodeLensResolve => fit = Fit::Written,
        _ => {}
    }
    let fate = match result {
        // Each action stands alone, but edits belong together.
        Value::Array(actions) if method == Method::TextDocumentCodeAction => {
            places.move_list(actions, &file, fit, Fate::Spoilt)
        }
        _ => places.move_for_editor(result, &file, fit),
    };
    // A call that only generated code makes has no range left.
    if let (Value::Array(calls), Method::CallHierarchyIncomingCalls | Method::CallHierarchyOutgoingCalls) =
        (&mut *result, method)
    {
        calls.retain(|call| call["fromRanges"] != json!([]) && call["from"]["name"] != "");
    }
    if fate == Fate::Dropped {
        *result = Value::Null;
    }
    fate != Fate::Spoilt
}

fn move_tokens(result: &mut Value, file: &VirtualFile) {
    let Ok(tokens) = lsp::SemanticTokens::deserialize(&*result) else {
        return;
    };
    let mut tokens = from_lsp::semantic_tokens(&file.code, &tokens);
    tokens.retain_mut(|token| file.exact_source(&token.range).map(|range| token.range = range).is_some());
    *result = json!(to_lsp::semantic_tokens(ENCODING, &file.source_text, &tokens));
}

/// A component is one symbol, though the code has a function and a type for it.
fn symbols(places: &mut Places, result: &mut Value) -> bool {
    let Value::Array(symbols) = result else {
        return true;
    };
    let mut kept: Vec<Value> = Vec::new();
    for mut symbol in symbols.drain(..) {
        let file = symbol["location"]["uri"].as_str().and_then(|uri| places.look_up(uri).1);
        let is_in_source = file.is_some_and(|file| file.is_compiled());
        // Beside the editor's own rust-analyzer, that one lists the rest.
        if !(is_in_source || places.client.serves_rust) || symbol["name"].as_str().is_some_and(has_generated_name) {
            continue;
        }
        if symbol["containerName"].as_str().is_some_and(has_generated_name) {
            symbol["containerName"] = Value::Null;
        }
        if places.move_for_editor(&mut symbol, &None, Fit::Written) == Fate::Kept
            && !(is_in_source && kept.iter().any(|earlier| earlier["location"] == symbol["location"]))
        {
            kept.push(symbol);
        }
    }
    *symbols = kept;
    true
}
