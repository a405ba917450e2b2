//! Token streams lose lines and comments, so the user's text goes beside the stream, and a placeholder goes in it.

use std::borrow::Cow;

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::quote;
use rsx_parser::Span;

/// Generated code, ready to print.
pub(crate) struct Program<'a> {
    pub tokens: TokenStream,
    pub splices: Splices<'a>,
    /// No name of the user's starts with this.
    pub prefix: String,
}

/// Text that comes from, or stands for, a part of the source.
pub(crate) struct Splice<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// The user's own, which is printed on its line.
    Own,
    /// Stands for the source, on its line.
    Anchor,
    /// Stands for the source, on whatever line the printer has reached.
    Copy,
    /// The compiler's own.
    Fixed,
    /// A line end after the last of the source.
    LineEnd,
}

#[derive(Default)]
pub(crate) struct Splices<'a>(Vec<Splice<'a>>);

/// Generated code has no other literal with this suffix.
const PLACEHOLDER_SUFFIX: &str = "u32";

impl<'a> Splices<'a> {
    /// Returns the placeholder for `text`.
    pub(crate) fn add(&mut self, text: impl Into<Cow<'a, str>>, span: Span, role: Role) -> TokenTree {
        let index = u32::try_from(self.0.len()).unwrap_or(u32::MAX);
        self.0.push(Splice { text: text.into(), span, role });
        Literal::u32_suffixed(index).into()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Returns one token for `code`, which `quote!` would make many of, each time anew.
    pub(crate) fn fixed(&mut self, code: &'static str) -> TokenTree {
        self.add(code, Span::NONE, Role::Fixed)
    }

    /// The splice that the literal printed as `literal` stands for.
    pub(super) fn find(&self, literal: &str) -> Option<&Splice<'a>> {
        self.0.get(literal.strip_suffix(PLACEHOLDER_SUFFIX)?.parse::<usize>().ok()?)
    }
}

/// Marks an expression in which the user's text may be out of source order.
pub(crate) fn movable_expression(expression: TokenStream) -> TokenStream {
    TokenTree::from(Group::new(Delimiter::None, expression)).into()
}

/// Marks items in which the user's text may be out of source order. The `;` tells them from an expression.
pub(crate) fn movable_items(items: &TokenStream) -> TokenStream {
    movable_expression(quote!(; #items))
}
