//! Converts the results of features to the protocol's types.

use std::ops::Range;

use lsp_types as lsp;

use super::Encoding;
use super::client::Client;
use crate::document::Document;
use crate::markup::{Fold, Symbol};
use crate::model::{
    CodeAction, CompletionItem, CompletionList, Diagnostic, FileEdit, Highlight, Hover, InlayHint, Location,
    SemanticToken, Signature, TextEdit, Tool, WorkspaceEdit,
};
use crate::text::Text;

/// The editor stops editing both names of a tag once one no longer matches this.
const TAG_NAME_PATTERN: &str = r#"[^\s/<>{}="']+"#;

pub(crate) fn locations(encoding: Encoding, locations: &[Location]) -> Vec<lsp::Location> {
    locations.iter().map(|each| location(encoding, each)).collect()
}

fn location(encoding: Encoding, location: &Location) -> lsp::Location {
    lsp::Location::new(location.uri.as_str().into(), encoding.range(&location.text, &location.range))
}

pub(crate) fn text_edit(encoding: Encoding, text: &Text, edit: TextEdit) -> lsp::TextEdit {
    lsp::TextEdit::new(encoding.range(text, &edit.range), edit.new_text)
}

pub(crate) fn hover(encoding: Encoding, text: &Text, hover: Hover) -> lsp::Hover {
    lsp::Hover::new(markdown(hover.markdown).into(), Some(encoding.range(text, &hover.range)))
}

fn markdown(value: String) -> lsp::MarkupContent {
    lsp::MarkupContent::new(lsp::MarkupKind::Markdown, value)
}

pub(crate) fn folding_range(fold: &Fold) -> lsp::FoldingRange {
    lsp::FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: if fold.is_comment { Some(lsp::FoldingRangeKind::Comment) } else { None },
        ..Default::default()
    }
}

pub(crate) fn linked_editing_ranges(
    encoding: Encoding,
    text: &Text,
    names: &[Range<usize>],
) -> lsp::LinkedEditingRanges {
    let ranges = names.iter().map(|name| encoding.range(text, name)).collect();
    lsp::LinkedEditingRanges::new(ranges, Some(TAG_NAME_PATTERN.to_owned()))
}

#[expect(deprecated, reason = "the struct has no default, so its deprecated field must be named")]
pub(crate) fn nested_symbols(encoding: Encoding, text: &Text, symbols: &[Symbol]) -> Vec<lsp::DocumentSymbol> {
    let convert = |symbol: &Symbol| lsp::DocumentSymbol {
        name: symbol.name.clone(),
        detail: symbol.detail.map(str::to_owned),
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        range: encoding.range(text, &symbol.range),
        selection_range: encoding.range(text, &symbol.name_range),
        children: Some(nested_symbols(encoding, text, &symbol.children)),
    };
    symbols.iter().map(convert).collect()
}

/// For an editor that cannot nest symbols. `container` is the name of the symbol around `symbols`.
#[expect(deprecated, reason = "the struct has no default, so its deprecated field must be named")]
pub(crate) fn flat_symbols(
    encoding: Encoding,
    document: &Document,
    symbols: &[Symbol],
    container: &str,
) -> Vec<lsp::SymbolInformation> {
    let mut flat = Vec::new();
    for symbol in symbols {
        flat.push(lsp::SymbolInformation {
            deprecated: None,
            location: lsp::Location::new(document.uri.as_str().into(), encoding.range(&document.text, &symbol.range)),
            base_symbol_information: lsp::BaseSymbolInformation {
                name: symbol.name.clone(),
                kind: symbol.kind,
                tags: None,
                container_name: Some(container.to_owned()),
            },
        });
        flat.extend(flat_symbols(encoding, document, &symbol.children, &symbol.name));
    }
    flat
}

pub(crate) fn completion_list(encoding: Encoding, text: &Text, list: CompletionList) -> lsp::CompletionList {
    let range = encoding.range(text, &list.range);
    let convert = |mut item: CompletionItem| {
        let import = item.import_edit.take().map(|edit| vec![text_edit(encoding, text, edit)]);
        lsp::CompletionItem { additional_text_edits: import, ..completion_item(range, item) }
    };
    let items = list.items.into_iter().map(convert).collect();
    lsp::CompletionList { is_incomplete: list.is_incomplete, items, ..Default::default() }
}

#[expect(deprecated, reason = "older editors read `deprecated` and not `tags`")]
fn completion_item(range: lsp::Range, item: CompletionItem) -> lsp::CompletionItem {
    let mut converted = lsp::CompletionItem {
        label: item.label,
        kind: item.kind,
        text_edit: Some(lsp::TextEdit::new(range, item.new_text).into()),
        detail: item.detail,
        documentation: item.documentation.map(|docs| markdown(docs).into()),
        sort_text: item.sort_text,
        filter_text: item.filter_text,
        ..Default::default()
    };
    if item.label_detail.is_some() || item.label_description.is_some() {
        converted.label_details = Some(lsp::CompletionItemLabelDetails::new(item.label_detail, item.label_description));
    }
    if item.is_snippet {
        converted.insert_text_format = Some(lsp::InsertTextFormat::Snippet);
    }
    if item.is_preselected {
        converted.preselect = Some(true);
    }
    if item.is_deprecated {
        converted.deprecated = Some(true);
        converted.tags = Some(vec![lsp::CompletionItemTag::Deprecated]);
    }
    converted
}

/// `range` is where the diagnostic lies in `text`, which may have been edited since it was found.
pub(crate) fn diagnostic(
    encoding: Encoding,
    text: &Text,
    range: &Range<usize>,
    diagnostic: &Diagnostic,
) -> lsp::Diagnostic {
    let source = match diagnostic.tool {
        Tool::Rsx => "rsx",
        Tool::RustAnalyzer => "rust-analyzer",
        Tool::Rustc if diagnostic.code.as_ref().is_some_and(|code| code.starts_with("clippy::")) => "clippy",
        Tool::Rustc => "rustc",
    };
    let related = diagnostic
        .related
        .iter()
        .map(|(place, message)| lsp::DiagnosticRelatedInformation::new(location(encoding, place), message.clone()));
    lsp::Diagnostic {
        range: encoding.range(text, range),
        severity: Some(diagnostic.severity),
        code: diagnostic.code.clone().map(lsp::Code::String),
        code_description: diagnostic.code_url.as_deref().map(|url| lsp::CodeDescription::new(url.into())),
        source: Some(source.to_owned()),
        message: diagnostic.message.clone().into(),
        tags: if diagnostic.tags.is_empty() { None } else { Some(diagnostic.tags.clone()) },
        related_information: Some(related.collect()),
        data: None,
    }
}

/// An action for each fix of `mistake`.
pub(crate) fn quick_fixes(client: &Client, document: &Document, mistake: Diagnostic) -> Vec<lsp::CodeActionResponse> {
    let converted = diagnostic(client.encoding, &document.text, &mistake.range, &mistake);
    let mut actions = Vec::new();
    for fix in mistake.fixes {
        let edit = WorkspaceEdit { files: vec![FileEdit::of(document, fix.edits)], operations: Vec::new() };
        let action = lsp::CodeAction {
            diagnostics: Some(vec![converted.clone()]),
            is_preferred: Some(fix.is_certain),
            ..code_action(client, CodeAction { title: fix.title, edit })
        };
        actions.push(action.into());
    }
    actions
}

pub(crate) fn code_action(client: &Client, CodeAction { title, edit }: CodeAction) -> lsp::CodeAction {
    let edit = Some(workspace_edit(client, edit));
    lsp::CodeAction { title, kind: Some(lsp::CodeActionKind::QuickFix), edit, ..Default::default() }
}

/// With the versions, an editor refuses an edit of a text that has changed meanwhile.
pub(crate) fn workspace_edit(
    client: &Client,
    WorkspaceEdit { files, operations }: WorkspaceEdit,
) -> lsp::WorkspaceEdit {
    let files = files.into_iter().map(|FileEdit { uri, version, text, edits, .. }| {
        let edits = Vec::from_iter(edits.into_iter().map(|edit| text_edit(client.encoding, &text, edit)));
        (lsp::Uri::from(uri), version, edits)
    });
    if operations.is_empty() && !client.supports_document_changes {
        return lsp::WorkspaceEdit::new(Some(files.map(|(uri, _, edits)| (uri, edits)).collect()), None, None);
    }
    let changes = files.map(|(uri, version, edits)| {
        let document =
            lsp::OptionalVersionedTextDocumentIdentifier::new(version, lsp::TextDocumentIdentifier::new(uri));
        lsp::TextDocumentEdit::new(document, edits.into_iter().map(Into::into).collect()).into()
    });
    let operations = operations.into_iter().filter_map(|operation| serde_json::from_value(operation).ok());
    lsp::WorkspaceEdit::new(None, Some(changes.chain(operations).collect()), None)
}

pub(crate) fn signature_help(signature: Signature) -> lsp::SignatureHelp {
    // A number beyond the parameters makes none active.
    let active = signature.active_parameter.unwrap_or(signature.parameters.len());
    let active_parameter = Some(lsp::ActiveParameter::Int(active as u32));
    let parameter = |label: String| lsp::ParameterInformation::new(label.into(), None);
    let information = lsp::SignatureInformation {
        label: signature.label,
        documentation: signature.documentation.map(|docs| markdown(docs).into()),
        parameters: Some(signature.parameters.into_iter().map(parameter).collect()),
        active_parameter,
    };
    lsp::SignatureHelp { signatures: vec![information], active_signature: Some(0), active_parameter }
}

pub(crate) fn inlay_hint(encoding: Encoding, text: &Text, hint: InlayHint) -> lsp::InlayHint {
    lsp::InlayHint {
        position: encoding.position(text, hint.offset),
        label: hint.label.into(),
        kind: hint.kind,
        text_edits: None,
        tooltip: None,
        padding_left: Some(hint.pads_left),
        padding_right: Some(hint.pads_right),
        data: None,
    }
}

pub(crate) fn highlight(encoding: Encoding, text: &Text, highlight: Highlight) -> lsp::DocumentHighlight {
    lsp::DocumentHighlight::new(encoding.range(text, &highlight.range), highlight.kind)
}

/// The `tokens` are in order. Each position is given from the one before it.
pub(crate) fn semantic_tokens(encoding: Encoding, text: &Text, tokens: &[SemanticToken]) -> lsp::SemanticTokens {
    let mut previous = lsp::Position::new(0, 0);
    let mut data = Vec::new();
    for token in tokens {
        let lsp::Range { start, end } = encoding.range(text, &token.range);
        if start.line != end.line || start == end {
            continue;
        }
        data.push(lsp::SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - if start.line == previous.line { previous.character } else { 0 },
            length: end.character - start.character,
            token_type: token.kind as u32,
            token_modifiers_bitset: token.modifiers,
        });
        previous = start;
    }
    lsp::SemanticTokens { result_id: None, data }
}
