//! JSON, CSS or code that is meant to be shown, and whose braces have been read as holes.

use rsx_lexer::foreign::{is_other_language, prose_length, starts_with_key, template_sign};
use rsx_parser::{Diagnostic, Span};

use super::quote::{at, is_place, opening_text, short};
use super::templates::value_and_spec;
use super::{Slip, is_field_path, last_line};
use crate::{Child, Code, Markup};

/// The holes of one tag, or of a whole `pre` or `code`.
pub(super) struct Shown<'t> {
    markup: &'t Markup<'t>,
    /// It is an element for showing code.
    pub is_block: bool,
    /// The holes that are text.
    holes: Vec<Span>,
    /// `rsx:verbatim` would not turn a real hole into text, or some text into a tag.
    is_certain: bool,
    /// The first of them was meant as the block of an `if` or a `for` that lacks its outer braces.
    follows_keyword: bool,
}

impl<'t> Shown<'t> {
    pub fn new(markup: &'t Markup<'t>) -> Self {
        let is_block = markup.element().is_some_and(rsx_html::shows_code);
        Self { markup, is_block, holes: Vec::new(), is_certain: true, follows_keyword: false }
    }

    /// Notes a hole, and returns whether it is text. `before` is the text before it, and `has_slip` says that it reads
    /// as Rust with a slip in it.
    pub fn takes(&mut self, code: &Code<'_>, before: &str, has_slip: bool) -> bool {
        if !self.is_block && is_field_path(code) {
            self.is_certain = false;
            return false;
        }
        let text = opening_text(code);
        let is_data = starts_with_key(text.strip_prefix('{').unwrap_or(text)) && !has_spec(code);
        let is_text = if self.is_block {
            let before = before.trim_end();
            let follows_code =
                before.ends_with([')', '(', '"', ';']) || before.ends_with("=>") || before.ends_with(" =");
            let is_foreign = if has_slip { follows_code } else { is_other_language(text) };
            is_data || is_foreign || template_sign(text).is_some() || is_words(text)
        } else {
            // As in `{:?}`.
            let is_placeholder = text.starts_with(':') && !text.starts_with("::");
            is_data || is_words(text) || (!has_slip && (is_placeholder || is_statements(before, text)))
        };
        if is_text {
            self.follows_keyword |= self.holes.is_empty() && !self.is_block && ends_in_head(before);
            self.holes.push(code.span);
        }
        self.is_certain &= is_text && code.tags.is_empty() && !text.contains('<') && !may_hold_hole(text);
        is_text
    }

    /// Adds the one error. The slips from `first` on are in the tag.
    pub fn report(self, slips: &mut Vec<Slip>, first: usize) {
        let Some(&hole) = self.holes.first() else {
            return;
        };
        let tag = self.markup.tag;
        let start = if hole.is_none() { hole } else { Span { end: hole.start + 1, ..hole } };
        let help = match &tag.name.text {
            _ if self.follows_keyword => {
                "put braces around the whole, and the words in a fragment: `{if … { <>…</> }}`".to_owned()
            }
            name if name.is_empty() => "to show the braces as text, put `rsx:verbatim` on a tag around them".to_owned(),
            name => format!("to show the braces as text, write `<{} rsx:verbatim>`", short(name, "pre")),
        };
        let mut error = Diagnostic::error(start, "this `{` starts a hole, and what is in it is not Rust").help(help);
        let has_only_text = self.markup.children.iter().all(|child| match child {
            Child::Tag(inner) => self.is_block && inner.element() == Some("code") && inner.values().count() == 0,
            _ => true,
        });
        let is_element = self.markup.element().is_some() && self.markup.values().count() == 0;
        if self.is_certain && self.is_block && has_only_text && is_element && !tag.name.span.is_none() {
            error = error.edit(at(tag.name.span.end), " rsx:verbatim");
        }
        if self.is_block {
            slips.truncate(first);
            return slips.push(Slip::whole(error, Span { start: tag.opening.end, ..tag.span }));
        }
        let extents = self.holes.iter().map(|&extent| Slip { error: None, extent, explains_warnings: true });
        slips.extend(extents.chain([Slip::whole(error, hole)]));
    }
}

/// Whether `{name}` stands in `text`, as in `{"user": "{name}"}`.
fn may_hold_hole(text: &str) -> bool {
    text.split('{').skip(1).any(|rest| rest.split_once('}').is_some_and(|(inside, _)| is_place(inside)))
}

fn ends_in_head(text: &str) -> bool {
    let line = last_line(text);
    line == "else" || ["if ", "else if ", "for "].iter().any(|keyword| line.starts_with(keyword))
}

fn has_spec(code: &Code<'_>) -> bool {
    let rust = &code.rust;
    value_and_spec(code, &Vec::from_iter(rust.outermost(rust.root.inside))).is_some()
}

/// Whether all of a hole is words, as in `{your name}`.
fn is_words(text: &str) -> bool {
    template_sign(text).is_none() && prose_length(&[text, "}"].concat()).is_some()
}

/// Whether it is the body of another language's function or rule, as in `go() { alert('hi'); }`.
fn is_statements(before: &str, text: &str) -> bool {
    let before = before.trim_end();
    (before.ends_with(')') || before.ends_with("=>")) && is_other_language(text)
}
