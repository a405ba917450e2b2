//! Converts rust-analyzer's results to plain structs.

use lsp_types as lsp;

use super::ENCODING;
use crate::model::{CompletionItem, Diagnostic, Severity, Tool};
use crate::text::Text;

#[expect(deprecated, reason = "a server may still answer with a plain string")]
pub(super) fn hover_text(hover: lsp::Hover) -> Option<String> {
    match hover.contents {
        lsp::Contents::MarkupContent(content) => Some(content.value),
        lsp::Contents::MarkedString(lsp::MarkedString::String(text)) => Some(text),
        lsp::Contents::MarkedString(lsp::MarkedString::MarkedStringWithLanguage(code)) => Some(code.value),
        lsp::Contents::MarkedStringList(_) => None,
    }
}

pub(super) fn definitions(response: Option<lsp::DefinitionResponse>) -> Vec<lsp::Location> {
    match response {
        Some(lsp::DefinitionResponse::Definition(lsp::Definition::Location(location))) => vec![location],
        Some(lsp::DefinitionResponse::Definition(lsp::Definition::LocationList(locations))) => locations,
        // Links come only to a client that asks for them.
        Some(lsp::DefinitionResponse::DefinitionLinkList(_)) | None => Vec::new(),
    }
}

pub(super) fn symbols(response: Option<lsp::DocumentSymbolResponse>) -> Vec<lsp::DocumentSymbol> {
    match response {
        Some(lsp::DocumentSymbolResponse::DocumentSymbolList(symbols)) => symbols,
        // We ask for nested symbols, because flat ones do not say where their names are.
        Some(lsp::DocumentSymbolResponse::SymbolInformationList(_)) | None => Vec::new(),
    }
}

pub(super) fn completions(response: Option<lsp::CompletionResponse>) -> Vec<lsp::CompletionItem> {
    match response {
        Some(lsp::CompletionResponse::CompletionItemList(items)) => items,
        Some(lsp::CompletionResponse::CompletionList(list)) => list.items,
        None => Vec::new(),
    }
}

/// Returns `None` if the item edits more than the word that starts at `word_start`.
#[expect(deprecated, reason = "rust-analyzer sets `deprecated` for a client that does not ask for tags")]
pub(super) fn completion_item(item: lsp::CompletionItem, word_start: lsp::Position) -> Option<CompletionItem> {
    let (start, new_text) = match item.text_edit {
        Some(lsp::CompletionItemTextEdit::TextEdit(edit)) => (edit.range.start, edit.new_text),
        Some(lsp::CompletionItemTextEdit::InsertReplaceEdit(edit)) => (edit.replace.start, edit.new_text),
        None => (word_start, item.insert_text.unwrap_or_else(|| item.label.clone())),
    };
    if start != word_start || item.additional_text_edits.is_some_and(|edits| !edits.is_empty()) {
        return None;
    }
    let label_details = item.label_details.unwrap_or_default();
    let has_deprecated_tag = item.tags.is_some_and(|tags| tags.contains(&lsp::CompletionItemTag::Deprecated));
    Some(CompletionItem {
        label: item.label,
        label_detail: label_details.detail,
        label_description: label_details.description,
        kind: item.kind,
        new_text,
        is_snippet: item.insert_text_format == Some(lsp::InsertTextFormat::Snippet),
        detail: item.detail,
        documentation: item.documentation.map(|docs| match docs {
            lsp::Documentation::String(text) => text,
            lsp::Documentation::MarkupContent(content) => content.value,
        }),
        sort_text: item.sort_text,
        filter_text: item.filter_text,
        is_preselected: item.preselect == Some(true),
        is_deprecated: item.deprecated == Some(true) || has_deprecated_tag,
    })
}

pub(super) fn diagnostics(code: &Text, diagnostics: Vec<lsp::Diagnostic>) -> Vec<Diagnostic> {
    let convert = |diagnostic: lsp::Diagnostic| Diagnostic {
        tool: Tool::RustAnalyzer,
        severity: diagnostic.severity.unwrap_or(Severity::Error),
        range: ENCODING.offsets(code, diagnostic.range),
        message: match diagnostic.message {
            lsp::Message::String(text) => text,
            lsp::Message::MarkupContent(content) => content.value,
        },
        code: diagnostic.code.map(|code| match code {
            lsp::Code::String(name) => name,
            lsp::Code::Int(number) => number.to_string(),
        }),
        code_url: diagnostic.code_description.map(|description| description.href.0),
        tags: diagnostic.tags.unwrap_or_default(),
        related: Vec::new(),
        fix: None,
    };
    diagnostics.into_iter().map(convert).collect()
}
