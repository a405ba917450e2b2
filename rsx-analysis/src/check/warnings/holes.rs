//! What looks like a hole where there are none: in quotes, comments and CDATA, or in another language's syntax.

use rsx_html::{Encoding, has_prefix};
use rsx_lexer::is_identifier;
use rsx_parser::tree::{FormatPart, Snippet, Value};
use rsx_parser::{Diagnostic, Span};

use super::known::Known;
use super::lookalike::{LONGEST, Lookalike, Shape, braces, inside};
use super::scripts::{self, Language};
use super::span_in;
use super::suggestion::Suggestion;
use crate::check::repairs::{is_one_part_of_url, is_path_from_root};
use crate::format::named_encoding;
use crate::markup::{Attribute, Markup};

/// How the names of attributes start whose values are code for the browser or for a library, after any `data-`.
const CODE_PREFIXES: &str = "on @ : # [ ( * x- v- ng- wire: hx-on hx-vals hx-vars hx-headers hx-request hx-trigger \
    bind signals computed class: attr: srcdoc slot-scope";

/// Parts of the names of attributes in whose values braces have a meaning of their own.
const PATTERN_WORDS: [&str; 4] = ["pattern", "regex", "template", "format"];

pub(super) fn in_quotes(tag: &Markup<'_>, attribute: &Attribute<'_>, known: &Known<'_>) -> Option<Diagnostic> {
    let Value::Text(value) = &attribute.node.value else {
        return None;
    };
    if !attribute.node.has_name() || attribute.is_directive() || !value.text.contains('{') {
        return None;
    }
    if super::stray::wrong_prefix(attribute).is_some() {
        return None;
    }
    let name = attribute.name();
    let encoding = named_encoding(tag, attribute);
    let holes = holes_in_value(tag, attribute, &value.text, encoding, known);
    let Some(&first) = holes.first() else {
        return statement_in_value(value);
    };
    let is_whole = first == value.text && encoding != Encoding::Code && Lookalike::read(inside(first)).is_some();
    let right = if is_whole { format!("{{{}}}", inside(first)) } else { with_holes(&value.text, &holes, encoding) };
    let fix = format!("{} `{name}={right}`", if is_whole { "remove the quotes:" } else { "write" });
    let message = format!("`{first}` is written as it stands, since a quoted value has no holes");
    let warning = Diagnostic::warning("hole-in-quotes", span_in(value, first), message).help(fix);

    let before = |hole: &str| &value.text[..hole.as_ptr().addr() - value.text.as_ptr().addr()];
    // A prop may take another type, and elsewhere a hole may be refused.
    let takes_any_hole = match encoding {
        Encoding::Text => !name.starts_with("data-") && name != "_",
        Encoding::Url(_) => {
            let is_path = is_path_from_root(&value.text);
            let is_part = |hole: &&str| is_one_part_of_url(before(hole), inside(hole));
            is_whole || (is_path && !value.text.contains(['%', '\\']) && holes.iter().all(is_part))
        }
        // A hole that stands for whole declarations would give `unset`.
        Encoding::Declarations => {
            let is_value = |hole: &&str| before(hole).rsplit(';').next().is_some_and(|own| own.contains(':'));
            !value.text.contains(['(', '\\', '@']) && (is_whole || holes.iter().all(is_value))
        }
        _ => false,
    };
    let is_known =
        |hole: &&str| Lookalike::read_hole(inside(hole)).is_some_and(|rust| rust.uses_only_values(tag, known));
    let is_plain =
        !right.contains('…') && !value.text.contains(['|', '$']) && value.span.range().len() == value.text.len();
    if tag.element().is_some() && takes_any_hole && is_plain && holes.iter().all(is_known) {
        let end = attribute.node.span.end;
        return Some(warning.edit(Span { start: value.span.start - (end - value.span.end), end }, right));
    }
    Some(warning)
}

fn holes_in_value<'v>(
    tag: &Markup<'_>,
    attribute: &Attribute<'_>,
    value: &'v str,
    encoding: Encoding,
    known: &Known<'_>,
) -> Vec<&'v str> {
    let is_prop = tag.element().is_none() && attribute.is_prop();
    let name = attribute.passed_name().unwrap_or(attribute.name()).to_ascii_lowercase();
    let name = name.strip_prefix("data-").unwrap_or(&name);
    if PATTERN_WORDS.iter().any(|word| name.contains(word)) {
        return Vec::new();
    }
    let start = value.trim_ascii_start();
    let is_json = matches!(name, "hx-vals" | "hx-headers") && start.starts_with('{');
    if is_json || start.starts_with("{\"") || start.starts_with("[{\"") {
        return scripts::holes(value, Language::Data, tag, known);
    }
    if encoding == Encoding::Code {
        let is_native = name.starts_with("on") && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        return scripts::holes(value, if is_native { Language::Handler } else { Language::JavaScript }, tag, known);
    }
    let takes_code = !is_prop && (name == "_" || CODE_PREFIXES.split(' ').any(|prefix| name.starts_with(prefix)));
    let is_code = ["[{", "[\"", "js:", "javascript:"].iter().any(|prefix| start.starts_with(prefix))
        || (start.starts_with("data:") && !start.contains(";base64,"));
    if takes_code || is_code || value.contains('\\') {
        return Vec::new();
    }
    let mut holes: Vec<&str> = Vec::new();
    // In an object or a function, simple braces are likely its own.
    let has_own_braces = (start.starts_with('{') && simple_hole(start).is_none()) || value.contains("=>");
    let mut end = 0;
    for (at, braces) in braces(value) {
        let before = &value[..at];
        if at < end || before.ends_with(['%', '^']) {
            continue;
        }
        let is_simple = simple_hole(braces) == Some(braces) && !before.ends_with('$') && !has_own_braces;
        let uses_value = || {
            // Svelte's `{on ? 'a' : 'b'}` is known by its condition.
            let code = inside(braces);
            let rust = Lookalike::read_hole(code.split_once(" ? ").map_or(code, |(condition, _)| condition));
            let is_member = at > 0 && has_own_braces && !braces.starts_with("{{") && holes.is_empty();
            rust.is_some_and(|rust| rust.uses_value(tag, known) && !(is_member && rust.shape == Shape::Name))
        };
        if is_simple || uses_value() {
            holes.push(braces);
            end = at + braces.len();
        }
    }
    holes
}

/// JavaScript's `${id}` in a URL with holes. Elsewhere the `$` may be a price's or a signal's.
pub(super) fn dollar_before_hole(attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let format = attribute.format.as_ref().filter(|format| format.encoding.is_url())?;
    format.node.parts.array_windows().find_map(|pair| match pair {
        [FormatPart::Text(text), FormatPart::Hole(..)] if text.text.ends_with("/$") || text.text.ends_with("=$") => {
            let dollar = span_in(text, &text.text[text.text.len() - 1..]);
            let warning = Diagnostic::warning(
                "template-syntax",
                dollar,
                "a hole needs no `$`, so this one is written to the URL",
            );
            Some(warning.help("remove it, or write `%24` for the character"))
        }
        _ => None,
    })
}

/// The `{% if … %}` of Jinja and askama.
fn statement_in_value(value: &Snippet) -> Option<Diagnostic> {
    let (at, opener) = value.text.match_indices("{%").next()?;
    let statement = value.text[at + opener.len()..].trim_start_matches(['-', ' ']);
    if !["if ", "for ", "match "].iter().any(|keyword| statement.starts_with(keyword)) {
        return None;
    }
    let message = "`{%` is another template language's syntax, and is only text here";
    let fix = "write `f\"{if on { \"a\" } else { \"b\" }}\"`, or for classes `{rsx::classes![(\"a\", on)]}`";
    Some(Diagnostic::warning("template-syntax", span_in(value, opener), message).help(fix))
}

/// A conditional comment is read as markup by Outlook, and CDATA as text. Any other comment may hold code that was
/// taken out.
pub(super) fn in_declaration(
    parent: &Markup<'_>,
    declaration: &Snippet,
    known: &Known<'_>,
    found: &mut Vec<Diagnostic>,
) {
    let text = declaration.text.as_str();
    let mut warn = |hole: &str, place: &str, fix: &str| {
        let message = format!("`{hole}` is written as it stands, since {place} has no holes");
        found.push(Diagnostic::warning("hole-in-comment", span_in(declaration, hole), message).help(fix));
    };
    if let Some(content) = text.strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>")) {
        if parent.element().is_some_and(rsx_html::is_raw_text) {
            let holes = scripts::holes(content, Language::of_body(parent), parent, known);
            return holes.into_iter().for_each(|hole| warn(hole, "CDATA", "move the code to `rsx:body=f\"…\"`"));
        }
        for (at, braces) in braces(content) {
            let is_whole = braces == content.trim() && simple_hole(braces).is_some();
            let is_rust = |rust: Lookalike| rust.is_only_rust || rust.uses_value(parent, known);
            if is_whole || (!content[..at].ends_with('$') && Lookalike::read_hole(inside(braces)).is_some_and(is_rust))
            {
                warn(
                    braces,
                    "CDATA",
                    "remove `<![CDATA[` and `]]>`, since a hole is escaped; give an `Html` as `{html.as_str()}`",
                );
            }
        }
    } else if text.strip_prefix("<!--").is_some_and(|rest| has_prefix(rest.trim_ascii_start(), "[if")) {
        for (at, braces) in braces(text) {
            if simple_hole(braces) == Some(braces) && !text[..at].ends_with(['$', '%', '^']) {
                let fix = "write the comment's two ends as `{rsx::raw(\"<!--[if mso]>\")}` and `{rsx::raw(\"<![endif]-->\")}`";
                warn(braces, "a comment", fix);
            }
        }
    }
}

pub(super) fn template_tags(text: &Snippet) -> impl Iterator<Item = Diagnostic> {
    text.text.match_indices("<%").map(|(_, opener)| {
        let message = "`<%` is another template language's syntax, and is only text here";
        Diagnostic::warning("template-syntax", span_in(text, opener), message)
            .help("write a hole, such as `{name}` or `{if shown { … }}`; for the text itself, `&lt;%`")
    })
}

/// The hole that `text` starts with, if it is as simple as `{name}`, `{user.id}` or `{url(id)}`.
pub(super) fn simple_hole(text: &str) -> Option<&str> {
    let length = text.bytes().take(LONGEST).position(|byte| byte == b'}')?;
    let hole = &text[..=length];
    let value = hole.strip_prefix('{')?.trim_end_matches('}').trim_matches(' ').trim_start_matches(['&', '*']);
    let first = value.split(['.', ':', '(', '[', '!']).next()?;
    let is_plain = |c: char| c.is_alphanumeric() || "_.()[]&!".contains(c);
    let is_simple = value.split("::").flat_map(|part| part.split(", ")).all(|part| part.chars().all(is_plain));
    if is_identifier(first) && is_simple && !value.ends_with('.') { Some(hole) } else { None }
}

/// The `f"…"` that gives what `value` was meant to. `holes` are slices of it, in order.
fn with_holes(value: &str, holes: &[&str], encoding: Encoding) -> String {
    let mut suggestion = Suggestion::new(encoding);
    let mut copied = 0;
    for hole in holes {
        let start = hole.as_ptr().addr() - value.as_ptr().addr();
        let before = &value[copied..start];
        // In a URL, a `$` before a hole is JavaScript's habit. Elsewhere it may be a price's.
        suggestion.text(if encoding.is_url() { before.trim_end_matches('$') } else { before });
        suggestion.hole(inside(hole));
        copied = start + hole.len();
    }
    suggestion.text(&value[copied..]);
    suggestion.finish("f")
}
