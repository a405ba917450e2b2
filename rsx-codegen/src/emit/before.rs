//! Code that runs before a component is called: its props, its slots and its early holes.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::hole::unit_statement;
use crate::markup::Markup;
use crate::rust::Token;

pub(super) enum Before {
    Statement(TokenStream),
    /// A variable whose value may borrow temporaries, which must last until the call as an argument's do.
    Binding {
        pattern: TokenStream,
        value: TokenStream,
    },
}

impl Before {
    /// A variable for a builder, or for what it builds, that holds the props of `markup`.
    pub(super) fn variable(pattern: TokenStream, value: TokenStream, markup: &Markup<'_>) -> Self {
        let is_place = |token: &Token<'_>| {
            token.group().is_none() && token.markup().is_none() && !token.is("|") && !token.is("||")
        };
        let mut values = markup.attributes.iter().filter_map(|attribute| attribute.code.as_ref());
        if values.all(|value| {
            value.tokens.list.len() == 1 || (value.tokens.list.len() <= 4 && value.tokens.list.iter().all(is_place))
        }) {
            Self::Statement(quote!(let #pattern = #value;))
        } else {
            Self::Binding { pattern, value }
        }
    }
}

impl Emitter<'_, '_> {
    /// Statements that run `before` in order, and then `last`.
    pub(super) fn sequence(&self, before: Vec<Before>, last: TokenStream) -> TokenStream {
        let private = &self.private;
        let mut reversed = vec![last];
        for step in before.into_iter().rev() {
            match step {
                Before::Statement(statement) => reversed.push(statement),
                Before::Binding { pattern, value } => {
                    let rest = super::braced(reversed.drain(..).rev().collect());
                    // A `match` keeps the temporaries; clippy would ask for `let` if its pattern were only a name.
                    reversed.push(unit_statement(
                        &quote!(match #private::open(#value) { ::core::result::Result::Ok(#pattern) => #rest }),
                    ));
                }
            }
        }
        reversed.into_iter().rev().collect()
    }
}
