//! A component's parameters or fields, read as props.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::TokenStreamExt;
use rsx_lexer::lex_rust;
use rsx_parser::Diagnostic;

use super::generics::angle_depth;
use super::syntax::{Item, Parsed, Slice, attribute_body, attribute_name, error, outer_attributes, visibility};
use super::words;
use crate::emit::Emitter;
use crate::names::slot_method;
use crate::rust::{Token, Tokens, doc_comment, span_of};

pub(super) struct Prop<'t, 'a> {
    attributes: Slice<'t, 'a>,
    /// All that follows the attributes, with the comma.
    declaration: Slice<'t, 'a>,
    pub name: &'t Token<'a>,
    pub type_tokens: Slice<'t, 'a>,
    pub type_words: Vec<&'a str>,
    has_default: bool,
    /// The expression of `#[default(…)]`.
    pub default: Option<&'t Tokens<'a>>,
    /// The builder's method for the slot, if it is one.
    pub slot: Option<String>,
}

pub(super) fn parse_all<'t, 'a>(mut tokens: Slice<'t, 'a>) -> Parsed<Vec<Prop<'t, 'a>>> {
    let (mut props, mut names) = (Vec::new(), HashSet::new());
    while !tokens.is_empty() {
        let mut depth = 0;
        let is_last = |token: &Token<'_>| {
            depth = angle_depth(depth, token);
            depth == 0 && token.is(",")
        };
        let (own, rest) = tokens.split_at(tokens.iter().position(is_last).map_or(tokens.len(), |at| at + 1));
        let prop = Prop::parse(own)?;
        if !names.insert(prop.plain_name().to_owned()) || prop.slot.clone().is_some_and(|slot| !names.insert(slot)) {
            return Err(error(
                prop.name.span(),
                &format!("this component has `{}` twice", prop.plain_name()),
                "remove or rename one of them",
            ));
        }
        props.push(prop);
        tokens = rest;
    }
    Ok(props)
}

impl<'t, 'a> Prop<'t, 'a> {
    fn parse(tokens: Slice<'t, 'a>) -> Parsed<Self> {
        let (attributes, declaration) = tokens.split_at(outer_attributes(tokens));
        let rest = &declaration[visibility(declaration)..];
        let rest = &rest[usize::from(rest.first().is_some_and(|first| first.is("mut")))..];
        let rest = &rest[..rest.len() - usize::from(rest.last().is_some_and(|last| last.is(",")))];
        let (name, type_tokens) = match rest {
            [name, colon, type_tokens @ ..]
                if name.is_name() && !name.is("_") && colon.is(":") && !type_tokens.is_empty() =>
            {
                (name, type_tokens)
            }
            _ => {
                return Err(error(
                    span_of(tokens),
                    "a prop needs a name and a type",
                    "write `name: Type`, and take it apart in the body",
                ));
            }
        };
        let mut prop = Self {
            attributes,
            declaration,
            name,
            type_tokens,
            type_words: words::flatten(type_tokens),
            has_default: false,
            default: None,
            slot: None,
        };
        attributes.chunks(2).try_for_each(|attribute| prop.read_attribute(attribute))?;
        Ok(prop)
    }

    fn read_attribute(&mut self, attribute: Slice<'t, 'a>) -> Parsed<()> {
        let body = attribute_body(attribute);
        let argument = body.get(1).and_then(Token::group).map(|group| &group.inner).filter(|_| body.len() == 2);
        let misused = |message: &str, fix: &str| Err(error(span_of(attribute), message, fix));
        match (attribute_name(attribute), argument.map(|argument| &argument.list[..])) {
            ("default", None) if body.len() == 1 => self.has_default = true,
            ("default", Some([_, ..])) => (self.has_default, self.default) = (true, argument),
            ("default", _) => {
                return misused("this is not how a default is written", "write `#[default]` or `#[default(value)]`");
            }
            ("slot", _) if !matches!(self.type_name(), "Option" | "Vec") => {
                return misused(
                    "a slot must be an `Option` or a `Vec`",
                    "write `Option<Html>` for one, or `Vec<Html>` for many",
                );
            }
            ("slot", None) if body.len() == 1 => self.slot = Some(slot_method(self.name.as_str())),
            ("slot", Some([name])) if rsx_lexer::is_identifier(name.as_str()) => {
                self.slot = Some(slot_method(name.as_str()))
            }
            ("slot", _) => {
                return misused(
                    "this is not how a slot is written",
                    "write `#[slot]`, or `#[slot(row)]` for `<WithRow>`",
                );
            }
            ("cfg", _) => {
                return misused("a prop cannot have `#[cfg]`", "put it on the whole component");
            }
            _ => {}
        }
        Ok(())
    }

    /// The name without its `r#`.
    pub(super) fn plain_name(&self) -> &'a str {
        self.name.as_str().trim_start_matches("r#")
    }

    /// The last name in the type, if that is a path.
    pub(super) fn type_name(&self) -> &'a str {
        words::path_type(&self.type_words).map_or("", |(name, _)| name)
    }

    /// The `T` of `Option<T>`.
    pub(super) fn optional_type(&self) -> Option<&[&'a str]> {
        words::path_type(&self.type_words)
            .filter(|(name, inner)| *name == "Option" && !inner.is_empty())
            .map(|(_, inner)| inner)
    }

    /// Whether it takes a tag's children, and passes nothing to them.
    pub(super) fn takes_plain_children(&self) -> bool {
        self.plain_name() == "children" && matches!(self.type_name(), "Children" | "Html")
    }

    pub(super) fn is_required(&self) -> bool {
        let is_attrs = self.plain_name() == "attrs" && self.type_name() == "Attrs";
        !(self.has_default
            || self.slot.is_some()
            || is_attrs
            || self.takes_plain_children()
            || matches!(self.type_name(), "Option" | "bool"))
    }

    /// Whether the type is one that the rules for props need by value, though a hole only borrows it.
    pub(super) fn is_given_by_value(&self) -> bool {
        let is_owned_option = self.optional_type().is_some_and(|inner| inner[0] != "&");
        is_owned_option || self.slot.is_some() || matches!(self.type_name(), "Html" | "Attrs")
    }

    pub(super) fn docs(&self) -> String {
        let leads = self.attributes.iter().chain(self.declaration.first()).map(|token| token.lead.as_str());
        let lines: Vec<&str> =
            leads.flat_map(|lead| lex_rust(lead).filter_map(|token| doc_comment(token.text(lead)))).collect();
        lines.join("\n")
    }

    pub(super) fn problem(&self, item: &Item<'_, '_>) -> Option<Diagnostic> {
        let problem = if self.plain_name() == "build" {
            error(
                self.name.span(),
                "a prop cannot be named `build`, since that is the builder's last method",
                "rename it",
            )
        } else if self.type_name() == "Children" && item.arguments.is_none() {
            let message = "a struct cannot hold `Children`, since they can run only once and `render` borrows it";
            error(span_of(self.type_tokens), message, "use `Html`, or make the component a function")
        } else if self.slot.is_some() && self.has_default {
            error(self.name.span(), "a slot cannot have a default, since it starts empty", "remove `#[default]`")
        } else {
            return None;
        };
        Some(*problem)
    }
}

impl<'a> Emitter<'_, 'a> {
    /// The parameters or the fields on their lines, without the attributes that are ours.
    pub(super) fn own_props(&mut self, item: &Item<'_, 'a>, list: &Token<'a>) -> TokenStream {
        let is_function = item.arguments.is_some();
        let mut code = TokenStream::new();
        for prop in &item.props {
            for (index, tokens) in prop.attributes.chunks(2).chain([prop.declaration]).enumerate() {
                let lead = tokens[0].lead;
                code.append(if is_function { self.comments(lead.as_str(), lead.span()) } else { self.own(lead) });
                let is_declaration = index * 2 == prop.attributes.len();
                if is_declaration || !matches!(attribute_name(tokens), "default" | "slot") {
                    code.extend(self.lead_and_code(tokens).1);
                } else {
                    code.append(self.in_place_of(tokens));
                }
            }
        }
        code.extend(list.group().map(|group| self.own(group.inner.trail)));
        code
    }
}
