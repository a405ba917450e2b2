//! An element's dynamic attributes, its spreads and its `rsx:body`, and the values of attributes and props.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rsx_analysis::{Attribute, Code};
use rsx_html::AttributeKind;
use rsx_parser::tree::Value;

use super::neighbours::Neighbours;
use super::tails::allow_divergence;
use super::{Copier, Shared, braced, writer};
use crate::PieceKind;
use crate::names::Names;
use crate::steps::quoted;

pub(super) struct Attributes<'s, 't> {
    shared: &'s mut Shared<'t>,
}

impl<'s, 't> Attributes<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>) -> Self {
        Self { shared }
    }

    /// A statement that writes one attribute of an element that has no spread.
    pub(super) fn single(
        &mut self,
        element: &str,
        attribute: &Attribute<'t>,
        value: &'t Code<'t>,
        Neighbours { before, after }: Neighbours<'_>,
    ) -> TokenStream {
        let Names { private, out, .. } = self.shared.names;
        let start = self.statement_start(attribute, value);
        let opening = Literal::string(&format!("{before} {}=\"", attribute.name()));
        let reference = self.borrowed(value);
        let method = match rsx_html::attribute_kind(element, attribute.name()) {
            AttributeKind::Handler => return quote!(#start #private::handler(#out, #opening, #reference);),
            AttributeKind::Document => return quote!(#start #private::document(#out, #opening, #reference);),
            AttributeKind::Plain => "__rsx_plain",
            AttributeKind::Worded => "__rsx_worded",
            AttributeKind::Url => "__rsx_url",
        };
        self.shared.buffer.needs_traits = true;
        let method = self.shared.splices.copy(method, PieceKind::AttributeValue.at(value.inner_span()));
        let name_offset = Literal::usize_unsuffixed(before.len());
        let closing = Literal::string(&format!("\"{after}"));
        quote!(#start #private::Attr(#reference).#method(#out, #opening, #name_offset, #closing);)
    }

    /// A statement that writes the `rsx:body` of `element`.
    pub(super) fn body(&mut self, element: &str, attribute: &Attribute<'t>, value: &'t Code<'t>) -> TokenStream {
        let Names { private, out, .. } = self.shared.names;
        let start = self.statement_start(attribute, value);
        let reference = self.borrowed(value);
        let element = element.to_ascii_lowercase();
        quote!(#start #private::script_body(#out, #element, #reference);)
    }

    /// A statement that writes all of an element's attributes. With a spread, only run time tells which value wins.
    pub(super) fn merged(&mut self, element: &str, attributes: &'t [Attribute<'t>]) -> TokenStream {
        let Names { private, out, .. } = self.shared.names;
        let written = attributes.iter().filter(|attribute| !attribute.is_directive());
        let statements: TokenStream = written.map(|attribute| self.add_to_list(attribute.name(), attribute)).collect();
        let list = self.shared.names.lower("list");
        quote!({ let mut #list = #private::AttrList::new(#out, #element); #statements #list.finish(); };)
    }

    /// An expression for the `Attrs` of a tag's spreads and `attr:` attributes.
    pub(super) fn passed(&mut self, attributes: &'t [Attribute<'t>]) -> TokenStream {
        let private = &self.shared.names.private;
        let passed = attributes.iter().filter(|attribute| attribute.goes_to_attrs());
        let statements: TokenStream =
            passed.map(|attribute| self.add_to_list(attribute.passed_name().unwrap_or_default(), attribute)).collect();
        let list = self.shared.names.lower("list");
        quote!({ let mut #list = #private::AttrsBuilder::new(); #statements #list.finish() })
    }

    /// A statement that gives the attribute `name`, or a spread, to the variable `list`.
    fn add_to_list(&mut self, name: &str, attribute: &'t Attribute<'t>) -> TokenStream {
        let private = &self.shared.names.private;
        let list = self.shared.names.lower("list");
        let Some(value) = &attribute.code else {
            return match &attribute.node.value {
                _ if attribute.is_comment() => writer::attribute_comment(self.shared, attribute),
                Value::Text(text) => {
                    let text = quoted(&text.text);
                    quote!(#list.literal(#name, ::core::option::Option::Some(#text));)
                }
                _ => quote!(#list.literal(#name, ::core::option::Option::None);),
            };
        };
        self.shared.buffer.needs_traits = true;
        let start = self.statement_start(attribute, value);
        let set = self.shared.splices.copy("__rsx_set", PieceKind::AttributeValue.at(value.inner_span()));
        if attribute.is_spread() {
            let pairs = self.moved(value);
            return quote!(#start #private::spread(#pairs).#set(&mut #list););
        }
        let reference = self.borrowed(value);
        match rsx_html::attribute_kind("", name) {
            AttributeKind::Handler => quote!(#start #private::set_handler(&mut #list, #name, #reference);),
            AttributeKind::Document => quote!(#start #private::set_document(&mut #list, #name, #reference);),
            _ => quote!(#start #private::Attr(#reference).#set(&mut #list, #name);),
        }
    }

    /// Puts the statement for `attribute` on its line.
    fn statement_start(&mut self, attribute: &Attribute<'t>, value: &Code<'t>) -> TokenStream {
        let mut start = TokenStream::from(self.shared.splices.anchor(attribute.node.span));
        start.extend(allow_divergence(value, value.rust.root.inside));
        start
    }

    /// A prop's or a spread's value, as a function's argument.
    pub(super) fn moved(&mut self, value: &'t Code<'t>) -> TokenStream {
        if let Some(variable) = self.shared.early_results.get(&value.id) {
            let origin = PieceKind::AttributeValue.at(value.inner_span());
            return self.shared.splices.copy(variable.to_string(), origin).into();
        }
        let code = Copier::new(self.shared, value).all();
        let (statements, _) = value.rust.root.split_tail();
        if statements.is_empty() { code } else { braced(code).into() }
    }

    /// A reference to an attribute's value.
    pub(super) fn borrowed(&mut self, value: &'t Code<'t>) -> TokenStream {
        let inside = value.rust.root.inside;
        let code = self.moved(value);
        if self.shared.early_results.contains_key(&value.id) {
            code
        } else if value.is_bare_none(inside) {
            // Every kind of attribute takes this type.
            quote!(&#code::<::rsx::Trusted<&::core::primitive::str>>)
        } else if value.rust.outermost(inside).count() == 1 {
            quote!(&#code)
        } else {
            quote!(&(#code))
        }
    }
}
