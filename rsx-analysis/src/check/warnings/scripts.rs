//! What looks like a hole in code for the browser, where braces have a meaning of their own.

use rsx_parser::Diagnostic;
use rsx_parser::tree::Snippet;

use super::holes::simple_hole;
use super::known::Known;
use super::lookalike::{Lookalike, Shape, inside, leading_braces};
use super::span_in;
use crate::Markup;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    JavaScript,
    /// The JavaScript of `onclick`, which has no variables of its own to gather in an object such as `{id}`.
    Handler,
    /// JSON or CSS, neither of which has a name alone in braces.
    Data,
    /// A client-side template, or anything else.
    Unknown,
}

impl Language {
    pub(super) fn of_body(element: &Markup<'_>) -> Self {
        let kind = element
            .tag
            .attribute("type")
            .and_then(|attribute| attribute.source_text())
            .unwrap_or("")
            .to_ascii_lowercase();
        match kind.as_str() {
            _ if element.element().is_some_and(|name| name.eq_ignore_ascii_case("style")) => Self::Data,
            "importmap" | "speculationrules" => Self::Data,
            _ if kind.ends_with("json") => Self::Data,
            "" | "module" => Self::JavaScript,
            _ if kind.ends_with("javascript") => Self::JavaScript,
            _ => Self::Unknown,
        }
    }
}

pub(super) fn check(element: &Markup<'_>, body: &Snippet, known: &Known<'_>, found: &mut Vec<Diagnostic>) {
    let Some(name) = element.element() else {
        return;
    };
    let text = body.text.trim_ascii();
    let message = |hole: &str| format!("`{hole}` is written as it stands, since the body of `<{name}>` has no holes");
    if is_whole_hole(text, element, known) {
        let is_short = leading_braces(text) == Some(text) && !text.contains(['\n', '\r']);
        let (hole, value) = if is_short { (text, inside(text)) } else { ("{…}", "…") };
        let fix = if value.starts_with(['"', '`', '…']) {
            "write the code itself between the tags, with no braces or quotes around it".to_owned()
        } else if value.starts_with("rsx::json(") || value.starts_with("rsx::Trusted(") {
            format!("write `<{name} rsx:body={{{value}}} />`")
        } else {
            let value = value.strip_prefix("rsx::raw(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(value);
            format!(
                "write `<{name} rsx:body={{rsx::Trusted({value})}} />` for your own code, \
                 or `rsx:body={{rsx::json(&{value})}}` for data"
            )
        };
        return found.push(Diagnostic::warning("hole-in-script", span_in(body, text), message(hole)).help(fix));
    }
    for hole in holes(text, Language::of_body(element), element, known) {
        let fix = format!(
            "move the code to `<{name} rsx:body=f\"…\" />`, which encodes its holes, and double its own braces there"
        );
        found.push(Diagnostic::warning("hole-in-script", span_in(body, hole), message(hole)).help(fix));
    }
}

/// Whether the whole body is one Rust expression in braces, or JSX's template literal in them.
fn is_whole_hole(text: &str, element: &Markup<'_>, known: &Known<'_>) -> bool {
    if !text.starts_with('{') || !text.ends_with('}') || text.len() < 2 {
        return false;
    }
    let value = inside(text);
    if simple_hole(text) == Some(text) {
        return !matches!(value, "true" | "false" | "null");
    }
    let is_template_literal = value.len() > 1 && value.starts_with('`') && value.ends_with('`');
    is_template_literal
        || Lookalike::read(value).is_some_and(|rust| {
            let is_block = value.contains('=') && Language::of_body(element) == Language::JavaScript;
            rust.is_only_rust || rust.shape == Shape::String || (rust.uses_value(element, known) && !is_block)
        })
}

/// The braces in `code` that hold Rust, or a value in scope where `language` would not have them.
pub(super) fn holes<'c>(code: &'c str, language: Language, tag: &Markup<'_>, known: &Known<'_>) -> Vec<&'c str> {
    let mut found = Vec::new();
    let mut context = Context::Code;
    let mut at = 0;
    while at < code.len() {
        let (before, rest) = code.split_at(at);
        if context != Context::Comment
            && let Some(braces) = leading_braces(rest)
            && is_hole(before, braces, &rest[braces.len()..], context, language, tag, known)
        {
            found.push(braces);
            at += braces.len();
            continue;
        }
        let length;
        (context, length) = context.after(rest, language);
        at = code.ceil_char_boundary(at + length);
    }
    found
}

/// Near enough for a warning: a regular expression with a quote in it misleads this until the line ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Code,
    String(u8),
    Comment,
}

impl Context {
    /// The context after the start of `rest`, and how much of it that is.
    fn after(self, rest: &str, language: Language) -> (Self, usize) {
        match (self, rest.as_bytes()) {
            (Self::Code, [b'/', b'*', ..]) => (self, rest.find("*/").map_or(rest.len(), |end| end + 2)),
            (Self::Code, [b'/', b'/', ..]) if matches!(language, Language::JavaScript | Language::Handler) => {
                (Self::Comment, 2)
            }
            (Self::Code, [quote @ (b'"' | b'\'' | b'`'), ..]) => (Self::String(*quote), 1),
            (Self::String(_), [b'\\', ..]) => (self, 2),
            (Self::String(quote), [byte, ..]) if quote == *byte => (Self::Code, 1),
            (Self::String(b'"' | b'\'') | Self::Comment, [b'\n', ..]) => (Self::Code, 1),
            _ => (self, 1),
        }
    }
}

fn is_hole(
    before: &str,
    braces: &str,
    after: &str,
    context: Context,
    language: Language,
    tag: &Markup<'_>,
    known: &Known<'_>,
) -> bool {
    let value = inside(braces);
    if !value.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '&' | '*')) || value.ends_with(';') {
        return false;
    }
    let Some(rust) = Lookalike::read_hole(value) else {
        return false;
    };
    if value.starts_with("rsx::") || (rust.is_only_rust && value.contains("!(") && context == Context::Code) {
        return true;
    }
    let is_doubled = braces.starts_with("{{");
    let is_foreign = match (language, context) {
        (Language::Unknown, _) => false,
        _ if before.ends_with(['$', '#', '%']) && !is_doubled => false,
        // The script may fill in placeholders of its own.
        (_, Context::String(_)) => {
            !before.trim_end_matches(['"', '\'', '`']).ends_with("replace(") && !is_filled_in(after)
        }
        (Language::Data, _) => matches!(rust.shape, Shape::Name | Shape::Chain) || before.trim_end().ends_with(':'),
        (Language::Handler, _) if rust.shape == Shape::Name => expects_value(before) && !before.contains(value),
        // `{name}` is an object there, but `const name = {name}` could only throw.
        _ if rust.shape == Shape::Name && !is_doubled => declared_name(before) == Some(value),
        _ => expects_value(before) && (is_doubled || rust.shape == Shape::Chain),
    };
    is_foreign && rust.uses_value(tag, known)
}

/// Whether the string that goes on in `after` has `.replace` called on it.
fn is_filled_in(after: &str) -> bool {
    let end = after.bytes().take(200).position(|byte| matches!(byte, b'"' | b'\'' | b'`'));
    end.is_some_and(|end| after[end + 1..].starts_with(".replace"))
}

/// The name before the `=` that `before` ends in, if `const` or `let` declares it.
fn declared_name(before: &str) -> Option<&str> {
    let mut words = before.trim_end().strip_suffix('=')?.split_whitespace();
    let name = words.next_back()?;
    words.next_back().filter(|keyword| ["const", "let", "var"].iter().any(|it| keyword.ends_with(it))).and(Some(name))
}

/// Whether a `{` here would start an object, and not a block.
fn expects_value(before: &str) -> bool {
    let before = before.trim_end();
    before.ends_with(['=', '(', ',', '[', '+', '-', '*', '?', ':', '&', '|', '<']) || before.ends_with("return")
}
