//! Generates Rust for tags. Each file here adds the methods for one construct to [`Emitter`].

mod before;
mod code;
mod component;
mod early;
mod element;
mod hole;
mod inspect;
mod neighbours;
mod slot;
mod writer;

use std::borrow::Cow;

pub(crate) use code::Owner;
pub(crate) use component::given_children;
pub(crate) use hole::Mode;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use rsx_parser::{Diagnostic, Span};

use crate::dev::Gaps;
use crate::print::splice::{Program, Role, Splices};
use crate::rust::{Text, Tokens};
use crate::{Goal, Options};

pub(crate) struct Emitter<'e, 'a> {
    pub options: &'e Options,
    pub goal: Goal,
    pub source: &'e str,
    pub diagnostics: &'e mut Vec<Diagnostic>,
    pub splices: Splices<'a>,
    /// The path of the runtime's helpers.
    pub private: TokenTree,
    /// The buffer that is being written.
    pub out: Ident,
    /// Set in code for `rsxc dev`.
    pub gaps: Option<Gaps>,
    /// The source may have `no_implicit_prelude`, under which Rust knows no `#[diagnostic::…]`.
    pub lacks_prelude: bool,
    prefix: String,
    variables: usize,
    /// Code has been generated that needs the runtime's traits in scope.
    needs_traits: bool,
    /// A loop in a hole is around this point, and writes to the same buffer.
    in_loop: bool,
}

pub(crate) fn file<'a>(
    tokens: &Tokens<'a>,
    added: &Tokens<'a>,
    is_template: bool,
    source: &str,
    options: &Options,
    goal: Goal,
    diagnostics: &mut Vec<Diagnostic>,
) -> Program<'a> {
    let prefix = unused_prefix(source);
    let mut splices = Splices::default();
    let mut emitter = Emitter {
        options,
        goal,
        source,
        diagnostics,
        private: splices.fixed("::rsx::__private"),
        splices,
        out: ident(&format!("{prefix}out")),
        gaps: Gaps::new(&tokens.list, source, options),
        lacks_prelude: source.contains("no_implicit_prelude]"),
        prefix,
        variables: 0,
        needs_traits: false,
        in_loop: false,
    };
    let mut tokens = if is_template { emitter.template(tokens) } else { emitter.all(tokens) };
    if !added.list.is_empty() {
        // The source may end in a line comment.
        tokens.extend([emitter.splices.add("\n", Span::NONE, Role::LineEnd)]);
        tokens.extend(emitter.all(added));
    }
    Program { tokens, splices: emitter.splices, prefix: emitter.prefix }
}

/// `__rsx_`, or `__rsxx_` and so on if the source has that in it.
fn unused_prefix(source: &str) -> String {
    let lower = source.to_ascii_lowercase();
    let lengths = lower
        .match_indices("__rsx")
        .map(|(at, start)| lower[at + start.len()..].bytes().take_while(|&byte| byte == b'x').count() + 1);
    format!("__rsx{}_", "x".repeat(lengths.max().unwrap_or(0)))
}

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, proc_macro2::Span::call_site())
}

impl<'a> Emitter<'_, 'a> {
    /// A name that clashes with none of the user's.
    pub(crate) fn name(&self, name: &str) -> Ident {
        ident(&format!("{}{name}", self.prefix))
    }

    /// Like [`Self::name`], for a type or a constant.
    pub(crate) fn upper_name(&self, name: &str) -> Ident {
        ident(&format!("{}{name}", self.prefix.to_ascii_uppercase()))
    }

    pub(crate) fn next_number(&mut self) -> usize {
        self.variables += 1;
        self.variables
    }

    fn variable(&self, number: usize) -> Ident {
        self.name(&format!("v{number}"))
    }

    fn new_variable(&mut self) -> Ident {
        let number = self.next_number();
        self.variable(number)
    }

    /// The user's text, on its line.
    pub(crate) fn own(&mut self, text: Text<'a>) -> TokenTree {
        self.splices.add(text.as_str(), text.span(), Role::Own)
    }

    /// Text that goes on the line of `span`, and that rustc's messages about it are mapped to.
    pub(crate) fn anchored(&mut self, text: impl Into<Cow<'a, str>>, span: Span) -> TokenTree {
        // The span's later lines are the user's to fill.
        let first_line = self.source.get(span.range()).and_then(|text| text.find(['\n', '\r']));
        let span = first_line.map_or(span, |length| Span::new(span.start as usize, span.start as usize + length));
        self.splices.add(text, span, Role::Anchor)
    }

    /// Moves on to the line where `span` starts.
    pub(crate) fn anchor(&mut self, span: Span) -> TokenTree {
        self.splices.add("", Span { end: span.start, ..span }, Role::Anchor)
    }

    /// Text that rustc's messages about it are mapped to `span`, on whatever line it comes.
    pub(crate) fn blamed(&mut self, text: impl Into<Cow<'a, str>>, span: Span) -> TokenTree {
        self.splices.add(text, span, Role::Copy)
    }

    /// Statements that may call the runtime's traits, after the `use` that they need.
    pub(crate) fn with_traits(&mut self, statements: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let outer = (std::mem::take(&mut self.needs_traits), std::mem::take(&mut self.in_loop));
        let statements = statements(self);
        let needs_traits = self.needs_traits;
        (self.needs_traits, self.in_loop) = outer;
        if needs_traits { self.import_traits(&statements) } else { statements }
    }

    fn import_traits(&self, statements: &TokenStream) -> TokenStream {
        let private = &self.private;
        quote!(#[allow(unused_imports)] use #private::prelude::*; #statements)
    }
}

/// `tokens` in braces. Unlike `quote!`, it needs almost no stack, which matters where generation recurses.
pub(crate) fn braced(tokens: TokenStream) -> TokenTree {
    proc_macro2::Group::new(proc_macro2::Delimiter::Brace, tokens).into()
}
