//! A tag as a value, and the statements that write a list of steps.

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{TokenStreamExt, quote};
use rsx_parser::Span;

use super::neighbours::{self, Neighbours};
use super::{Emitter, Mode, braced};
use crate::markup::{Code, Markup};
use crate::print::splice::movable_expression;
use crate::steps::{self, Step};

impl<'a> Emitter<'_, 'a> {
    /// An expression whose value is the tag's `Html`.
    pub(crate) fn tag_value(&mut self, markup: &Markup<'a>) -> TokenStream {
        let mut value = TokenStream::from(self.anchor(markup.tag.span));
        let steps = steps::of_tag(markup);
        value.extend(match steps::as_static(&steps) {
            Some(text) if self.is_constant(markup) => self.fixed(text, markup.tag.span),
            _ => self.steps_value(&steps, markup.tag.span),
        });
        value
    }

    /// An expression whose value is the `Html` that `steps` write.
    pub(super) fn steps_value(&mut self, steps: &[Step<'_, 'a>], span: Span) -> TokenStream {
        match self.as_literal(steps) {
            Some(markup) => self.fixed(markup, span),
            None => self.rendered(span, |emitter| emitter.write(steps)),
        }
    }

    fn fixed(&mut self, markup: &str, span: Span) -> TokenStream {
        let fixed = self.blamed("fixed", span);
        let (private, markup) = (&self.private, Literal::string(markup));
        quote!(#private::#fixed(#markup))
    }

    /// An expression whose value is the `Html` that `statements` write, into a buffer of their own.
    pub(super) fn rendered(&mut self, span: Span, statements: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let statements = self.with_traits(statements);
        self.in_own_buffer(statements, span)
    }

    fn in_own_buffer(&mut self, statements: TokenStream, span: Span) -> TokenStream {
        let finish = self.blamed("finish", span);
        let (private, out, root) = (&self.private, &self.out, self.name("root"));
        let start = self.start_buffer();
        let statements = self.movable_block(statements);
        quote!(#private::#finish({ #start let #out = #root.buffer(); #statements #root }))
    }

    /// Statements that make a buffer named `root`, of the size that this place has needed before.
    pub(crate) fn start_buffer(&self) -> TokenStream {
        let (private, root, hint) = (&self.private, self.name("root"), self.upper_name("HINT"));
        quote!(static #hint: #private::SizeHint = #private::SizeHint::new(); let mut #root = #private::start(&#hint);)
    }

    /// One statement, in which `rsx:body` or a transform may have put the user's Rust in another order.
    pub(crate) fn movable_block(&self, statements: TokenStream) -> TokenStream {
        let block = movable_expression(braced(statements).into());
        quote!(#block;)
    }

    /// Statements that carry out `steps`.
    pub(super) fn write(&mut self, steps: &[Step<'_, 'a>]) -> TokenStream {
        let (mut statements, mut outer_scopes, mut marks) = (TokenStream::new(), Vec::new(), Vec::new());
        for (step, neighbours) in neighbours::group(&self.with_gaps(steps)) {
            let more = match step {
                Step::Markup(markup) => self.static_markup(markup),
                Step::Gap(markup) => self.gap(markup, statements.is_empty() && outer_scopes.is_empty()),
                Step::Attribute { element, attribute, value } => self.attribute(element, attribute, value, neighbours),
                Step::Attributes { element, attributes } => self.spread_attributes(element, attributes),
                Step::Body { element, attribute, value } => self.script_body(element, attribute, value),
                Step::Hole(code) => self.hole(code, neighbours),
                Step::Silent(code) => self.all(&code.tokens),
                Step::Comment(comment) => self.attribute_comment(comment.node).into_iter().collect(),
                Step::Component { markup, path } => self.component(markup, path),
                Step::OpenScope => {
                    outer_scopes.push(std::mem::take(&mut statements));
                    continue;
                }
                Step::CloseScope => {
                    let scope = std::mem::replace(&mut statements, outer_scopes.pop().unwrap_or_default());
                    statements.append(braced(scope));
                    statements.append(Punct::new(';', Spacing::Alone));
                    continue;
                }
                Step::Mark => self.mark(&mut marks),
                Step::KeepLineBreak => self.keep_line_break(&mut marks),
            };
            statements.extend(more);
        }
        statements
    }

    fn static_markup(&self, markup: &str) -> TokenStream {
        let (out, markup) = (&self.out, Literal::string(markup));
        quote!(#out.__rsx_markup(#markup);)
    }

    fn hole(&mut self, code: &Code<'a>, neighbours: Neighbours<'_>) -> TokenStream {
        match code.early.get() {
            Some(number) => self.write_early(number),
            None if neighbours::is_plain_value(&code.tokens.list) => {
                let mut statement = self.write_value(&code.tokens.list, neighbours);
                statement.append(self.own(code.tokens.trail));
                statement
            }
            None => self.hole_statements(code, Mode::Write),
        }
    }

    /// Writes the `Html` that was rendered before a component.
    pub(super) fn write_early(&self, number: usize) -> TokenStream {
        let (out, html) = (&self.out, self.variable(number));
        quote!(#out.push(&#html);)
    }

    fn mark(&mut self, marks: &mut Vec<proc_macro2::Ident>) -> TokenStream {
        let mark = self.new_variable();
        let (private, out) = (&self.private, &self.out);
        let statement = quote!(let #mark = #private::mark(#out););
        marks.push(mark);
        statement
    }

    fn keep_line_break(&self, marks: &mut Vec<proc_macro2::Ident>) -> TokenStream {
        let (private, out, mark) = (&self.private, &self.out, marks.pop());
        quote!(#private::keep_line_break(#out, #mark);)
    }
}
