//! A document's outline, as the protocol's symbols.

use std::ops::Range;

use rsx_lexer::Syntax;
use serde_json::{Value, json};

use super::super::client::list;
use super::super::document::Document;
use super::outline::{Item, outline};

const MODULE: u8 = 2;
const METHOD: u8 = 6;
const FIELD: u8 = 8;
const ENUM: u8 = 10;
const INTERFACE: u8 = 11;
const FUNCTION: u8 = 12;
const CONSTANT: u8 = 14;
const OBJECT: u8 = 19;
const ENUM_MEMBER: u8 = 22;
const STRUCT: u8 = 23;
const TYPE_PARAMETER: u8 = 26;

pub(in super::super) fn symbols(document: &Document, is_nested: bool) -> Value {
    let source = document.text.as_str();
    let items = outline(source, document.syntax);
    let mut symbols = Vec::from_iter(items.iter().map(|it| of_item(document, it, FUNCTION)));
    if document.syntax == Syntax::Template && !items.last().is_some_and(|it| it.is_component) {
        let file = document.path.file_name().unwrap_or_default();
        let name = rsx_codegen::component_name(&file.to_string_lossy());
        let whole = 0..source.len();
        symbols.push(symbol(document, &name, FUNCTION, &(0..0), &whole));
    }
    if is_nested {
        return symbols.into();
    }
    let mut flat = Vec::new();
    flatten(document, &symbols, &"".into(), &mut flat);
    flat.into()
}

fn of_item(document: &Document, item: &Item, function_kind: u8) -> Value {
    let text = |range: &Range<usize>| {
        let words = document.text.as_str()[range.clone()].split_whitespace();
        Vec::from_iter(words).join(" ")
    };
    let (kind, name) = match item.keyword {
        "impl" => (OBJECT, &item.signature),
        "const" | "static" => (CONSTANT, &item.name),
        "enum" => (ENUM, &item.name),
        "mod" => (MODULE, &item.name),
        "struct" | "union" => (STRUCT, &item.name),
        "trait" => (INTERFACE, &item.name),
        "type" => (TYPE_PARAMETER, &item.name),
        _ => (function_kind, &item.name),
    };
    let field_kind = if kind == ENUM { ENUM_MEMBER } else { FIELD };
    let fields = item.fields.iter().filter(|_| item.keyword != "fn");
    let fields = fields.map(|it| symbol(document, &text(&it.name), field_kind, &it.name, &it.whole));
    let inner_kind = if kind == MODULE { FUNCTION } else { METHOD };
    let children = (item.children.iter()).map(|it| of_item(document, it, inner_kind));
    let mut symbol = symbol(document, &text(name), kind, &item.name, &item.whole);
    symbol["children"] = fields.chain(children).collect();
    if item.is_component {
        symbol["detail"] = "component".into();
    }
    symbol
}

fn symbol(document: &Document, name: &str, kind: u8, selection: &Range<usize>, whole: &Range<usize>) -> Value {
    let (range, selection) = (document.text.range(whole), document.text.range(selection));
    json!({"name": name, "kind": kind, "range": range, "selectionRange": selection})
}

fn flatten(document: &Document, symbols: &[Value], container: &Value, flat: &mut Vec<Value>) {
    for symbol in symbols {
        flat.push(json!({
            "name": symbol["name"],
            "kind": symbol["kind"],
            "location": {"uri": document.uri, "range": symbol["range"]},
            "containerName": container,
        }));
        flatten(document, list(&symbol["children"]), &symbol["name"], flat);
    }
}
