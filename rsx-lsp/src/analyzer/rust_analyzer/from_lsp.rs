//! Converts rust-analyzer's results to plain structs.

use lsp_types as lsp;

use super::ENCODING;
use crate::model::{CompletionItem, Diagnostic, InlayHint, SemanticToken, Severity, Signature, Tool};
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
        Some(lsp::DefinitionResponse::DefinitionLinkList(links)) => {
            links.into_iter().map(|link| lsp::Location::new(link.target_uri, link.target_selection_range)).collect()
        }
        None => Vec::new(),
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
        documentation: item.documentation.map(documentation),
        sort_text: item.sort_text,
        filter_text: item.filter_text,
        is_preselected: item.preselect == Some(true),
        is_deprecated: item.deprecated == Some(true) || has_deprecated_tag,
        // We write the import ourselves, since rust-analyzer may put its own in generated code.
        import: item.data.and_then(|data| Some(data["imports"][0]["full_import_path"].as_str()?.to_owned())),
        import_edit: None,
    })
}

fn documentation(docs: lsp::Documentation) -> String {
    match docs {
        lsp::Documentation::String(text) => text,
        lsp::Documentation::MarkupContent(content) => content.value,
    }
}

pub(super) fn signature(help: lsp::SignatureHelp) -> Option<Signature> {
    let signature = help.signatures.into_iter().next()?;
    let units = Vec::from_iter(signature.label.encode_utf16());
    let label = |parameter: lsp::ParameterInformation| match parameter.label {
        lsp::ParameterInformationLabel::String(text) => text,
        lsp::ParameterInformationLabel::Tuple((start, end)) => {
            String::from_utf16_lossy(units.get(start as usize..end as usize).unwrap_or_default())
        }
    };
    Some(Signature {
        parameters: signature.parameters.unwrap_or_default().into_iter().map(label).collect(),
        active_parameter: match signature.active_parameter.or(help.active_parameter) {
            Some(lsp::ActiveParameter::Int(index)) => Some(index as usize),
            _ => None,
        },
        label: signature.label,
        documentation: signature.documentation.map(documentation),
    })
}

pub(super) fn inlay_hint(code: &Text, hint: lsp::InlayHint) -> InlayHint {
    InlayHint {
        offset: ENCODING.offset(code, hint.position),
        label: match hint.label {
            lsp::Label::String(text) => text,
            lsp::Label::InlayHintLabelPartList(parts) => parts.into_iter().map(|part| part.value).collect(),
        },
        kind: hint.kind,
        pads_left: hint.padding_left == Some(true),
        pads_right: hint.padding_right == Some(true),
    }
}

/// Each position is given from the one before it.
pub(crate) fn semantic_tokens(code: &Text, tokens: &lsp::SemanticTokens) -> Vec<SemanticToken> {
    let mut start = lsp::Position::new(0, 0);
    let convert = |token: &lsp::SemanticToken| {
        let from = if token.delta_line == 0 { start.character } else { 0 };
        start = lsp::Position::new(start.line + token.delta_line, from + token.delta_start);
        let end = lsp::Position::new(start.line, start.character + token.length);
        let range = ENCODING.offsets(code, lsp::Range::new(start, end));
        SemanticToken { range, kind: token.token_type as usize, modifiers: token.token_modifiers_bitset }
    };
    tokens.data.iter().map(convert).collect()
}

pub(super) fn reported(report: lsp::DocumentDiagnosticReport) -> Vec<lsp::Diagnostic> {
    match report {
        lsp::DocumentDiagnosticReport::RelatedFullDocumentDiagnosticReport(report) => {
            report.full_document_diagnostic_report.items
        }
        // We name no earlier result, so there is nothing that this one could be the same as.
        lsp::DocumentDiagnosticReport::RelatedUnchangedDocumentDiagnosticReport(_) => Vec::new(),
    }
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
        fixes: Vec::new(),
    };
    diagnostics.into_iter().map(convert).collect()
}
