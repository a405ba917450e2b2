//! `<WithName>` tags, which fill the slots of a component or of another slot.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rsx_parser::Diagnostic;

use super::before::Before;
use super::component::given_children;
use super::{Emitter, Mode};
use crate::markup::{Child, Kind, Markup};
use crate::names::slot_method;
use crate::rust::{Token, span_of};
use crate::steps;

impl<'a> Emitter<'_, 'a> {
    /// Statements that put the slot `markup`, or the slots in that fragment, into `builder`.
    pub(super) fn fill_slots(&mut self, markup: &Markup<'a>, builder: &Ident) -> TokenStream {
        let mut before = Vec::new();
        self.slot_tag(markup, builder, &mut before);
        self.sequence(before, TokenStream::new())
    }

    /// Adds what `child`, which fills slots, does to `builder`.
    pub(super) fn slot_child(&mut self, child: &Child<'a>, builder: &Ident, before: &mut Vec<Before>) {
        match child {
            Child::Tag(markup) => self.slot_tag(markup, builder, before),
            Child::Hole(code, _) => before.push(Before::Statement(self.hole_statements(code, Mode::Slots(builder)))),
            _ => {}
        }
    }

    fn slot_tag(&mut self, markup: &Markup<'a>, builder: &Ident, before: &mut Vec<Before>) {
        match &markup.kind {
            Kind::Slot(name) => self.slot(name, markup, builder, before),
            Kind::Fragment => {
                for child in &markup.children {
                    if child.fills_slots() {
                        self.slot_child(child, builder, before);
                    } else if !child.is_blank() {
                        self.report_beside_slots(child.span());
                    }
                }
            }
            _ => self.report_beside_slots(markup.tag.opening),
        }
    }

    fn slot(&mut self, name: &str, markup: &Markup<'a>, builder: &Ident, before: &mut Vec<Before>) {
        let (place, item) = (self.new_variable(), self.new_variable());
        let mut chain = self.open_slot(name, markup, builder, &place, before);
        chain.extend(self.props(markup));
        if markup.children.iter().any(Child::fills_slots) {
            let inner = self.new_variable();
            before.push(Before::variable(quote!(mut #inner), std::mem::replace(&mut chain, quote!(#inner)), markup));
            for child in markup.children.iter().filter(|child| child.fills_slots()) {
                self.slot_child(child, &inner, before);
            }
        }
        chain.extend(self.slot_children(markup));
        self.close_slot(markup, &chain, &place, &item, before);
    }

    fn open_slot(
        &mut self,
        name: &str,
        markup: &Markup<'a>,
        builder: &Ident,
        place: &Ident,
        before: &mut Vec<Before>,
    ) -> TokenStream {
        let (anchor, method) =
            (self.anchor(markup.tag.name.span), self.anchored(slot_method(name), markup.tag.name.span));
        before.push(Before::Statement(quote!(#anchor let #place = #builder.#method();)));
        let (place, private) = (self.blamed(place.to_string(), markup.tag.name.span), &self.private);
        quote!(#private::new_item(#place))
    }

    fn close_slot(
        &mut self,
        markup: &Markup<'a>,
        chain: &TokenStream,
        place: &Ident,
        item: &Ident,
        before: &mut Vec<Before>,
    ) {
        let (build, private) = (self.blamed("build", markup.tag.name.span), &self.private);
        before.push(Before::variable(quote!(#item), quote!(#chain.#build()), markup));
        before.push(Before::Statement(quote!(#private::fill(#place, #item);)));
    }

    /// A slot's children are `Html`, so they need no closure, and `?` works in them as it does anywhere.
    fn slot_children(&mut self, markup: &Markup<'a>) -> TokenStream {
        let Some(first) = given_children(markup).filter(|_| markup.binding().is_none()) else {
            return self.children(markup);
        };
        let setter = self.anchored("children", first);
        let html = self.steps_value(&steps::of_children(markup), markup.tag.span);
        quote!(.#setter(#html))
    }

    /// A tail that is no tag, in a hole whose other tails are slots. It can only be one that never gives a value.
    pub(super) fn beside_slots(&mut self, tokens: &[Token<'a>]) -> TokenStream {
        let diverges = match tokens {
            [first, ..] if first.is_jump() => true,
            [.., name, bang, _] => {
                bang.is("!") && matches!(name.as_str(), "panic" | "todo" | "unimplemented" | "unreachable" | "bail")
            }
            _ => false,
        };
        if !diverges {
            self.report_beside_slots(span_of(tokens));
        }
        let code = self.code(tokens);
        quote!(#code;)
    }

    fn report_beside_slots(&mut self, span: rsx_parser::Span) {
        let error =
            Diagnostic::error(span, "this stands with slots, in a hole or a fragment that can write nothing else");
        self.diagnostics.push(error.help("give the slots and the other children a hole each"));
    }
}
