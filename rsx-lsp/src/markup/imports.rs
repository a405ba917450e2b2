//! Adds a `use` to a source.

use rsx_lexer::{Syntax, lex_rust};
use rsx_parser::rust::{Block, Body, ItemKind, Rust, StatementKind, TokenRange};

use super::rust::with_source_rust;
use crate::document::Document;
use crate::model::TextEdit;

/// Imports `path` into the module that holds `offset`: after its last `use`, or else at its start.
pub(crate) fn import(document: &Document, offset: usize, path: &str) -> TextEdit {
    let source = document.text.as_str();
    let (at, text) = if document.syntax == Syntax::Template {
        in_template(source, path)
    } else {
        with_source_rust(source, document.syntax, |rust| in_module(source, rust, module_at(rust, offset), path))
    };
    let line_end = if source.contains("\r\n") { "\r\n" } else { "\n" };
    TextEdit { range: at..at, new_text: text.replace('\n', line_end) }
}

fn in_template(source: &str, path: &str) -> (usize, String) {
    let header = rsx_parser::parse(source, Syntax::Template).file.code;
    if header.span.is_none() {
        return (source.len() - source.trim_start_matches('\u{feff}').len(), format!("---\nuse {path};\n---\n"));
    }
    let rust = Rust::read(&header);
    if rust.root.statements.is_empty() {
        let start = header.span.range().start;
        return (start + source[start..].find('\n').map_or(0, |at| at + 1), format!("use {path};\n"));
    }
    in_module(source, &rust, &rust.root, path)
}

/// The innermost `mod { … }` around `offset`, or the file.
fn module_at<'r>(rust: &'r Rust, offset: usize) -> &'r Block {
    let inner = |block: &&'r Block| {
        let statement = block.statements.iter().find(|statement| rust.span(statement.tokens).range().contains(&offset));
        let module = statement?.item().filter(|item| item.kind == ItemKind::Module)?;
        if let Body::Block(block) = &module.body { Some(block) } else { None }
    };
    std::iter::successors(Some(&rust.root), inner).last().unwrap_or(&rust.root)
}

fn in_module(source: &str, rust: &Rust, module: &Block, path: &str) -> (usize, String) {
    let indent_at = |at: usize| {
        let line = source[..at].rsplit(['\n', '\r']).next().unwrap_or_default();
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    };
    let mut statements = module.statements.iter();
    if let Some(last) = statements.clone().rfind(|it| it.item().is_some_and(|item| item.kind == ItemKind::Use)) {
        let span = rust.span(last.tokens).range();
        // A comment on that line stays by its import.
        let rest = source[span.end..].split(['\n', '\r']).next().unwrap_or_default();
        let end = if rest.trim_start().starts_with("//") { span.end + rest.len() } else { span.end };
        return (end, format!("\n{}use {path};", indent_at(span.start)));
    }
    let first = statements.find(|statement| !matches!(statement.kind, StatementKind::InnerAttribute));
    let tokens = first.map_or(TokenRange::one(module.inside.end), |first| first.tokens);
    // The comments before the first item are its own, but for the module's docs.
    let lead = rust.tokens[tokens.start].lead;
    let mut at = rust.span(tokens).range().start.min(source.len());
    for token in Vec::from_iter(lex_rust(lead.as_str())).into_iter().rev() {
        match token.text(lead.as_str()) {
            text if text.starts_with("//!") || text.starts_with("/*!") || text.starts_with("#!") => break,
            text if text.starts_with('/') => at = lead.span().range().start + token.span.range().start,
            _ => {}
        }
    }
    (at, format!("use {path};\n\n{}", indent_at(at)))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::text::Text;

    #[test]
    fn an_import_goes_where_a_person_would_put_it() {
        for (syntax, expected) in [
            (Syntax::Rust, "use a; // Why\r\nuse b; // This«\r\nuse x::Y;»\r\nfn f() { ¦ }"),
            (Syntax::Rust, "//! Module\n#![allow(x)]\n\n«use x::Y;\n\n»/// Item\n#[component]\nfn F() { ¦ }"),
            (Syntax::Rust, "\u{feff}//! Module\n\n«use x::Y;\n\n»// Note\nfn f() { <p>{¦}</p> }"),
            (Syntax::Rust, "use a;\nmod m {\n    «use x::Y;\n\n    »fn f() { ¦ }\n}"),
            (Syntax::Rust, "mod m {\n\tuse a;\n}\nuse b;«\nuse x::Y;»\nfn f() { use c; ¦ }"),
            (Syntax::Template, "«---\nuse x::Y;\n---\n»<p>{¦}</p>"),
            (Syntax::Template, "---\n«use x::Y;\n»---\n¦"),
            (Syntax::Template, "---\n«use x::Y;\n\n»pub fn Page(a: u8)\n---\n¦"),
            (Syntax::Template, "---\nuse a;«\nuse x::Y;»\n---\n¦"),
        ] {
            let (before, rest) = expected.split_once('«').unwrap();
            let (new_text, after) = rest.split_once('»').unwrap();
            let marked = format!("{before}{after}");
            let document = Document {
                uri: String::new(),
                path: Default::default(),
                syntax,
                settings: Default::default(),
                version: None,
                text: Arc::new(Text::new(marked.replace('¦', ""))),
            };
            let edit = import(&document, marked.find('¦').unwrap(), "x::Y");
            assert_eq!((edit.range.start, edit.new_text.as_str()), (before.len(), new_text), "{expected}");
        }
    }
}
