//! Converts the results of features to the protocol's types.

use std::ops::Range;

use lsp_types as lsp;

use super::Encoding;
use crate::document::Document;
use crate::markup::{Fold, Symbol};
use crate::model::{CompletionItem, CompletionList, Diagnostic, Hover, Location, TextEdit, Tool};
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
    let items = list.items.into_iter().map(|item| completion_item(range, item)).collect();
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

/// The action that mends `mistake`, if it has a fix.
pub(crate) fn quick_fix(
    encoding: Encoding,
    document: &Document,
    mistake: Diagnostic,
) -> Option<lsp::CodeActionResponse> {
    let converted = diagnostic(encoding, &document.text, &mistake.range, &mistake);
    let fix = mistake.fix?;
    let edits = fix.edits.into_iter().map(|edit| text_edit(encoding, &document.text, edit)).collect();
    let changes = [(document.uri.as_str().into(), edits)].into();
    let action = lsp::CodeAction {
        title: fix.title,
        kind: Some(lsp::CodeActionKind::QuickFix),
        diagnostics: Some(vec![converted]),
        is_preferred: Some(true),
        edit: Some(lsp::WorkspaceEdit::new(Some(changes), None, None)),
        ..Default::default()
    };
    Some(action.into())
}
