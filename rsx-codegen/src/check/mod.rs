//! The checks that run on the tree once the transforms are done with it.

mod allow;
mod attributes;
mod placement;
mod spelling;
mod warnings;

pub(crate) use allow::Allowed;
use rsx_lexer::{Bracket, lex_rust};
use rsx_parser::{Diagnostic, Span};

use crate::Options;
use crate::markup::{Child, Kind, Markup};
use crate::rust::{Token, TokenKind, Tokens, doc_comment, span_of};

pub(crate) fn check(file: &Tokens<'_>, options: &Options, diagnostics: &mut Vec<Diagnostic>) {
    if options.included {
        diagnostics.extend(inner_attribute(file).map(|span| {
            Diagnostic::error(span, "the top folder's `mod.rsx` cannot have inner attributes or `//!` docs")
                .help("put them on the enclosing `mod`, the one that holds `rsx::include_modules!`")
        }));
    }
    Checker { diagnostics, slot_tails: Vec::new() }.rust(&file.list, true);
    warnings::warn(file, diagnostics);
}

struct Checker<'d> {
    diagnostics: &'d mut Vec<Diagnostic>,
    /// The tags that are tails of the hole being checked, if that hole may fill slots.
    slot_tails: Vec<*const ()>,
}

impl Checker<'_> {
    fn report(&mut self, span: Span, message: impl Into<String>, fix: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message).help(fix));
    }

    fn rust(&mut self, tokens: &[Token<'_>], holds_statements: bool) {
        for (at, token) in tokens.iter().enumerate() {
            match &token.kind {
                TokenKind::Group(group) if group.verbatim.is_none() => {
                    let is_macro = at > 0 && tokens[at - 1].is("!");
                    self.rust(&group.inner.list, group.bracket == Bracket::Curly && !is_macro);
                }
                TokenKind::Tag(markup) => {
                    self.expression(tokens, at, holds_statements);
                    let may_fill_slots = self.slot_tails.binary_search(&address(markup)).is_ok();
                    self.tag(markup, may_fill_slots);
                }
                _ => {}
            }
        }
    }

    /// `may_fill_slots`: a slot is allowed where this tag stands.
    fn tag(&mut self, markup: &Markup<'_>, may_fill_slots: bool) {
        self.placement(markup, may_fill_slots);
        self.attributes(markup);
        for code in markup.attributes.iter().filter_map(|attribute| attribute.code.as_ref()) {
            self.rust(&code.tokens.list, true);
        }
        let takes_slots = match markup.kind {
            Kind::Component(_) | Kind::Slot(_) => true,
            Kind::Fragment => may_fill_slots,
            Kind::Element(_) => false,
        };
        for child in &markup.children {
            match child {
                Child::Tag(child) => self.tag(child, takes_slots),
                Child::Hole(code, _) => self.hole(&code.tokens.list, takes_slots && child.fills_slots()),
                _ => {}
            }
        }
    }

    fn hole(&mut self, tokens: &[Token<'_>], fills_slots: bool) {
        let tails = std::cell::RefCell::new(Vec::new());
        if fills_slots {
            crate::rust::form::block_has_tail(tokens, &|tail| {
                tails.borrow_mut().push(address(tail));
                false
            });
        }
        let outer = std::mem::replace(&mut self.slot_tails, tails.into_inner());
        self.slot_tails.sort_unstable();
        self.rust(tokens, true);
        self.slot_tails = outer;
    }
}

fn address(markup: &Markup<'_>) -> *const () {
    std::ptr::from_ref(markup).cast()
}

fn inner_attribute(file: &Tokens<'_>) -> Option<Span> {
    let lead = file.list.first().map_or(file.trail, |first| first.lead);
    let is_inner_doc = |comment: &str| doc_comment(comment).is_some() && comment.as_bytes()[2] == b'!';
    let docs = lex_rust(lead.as_str()).find(|token| is_inner_doc(token.text(lead.as_str())));
    let start = lead.span().start as usize;
    match &file.list[..] {
        _ if let Some(docs) = docs => Some(Span::new(start + docs.span.start as usize, start + docs.span.end as usize)),
        [hash, bang, _, ..] if hash.is("#") && bang.is("!") => Some(span_of(&file.list[..3])),
        _ => None,
    }
}
