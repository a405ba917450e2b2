//! Nesting that a browser would rearrange, such as a `<div>` in a `<p>`.

use std::borrow::Cow;

use rsx_parser::tree::Snippet;
use rsx_parser::{Diagnostic, Span};

use super::span_in;
use crate::{Attribute, Markup};
use rsx_html::parsing;

const NAME: &str = "invalid-nesting";

/// An element that is open.
#[derive(Clone, Copy)]
struct Element<'m> {
    name: &'m str,
    span: Span,
}

type Open<'m> = Option<Element<'m>>;

/// The elements around a place that decide what a browser does with a tag there. Any may be unknown.
#[derive(Clone, Copy, Default)]
pub(in crate::check) struct Ancestors<'m> {
    parent: Open<'m>,
    paragraph: Open<'m>,
    link: Open<'m>,
    form: Open<'m>,
    button: Open<'m>,
    select: Open<'m>,
    /// An `li`, a `dt` or a `dd`.
    item: Open<'m>,
    /// An `svg` or a `math`.
    foreign: Open<'m>,
    in_template: bool,
    are_text: bool,
    take_any_name: bool,
}

/// What a browser does with a misplaced tag, and the open element that makes it do so.
enum Repair<'m> {
    Ends(Element<'m>),
    MovesOutOf(Element<'m>),
    DropsIn(Element<'m>),
    NeedsParent(Element<'m>, &'static [&'static str]),
}

impl<'m> Ancestors<'m> {
    /// Whether a browser reads tags here as text.
    pub(super) fn are_text(&self) -> bool {
        self.are_text
    }

    /// Whether elements here have names from a vocabulary that the compiler does not know.
    pub(super) fn take_any_name(&self) -> bool {
        self.take_any_name
    }

    /// Moves into `element`, and returns the warning if a browser would not put it here.
    pub(in crate::check) fn enter(&mut self, name: &'m str, element: &Markup<'_>) -> Option<Diagnostic> {
        let lower = rsx_html::in_lower_case(name);
        let repair = self.repair(&lower, element);
        if repair.is_some() {
            // One mistake gets one warning, not another for all that is in it.
            *self = Self::default();
        }
        let span = element.tag.name.span;
        self.open(&lower, Some(Element { name, span }));
        Some(describe(name, span, &repair?))
    }

    pub(in crate::check) fn text(&self, text: &Snippet) -> Option<Diagnostic> {
        let parent = self.parent?;
        let words = text.text.trim_ascii();
        let name = lower_name(parent);
        if words.is_empty() || !(parsing::is_table_frame(&name) || name == "head") {
            return None;
        }
        let first_line = words.lines().next().unwrap_or(words);
        let message = format!("a browser moves this text out of the `<{name}>`");
        let warning = Diagnostic::warning(NAME, span_in(text, first_line), message);
        Some(warning.also(parent.span, "it takes no text").help(where_to_move(&name)))
    }

    fn repair(&self, name: &str, element: &Markup<'_>) -> Option<Repair<'m>> {
        if let Some(foreign) = self.foreign {
            return if parsing::ends_foreign_content(name) { Some(Repair::Ends(foreign)) } else { None };
        }
        let parent = self.parent?;
        let parent_name = lower_name(parent);
        if let Some(parents) = parsing::parents(name) {
            let has_parent = parents.contains(&&*parent_name);
            return if has_parent { None } else { Some(Repair::NeedsParent(parent, parents)) };
        }
        let is_moved = match &*parent_name {
            "head" => !parsing::belongs_in_head(name),
            "colgroup" => name != "template",
            other => parsing::is_table_frame(other) && !stays_in_table(name, element),
        };
        if is_moved {
            return Some(Repair::MovesOutOf(parent));
        }
        if name == "form"
            && let Some(outer) = self.form
        {
            return Some(Repair::DropsIn(outer));
        }
        let ends_parent = match &*parent_name {
            "option" => matches!(name, "option" | "optgroup") || (name == "hr" && self.select.is_some()),
            "optgroup" => matches!(name, "optgroup" | "hr") && self.select.is_some(),
            "rb" | "rp" | "rt" => matches!(name, "rb" | "rp" | "rt" | "rtc"),
            other => parsing::is_heading(other) && parsing::is_heading(name),
        };
        let ended = match name {
            _ if ends_parent => Some(parent),
            "a" => self.link,
            "button" => self.button,
            "select" | "input" => self.select,
            "li" | "dt" | "dd" => self.item.filter(|item| (lower_name(*item) == "li") == (name == "li")),
            _ => None,
        };
        if ended.is_none() && parsing::ends_paragraph(name) {
            return self.paragraph.map(Repair::Ends);
        }
        ended.map(Repair::Ends)
    }

    fn open(&mut self, name: &str, element: Open<'m>) {
        // Content MathML has some two hundred short names, such as `ci` and `sum`.
        self.take_any_name |= matches!(name, "annotation-xml" | "apply" | "bind" | "metadata");
        let is_foreign = self.foreign.is_some();
        if (is_foreign && parsing::holds_html(name)) || (!is_foreign && name == "template") {
            *self = Self {
                take_any_name: self.take_any_name,
                in_template: self.in_template || !is_foreign,
                ..Self::default()
            };
            return;
        }
        if is_foreign {
            return;
        }
        if parsing::holds_only_text(name) {
            *self = Self { are_text: true, ..Self::default() };
            return;
        }
        if parsing::starts_scope(name) {
            (self.paragraph, self.button, self.select) = (None, None, None);
        }
        if parsing::hides_links(name) {
            self.link = None;
        }
        if parsing::hides_items(name) {
            self.item = None;
        }
        self.parent = element;
        match name {
            "p" => self.paragraph = element,
            "a" => self.link = element,
            "form" if !self.in_template => self.form = element,
            "button" => (self.button, self.paragraph) = (element, None),
            "select" => self.select = element,
            "li" | "dt" | "dd" => self.item = element,
            "svg" | "math" => (self.foreign, self.parent) = (element, None),
            _ => {}
        }
    }
}

/// The warning for an element that has the `directive` `rsx:head`, if a browser would not leave it there.
pub(super) fn moved_to_head(name: &str, directive: &Attribute<'_>) -> Option<Diagnostic> {
    if parsing::belongs_in_head(&name.to_ascii_lowercase()) {
        return None;
    }
    let message = format!("`<{name}>` cannot be in `<head>`: a browser ends the head before it");
    Some(Diagnostic::warning(NAME, directive.node.span, message).help("write `rsx:once` to have it once, in the body"))
}

fn lower_name(Element { name, .. }: Element<'_>) -> Cow<'_, str> {
    // Each child asks, so a name of any length must cost the same.
    rsx_html::in_lower_case(&name[..name.floor_char_boundary(80)])
}

fn stays_in_table(name: &str, element: &Markup<'_>) -> bool {
    let may_be_hidden = || {
        element.attributes.iter().any(|attribute| {
            let value = attribute.node.source_text();
            attribute.is_spread()
                || (attribute.node.is("type") && value.is_none_or(|value| value.eq_ignore_ascii_case("hidden")))
        })
    };
    matches!(name, "script" | "style" | "template") || (name == "input" && may_be_hidden())
}

fn describe(name: &str, span: Span, repair: &Repair<'_>) -> Diagnostic {
    let (Repair::Ends(outer) | Repair::MovesOutOf(outer) | Repair::DropsIn(outer) | Repair::NeedsParent(outer, _)) =
        repair;
    let outer_name = lower_name(*outer);
    let move_out = || format!("move it out of the `<{outer_name}>`");
    let (effect, fix) = match repair {
        Repair::Ends(_) => (
            format!("ends the `<{outer_name}>` before it"),
            match &*outer_name {
                "p" => "make the `<p>` a `<div>`, or use an inline element such as `<span>` in it".to_owned(),
                "svg" => "put HTML in a `<foreignObject>`, or move it out of the `<svg>`".to_owned(),
                _ => move_out(),
            },
        ),
        Repair::MovesOutOf(_) if name.eq_ignore_ascii_case("form") => {
            ("moves its children out".to_owned(), where_to_move(&outer_name).to_owned())
        }
        Repair::MovesOutOf(_) => ("moves it out".to_owned(), where_to_move(&outer_name).to_owned()),
        Repair::DropsIn(_) | Repair::NeedsParent(_, []) => ("drops its tags".to_owned(), move_out()),
        Repair::NeedsParent(_, parents) => {
            ("rearranges or drops it".to_owned(), format!("put it directly in `<{}>`", parents.join(">` or `<")))
        }
    };
    let message = format!("`<{name}>` cannot be in `<{outer_name}>`: a browser {effect}");
    Diagnostic::warning(NAME, span.or(outer.span), message)
        .also(outer.span, format!("the `<{outer_name}>` starts here"))
        .help(fix)
}

fn where_to_move(parent: &str) -> &'static str {
    match parent {
        "head" => "put it in the `<body>`",
        _ => "put it in a `<td>`, or outside the table",
    }
}
