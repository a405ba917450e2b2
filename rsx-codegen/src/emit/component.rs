//! A component's tag: `Name::builder().prop(value)….build()`.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};
use rsx_parser::Span;
use rsx_parser::tree::{AttributeKind, Value};

use super::before::Before;
use super::{Emitter, braced};
use crate::markup::{Attribute, Child, Markup};
use crate::names::prop_name;
use crate::print::splice::{Role, movable_expression};
use crate::rust::extent::closure_head;
use crate::steps::{self, with_line_feeds};

impl<'a> Emitter<'_, 'a> {
    /// A statement that writes a component.
    pub(super) fn component(&mut self, markup: &Markup<'a>, path: &str) -> TokenStream {
        if let Some(number) = markup.early.get() {
            return self.write_early(number);
        }
        self.needs_traits = true;
        let anchor = self.anchor(markup.tag.name.span);
        let mut chain = self.builder(markup, path);
        chain.extend(self.props(markup));
        let before = self.before_component(markup, &mut chain);
        chain.extend(self.children(markup));
        self.call(markup, anchor, before, &chain)
    }

    /// What runs between the props and the children. If there is anything, `chain` becomes a variable.
    fn before_component(&mut self, markup: &Markup<'a>, chain: &mut TokenStream) -> Vec<Before> {
        let builder = self.new_variable();
        let mut before = self.early(markup, &builder);
        if !before.is_empty() {
            let mutable = markup.children.iter().any(Child::fills_slots).then(|| quote!(mut));
            let props = std::mem::replace(chain, quote!(#builder));
            before.insert(0, Before::variable(quote!(#mutable #builder), props, markup));
        }
        before
    }

    fn call(
        &mut self,
        markup: &Markup<'a>,
        anchor: TokenTree,
        before: Vec<Before>,
        chain: &TokenStream,
    ) -> TokenStream {
        let name = markup.tag.name.span;
        let (write, build) = (self.blamed("__rsx_write", name), self.blamed("build", name));
        let (private, out) = (&self.private, &self.out);
        let call = quote!(#private::component(&#chain.#write(#out).#build(), #out));
        let call = if before.is_empty() { call } else { braced(self.sequence(before, quote!(#call;))).into() };
        let call = movable_expression(call);
        quote!(#anchor #call;)
    }

    fn builder(&mut self, markup: &Markup<'a>, path: &str) -> TokenStream {
        let span = markup.tag.name.span;
        let (name, builder) = (self.splices.add(path.to_owned(), span, Role::Own), self.blamed("builder", span));
        let is_absolute = matches!(path.split("::").next(), Some("" | "crate" | "self" | "super" | "Self" | "rsx"));
        match self.options.namespace.clone().filter(|_| !is_absolute) {
            // A glob in a block hides the names outside it, and leaves those that it lacks.
            Some(module) => {
                let (module, private) = (self.blamed(module, Span::NONE), &self.private);
                quote!(#private::same({ #[allow(unused_imports, clippy::wildcard_imports)] use #module::*; #name::#builder() }))
            }
            None => quote!(#name::#builder()),
        }
    }

    /// The calls of the setters. Closures come last, so that the other props have settled their parameters' types.
    pub(super) fn props(&mut self, markup: &Markup<'a>) -> TokenStream {
        let is_closure = |attribute: &Attribute<'_>| {
            let tokens = attribute.code.as_ref().map_or(&[][..], |code| &code.tokens.list);
            attribute.is_prop()
                && closure_head(&tokens[usize::from(tokens.first().is_some_and(|first| first.is("&")))..]).is_some()
        };
        let has_closure = markup.binding().is_some() || markup.attributes.iter().any(is_closure);
        let settles_text = has_closure && !markup.tag.name.text.ends_with('>');
        let (mut calls, mut has_attrs) = (TokenStream::new(), false);
        for attribute in markup.attributes.iter().filter(|attribute| !is_closure(attribute)) {
            if attribute.is_prop() {
                calls.extend(self.prop(attribute, settles_text));
            } else if attribute.node.kind == AttributeKind::Comment {
                calls.extend(self.attribute_comment(attribute.node));
            } else if goes_to_attrs(attribute) && !std::mem::replace(&mut has_attrs, true) {
                calls.extend(self.attrs(markup, attribute.node.span));
            }
        }
        for closure in markup.attributes.iter().filter(|attribute| is_closure(attribute)) {
            calls.extend(self.prop(closure, false));
        }
        calls
    }

    fn prop(&mut self, prop: &Attribute<'a>, settles_text: bool) -> TokenStream {
        // The checks have reported a name that Rust cannot spell.
        let Some(name) = prop_name(prop.name()) else {
            return TokenStream::new();
        };
        let setter = match prop.node.kind {
            AttributeKind::Shorthand => {
                self.anchored(name, Span { start: prop.node.span.start, ..prop.node.name.span })
            }
            _ => self.splices.add(name, prop.node.name.span, Role::Own),
        };
        match (&prop.code, &prop.node.value) {
            (Some(code), _) => {
                let value = self.value(code);
                quote!(.#setter(#value))
            }
            (None, Value::Text(text)) => self.quoted_prop(setter, &text.text, prop.node.span, settles_text),
            (None, _) => {
                let value = self.blamed("true", prop.node.span);
                quote!(.#setter(#value))
            }
        }
    }

    fn quoted_prop(&mut self, setter: TokenTree, text: &str, span: Span, settles_text: bool) -> TokenStream {
        let text = Literal::string(&html_escape::decode_html_entities(&with_line_feeds(text)));
        let (private, choice) = (self.private.clone(), self.blamed("0", span));
        let settle = settles_text.then(|| quote!(.__rsx_quoted()));
        quote!(#settle.#setter(#private::text(#choice, #text)))
    }

    fn attrs(&mut self, markup: &Markup<'a>, first: Span) -> TokenStream {
        let setter = self.anchored("attrs", first);
        let passed = markup.attributes.iter().filter(|attribute| goes_to_attrs(attribute));
        let statements: TokenStream =
            passed.map(|attribute| self.add_to_list(attribute.passed_name().unwrap_or_default(), attribute)).collect();
        let (private, list) = (&self.private, self.name("list"));
        quote!(.#setter({ let mut #list = #private::AttrsBuilder::new(); #statements #list.finish() }))
    }

    /// The call of the `children` setter, if the tag gives any.
    pub(super) fn children(&mut self, markup: &Markup<'a>) -> TokenStream {
        if let Some(binding) = markup.binding() {
            return self.bound_children(markup, binding);
        }
        let Some(first) = given_children(markup) else {
            return self.comment_holes(markup);
        };
        let setter = self.anchored("children", first);
        let steps = steps::of_children(markup);
        let was_in_loop = std::mem::take(&mut self.in_loop);
        let statements = if self.as_literal(&steps).is_some() { TokenStream::new() } else { self.write(&steps) };
        self.in_loop = was_in_loop;
        self.lazy_children(setter, first, self.as_literal(&steps), statements)
    }

    fn lazy_children(
        &mut self,
        setter: TokenTree,
        first: Span,
        fixed: Option<&str>,
        statements: TokenStream,
    ) -> TokenStream {
        let choice = self.blamed("0", first);
        let (private, out, statements) = (&self.private, &self.out, braced(statements));
        let body = fixed.map_or_else(|| quote!(#private::once(|#out| #statements)), |markup| quote!(#markup));
        quote!(.#setter(#private::children(#choice, &mut #body)))
    }

    fn bound_children(&mut self, markup: &Markup<'a>, binding: &Attribute<'a>) -> TokenStream {
        let check = self.anchored("__rsx_as", binding.node.name.span);
        let setter = self.blamed("children", binding.node.name.span);
        let pattern = binding.code.as_ref().map(|code| {
            let pattern = self.all(&code.tokens);
            // A bare `|` would end the closure's parameters.
            if code.tokens.list.iter().any(|token| token.is("|")) { quote!((#pattern)) } else { pattern }
        });
        let html = self.steps_value(&steps::of_children(markup), markup.tag.span);
        quote!(.#check().#setter(|#pattern| #html))
    }

    pub(super) fn comment_holes(&mut self, markup: &Markup<'a>) -> TokenStream {
        let mut comments = TokenStream::new();
        for child in markup.children.iter().filter(|child| child.is_blank()) {
            if let Child::Hole(code, _) = child {
                comments.append(self.own(code.tokens.trail));
            }
        }
        comments
    }
}

fn goes_to_attrs(attribute: &Attribute<'_>) -> bool {
    attribute.is_spread() || attribute.passed_name().is_some()
}

/// Where the first of a tag's children stands, unless it has none but for comments, slots and whitespace beside slots.
pub(crate) fn given_children(markup: &Markup<'_>) -> Option<Span> {
    let first = markup.children.iter().find(|child| !child.is_blank() && !child.fills_slots());
    let has_slots = markup.children.iter().any(Child::fills_slots);
    match first.or_else(|| markup.children.iter().find(|child| !has_slots && matches!(child, Child::Text(..))))? {
        Child::Text(text, _) if text.span.range().len() == text.text.len() && !text.text.trim_ascii().is_empty() => {
            let start = text.span.end as usize - text.text.trim_ascii_start().len();
            Some(Span::new(start, start + text.text.trim_ascii().len()))
        }
        // Only its start, as the child's own Rust follows.
        other => {
            Some(other.span()).map(|span| if span.is_empty() { span } else { Span { end: span.start + 1, ..span } })
        }
    }
}
