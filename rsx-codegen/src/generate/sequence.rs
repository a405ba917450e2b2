//! Code that runs before a component is called: its props, its slots and its early holes.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rsx_analysis::{Code, Markup};
use rsx_parser::rust::TokenKind;

use super::{braced, unit_statement};
use crate::names::Names;

/// Statements and variables, in the order in which they run.
#[derive(Default)]
pub(super) struct Sequence(Vec<Entry>);

enum Entry {
    Statement(TokenStream),
    Binding { pattern: TokenStream, value: TokenStream },
}

impl Sequence {
    pub(super) fn statement(&mut self, statement: TokenStream) {
        self.0.push(Entry::Statement(statement));
    }

    pub(super) fn start_with(&mut self, statement: TokenStream) {
        self.0.insert(0, Entry::Statement(statement));
    }

    /// Adds a variable whose value may borrow temporaries. They last until the end, as an argument's last for a call.
    pub(super) fn binding(&mut self, pattern: TokenStream, value: TokenStream) {
        self.0.push(Entry::Binding { pattern, value });
    }

    /// Adds a variable for a builder, or for what it builds, that holds the props of `markup`.
    pub(super) fn props_variable(&mut self, pattern: TokenStream, value: TokenStream, markup: &Markup<'_>) {
        let lends_text = markup.attributes.iter().any(|attribute| attribute.format.is_some());
        if !lends_text && markup.values().all(is_simple) {
            self.statement(quote!(let #pattern = #value;));
        } else {
            self.binding(pattern, value);
        }
    }

    /// Statements that run the sequence, and then `last`.
    pub(super) fn finish(self, names: &Names, last: TokenStream) -> TokenStream {
        self.nest(names, None, last)
    }

    /// The same, where `last` declares the variable `result`, which is then in scope after them.
    pub(super) fn finish_with_value(self, names: &Names, result: &Ident, last: TokenStream) -> TokenStream {
        self.nest(names, Some(result), last)
    }

    fn nest(self, names: &Names, result: Option<&Ident>, last: TokenStream) -> TokenStream {
        let private = &names.private;
        let mut reversed = vec![last];
        for entry in self.0.into_iter().rev() {
            match entry {
                Entry::Statement(statement) => reversed.push(statement),
                Entry::Binding { pattern, value } => {
                    let tail = result.map(|result| quote!(#private::same(#result)));
                    let rest = braced(reversed.drain(..).rev().chain(tail).collect());
                    // A `match` keeps the temporaries; clippy would ask for `let` if its pattern were only a name.
                    let matched =
                        quote!(match #private::open(#value) { ::core::result::Result::Ok(#pattern) => #rest });
                    reversed.push(match result {
                        Some(result) => quote!(let #result = #matched;),
                        None => unit_statement(&matched),
                    });
                }
            }
        }
        reversed.into_iter().rev().collect()
    }
}

/// Whether a value is one token, a group that borrows nothing, or as short as `&user.name`. A `let` compiles faster than a `match`.
fn is_simple(value: &Code<'_>) -> bool {
    let rust = &value.rust;
    let tokens = &rust[rust.root.inside];
    let is_plain = tokens.iter().all(|token| {
        !matches!(token.kind, TokenKind::Open(..) | TokenKind::Tag(_)) && !matches!(token.as_str(), "|" | "||")
    });
    let borrows = || tokens.iter().any(|token| token.is("&") || token.is("&&") || token.is("."));
    (rust.outermost(rust.root.inside).count() == 1 && !borrows()) || (tokens.len() <= 4 && is_plain)
}
