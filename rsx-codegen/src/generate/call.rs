//! The calls of a component's builder: `Name::builder().prop(value)…`. A slot's tag sets its props in the same way.

use rsx_analysis::names::prop_identifier;
use rsx_analysis::{Attribute, Child, Code, Format, Kind, Markup, Role, references};
use rsx_parser::Span;
use rsx_parser::rust::ExprKind;
use rsx_parser::tree::{AttributeKind, Value};

use super::attributes::Attributes;
use super::format::{Escaping, Formats};
use super::format_call::FormatCalls;
use super::spreads::Spreads;
use super::writer::Life;
use super::{Copier, Shared, braced, writer};
use crate::PieceKind;
use crate::names::{Names, slot_number};
use crate::splice::{Origin, Placement};
use crate::steps;
use crate::tokens::{Ident, Placeholder, Tokens, quote};

/// Generates the calls of a builder's methods for one tag.
pub(super) struct Call<'s, 't> {
    shared: &'s mut Shared<'t>,
    markup: &'t Markup<'t>,
}

impl<'s, 't> Call<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>, markup: &'t Markup<'t>) -> Self {
        Self { shared, markup }
    }

    fn origin(&self, kind: PieceKind, span: Span) -> Origin {
        kind.at(span).of(self.markup.tag.name.span)
    }

    /// The call that makes the builder of the component at `path`.
    pub(super) fn start(&mut self, path: &'t str) -> Tokens {
        let span = self.markup.tag.name.span;
        let name = self.shared.splices.add(path, PieceKind::TagName.at_name(span), Placement::Own);
        let builder = self.shared.splices.copy("builder", PieceKind::TagStart.at_name(span));
        let is_absolute = matches!(path.split("::").next(), Some("" | "crate" | "self" | "super" | "Self" | "rsx"));
        match &self.shared.options.namespace {
            // A glob in a block hides the names outside it, and leaves those that it lacks.
            Some(module) if !is_absolute => {
                let private = &self.shared.names.private;
                let module = self.shared.splices.copy(module, Span::NONE);
                quote!(#private::same({ #[allow(unused_imports, clippy::wildcard_imports)] use #module::*; #name::#builder() }))
            }
            _ => quote!(#name::#builder()),
        }
    }

    /// The call that tells the builder which slots are sure to be filled. Only it knows which are required.
    pub(super) fn filled_slots(&mut self) -> Tokens {
        if !self.markup.has_slots() {
            return Tokens::new();
        }
        // The line of the last slot is full, and that of the end tag is most often free.
        let whole = self.markup.tag.span;
        let anchor = self.shared.splices.anchor(Span { start: whole.end, ..whole });
        let slots = rsx_analysis::filled_slots(self.markup);
        if slots.is_empty() {
            return anchor.into();
        }
        let origin = PieceKind::TagEnd.at_name(self.markup.tag.name.span);
        let method = self.shared.splices.copy("__rsx_filled", origin);
        let starts = slots.iter().map(|slot| format!("::rsx::__::Filled::<{}, _>(", slot_number(slot)));
        let list = self.shared.splices.copy(String::from_iter(starts) + "()" + &")".repeat(slots.len()), origin);
        quote!(#anchor.#method(#list))
    }

    /// The calls of the setters. Closures come last, so that the other props have settled their parameters' types.
    pub(super) fn props(&mut self) -> Tokens {
        let attributes = &self.markup.attributes;
        let has_closure = self.markup.binding().is_some() || attributes.iter().any(is_closure_prop);
        let settles_text = has_closure && !self.markup.tag.name.text.ends_with('>');
        let mut calls = Tokens::new();
        let mut has_attrs = false;
        for attribute in attributes.iter().filter(|attribute| !is_closure_prop(attribute)) {
            if attribute.is_prop() {
                calls.append(self.prop(attribute, settles_text));
            } else if attribute.is_comment() {
                calls.append(writer::attribute_comment(self.shared, attribute));
            } else if attribute.goes_to_attrs() && !has_attrs {
                has_attrs = true;
                calls.append(self.attrs(attribute.node.span));
            }
        }
        for closure in attributes.iter().filter(|attribute| is_closure_prop(attribute)) {
            calls.append(self.prop(closure, false));
        }
        calls
    }

    fn prop(&mut self, prop: &'t Attribute<'t>, settles_text: bool) -> Tokens {
        // The analysis has reported a name that Rust cannot spell.
        let Some(name) = prop_identifier(prop.name()) else {
            return Tokens::new();
        };
        let node = prop.node;
        let setter = if node.kind == AttributeKind::Shorthand {
            let origin = self.origin(PieceKind::Prop, Span { start: node.span.start, ..node.name.span });
            self.shared.splices.anchored(name, origin)
        } else {
            let origin = self.origin(PieceKind::Prop, node.name.span);
            self.shared.splices.add(name, origin, Placement::Own)
        };
        let origin = self.origin(PieceKind::AttributeValue, node.span);
        if let Some(format) = &prop.format {
            return self.format_prop(&setter, format, origin, settles_text);
        }
        let value = match (&prop.code, &node.value) {
            (Some(code), _) if self.shared.analysis.class_lists.is_one(code) => {
                return self.class_list_prop(&setter, code, origin);
            }
            (Some(code), _) => match FormatCalls::new(self.shared, code).prop() {
                Some(text) => text,
                None => Attributes::new(self.shared).moved(code),
            },
            (None, Value::Text(text)) => return self.quoted_prop(&setter, &text.text, origin, settles_text),
            (None, _) => self.shared.splices.copy("true", origin).into(),
        };
        quote!(.#setter(#value))
    }

    fn quoted_prop(&mut self, setter: &Placeholder, text: &str, origin: Origin, settles_text: bool) -> Tokens {
        let private = &self.shared.names.private;
        let text = rsx_html::with_line_feeds(text);
        let text = self.shared.string(&references::decode(&text));
        let choice = self.shared.splices.copy("0", origin);
        let settle = if settles_text { quote!(.__rsx_quoted()) } else { Tokens::new() };
        quote!(#settle.#setter(#private::text(#choice, #text)))
    }

    fn format_prop(
        &mut self,
        setter: &Placeholder,
        format: &'t Format<'t>,
        origin: Origin,
        settles_text: bool,
    ) -> Tokens {
        let private = &self.shared.names.private;
        let choice = self.shared.splices.copy("0", origin);
        let scratch = Formats::new(self.shared, Escaping::None).scratch(format);
        let text = match self.slot_texts() {
            Some(texts) => quote!(#texts.hold(#scratch)),
            None => quote!(#scratch.as_str()),
        };
        quote!(.__rsx_formatted(#private::Formatted::<#settles_text>).#setter(#private::formatted(#choice, #text)))
    }

    fn class_list_prop(&mut self, setter: &Placeholder, list: &'t Code<'t>, origin: Origin) -> Tokens {
        let private = &self.shared.names.private;
        let choice = self.shared.splices.copy("0", origin);
        let list = Attributes::new(self.shared).moved(list);
        let keeper = match self.slot_texts() {
            Some(texts) => quote!(#texts),
            None => quote!(&mut ::core::option::Option::None),
        };
        quote!(.__rsx_formatted(#private::ClassList).#setter(#private::class_list(#choice, #list, #keeper)))
    }

    /// In a slot, the variable that keeps the text of its props alive until the component has run.
    fn slot_texts(&mut self) -> Option<Ident> {
        if !matches!(self.markup.kind, Kind::Slot(_)) {
            return None;
        }
        self.shared.slots_borrow_texts = true;
        Some(self.shared.names.lower("texts"))
    }

    fn attrs(&mut self, first: Span) -> Tokens {
        let origin = self.origin(PieceKind::Attrs, first);
        let setter = self.shared.splices.anchored("attrs", origin);
        let value = Spreads::new(self.shared).passed(&self.markup.attributes);
        quote!(.#setter(#value))
    }

    /// The call of a component's `children` setter, if the tag gives any. They run inside the component, after `first`.
    pub(super) fn lazy_children(&mut self, first: &Tokens) -> Tokens {
        self.children(|call, origin| {
            let steps = steps::of_children(call.markup, &call.shared.steady_spreads);
            if let Some(markup) = writer::as_literal(call.shared, &steps) {
                return call.wrap_children(origin, &quote!(#markup));
            }
            let mut statements = first.clone();
            statements.append(call.shared.with_loop(false, |shared| writer::write(shared, steps)));
            let statements = braced(statements);
            let Names { private, out, .. } = call.shared.names;
            call.wrap_children(origin, &quote!(#private::once(|#out| #statements)))
        })
    }

    fn wrap_children(&mut self, origin: Origin, body: &Tokens) -> Tokens {
        let private = &self.shared.names.private;
        let choice = self.shared.splices.copy("0", origin);
        quote!(#private::children(#choice, &mut #body))
    }

    /// The call of a slot's `children` setter. They are `Html`, so `?` works in them as it does anywhere.
    pub(super) fn rendered_children(&mut self) -> Tokens {
        self.children(|call, _| call.children_html())
    }

    fn children(&mut self, value: impl FnOnce(&mut Self, Origin) -> Tokens) -> Tokens {
        if let Some(binding) = self.markup.binding() {
            return self.bound_children(binding);
        }
        let Some(first) = self.markup.given_children() else {
            return self.comment_holes();
        };
        let origin = self.origin(PieceKind::Children, first);
        let setter = self.shared.splices.anchored("children", origin);
        let value = value(self, origin);
        quote!(.#setter(#value))
    }

    fn children_html(&mut self) -> Tokens {
        let steps = steps::of_children(self.markup, &self.shared.steady_spreads);
        writer::steps_value(self.shared, steps, self.markup.tag.span, Life::Brief)
    }

    /// With `as={pattern}`, the children are a closure.
    fn bound_children(&mut self, binding: &'t Attribute<'t>) -> Tokens {
        let span = binding.node.name.span;
        let check = self.shared.splices.anchored("__rsx_as", self.origin(PieceKind::Binding, span));
        let setter = self.shared.splices.copy("children", self.origin(PieceKind::Children, span));
        let pattern = binding.code.as_ref().map(|code| self.parameter(code));
        let html = self.children_html();
        quote!(.#check().#setter(|#pattern| #html))
    }

    fn parameter(&mut self, pattern: &'t Code<'t>) -> Tokens {
        let rust = &pattern.rust;
        let code = Copier::new(self.shared, pattern).all();
        // A bare `|` would end the closure's parameters.
        if rust.outermost(rust.root.inside).any(|index| rust.text(index) == "|") { quote!((#code)) } else { code }
    }

    fn comment_holes(&mut self) -> Tokens {
        let mut comments = Tokens::new();
        for child in &self.markup.children {
            if let Child::Hole(code, Role::Comment) = child {
                comments.append(Copier::new(self.shared, code).all());
            }
        }
        comments
    }
}

/// Whether it is a prop whose value is a closure, or a borrow of one.
fn is_closure_prop(attribute: &Attribute<'_>) -> bool {
    let Some(code) = &attribute.code else {
        return false;
    };
    let value = match code.rust.root.only_expr() {
        Some(expr) => match &expr.kind {
            ExprKind::Prefix(operand) if operand.tokens.start == 1 && code.rust.text(0) == "&" => operand,
            _ => expr,
        },
        None => return false,
    };
    attribute.is_prop() && matches!(value.kind, ExprKind::Closure(_))
}
