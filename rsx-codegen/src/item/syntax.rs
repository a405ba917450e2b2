//! Takes a component's declaration apart, and reports what cannot be one.

use std::collections::HashSet;

use rsx_lexer::Bracket;
use rsx_parser::{Diagnostic, Span};

use super::generics::{self, Generics};
use super::prop::{self, Prop};
use super::words;
use crate::rust::{Token, extent, span_of};

/// Each setter of a builder names every prop, so its code grows with the square of their number.
const MAX_PROPS: usize = 256;

pub(super) type Slice<'t, 'a> = &'t [Token<'a>];
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A function or a struct that is a component.
pub(super) struct Item<'t, 'a> {
    pub attributes: Slice<'t, 'a>,
    pub visibility: Slice<'t, 'a>,
    /// `fn` or `struct`.
    pub keyword: &'t Token<'a>,
    pub name: &'t Token<'a>,
    /// With the angle brackets.
    pub parameters: Slice<'t, 'a>,
    /// A function's parentheses.
    pub arguments: Option<&'t Token<'a>>,
    /// With the arrow.
    pub return_type: Slice<'t, 'a>,
    /// With the `where`.
    pub bounds: Slice<'t, 'a>,
    /// A block, or the `;` of a unit struct.
    pub body: &'t Token<'a>,
    pub generics: Generics<'a>,
    pub props: Vec<Prop<'t, 'a>>,
    /// How many tokens it all takes.
    pub length: usize,
}

impl<'t, 'a> Item<'t, 'a> {
    /// Every word that is copied into the builder, where the builder's own names must not hide it.
    pub(super) fn mentioned_words(&self) -> HashSet<&'a str> {
        let defaults = self.props.iter().filter_map(|prop| prop.default).map(|default| &default.list[..]);
        let types = self.props.iter().map(|prop| prop.type_tokens);
        types.chain(defaults).chain([self.parameters, self.bounds]).flat_map(words::flatten).collect()
    }

    pub(super) fn parse(tokens: Slice<'t, 'a>, marker: Span, is_template: bool) -> Parsed<Self> {
        let (attributes, rest) = tokens.split_at(outer_attributes(tokens));
        let (visibility, rest) = rest.split_at(visibility(rest));
        let (keyword, name, rest) = match rest {
            [keyword, name, rest @ ..]
                if name.group().is_none() && (keyword.is("fn") || (keyword.is("struct") && !is_template)) =>
            {
                (keyword, name, rest)
            }
            [word, next, ..] if matches!(word.as_str(), "async" | "const" | "unsafe" | "extern") && !next.is_name() => {
                let fix = if word.is("async") {
                    "await the data where the tag is written, and pass it as a prop"
                } else {
                    "remove the word"
                };
                return Err(error(word.span(), &format!("a component cannot be `{}`", word.as_str()), fix));
            }
            _ if is_template => {
                return Err(error(
                    marker,
                    "a template's header must end in its signature",
                    "write `pub fn Name(prop: Type)`, with no body",
                ));
            }
            _ => {
                return Err(error(
                    marker,
                    "only a free function or a struct can be a component",
                    "remove `#[component]`",
                ));
            }
        };
        if !name.as_str().starts_with(char::is_uppercase) {
            let message = "a component's name must start with an upper-case letter, or its tag would be an element";
            return Err(error(
                name.span(),
                message,
                &format!("name it `{}`", crate::names::component_name(name.as_str())),
            ));
        }
        let (parameters, rest) = rest.split_at(generics::length(rest));
        let arguments = rest.first().filter(|first| first.bracketed(Bracket::Round).is_some());
        let rest = &rest[usize::from(arguments.is_some())..];
        let end = rest.iter().position(|token| token.is_block() || token.is(";"));
        let (head, body) = match end.map(|end| (&rest[..end], &rest[end])) {
            Some((head, body)) if keyword.is("fn") && arguments.is_some() && body.is_block() => (head, body),
            Some(found) if keyword.is("struct") && arguments.is_none() => found,
            _ if keyword.is("fn") => {
                return Err(error(
                    name.span(),
                    "a component needs parameters and a body",
                    "write `fn Name() -> Html { … }`",
                ));
            }
            _ => {
                return Err(error(
                    name.span(),
                    "the fields of a component need names, as they are its props",
                    "write `struct Name { prop: Type }`",
                ));
            }
        };
        let (return_type, bounds) =
            head.split_at(head.iter().position(|token| token.is("where")).unwrap_or(head.len()));
        let is_not_html = return_type.iter().any(|token| matches!(token.as_str(), "<" | "impl" | "(" | "&" | "String"));
        if keyword.is("fn") && (is_not_html || (return_type.is_empty() && !is_template)) {
            let fix = "write `-> Html`; do what can fail where the tag is written, and pass the result as a prop";
            return Err(error(span_of(return_type).or(name.span()), "a component must return `Html`", fix));
        }
        let list = arguments.unwrap_or(body).group().map_or(&[][..], |group| &group.inner.list);
        let props = prop::parse_all(list)?;
        if let Some(extra) = props.get(MAX_PROPS) {
            let message = format!("a component can have at most {MAX_PROPS} props");
            return Err(error(extra.name.span(), &message, "gather some of them in a struct"));
        }
        Ok(Self {
            generics: Generics::parse(parameters, bounds),
            props,
            length: tokens.len() - rest.len() + head.len() + 1,
            attributes,
            visibility,
            keyword,
            name,
            parameters,
            arguments,
            return_type,
            bounds,
            body,
        })
    }
}

pub(super) fn error(span: Span, message: &str, fix: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(span, message).help(fix))
}

/// The number of tokens in the `#[…]` at the start of `tokens`. Each is two.
pub(super) fn outer_attributes(tokens: Slice<'_, '_>) -> usize {
    tokens.chunks(2).take_while(|pair| extent::attributes(pair) == 2).count() * 2
}

pub(super) fn visibility(tokens: Slice<'_, '_>) -> usize {
    match tokens {
        [word, scope, ..] if word.is("pub") && scope.bracketed(Bracket::Round).is_some() => 2,
        [word, ..] if word.is("pub") => 1,
        _ => 0,
    }
}

pub(super) fn attribute_body<'t, 'a>(attribute: Slice<'t, 'a>) -> Slice<'t, 'a> {
    attribute.last().and_then(Token::group).map_or(&[], |group| &group.inner.list)
}

pub(super) fn attribute_name<'a>(attribute: Slice<'_, 'a>) -> &'a str {
    attribute_body(attribute).first().map_or("", Token::as_str)
}

pub(super) fn is_marker(attribute: Slice<'_, '_>) -> bool {
    matches!(attribute_body(attribute), [only] if only.is("component"))
}
