//! Hands a text to the parser's reader of Rust.
//!
//! A [`Rust`] borrows from the tree that it was read from, so it is passed to a closure and not returned.

use rsx_lexer::{Span, Syntax};
use rsx_parser::rust::visit::{self, Visit};
use rsx_parser::rust::{Expr, Item, Rust, Statement};
use rsx_parser::tree::Snippet;

/// Reads the Rust of a source. For a template, that is its header.
pub(crate) fn with_source_rust<T>(source: &str, syntax: Syntax, read: impl FnOnce(&Rust) -> T) -> T {
    read(&Rust::read(&rsx_parser::parse(source, syntax).file.code))
}

/// Reads Rust that has no tags, such as a `.rs` file.
pub(crate) fn with_plain_rust<T>(text: &str, read: impl FnOnce(&Rust) -> T) -> T {
    let mut snippet = Snippet::new(text);
    snippet.span = Span::new(0, text.len());
    read(&Rust::read_plain(&snippet))
}

/// Calls `action` with each item at any depth, and with the statement that holds the item's attributes.
pub(crate) fn for_each_item(rust: &Rust, action: impl FnMut(&Statement, &Item)) {
    struct Visitor<F>(F);

    impl<'t, F: FnMut(&Statement, &Item)> Visit<'t> for Visitor<F> {
        fn statement(&mut self, statement: &'t Statement) {
            if let Some(item) = statement.item() {
                (self.0)(statement, item);
            }
            visit::walk_statement(self, statement);
        }
    }

    Visitor(action).block(&rust.root);
}

/// Calls `action` with each expression at any depth, inner ones first.
pub(crate) fn for_each_expr(rust: &Rust, action: impl FnMut(&Expr)) {
    struct Visitor<F>(F);

    impl<'t, F: FnMut(&Expr)> Visit<'t> for Visitor<F> {
        fn expr(&mut self, expr: &'t Expr) {
            visit::walk_expr(self, expr);
            (self.0)(expr);
        }
    }

    Visitor(action).block(&rust.root);
}
