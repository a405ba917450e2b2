//! The symbols of a document, for the editor's outline.

use std::ops::Range;

use rsx_lexer::Syntax;

use super::outline::{Item, outline};
use crate::document::Document;
use crate::model::SymbolKind;

pub(crate) struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    pub detail: Option<&'static str>,
    pub name_range: Range<usize>,
    pub range: Range<usize>,
    pub children: Vec<Symbol>,
}

impl Symbol {
    fn new(name: String, kind: SymbolKind, name_range: Range<usize>, range: Range<usize>) -> Self {
        Self { name, kind, detail: None, name_range, range, children: Vec::new() }
    }
}

pub(crate) fn symbols(document: &Document) -> Vec<Symbol> {
    let source = document.text.as_str();
    let items = outline(source, document.syntax);
    let mut symbols: Vec<_> = items.iter().map(|item| item_symbol(source, item, SymbolKind::Function)).collect();
    if document.syntax == Syntax::Template && !items.last().is_some_and(|item| item.is_component) {
        let file = document.path.file_name().unwrap_or_default();
        let name = rsx_codegen::component_name(&file.to_string_lossy());
        symbols.push(Symbol::new(name, SymbolKind::Function, 0..0, 0..source.len()));
    }
    symbols
}

fn item_symbol(source: &str, item: &Item, function_kind: SymbolKind) -> Symbol {
    let text = |range: &Range<usize>| source[range.clone()].split_whitespace().collect::<Vec<_>>().join(" ");
    let (kind, name) = match item.keyword {
        "impl" => (SymbolKind::Object, &item.signature),
        "const" | "static" => (SymbolKind::Constant, &item.name),
        "enum" => (SymbolKind::Enum, &item.name),
        "mod" => (SymbolKind::Module, &item.name),
        "struct" | "union" => (SymbolKind::Struct, &item.name),
        "trait" => (SymbolKind::Interface, &item.name),
        "type" => (SymbolKind::TypeParameter, &item.name),
        _ => (function_kind, &item.name),
    };
    let mut symbol = Symbol::new(text(name), kind, item.name.clone(), item.whole.clone());
    if item.keyword != "fn" {
        let kind = if kind == SymbolKind::Enum { SymbolKind::EnumMember } else { SymbolKind::Field };
        for field in &item.fields {
            symbol.children.push(Symbol::new(text(&field.name), kind, field.name.clone(), field.whole.clone()));
        }
    }
    let inner_kind = if kind == SymbolKind::Module { SymbolKind::Function } else { SymbolKind::Method };
    symbol.children.extend(item.children.iter().map(|child| item_symbol(source, child, inner_kind)));
    if item.is_component {
        symbol.detail = Some("component");
    }
    symbol
}
