//! An element's dynamic attributes and its `rsx:body`, and the values of attributes and props.

use rsx_analysis::{Attribute, Code, Format};
use rsx_html::{AttributeKind, UrlUse};

use super::format::{Escaping, Formats};
use super::format_call::{FormatCalls, Framed};
use super::neighbours::Neighbours;
use super::value::allow_divergence;
use super::{Copier, Shared, braced, writer};
use crate::PieceKind;
use crate::names::Names;
use crate::steps::Element;
use crate::tokens::{Placeholder, Tokens, quote};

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
        element: Element<'_>,
        attribute: &Attribute<'t>,
        value: &'t Code<'t>,
        Neighbours { before, after }: Neighbours<'_>,
    ) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let mut kind = rsx_html::attribute_kind(element.name, attribute.name());
        let (mut opening, mut closing) = ([before, " ", attribute.name(), "=\""].concat(), ["\"", after].concat());
        let statement_start = self.statement_start(attribute, value);
        let framed = if element.is_xml { None } else { FormatCalls::new(self.shared, value).framed_attribute(kind) };
        let reference = if let Some(Framed { head, value, tail }) = framed {
            (opening, closing, kind) = (opening + &head, tail + &closing, AttributeKind::Plain);
            quote!(&#value)
        } else {
            self.of_kind(value, kind)
        };
        let (mut start, opening) = writer::markup_before(self.shared.names, &opening);
        start.append(statement_start);
        let name_offset = before.len();
        let frame = quote!(#out, #opening, #name_offset, #closing);
        let method = match kind {
            _ if element.is_xml => None,
            AttributeKind::Handler => return quote!(#start #private::handler(#out, #opening, #reference);),
            AttributeKind::Document => return quote!(#start #private::document(#out, #opening, #reference);),
            AttributeKind::Plain => Some("__rsx_plain"),
            AttributeKind::Worded => Some("__rsx_worded"),
            AttributeKind::Url(UrlUse::Link) => Some("__rsx_url"),
            AttributeKind::Url(_) | AttributeKind::YesOrNo | AttributeKind::Animation => None,
        };
        if let Some(method) = method {
            let method = self.method(method, value);
            return quote!(#start #private::Attr(#reference).#method(#frame););
        }
        let value = self.checked_value(&reference, value, kind);
        let write = self.write_value(element, kind, &value, &frame);
        quote!(#start #write)
    }

    /// A statement that writes an attribute whose value is an `f"…"`, once that is whole.
    pub(super) fn whole_format(&mut self, element: Element<'_>, name: &str, format: &'t Format<'t>) -> Tokens {
        let out = &self.shared.names.out;
        let kind = rsx_html::attribute_kind(element.name, name);
        let value = self.finished(format, kind);
        let opening = format!(" {name}=\"");
        self.write_value(element, kind, &value, &quote!(#out, #opening, 0, "\""))
    }

    /// An expression for an `f"…"` as the `AttrValue` of an attribute of this kind.
    pub(super) fn finished(&mut self, format: &'t Format<'t>, kind: AttributeKind) -> Tokens {
        let private = &self.shared.names.private;
        let scratch = Formats::new(self.shared, Escaping::Attribute).scratch(format);
        let is_handler = kind == AttributeKind::Handler;
        quote!(#private::finished(&#scratch, #is_handler))
    }

    /// A statement that writes an `AttrValue` by the rules for any kind of attribute.
    fn write_value(&self, element: Element<'_>, kind: AttributeKind, value: &Tokens, frame: &Tokens) -> Tokens {
        let private = &self.shared.names.private;
        let function = if element.is_xml { quote!(xml_attribute) } else { quote!(attribute) };
        let kind = kind_path(self.shared.names, kind);
        quote!(#private::#function(&#value, #kind, #frame);)
    }

    /// A reference to the value of an attribute of this kind.
    pub(super) fn of_kind(&mut self, value: &'t Code<'t>, kind: AttributeKind) -> Tokens {
        // These take no `String`, and their error must name that type.
        let takes_text = !matches!(kind, AttributeKind::Handler | AttributeKind::Document);
        match if takes_text { FormatCalls::new(self.shared, value).attribute() } else { None } {
            Some(pieces) => quote!(&#pieces),
            None => self.borrowed(value),
        }
    }

    /// An expression that makes an `AttrValue` of `reference`, if its type is one that `kind` takes.
    pub(super) fn checked_value(&mut self, reference: &Tokens, value: &Code<'t>, kind: AttributeKind) -> Tokens {
        let private = &self.shared.names.private;
        match kind {
            AttributeKind::Handler => quote!(#private::handler_value(#reference)),
            AttributeKind::Document => quote!(#private::document_value(#reference)),
            _ => self.as_value(reference, value),
        }
    }

    /// An expression that makes an `AttrValue` of `reference`, which may be to any `Display` type.
    pub(super) fn as_value(&mut self, reference: &Tokens, value: &Code<'t>) -> Tokens {
        let private = &self.shared.names.private;
        let method = self.method("__rsx_value", value);
        quote!(#private::Attr(#reference).#method())
    }

    /// A method of the runtime that takes `value`. rustc's error for a wrong type points at it.
    pub(super) fn method(&mut self, name: &'static str, value: &Code<'t>) -> Placeholder {
        self.shared.buffer.needs_traits = true;
        self.shared.splices.copy(name, PieceKind::AttributeValue.at(value.inner_span()))
    }

    /// A statement that writes the `rsx:body` of `element`.
    pub(super) fn body(&mut self, element: &str, attribute: &Attribute<'t>, value: &'t Code<'t>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let start = self.statement_start(attribute, value);
        let reference = self.borrowed(value);
        let element = element.to_ascii_lowercase();
        quote!(#start #private::script_body(#out, #element, #reference);)
    }

    /// Statements that write an `rsx:body` that is an `f"…"`.
    pub(super) fn format_body(&mut self, element: Element<'_>, format: &'t Format<'t>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        // In XML, a script is text like any other.
        if element.is_xml {
            let scratch = Formats::new(self.shared, Escaping::None).scratch(format);
            return quote!(#out.push(#scratch.as_str()););
        }
        let mark = self.shared.new_variable();
        let statements = Formats::new(self.shared, Escaping::None).statements(format);
        let element = element.name.to_ascii_lowercase();
        quote!(let #mark = #private::mark(#out); #statements #private::confine_body(#out, #mark, #element);)
    }

    /// Puts the statement for `attribute` on its line.
    pub(super) fn statement_start(&mut self, attribute: &Attribute<'t>, value: &Code<'t>) -> Tokens {
        let allow = allow_divergence(self.shared, value);
        let anchor = self.shared.splices.anchor(attribute.node.span);
        quote!(#allow #anchor)
    }

    /// A prop's or a spread's value, as a function's argument.
    pub(super) fn moved(&mut self, value: &'t Code<'t>) -> Tokens {
        if let Some(variable) = self.shared.early_results.get(&value.id) {
            let origin = PieceKind::AttributeValue.at(value.inner_span());
            return self.shared.splices.copy(variable.0.clone(), origin).into();
        }
        let code = Copier::new(self.shared, value).all();
        let (statements, _) = value.rust.root.split_tail();
        if statements.is_empty() { code } else { braced(code) }
    }

    /// A reference to an attribute's value.
    pub(super) fn borrowed(&mut self, value: &'t Code<'t>) -> Tokens {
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

/// The runtime's name for `kind`.
pub(super) fn kind_path(names: &Names, kind: AttributeKind) -> Tokens {
    let private = &names.private;
    let name = match kind {
        AttributeKind::Plain => quote!(Plain),
        AttributeKind::Worded => quote!(Worded),
        AttributeKind::YesOrNo => quote!(YesOrNo),
        AttributeKind::Url(url_use) => {
            let url_use = url_use_path(names, url_use);
            quote!(Url(#url_use))
        }
        AttributeKind::Animation => quote!(Animation),
        AttributeKind::Handler => quote!(Handler),
        AttributeKind::Document => quote!(Document),
    };
    quote!(#private::AttributeKind::#name)
}

/// The runtime's name for `url_use`.
fn url_use_path(names: &Names, url_use: UrlUse) -> Tokens {
    let private = &names.private;
    let name = match url_use {
        UrlUse::Link => quote!(Link),
        UrlUse::Media => quote!(Media),
        UrlUse::Script => quote!(Script),
        UrlUse::Request => quote!(Request),
    };
    quote!(#private::UrlUse::#name)
}
