//! A value with holes, `f"…"`: the statements that write its pieces.

use rsx_analysis::{Check, Code, Format, Hole, HoleValue, Piece, Place, Spec};
use rsx_html::{UrlPart, UrlUse};
use rsx_parser::Span;

use super::attributes::Attributes;
use super::neighbours::Neighbours;
use super::value::allow_divergence;
use super::{Shared, writer};
use crate::mapped_text::{MappedText, escaped, mapped};
use crate::names::Names;
use crate::tokens::{Tokens, quote};
use crate::{PieceKind, dev};

/// What a value is written into.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Escaping {
    Attribute,
    /// A prop, the body of a `script` or a `style`, or a hole of another value.
    None,
}

pub(super) struct Formats<'s, 't> {
    shared: &'s mut Shared<'t>,
    escaping: Escaping,
}

impl<'s, 't> Formats<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>, escaping: Escaping) -> Self {
        Self { shared, escaping }
    }

    /// An expression for a `Scratch` that holds the value's text.
    pub(super) fn scratch(&mut self, format: &'t Format<'t>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let scratch = self.shared.names.lower("s");
        let statements = self.statements(format);
        quote!({ #private::scratch!(#scratch, #out); #statements #scratch })
    }

    /// Statements that write the whole value.
    pub(super) fn statements(&mut self, format: &'t Format<'t>) -> Tokens {
        let mut statements = Tokens::from(self.shared.splices.anchor(format.node.span));
        let with_gaps = self.shared.gaps.is_some();
        for piece in dev::around_values(&format.pieces, with_gaps) {
            statements.append(self.piece(piece, Neighbours::default()));
        }
        statements
    }

    /// A statement for one piece. Only a hole in the text of an attribute takes neighbours.
    pub(super) fn piece(&mut self, piece: &'t Piece<'t>, neighbours: Neighbours<'_>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let url = self.shared.names.lower("u");
        match piece {
            Piece::Text { escaped, decoded } => {
                let text = self.shared.string(if self.escaping == Escaping::Attribute { escaped } else { decoded });
                quote!(#out.__rsx_markup(#text);)
            }
            Piece::Hole(hole) => self.hole(hole, neighbours),
            // Under `rsxc dev` a patch may change the first characters.
            Piece::Check(Check::UrlStart { is_anchored: true }) if self.shared.gaps.is_none() => {
                quote!(let mut #url = #private::anchored(#out);)
            }
            Piece::Check(Check::UrlStart { .. }) => quote!(let mut #url = #private::url(#out);),
            Piece::Check(Check::UrlEnd(url_use)) => {
                let end = match url_use {
                    UrlUse::Link => quote!(link),
                    UrlUse::Media => quote!(media),
                    UrlUse::Script => quote!(script),
                    UrlUse::Request => quote!(request),
                };
                quote!(#url.#end(#out);)
            }
            Piece::Check(Check::CssFunction) => quote!(#private::css_function(#out);),
            Piece::Check(Check::CssComment) => quote!(#private::css_comment(#out);),
        }
    }

    fn hole(&mut self, hole: &'t Hole<'t>, Neighbours { before, after }: Neighbours<'_>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let url = self.shared.names.lower("u");
        let (mut start, before) = writer::markup_before(self.shared.names, before);
        if let HoleValue::Code(code) = &hole.value {
            start.append(allow_divergence(self.shared, code));
        }
        start.append(self.shared.splices.anchor(hole.span()));
        let escapes = self.escaping == Escaping::Attribute;
        let function = match hole.place {
            Place::Origin { is_in_css } => {
                let origin = self.origin(hole);
                let escaping = if escapes { quote!(Attribute) } else { quote!(None) };
                return quote!(#start #url.origin(#origin, #out, #private::Escaping::#escaping, #is_in_css););
            }
            Place::Text if escapes => {
                let value = self.value(hole);
                return quote!(#start #private::text_between(&#value, #out, #before, #after););
            }
            Place::Text => quote!(#private::plain),
            Place::Url(UrlPart::Path) => quote!(#url.path),
            Place::Url(UrlPart::Opaque) => quote!(#url.opaque),
            Place::Url(UrlPart::Address) => quote!(#url.address),
            Place::Url(UrlPart::Query) => quote!(#url.query),
            Place::Descriptor => quote!(#private::descriptor),
            Place::JsLiteral => quote!(#private::js_literal),
            Place::JsString => quote!(#private::js_string),
            Place::CssValue => quote!(#private::css_value),
            Place::CssName => quote!(#private::css_name),
            Place::CssString => quote!(#private::css_string),
        };
        let value = self.value(hole);
        quote!(#start #function(#value, #out, #escapes);)
    }

    /// A reference to a base, or to what is `Trusted`.
    fn origin(&mut self, hole: &'t Hole<'t>) -> Tokens {
        match &hole.value {
            HoleValue::Code(code) => Attributes::new(self.shared).borrowed(code),
            HoleValue::Nested(_) => {
                let text = self.value(hole);
                quote!(&::rsx::url::base(#text))
            }
        }
    }

    /// An expression for the hole's value as an `AttrValue`.
    fn value(&mut self, hole: &'t Hole<'t>) -> Tokens {
        let code = match &hole.value {
            HoleValue::Code(code) => code,
            HoleValue::Nested(inner) => {
                let scratch = Formats::new(self.shared, Escaping::None).scratch(inner);
                return quote!(#scratch.as_str());
            }
        };
        let reference = Attributes::new(self.shared).borrowed(code);
        let private = &self.shared.names.private;
        match &hole.spec {
            None => Attributes::new(self.shared).as_value(&reference, code),
            Some(spec) if let Some(places) = spec.places() => {
                let value = Attributes::new(self.shared).as_value(&reference, code);
                quote!(#private::with_precision(#value, #places))
            }
            Some(spec) if spec.is_display() => {
                let value = Attributes::new(self.shared).as_value(&reference, code);
                let is_precision = spec.is_precision();
                let apply = self.apply(spec, code);
                quote!(#private::with_spec(#private::view(&#value), #is_precision, #apply))
            }
            Some(spec) => {
                let apply = self.apply(spec, code);
                quote!(#private::with_trait(#reference, #apply))
            }
        }
    }

    /// A closure that formats a value by `spec`.
    fn apply(&mut self, spec: &Spec<'_>, code: &Code<'_>) -> Tokens {
        let value = self.shared.names.lower("v");
        let formatter = self.shared.names.lower("f");
        let text = spec.node.text.trim_end();
        // A name in it, as in `{a:width$}`, is a use of a variable, so a tool must find the way back to it.
        let span = spec.node.span;
        let own = if span.is_none() { span } else { Span::new(span.range().start, span.range().start + text.len()) };
        let around = |part| mapped(part, PieceKind::AttributeValue.at(code.span));
        let inside = mapped(escaped(text), PieceKind::AttributeValue.at(own));
        let template = MappedText::of((around(format!("\"{{{}:", value.0)), inside, around("}\"".to_owned())));
        let template = self.shared.splices.finished(template);
        quote!(|#value, #formatter| #formatter.write_fmt(::core::format_args!(#template)))
    }
}
