//! What looks like a hole, where there are none: in quotes, scripts and comments, or in another language's syntax.

use rsx_html::{Encoding, has_prefix};
use rsx_lexer::is_identifier;
use rsx_parser::Diagnostic;
use rsx_parser::tree::{Snippet, Value};

use super::span_in;
use super::suggestion::Suggestion;
use crate::format::named_encoding;
use crate::markup::{Attribute, Markup};

/// No more than this is searched for a hole's `}`.
const LONGEST: usize = 120;

/// How the names of attributes start whose values are code for the browser or for a library, after any `data-`.
const CODE_PREFIXES: &str = "on @ : # [ ( * x- v- ng- wire: hx-on hx-vals hx-vars hx-headers hx-request hx-trigger \
    bind signals computed class: attr: srcdoc";

/// Parts of the names of attributes in whose values braces have a meaning of their own.
const PATTERN_WORDS: [&str; 4] = ["pattern", "regex", "template", "format"];

pub(super) fn in_quotes(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let Value::Text(value) = &attribute.node.value else {
        return None;
    };
    let hole = holes(&value.text).next()?;
    let name = attribute.name();
    let is_prop = tag.element().is_none() && attribute.is_prop();
    if !attribute.node.has_name()
        || attribute.is_directive()
        || takes_braces(attribute.passed_name().unwrap_or(name), is_prop)
        || is_code(&value.text)
    {
        return None;
    }
    let fix = if hole == value.text {
        format!("remove the quotes: `{name}={hole}`")
    } else {
        format!("write `{name}={}`", with_holes(&value.text, named_encoding(tag, attribute)))
    };
    let message = format!("`{hole}` is written as it stands, since a quoted value has no holes");
    Some(Diagnostic::warning("hole-in-quotes", span_in(value, hole), message).help(fix))
}

pub(super) fn in_script(element: &Markup<'_>, body: &Snippet) -> Option<Diagnostic> {
    let text = body.text.trim_ascii();
    let hole = leading_hole(text).filter(|hole| *hole == text && !matches!(inside(hole), "true" | "false" | "null"))?;
    let name = element.element()?;
    let message = format!("`{hole}` is written as it stands, since the body of `<{name}>` has no holes");
    let value = inside(hole);
    let span = span_in(body, hole);
    let fix = format!(
        "write `<{name} rsx:body={{rsx::Trusted({value})}} />` for your own code, \
         `rsx:body={{rsx::json(&{value})}}` for data, or `rsx:body=f\"…\"` for code with values in it"
    );
    Some(Diagnostic::warning("hole-in-script", span, message).help(fix))
}

/// Only a conditional comment is read as markup by anyone. Any other may well hold code that was taken out.
pub(super) fn in_comment(comment: &Snippet) -> impl Iterator<Item = Diagnostic> {
    let is_conditional =
        (comment.text.strip_prefix("<!--")).is_some_and(|rest| has_prefix(rest.trim_ascii_start(), "[if"));
    holes(if is_conditional { &comment.text } else { "" }).map(|hole| {
        let message = format!("`{hole}` is written as it stands, since a comment has no holes");
        Diagnostic::warning("hole-in-comment", span_in(comment, hole), message)
            .help("write the comment's two ends as `{rsx::raw(\"<!--[if mso]>\")}` and `{rsx::raw(\"<![endif]-->\")}`")
    })
}

pub(super) fn template_tags(text: &Snippet) -> impl Iterator<Item = Diagnostic> {
    text.text.match_indices("<%").map(|(_, opener)| {
        let message = "`<%` is another template language's syntax, and is only text here";
        Diagnostic::warning("template-syntax", span_in(text, opener), message)
            .help("write a hole, such as `{name}` or `{if shown { … }}`; for the text itself, `&lt;%`")
    })
}

fn takes_braces(attribute: &str, is_prop: bool) -> bool {
    let name = attribute.to_ascii_lowercase();
    let name = name.strip_prefix("data-").unwrap_or(&name);
    PATTERN_WORDS.iter().any(|word| name.contains(word))
        || (!is_prop && (name == "_" || CODE_PREFIXES.split(' ').any(|prefix| name.starts_with(prefix))))
}

/// Whether a value is JSON, a JavaScript object or function, a regular expression or TeX.
fn is_code(value: &str) -> bool {
    let start = value.trim_ascii_start();
    (start.starts_with('{') && leading_hole(start).is_none())
        || ["[{", "[\"", "js:", "javascript:", "data:"].iter().any(|prefix| start.starts_with(prefix))
        || value.contains('\\')
        || value.contains("=>")
}

/// Each `{name}` in `text`, but for the `{{name}}` and `${name}` of other languages.
fn holes(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices('{')
        .filter(|(at, _)| !text[..*at].ends_with(['{', '$', '%', '^']))
        .filter_map(|(at, _)| leading_hole(&text[at..]))
}

/// The hole that `text` starts with, if it is as simple as `{name}`, `{user.id}` or `{url(id)}`.
fn leading_hole(text: &str) -> Option<&str> {
    let length = text.bytes().take(LONGEST).position(|byte| byte == b'}')?;
    let hole = &text[..=length];
    if !hole.starts_with('{') {
        return None;
    }
    let value = inside(hole).trim_start_matches(['&', '*']);
    let first = value.split(['.', ':', '(', '[', '!']).next()?;
    let is_plain = |c: char| c.is_alphanumeric() || "_.()[]&!".contains(c);
    let is_simple = value.split("::").flat_map(|part| part.split(", ")).all(|part| part.chars().all(is_plain));
    if is_identifier(first) && is_simple && !value.ends_with('.') { Some(hole) } else { None }
}

fn inside(hole: &str) -> &str {
    hole[1..hole.len() - 1].trim_matches(' ')
}

/// The `f"…"` that gives what `value` was meant to.
fn with_holes(value: &str, encoding: Encoding) -> String {
    let mut suggestion = Suggestion::new(encoding);
    let mut copied = 0;
    for hole in holes(value) {
        let start = hole.as_ptr().addr() - value.as_ptr().addr();
        suggestion.text(&value[copied..start]);
        suggestion.hole(inside(hole));
        copied = start + hole.len();
    }
    suggestion.text(&value[copied..]);
    suggestion.finish("f")
}
