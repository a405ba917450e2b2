//! Warnings about markup that compiles, but probably not to what its author meant. Valid HTML gets none.

mod attribute_names;
mod control_flow;
mod directives;
mod elements;
mod futures;
mod holes;
mod known;
mod lookalike;
mod name_set;
pub(super) mod nesting;
mod scripts;
mod stray;
mod suggestion;
mod text;
mod unencoded;
mod values;
mod xml;

use std::collections::HashMap;

use rsx_parser::tree::{Ending, Snippet};
use rsx_parser::{Diagnostic, Span};

use self::attribute_names::AttributeNames;
use self::known::Known;
use self::nesting::Ancestors;
use super::as_error;
use crate::{Child, Code, Kind, Markup, Program};

pub(crate) fn warnings<'t>(program: &'t Program<'t>, diagnostics: &mut Vec<Diagnostic>) {
    let mut found = Vec::new();
    let mut warner = Warner {
        diagnostics: &mut found,
        attribute_names: AttributeNames::new(program),
        known: Known::new(program),
        suggestions: HashMap::new(),
    };
    warner.code(&program.code, &Place::default());
    warner.code(&program.added, &Place::default());
    if let Some((warning, end)) = text::stray_header(program) {
        // The header's comments and blocks have been read as markup too.
        found.retain(|other| other.span.start >= end);
        let count = diagnostics.len();
        diagnostics.retain(|error| !error.is_error() || error.span.start >= end);
        let has_failed = diagnostics.len() < count;
        found.push(if has_failed { as_error(warning) } else { warning });
    }
    diagnostics.extend(found);
}

struct Warner<'d, 't> {
    diagnostics: &'d mut Vec<Diagnostic>,
    attribute_names: AttributeNames<'t>,
    known: Known<'t>,
    /// What each unknown element so far may be a misspelling of.
    suggestions: HashMap<String, Option<&'static str>>,
}

/// What is known of where some markup stands.
#[derive(Clone, Copy, Default)]
struct Place<'m> {
    ancestors: Ancestors<'m>,
    is_verbatim: bool,
    /// It is in `pre`, `code` or the like.
    shows_code: bool,
}

impl Place<'_> {
    /// The place of markup that is written here and may be put anywhere: a value, or a component's children.
    fn detached(&self) -> Self {
        Self { ancestors: Ancestors::default(), ..*self }
    }
}

impl Warner<'_, '_> {
    /// Only the tails of a hole are written at `place`.
    fn code<'m>(&mut self, code: &'m Code<'_>, place: &Place<'m>) {
        futures::check(code, &self.known, self.diagnostics);
        for markup in &code.tags {
            self.tag(markup, if markup.is_tail { *place } else { place.detached() });
        }
    }

    fn tag<'m>(&mut self, markup: &'m Markup<'_>, mut place: Place<'m>) {
        self.opening(markup, &mut place);
        for value in markup.values() {
            self.code(value, &place);
        }
        let earlier = self.diagnostics.len();
        control_flow::check(markup, &self.known, self.diagnostics);
        let has_control_flow = self.diagnostics.len() > earlier;
        for (index, child) in markup.children.iter().enumerate() {
            match child {
                Child::Tag(child) => self.tag(child, place),
                Child::Hole(code, _) => {
                    if place.shows_code {
                        self.diagnostics.extend(text::empty_hole(code, markup.children[..index].last()));
                    } else if !markup.is_xml {
                        values::escaped_markup(code, self.diagnostics);
                    }
                    values::dropped(code, self.diagnostics);
                    self.code(code, &place);
                }
                _ => self.leaf(child, markup, &place, has_control_flow),
            }
        }
    }

    /// Checks an opening tag, and moves `place` inside it.
    fn opening<'m>(&mut self, markup: &'m Markup<'_>, place: &mut Place<'m>) {
        place.is_verbatim |= markup.attribute("rsx:verbatim").is_some();
        place.shows_code |= markup.element().is_some_and(rsx_html::shows_code);
        stray::check(markup, &self.known, self.diagnostics);
        let is_html = !markup.is_xml && !place.ancestors.are_text();
        if is_html {
            self.attribute_names.check(markup, place.ancestors.take_any_name(), self.diagnostics);
        }
        for attribute in &markup.attributes {
            self.diagnostics.extend(holes::dollar_before_hole(attribute));
            if is_html {
                self.diagnostics.extend(directives::in_attribute(markup, attribute));
                self.diagnostics.extend(values::always_true(markup, attribute));
            }
            unencoded::check(markup, attribute, self.diagnostics);
            if markup.is_xml {
                xml::attribute(markup, attribute, self.diagnostics);
            }
            if !place.is_verbatim {
                self.diagnostics.extend(holes::in_quotes(markup, attribute, &self.known));
            }
        }
        match &markup.kind {
            Kind::Element(name) if is_html => {
                if !place.ancestors.take_any_name() {
                    self.unknown_element(name, markup.tag.name.span);
                }
                if let Some(directive) = markup.attribute("rsx:head") {
                    self.diagnostics.extend(nesting::moved_to_head(name, directive));
                    *place = place.detached();
                }
                self.diagnostics.extend(place.ancestors.enter(name, markup));
            }
            Kind::Element(_) | Kind::Fragment if !markup.is_xml => {}
            _ => *place = place.detached(),
        }
        // The tag has an error, and what follows it may be meant as its siblings.
        if markup.tag.ending == Ending::None && !markup.tag.opening.is_none() {
            *place = place.detached();
        }
    }

    fn leaf(&mut self, child: &Child<'_>, parent: &Markup<'_>, place: &Place<'_>, has_control_flow: bool) {
        if let Child::Text(text, _) = child {
            let earlier = self.diagnostics.len();
            if !place.shows_code && !parent.element().is_some_and(rsx_html::is_raw_text) {
                let is_first = parent.tag.opening.is_none() && parent.tag.span.start == 0 && text.span.start <= 3;
                let is_last = parent.children.last().is_some_and(|last| std::ptr::eq(last, child));
                text::comments(text, is_first, is_last, self.diagnostics);
            }
            // Text that was meant as Rust needs no `td` around it.
            if !has_control_flow && self.diagnostics.len() == earlier {
                self.diagnostics.extend(place.ancestors.text(text));
            }
            if parent.is_xml {
                xml::text(text, self.diagnostics);
            }
        }
        match child {
            _ if place.is_verbatim => {}
            Child::Text(text, _) if !place.ancestors.are_text() => {
                self.diagnostics.extend(holes::template_tags(text));
                if !place.shows_code {
                    directives::in_text(text, self.diagnostics);
                }
            }
            Child::RawText(body) => scripts::check(parent, body, &self.known, self.diagnostics),
            Child::Declaration(text) => holes::in_declaration(parent, text, &self.known, self.diagnostics),
            _ => {}
        }
    }
}

/// The place of `part`, which is a slice of `snippet`'s text. Once a transform has edited that, only the whole has one.
pub(super) fn span_in(snippet: &Snippet, part: &str) -> Span {
    if snippet.span.is_none() || snippet.span.range().len() != snippet.text.len() {
        return snippet.span;
    }
    let start = snippet.span.start as usize + (part.as_ptr().addr() - snippet.text.as_ptr().addr());
    Span::new(start, start + part.len())
}
