//! An element's spreads, and the `Attrs` of a component's tag.

use rsx_analysis::{Attribute, Code};
use rsx_html::AttributeKind;
use rsx_parser::tree::Value;

use super::attributes::{Attributes, kind_path};
use super::format::{Escaping, Formats};
use super::format_call::{FormatCalls, Framed};
use super::{Shared, writer};
use crate::names::Names;
use crate::steps::{Element, Spread, is_plain_name, quoted};
use crate::tokens::{Tokens, quote};

pub(super) struct Spreads<'s, 't> {
    shared: &'s mut Shared<'t>,
}

impl<'s, 't> Spreads<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>) -> Self {
        Self { shared }
    }

    fn values(&mut self) -> Attributes<'_, 't> {
        Attributes::new(self.shared)
    }

    /// A statement that adds the classes of the variable `pairs` to the `class` that began at `start`.
    pub(super) fn join_classes(&mut self, pairs: &'t Code<'t>, start: &Tokens) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let join = self.values().method("__rsx_join", pairs);
        let variable = self.shared.splices.copy(pairs.rust.text(pairs.rust.root.inside.start), pairs.inner_span());
        quote!(#private::spread(&#variable).#join(#out, #start);)
    }

    /// Statements that take an element's one spread.
    pub(super) fn only(&mut self, spread: Spread<'t>, bounds: &Tokens) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let list = self.shared.names.lower("l");
        let Spread { element, attribute, pairs, .. } = spread;
        let before = spread.names_before().count();
        let names = Tokens::separated(spread.names_before().chain(spread.names_after()), ",");
        let anchor = self.values().statement_start(attribute, pairs);
        let set = self.values().method("__rsx_set", pairs);
        let pairs = self.values().moved(pairs);
        let of = if spread.joins_early { quote!(joined) } else { quote!(of) };
        quote! {
            let mut #list = #private::Merge::new(const { &#private::OwnNames::#of(#element, #before, [#names]) }, [#bounds]);
            #anchor #private::spread(#pairs).#set(&mut #list.at(#out));
        }
    }

    /// A statement that follows the last attribute of such an element.
    pub(super) fn end(&self, bounds: &Tokens) -> Tokens {
        let (list, out) = (self.shared.names.lower("l"), &self.shared.names.out);
        quote!(#list.finish(#out, [#bounds]);)
    }

    /// A statement that writes all of an element's attributes by the general rules.
    pub(super) fn merged(&mut self, element: Element<'_>, attributes: &'t [Attribute<'t>]) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let written = attributes.iter().filter(|attribute| !attribute.is_directive());
        let mut statements: Tokens = written.map(|attribute| self.add_to_list(attribute.name(), attribute)).collect();
        let list = self.shared.names.lower("l");
        if attributes.iter().any(|attribute| attribute.node.is("rsx:nonce")) {
            // A browser would take a spread's, which comes first.
            statements.append(quote!(#list.remove("nonce");));
        }
        let new = if element.is_xml { quote!(xml) } else { quote!(new) };
        let element = element.name;
        quote!({ let mut #list = #private::AttrList::#new(#out, #element); #statements #list.finish(); };)
    }

    /// An expression for the `Attrs` of a tag's spreads and `attr:` attributes.
    pub(super) fn passed(&mut self, attributes: &'t [Attribute<'t>]) -> Tokens {
        let private = &self.shared.names.private;
        let passed = attributes.iter().filter(|attribute| attribute.goes_to_attrs());
        let statements: Tokens = passed.map(|attribute| self.pass(attribute)).collect();
        let list = self.shared.names.lower("l");
        quote!({ let mut #list = #private::AttrsBuilder::new(); #statements #list.finish() })
    }

    /// Statements that add one attribute to `Attrs`. Most names have one rule on any element, which is known here.
    fn pass(&mut self, attribute: &'t Attribute<'t>) -> Tokens {
        let name = attribute.passed_name().unwrap_or_default();
        if !is_plain_name(name) || rsx_html::depends_on_element(name) {
            return self.add_to_list(name, attribute);
        }
        let list = self.shared.names.lower("l");
        let kind = rsx_html::attribute_kind("", name);
        let (opening, kind_path) = (format!(" {name}=\""), kind_path(self.shared.names, kind));
        let text = match (&attribute.code, attribute.format.as_deref(), &attribute.node.value) {
            (Some(code), ..) => {
                let start = self.values().statement_start(attribute, code);
                if let Some(Framed { head, value, tail }) = FormatCalls::new(self.shared, code).framed_attribute(kind) {
                    let (opening, name_length, closing) = (opening + &head, name.len(), tail + "\"");
                    return quote!(#start #list.between(&#value, #opening, #name_length, #closing););
                }
                let reference = self.values().of_kind(code, kind);
                let value = self.values().checked_value(&reference, code, kind);
                return quote!(#start #list.add(&#value, #kind_path, #opening););
            }
            (_, Some(format), _) => match format.as_static() {
                Some(text) => format!("{opening}{text}\""),
                None => {
                    let out = &self.shared.names.out;
                    let pieces = Formats::new(self.shared, Escaping::Attribute).statements(format);
                    return quote!({ let #out = #list.open(#opening); #pieces }; #list.close(#kind_path, #opening););
                }
            },
            (.., Value::Text(value)) => format!("{opening}{}\"", quoted(&value.text)),
            _ => format!(" {name}"),
        };
        let text = self.shared.string(&text);
        let name_length = name.len();
        quote!(#list.text(#text, #name_length);)
    }

    /// A statement that gives the attribute `name`, or a spread, to the variable `list`.
    fn add_to_list(&mut self, name: &str, attribute: &'t Attribute<'t>) -> Tokens {
        let private = &self.shared.names.private;
        let list = self.shared.names.lower("l");
        if let Some(format) = &attribute.format {
            if let Some(text) = format.as_static() {
                let text = self.shared.string(text);
                return quote!(#list.quoted(#name, #text););
            }
            let value = self.values().finished(format, rsx_html::attribute_kind("", name));
            return quote!(#private::Attr(&#value).__rsx_set(&mut #list, #name););
        }
        let Some(value) = &attribute.code else {
            return match &attribute.node.value {
                _ if attribute.is_comment() => writer::attribute_comment(self.shared, attribute),
                Value::Text(text) => {
                    let text = self.shared.string(&quoted(&text.text));
                    quote!(#list.quoted(#name, #text);)
                }
                _ => quote!(#list.bare(#name);),
            };
        };
        let start = self.values().statement_start(attribute, value);
        let set = self.values().method("__rsx_set", value);
        if attribute.is_spread() {
            let pairs = self.values().moved(value);
            return quote!(#start #private::spread(#pairs).#set(&mut #list););
        }
        let kind = rsx_html::attribute_kind("", name);
        let reference = self.values().of_kind(value, kind);
        match kind {
            AttributeKind::Handler => quote!(#start #private::set_handler(&mut #list, #name, #reference);),
            AttributeKind::Document => quote!(#start #private::set_document(&mut #list, #name, #reference);),
            _ => quote!(#start #private::Attr(#reference).#set(&mut #list, #name);),
        }
    }
}
