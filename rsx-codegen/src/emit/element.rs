//! An element's dynamic attributes, its spreads and its `rsx:body`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rsx_html::AttributeKind;
use rsx_parser::tree::{self, Value};

use super::Emitter;
use super::neighbours::Neighbours;
use crate::markup::{Attribute, Code};
use crate::rust::form::is_bare_none;
use crate::rust::span_of;
use crate::steps::quoted;

impl<'a> Emitter<'_, 'a> {
    pub(super) fn attribute(
        &mut self,
        element: &str,
        attribute: &Attribute<'a>,
        value: &Code<'a>,
        Neighbours { before, after }: Neighbours<'_>,
    ) -> TokenStream {
        let anchor = self.anchor(attribute.node.span);
        let opening = Literal::string(&format!("{before} {}=\"", attribute.name()));
        let (allow, reference) = (self.allow_divergence(&value.tokens.list), self.borrowed(value));
        let (private, out) = (self.private.clone(), self.out.clone());
        let method = match rsx_html::attribute_kind(element, attribute.name()) {
            AttributeKind::Handler => {
                return quote!(#anchor #allow #private::handler(#out, #opening, #reference););
            }
            AttributeKind::Document => {
                return quote!(#anchor #allow #private::document(#out, #opening, #reference););
            }
            AttributeKind::Plain => "__rsx_plain",
            AttributeKind::Worded => "__rsx_worded",
            AttributeKind::Url => "__rsx_url",
        };
        self.needs_traits = true;
        let method = self.blamed(method, span_of(&value.tokens.list));
        let (start, closing) = (Literal::usize_unsuffixed(before.len()), Literal::string(&format!("\"{after}")));
        quote!(#anchor #allow #private::Attr(#reference).#method(#out, #opening, #start, #closing);)
    }

    pub(super) fn script_body(&mut self, element: &str, attribute: &Attribute<'a>, value: &Code<'a>) -> TokenStream {
        let (anchor, reference) = (self.anchor(attribute.node.span), self.borrowed(value));
        let allow = self.allow_divergence(&value.tokens.list);
        let (private, out, element) = (&self.private, &self.out, element.to_ascii_lowercase());
        quote!(#anchor #allow #private::script_body(#out, #element, #reference);)
    }

    /// With a spread, which value of a name wins is known only at run time.
    pub(super) fn spread_attributes(&mut self, element: &str, attributes: &[Attribute<'a>]) -> TokenStream {
        let written = attributes.iter().filter(|attribute| !attribute.is_directive());
        let statements: TokenStream = written.map(|attribute| self.add_to_list(attribute.name(), attribute)).collect();
        let (private, out, list) = (&self.private, &self.out, self.name("list"));
        quote!({ let mut #list = #private::AttrList::new(#out, #element); #statements #list.finish(); };)
    }

    /// A statement that gives the attribute `name`, or a spread, to the variable `list`.
    pub(super) fn add_to_list(&mut self, name: &str, attribute: &Attribute<'a>) -> TokenStream {
        let (private, list) = (self.private.clone(), self.name("list"));
        let Some(value) = &attribute.code else {
            return match &attribute.node.value {
                _ if attribute.node.kind == tree::AttributeKind::Comment => {
                    self.attribute_comment(attribute.node).into_iter().collect()
                }
                Value::Text(text) => {
                    let text = quoted(&text.text);
                    quote!(#list.literal(#name, ::core::option::Option::Some(#text));)
                }
                _ => quote!(#list.literal(#name, ::core::option::Option::None);),
            };
        };
        self.needs_traits = true;
        let (anchor, allow) = (self.anchor(attribute.node.span), self.allow_divergence(&value.tokens.list));
        let set = self.blamed("__rsx_set", span_of(&value.tokens.list));
        if attribute.is_spread() {
            let pairs = self.value(value);
            return quote!(#anchor #allow #private::spread(#pairs).#set(&mut #list););
        }
        let reference = self.borrowed(value);
        match rsx_html::attribute_kind("", name) {
            AttributeKind::Handler => {
                quote!(#anchor #allow #private::set_handler(&mut #list, #name, #reference);)
            }
            AttributeKind::Document => {
                quote!(#anchor #allow #private::set_document(&mut #list, #name, #reference);)
            }
            _ => quote!(#anchor #allow #private::Attr(#reference).#set(&mut #list, #name);),
        }
    }

    /// A prop's or a spread's value, as a function's argument.
    pub(super) fn value(&mut self, value: &Code<'a>) -> TokenStream {
        if let Some(number) = value.early.get() {
            let variable = self.variable(number).to_string();
            return self.blamed(variable, span_of(&value.tokens.list)).into();
        }
        let code = self.all(&value.tokens);
        if crate::rust::extent::statements_and_tail(&value.tokens.list).0.is_empty() { code } else { quote!({ #code }) }
    }

    /// A reference to an attribute's value.
    pub(super) fn borrowed(&mut self, value: &Code<'a>) -> TokenStream {
        let is_simple = value.tokens.list.len() == 1;
        let code = self.value(value);
        match value.early.get() {
            Some(_) => code,
            // Every kind of attribute takes this type.
            None if is_bare_none(&value.tokens.list) => {
                quote!(&#code::<::rsx::Trusted<&::core::primitive::str>>)
            }
            None if is_simple => quote!(&#code),
            None => quote!(&(#code)),
        }
    }
}
