//! `#[component]` on a function or a struct: reads its props, and adds the builder that tags call.

mod builder;
mod function;
mod generics;
mod prop;
mod structure;
mod types;
mod words;

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{TokenStreamExt, quote};
use rsx_lexer::Bracket;
use rsx_parser::{Diagnostic, Span};

use self::generics::Generics;
use self::prop::Prop;
use crate::emit::{Emitter, Owner};
use crate::print::splice::movable_items;
use crate::rust::{Token, Tokens, extent, span_of};

/// Each setter of a builder names every prop, so its code grows with the square of their number.
const MAX_PROPS: usize = 256;

type Slice<'t, 'a> = &'t [Token<'a>];
type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A function or a struct that is a component.
struct Item<'t, 'a> {
    attributes: Slice<'t, 'a>,
    visibility: Slice<'t, 'a>,
    /// `fn` or `struct`.
    keyword: &'t Token<'a>,
    name: &'t Token<'a>,
    /// With the angle brackets.
    parameters: Slice<'t, 'a>,
    /// A function's parentheses.
    arguments: Option<&'t Token<'a>>,
    /// With the arrow.
    return_type: Slice<'t, 'a>,
    /// With the `where`.
    bounds: Slice<'t, 'a>,
    /// A block, or the `;` of a unit struct.
    body: &'t Token<'a>,
    generics: Generics<'a>,
    props: Vec<Prop<'t, 'a>>,
    /// How many tokens it all takes.
    length: usize,
}

impl<'a> Emitter<'_, 'a> {
    /// If `tokens` start with attributes of which one is `#[component]`: the length of the item, and its code.
    pub(crate) fn component_item(
        &mut self,
        tokens: &[Token<'a>],
        owner: Owner,
    ) -> Option<(usize, TokenStream)> {
        let attributes = &tokens[..outer_attributes(tokens)];
        let marker = attributes
            .chunks(2)
            .find(|attribute| is_marker(attribute))?;
        let item = match owner {
            Owner::Implementation => Err(error(
                span_of(marker),
                "only a free function or a struct can be a component",
                "move it out of the `impl` or the `trait`",
            )),
            _ => Item::parse(tokens, span_of(marker), false),
        };
        Some(match item {
            Ok(item) => (item.length, self.item(&item)),
            Err(problem) => {
                self.diagnostics.push(*problem);
                (attributes.len(), TokenStream::new())
            }
        })
    }

    /// A template's header, whose last item is the component that the markup has become the body of.
    pub(crate) fn template(&mut self, file: &Tokens<'a>) -> TokenStream {
        let before_body = &file.list[..file.list.len().saturating_sub(1)];
        let ends_item = |at: &usize| {
            before_body[*at].is(";")
                || before_body[*at].is_block()
                || (*at >= 2 && before_body[at - 2].is("#") && before_body[at - 1].is("!"))
        };
        let (items, component) = file.list.split_at(
            (0..before_body.len())
                .rfind(ends_item)
                .map_or(0, |at| at + 1),
        );
        let mut code = self.code(items);
        match Item::parse(component, span_of(&before_body[items.len()..]), true) {
            Ok(item) => code.extend(self.item(&item)),
            // A bracket that is never closed has taken the signature, and is reported already.
            Err(problem)
                if problem.span.is_none() && self.diagnostics.iter().any(Diagnostic::is_error) => {}
            Err(problem) => self.diagnostics.push(*problem),
        }
        code.extend(quote!(
            #[allow(unused_imports)]
            use ::rsx::prelude::*;
        ));
        code
    }

    fn item(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        item.props
            .iter()
            .for_each(|prop| self.diagnostics.extend(prop.problem(item)));
        // A default's expression is moved into the builder.
        movable_items(&if item.arguments.is_some() {
            self.function(item)
        } else {
            self.structure(item)
        })
    }

    /// The item's attributes on their lines, without the marker.
    fn own_attributes(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        let mut code = TokenStream::new();
        for attribute in item.attributes.chunks(2) {
            if is_marker(attribute) {
                code.append(self.own(attribute[0].lead));
                code.append(self.in_place_of(attribute));
            } else if attribute_name(attribute) == "expect" && item.arguments.is_some() {
                // The function becomes two, and the lint can fire in only one.
                code.append(self.own(attribute[0].lead));
                code.append(self.blamed(as_allow(attribute), span_of(attribute)));
            } else {
                code.extend(self.code(attribute));
            }
        }
        code
    }

    /// A comment for one of our attributes, since clippy warns of an empty line after docs.
    fn in_place_of(&mut self, attribute: Slice<'_, 'a>) -> proc_macro2::TokenTree {
        self.blamed(
            format!("/* {} */", attribute_name(attribute)),
            span_of(attribute),
        )
    }

    /// Copies of the item's attributes that have one of `names`.
    fn copied_attributes(&mut self, item: &Item<'_, 'a>, names: &[&str]) -> TokenStream {
        let wanted = item
            .attributes
            .chunks(2)
            .filter(|attribute| names.contains(&attribute_name(attribute)));
        wanted
            .map(|attribute| self.blamed(as_allow(attribute), span_of(attribute)))
            .collect()
    }

    /// A copy of `tokens`, on one line.
    fn copied(&mut self, tokens: Slice<'_, 'a>) -> proc_macro2::TokenTree {
        self.blamed(words::join(&words::flatten(tokens)), span_of(tokens))
    }
}

impl<'t, 'a> Item<'t, 'a> {
    /// Every word that is copied into the builder, where the builder's own names must not hide it.
    fn mentioned_words(&self) -> HashSet<&'a str> {
        let defaults = self
            .props
            .iter()
            .filter_map(|prop| prop.default)
            .map(|default| &default.list[..]);
        let types = self.props.iter().map(|prop| prop.type_tokens);
        types
            .chain(defaults)
            .chain([self.parameters, self.bounds])
            .flat_map(words::flatten)
            .collect()
    }

    fn parse(tokens: Slice<'t, 'a>, marker: Span, is_template: bool) -> Parsed<Self> {
        let (attributes, rest) = tokens.split_at(outer_attributes(tokens));
        let (visibility, rest) = rest.split_at(visibility(rest));
        let (keyword, name, rest) = match rest {
            [keyword, name, rest @ ..]
                if name.group().is_none()
                    && (keyword.is("fn") || (keyword.is("struct") && !is_template)) =>
            {
                (keyword, name, rest)
            }
            [word, next, ..]
                if matches!(word.as_str(), "async" | "const" | "unsafe" | "extern")
                    && !next.is_name() =>
            {
                let fix = if word.is("async") {
                    "await the data where the tag is written, and pass it as a prop"
                } else {
                    "remove the word"
                };
                return Err(error(
                    word.span(),
                    &format!("a component cannot be `{}`", word.as_str()),
                    fix,
                ));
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
        let arguments = rest
            .first()
            .filter(|first| first.bracketed(Bracket::Round).is_some());
        let rest = &rest[usize::from(arguments.is_some())..];
        let end = rest
            .iter()
            .position(|token| token.is_block() || token.is(";"));
        let (head, body) = match end.map(|end| (&rest[..end], &rest[end])) {
            Some((head, body)) if keyword.is("fn") && arguments.is_some() && body.is_block() => {
                (head, body)
            }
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
        let (return_type, bounds) = head.split_at(
            head.iter()
                .position(|token| token.is("where"))
                .unwrap_or(head.len()),
        );
        let is_not_html = return_type
            .iter()
            .any(|token| matches!(token.as_str(), "<" | "impl" | "(" | "&" | "String"));
        if keyword.is("fn") && (is_not_html || (return_type.is_empty() && !is_template)) {
            let fix = "write `-> Html`; do what can fail where the tag is written, and pass the result as a prop";
            return Err(error(
                span_of(return_type).or(name.span()),
                "a component must return `Html`",
                fix,
            ));
        }
        let list = arguments
            .unwrap_or(body)
            .group()
            .map_or(&[][..], |group| &group.inner.list);
        let props = prop::parse_all(list)?;
        if let Some(extra) = props.get(MAX_PROPS) {
            let message = format!("a component can have at most {MAX_PROPS} props");
            return Err(error(
                extra.name.span(),
                &message,
                "gather some of them in a struct",
            ));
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

fn error(span: Span, message: &str, fix: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(span, message).help(fix))
}

/// The number of tokens in the `#[…]` at the start of `tokens`. Each is two.
fn outer_attributes(tokens: Slice<'_, '_>) -> usize {
    tokens
        .chunks(2)
        .take_while(|pair| extent::attributes(pair) == 2)
        .count()
        * 2
}

fn visibility(tokens: Slice<'_, '_>) -> usize {
    match tokens {
        [word, scope, ..] if word.is("pub") && scope.bracketed(Bracket::Round).is_some() => 2,
        [word, ..] if word.is("pub") => 1,
        _ => 0,
    }
}

fn attribute_body<'t, 'a>(attribute: Slice<'t, 'a>) -> Slice<'t, 'a> {
    attribute
        .last()
        .and_then(Token::group)
        .map_or(&[], |group| &group.inner.list)
}

fn attribute_name<'a>(attribute: Slice<'_, 'a>) -> &'a str {
    attribute_body(attribute).first().map_or("", Token::as_str)
}

fn is_marker(attribute: Slice<'_, '_>) -> bool {
    matches!(attribute_body(attribute), [only] if only.is("component"))
}

/// The text of an attribute, with `allow` in place of `expect`.
fn as_allow(attribute: Slice<'_, '_>) -> String {
    let mut words = words::flatten(attribute);
    if let Some(name @ &mut "expect") = words.get_mut(2) {
        *name = "allow";
    }
    words::join(&words)
}
