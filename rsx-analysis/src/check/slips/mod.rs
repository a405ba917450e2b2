//! The habits of JavaScript and of template languages, where Rust belongs.
//!
//! Each is certain to fail in rustc, whose message would mislead. So nothing here may match valid Rust, and nothing
//! looks into a macro's arguments or an attribute.

mod backticks;
mod groups;
mod objects;
mod operators;
mod quote;
mod shown;
mod templates;
mod ternary;
mod words;

use rsx_lexer::foreign::is_computed_name;
use rsx_parser::rust::Token;
use rsx_parser::{Diagnostic, Span};

use self::groups::Groups;
use self::shown::Shown;
use crate::{Attribute, Child, Code, Markup, Program};

/// Adds an error for each slip, and removes the diagnostics that follow from one.
pub(crate) fn report_slips(program: &Program<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut finder = Finder::default();
    finder.code(&program.code, Site::File);
    let errors = Stretches::new(finder.slips.iter().map(|slip| slip.extent));
    let warnings = Stretches::new(finder.slips.iter().filter(|slip| slip.explains_warnings).map(|slip| slip.extent));
    diagnostics.retain(|other| !if other.is_error() { &errors } else { &warnings }.contain(other.span.start));
    diagnostics.extend(finder.slips.into_iter().filter_map(|slip| slip.error));
}

struct Slip {
    /// `None` if an earlier slip's error covers it too.
    error: Option<Diagnostic>,
    /// The other errors in here follow from it.
    extent: Span,
    /// Whether the warnings in there do too. Those about the tags in a ternary do not.
    explains_warnings: bool,
}

impl Slip {
    /// A slip in which nothing has been read as it was meant.
    fn whole(error: Diagnostic, extent: Span) -> Self {
        Self { error: Some(error), extent, explains_warnings: true }
    }
}

/// Where some Rust stands.
#[derive(Clone, Copy)]
enum Site<'t> {
    File,
    Child,
    /// The braces after an attribute's `=`, or a spread.
    Value(&'t Markup<'t>, &'t Attribute<'t>),
    /// A hole in an `f"…"`.
    Format(&'t Attribute<'t>),
}

#[derive(Default)]
struct Finder {
    slips: Vec<Slip>,
    /// A template language's tag has been reported in this piece of markup, so its `else` and its end need not be.
    has_template_tag: bool,
}

impl Finder {
    fn code(&mut self, code: &Code<'_>, site: Site<'_>) {
        if is_field_path(code) {
            return;
        }
        let groups = Groups::of(&code.rust);
        if let Some(slip) = self.whole_hole(code, &groups, site) {
            return self.slips.push(slip);
        }
        self.slips.extend(in_expressions(code, &groups, site));
        for &index in &groups.tags {
            self.has_template_tag &= !matches!(site, Site::File);
            self.tag(&code.tags[index], None);
        }
    }

    /// The slip that is all of a hole, or that leaves the rest of it unreadable.
    fn whole_hole(&mut self, code: &Code<'_>, groups: &Groups, site: Site<'_>) -> Option<Slip> {
        if matches!(site, Site::File) {
            return None;
        }
        if let Some(tag) = templates::Tag::of(code) {
            let is_covered = std::mem::replace(&mut self.has_template_tag, true) && tag.continues();
            let error = if is_covered { None } else { Some(tag.error(site)) };
            return Some(Slip { error, extent: code.span, explains_warnings: true });
        }
        let error = templates::format_spec(code, groups, site)
            .or_else(|| templates::filter(code, groups))
            .or_else(|| templates::expression(code, groups))
            .or_else(|| words::check(code, groups, site))?;
        Some(Slip::whole(error, code.span))
    }

    /// `block` is the `pre` or `code` that the tag is in.
    fn tag<'t>(&mut self, markup: &'t Markup<'t>, block: Option<&mut Shown<'t>>) {
        self.slips.extend(computed_name(markup));
        for attribute in &markup.attributes {
            let site = if attribute.code.is_some() { Site::Value(markup, attribute) } else { Site::Format(attribute) };
            for code in attribute.values() {
                self.code(code, site);
            }
        }
        match block {
            Some(block) => self.children(markup, block),
            None => {
                let first = self.slips.len();
                let mut own = Shown::new(markup);
                self.children(markup, &mut own);
                own.report(&mut self.slips, first);
            }
        }
    }

    fn children<'t>(&mut self, parent: &'t Markup<'t>, shown: &mut Shown<'t>) {
        let mut before = "";
        for child in &parent.children {
            match child {
                Child::Tag(markup) => self.tag(markup, if shown.is_block { Some(shown) } else { None }),
                // The arms of a `match` that lacks its outer braces, which has a warning.
                Child::Hole(..) if last_line(before).starts_with("match ") => {}
                Child::Hole(code, _) => {
                    let first = self.slips.len();
                    self.code(code, Site::Child);
                    if shown.takes(code, before, self.slips.len() > first) {
                        self.slips.truncate(first);
                    }
                }
                _ => {}
            }
            before = if let Child::Text(text, _) = child { &text.text } else { "" };
        }
    }
}

/// Whether it is only a name and its fields, as most holes are. That is valid Rust, so it has no slip.
fn is_field_path(code: &Code<'_>) -> bool {
    let tokens = &code.rust[code.rust.root.inside];
    let is_name = |token: &Token<'_>| token.is_name() && token.as_str().is_ascii();
    tokens.split(|token| token.is(".")).all(|part| matches!(part, [name] if is_name(name)))
}

/// The slips that can stand wherever an expression does.
fn in_expressions(code: &Code<'_>, groups: &Groups, site: Site<'_>) -> Vec<Slip> {
    let rust = &code.rust;
    // Most code has none of the tokens that these slips need.
    let has_operator = rust.tokens.iter().any(|token| matches!(token.as_str(), "?" | "=>"));
    let mut operators = if has_operator { ternary::check(code, groups, site) } else { Vec::new() };
    let mut slips = Vec::new();
    for group in &groups.list {
        if has_operator {
            operators.extend(operators::check(rust, group, site));
        }
        slips.extend(objects::check(code, group, site));
    }
    slips.extend(backticks::check(code, site));
    if operators.is_empty() {
        return slips;
    }
    // What is in an object is JavaScript too.
    let objects = Stretches::new(slips.iter().map(|slip| slip.extent));
    for error in operators.into_iter().filter(|error| !objects.contain(error.span.start)) {
        let extent = match site {
            Site::File => error.span,
            Site::Format(attribute) => attribute.node.span,
            _ => code.span,
        };
        slips.push(Slip { error: Some(error), extent, explains_warnings: false });
    }
    slips
}

/// The last line of some text, without maud's `@`.
fn last_line(text: &str) -> &str {
    text.trim_end().rsplit('\n').next().unwrap_or_default().trim_start().trim_start_matches('@')
}

/// `<h{level}>` or `<{name}>`.
fn computed_name(markup: &Markup<'_>) -> Option<Slip> {
    let name = &markup.tag.name;
    if !is_computed_name(&name.text) || name.span.is_none() {
        return None;
    }
    let (prefix, rest) = name.text.split_once('{')?;
    let (hole, suffix) = rest.rsplit_once('}')?;
    let argument = match (prefix, suffix) {
        ("", "") => hole.to_owned(),
        _ if rsx_lexer::is_identifier(hole) => format!("format!(\"{}\")", name.text),
        _ => format!("format!(\"{prefix}{{}}{suffix}\", {hole})"),
    };
    let error = Diagnostic::error(name.span, "a tag's name cannot have a hole in it").help(format!(
        "build the element in a hole: `{{rsx::tag({argument}).child(…)}}`; or choose among tags with `match`"
    ));
    // The end tag may have another name, and the attributes may be no element's.
    Some(Slip { error: Some(error), extent: markup.tag.span, explains_warnings: true })
}

/// Spans, merged so that a place is found among them by a binary search.
struct Stretches(Vec<Span>);

impl Stretches {
    fn new(spans: impl Iterator<Item = Span>) -> Self {
        let mut spans: Vec<Span> = spans.filter(|span| !span.is_none()).collect();
        rsx_parser::sort::by_span(&mut spans, |&span| span);
        spans.dedup_by(|next, merged| {
            let overlaps = next.start <= merged.end;
            if overlaps {
                *merged = merged.to(*next);
            }
            overlaps
        });
        Self(spans)
    }

    fn contain(&self, at: u32) -> bool {
        self.0.get(self.0.partition_point(|span| span.end <= at)).is_some_and(|span| span.start <= at)
    }
}
