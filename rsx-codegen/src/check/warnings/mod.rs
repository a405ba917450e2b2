//! Warnings about markup that compiles, but probably not to what its author meant. Valid HTML gets none.

mod elements;
mod holes;
mod nesting;

use std::cell::RefCell;
use std::collections::HashMap;

use rsx_parser::tree::Snippet;
use rsx_parser::{Diagnostic, Span};

use self::nesting::Ancestors;
use super::address;
use crate::markup::{Child, Kind, Markup};
use crate::rust::form::block_has_tail;
use crate::rust::{Token, TokenKind, Tokens};

pub(super) fn warn(file: &Tokens<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut warner = Warner { diagnostics, suggestions: HashMap::new() };
    warner.rust(&file.list, &[], &Place::default());
}

struct Warner<'d> {
    diagnostics: &'d mut Vec<Diagnostic>,
    /// What each unknown element so far may be a misspelling of.
    suggestions: HashMap<String, Option<&'static str>>,
}

/// What is known of where some markup stands.
#[derive(Clone, Copy, Default)]
struct Place<'m> {
    ancestors: Ancestors<'m>,
    is_verbatim: bool,
}

impl Place<'_> {
    /// The place of markup that is written here and may be put anywhere: a value, or a component's children.
    fn detached(&self) -> Self {
        Self { ancestors: Ancestors::default(), ..*self }
    }
}

impl Warner<'_> {
    /// Of the tags in `tokens`, only `tails` are written at `place`.
    fn rust<'m>(&mut self, tokens: &'m [Token<'_>], tails: &[*const ()], place: &Place<'m>) {
        for token in tokens {
            match &token.kind {
                TokenKind::Group(group) if group.verbatim.is_none() => {
                    self.rust(&group.inner.list, tails, place);
                }
                TokenKind::Tag(markup) if tails.binary_search(&address(markup)).is_ok() => {
                    self.tag(markup, *place);
                }
                TokenKind::Tag(markup) => self.tag(markup, place.detached()),
                _ => {}
            }
        }
    }

    fn tag<'m>(&mut self, markup: &'m Markup<'_>, mut place: Place<'m>) {
        self.opening(markup, &mut place);
        for attribute in &markup.attributes {
            if let Some(code) = &attribute.code {
                self.rust(&code.tokens.list, &[], &place);
            }
        }
        for child in &markup.children {
            match child {
                Child::Tag(child) => self.tag(child, place),
                Child::Hole(code, _) => {
                    self.rust(&code.tokens.list, &tails(&code.tokens.list), &place);
                }
                _ => self.leaf(child, markup, &place),
            }
        }
    }

    /// Checks an opening tag, and moves `place` inside it.
    fn opening<'m>(&mut self, markup: &'m Markup<'_>, place: &mut Place<'m>) {
        place.is_verbatim |= markup.attribute("rsx:verbatim").is_some();
        let is_html = !markup.is_xml && !place.ancestors.are_text();
        for attribute in &markup.attributes {
            if is_html {
                self.diagnostics.extend(elements::react_attribute(markup, attribute));
            }
            if !place.is_verbatim {
                self.diagnostics.extend(holes::in_quotes(markup, attribute));
            }
        }
        match &markup.kind {
            Kind::Element(name) if is_html => {
                if !place.ancestors.take_any_name() {
                    self.unknown_element(name, markup.tag.name.span);
                }
                self.diagnostics.extend(place.ancestors.enter(name, markup));
            }
            Kind::Element(_) | Kind::Fragment if !markup.is_xml => {}
            _ => *place = place.detached(),
        }
    }

    fn leaf(&mut self, child: &Child<'_>, parent: &Markup<'_>, place: &Place<'_>) {
        if let Child::Text(text, _) = child {
            self.diagnostics.extend(place.ancestors.text(text));
        }
        match child {
            _ if place.is_verbatim => {}
            Child::Text(text, _) if !place.ancestors.are_text() => {
                self.diagnostics.extend(holes::template_tags(text));
            }
            Child::RawText(body) => self.diagnostics.extend(holes::in_script(parent, body)),
            Child::Declaration(comment) => self.diagnostics.extend(holes::in_comment(comment)),
            _ => {}
        }
    }
}

/// The sorted addresses of the tags that a hole writes where it stands.
fn tails(hole: &[Token<'_>]) -> Vec<*const ()> {
    let tails = RefCell::new(Vec::new());
    block_has_tail(hole, &|tail| {
        tails.borrow_mut().push(address(tail));
        false
    });
    let mut tails = tails.into_inner();
    tails.sort_unstable();
    tails
}

/// The place of `part`, which is a slice of `snippet`'s text. Once a transform has edited that, only the whole has one.
fn span_in(snippet: &Snippet, part: &str) -> Span {
    if snippet.span.is_none() || snippet.span.range().len() != snippet.text.len() {
        return snippet.span;
    }
    let start = snippet.span.start as usize + (part.as_ptr().addr() - snippet.text.as_ptr().addr());
    Span::new(start, start + part.len())
}
