//! Attributes that nobody meant. HTML takes nearly anything for a name or an unquoted value, so a slip becomes one.

use rsx_parser::tree::{AttributeKind, Ending, Snippet, Value};
use rsx_parser::{Diagnostic, Span};

use super::known::Known;
use super::lookalike::{Lookalike, Shape};
use super::span_in;
use crate::{Attribute, Markup};

const CURLY_QUOTES: [char; 7] = ['“', '”', '‘', '’', '„', '«', '»'];

pub(super) fn check(tag: &Markup<'_>, known: &Known<'_>, found: &mut Vec<Diagnostic>) {
    let mut index = 0;
    while let Some(attribute) = tag.attributes.get(index) {
        let previous = tag.attributes[..index].last();
        index += 1;
        if attribute.is_comment() || attribute.node.span.is_none() {
            continue;
        }
        if let Some(value) = unquoted(attribute)
            && value.text.starts_with(CURLY_QUOTES)
        {
            let (warning, words) = curly_quotes(value, &tag.attributes[index..]);
            found.push(warning);
            index += words;
        } else if let Some(warning) = operator(tag, attribute).or_else(|| wrong_prefix(attribute)) {
            // What follows is the rest of the same expression.
            return found.push(warning);
        } else {
            let joined = || joined(tag, previous?, attribute);
            let slip = separator(tag, attribute).or_else(joined).or_else(|| toggle(tag, attribute, known));
            found.extend(slip.or_else(|| unquoted_value(tag, attribute, known)));
        }
    }
}

fn warning(span: Span, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
    Diagnostic::warning("stray-attribute", span, message).help(fix)
}

fn unquoted<'a>(attribute: &Attribute<'a>) -> Option<&'a Snippet> {
    match &attribute.node.value {
        Value::Text(text) if attribute.node.has_name() && text.span.end == attribute.node.span.end => Some(text),
        _ => None,
    }
}

/// A wrong name is an error already on a component.
fn is_html(tag: &Markup<'_>, attribute: &Attribute<'_>) -> bool {
    tag.element().is_some() || attribute.passed_name().is_some()
}

fn separator(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    const SEPARATORS: [char; 2] = [',', ';'];
    let name = &attribute.node.name;
    let is_last = tag.attributes.last().is_some_and(|last| std::ptr::eq(last, attribute));
    let (snippet, sign) = match unquoted(attribute) {
        _ if is_html(tag, attribute) && name.text.starts_with(SEPARATORS) => (name, &name.text[..1]),
        _ if is_html(tag, attribute) && name.text.ends_with(SEPARATORS) => (name, &name.text[name.text.len() - 1..]),
        // A `;` may end a style or a reference.
        Some(value) if value.text.ends_with(',') && value.text.len() > 1 && !is_last => {
            (value, &value.text[value.text.len() - 1..])
        }
        _ => return None,
    };
    let span = span_in(snippet, sign);
    let found = warning(
        span,
        format!("this `{sign}` becomes a part of an attribute"),
        "remove it: only spaces stand between attributes",
    );
    let starts_name = name.text.len() > 1 && span.start == name.span.start;
    Some(found.edit(span, if starts_name { " " } else { "" }))
}

/// `href=F"/users"`, which is one unquoted value.
pub(super) fn wrong_prefix(attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let value = unquoted(attribute)?;
    if value.text.starts_with('`') {
        let message = "a backtick is no quote to a browser, so it becomes a part of the value";
        return Some(warning(span_in(value, &value.text[..1]), message, "write `f\"… {name}\"`, with no `$`"));
    }
    let (prefix, rest) = value.text.split_at(value.text.find(['"', '\''])?);
    if prefix.trim_start_matches(['&', '(']) == "format!(" {
        let fix = "write `f\"…\"` in place of `format!(\"…\")`";
        return Some(warning(span_in(value, prefix), "with no braces, this `format!` is only text", fix));
    }
    let is_prefix =
        prefix.len() <= 4 && prefix.bytes().all(|byte| byte.is_ascii_alphabetic() || matches!(byte, b'$' | b'#'));
    // `alt=it's` is a word.
    if !is_prefix || (rest.starts_with('\'') && !rest[1..].contains(['\'', '{'])) {
        return None;
    }
    let message = format!("`{prefix}` is no prefix of a value, so it and the quotes are written as text");
    Some(warning(span_in(value, prefix), message, "write `f\"…\"`, `url\"…\"` or `js\"…\"` for a value with holes"))
}

/// maud's `checked[on]` and templ's `checked?={on}`.
fn toggle(tag: &Markup<'_>, attribute: &Attribute<'_>, known: &Known<'_>) -> Option<Diagnostic> {
    let written = attribute.name();
    let (name, condition) = match &attribute.node.value {
        _ if !is_html(tag, attribute) => return None,
        Value::Code(_) => (written.strip_suffix('?')?, "…"),
        Value::None => {
            let (name, condition) = written.strip_suffix(']')?.split_once('[')?;
            Lookalike::read(condition).filter(|rust| rust.uses_value(tag, known))?;
            (name, condition)
        }
        _ => return None,
    };
    let fix = format!("write `{name}={{{condition}}}`: `false` and `None` leave an attribute out");
    (!name.is_empty())
        .then(|| warning(attribute.node.name.span, format!("all of `{written}` is written as the name"), fix))
}

/// `href="/users/" + id`.
fn operator(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let name = attribute.name();
    if tag.element().is_none() || !matches!(name, "+" | "&&" | "||" | "?" | "|" | "\\" | "~") {
        return None;
    }
    let fix = "put an expression in braces, as in `name={a && b}`, or join text and values as `name=f\"/users/{id}\"`";
    Some(warning(attribute.node.name.span, format!("this `{name}` becomes an attribute of its own"), fix))
}

/// An attribute with no space before it, which was meant as a part of the one before.
fn joined(tag: &Markup<'_>, previous: &Attribute<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let span = attribute.node.span;
    if previous.node.span.end != span.start || previous.node.kind != AttributeKind::Named {
        return None;
    }
    let (owner, name) = (previous.name(), attribute.name());
    let is_shorthand = attribute.node.kind == AttributeKind::Shorthand;
    match (&previous.node.value, &attribute.node.value) {
        (Value::None, _) if is_shorthand => {
            let found = warning(
                span,
                format!("`{{{name}}}` is an attribute of its own, and `{owner}` has no value"),
                format!("write `{owner}={{{name}}}`"),
            );
            // In `data-{name}`, the name was meant to vary.
            Some(if owner.ends_with(char::is_alphanumeric) && tag.element().is_some() {
                found.edit(Span { end: span.start, ..span }, "=")
            } else {
                found
            })
        }
        (value, _) if is_shorthand => {
            let text = if let Value::Text(text) = value { text.text.as_str() } else { "…" };
            let message = format!("`{{{name}}}` is an attribute of its own, and no part of `{owner}`");
            Some(warning(span, message, format!("write `{owner}=f\"{text}{{{name}}}\"`, or put a space before it")))
        }
        (Value::Code(_), Value::None) if tag.element().is_some() => {
            let message = format!("`{name}` is an attribute of its own, and no part of `{owner}`");
            Some(warning(span, message, format!("write `{owner}=f\"{{…}}{name}\"`, or put a space before it")))
        }
        _ => None,
    }
}

/// The warning, and how many of the `later` attributes are words between the same quotes.
fn curly_quotes(value: &Snippet, later: &[Attribute<'_>]) -> (Diagnostic, usize) {
    let (opening, rest) = value.text.split_at(value.text.ceil_char_boundary(1));
    let opening = span_in(value, opening);
    let found = warning(
        opening,
        "a curly quote is no quote to a browser, so it becomes a part of the value",
        "write `\"` at both ends",
    );
    let words = later
        .iter()
        .take_while(|word| matches!(word.node.value, Value::None))
        .map(|word| (&word.node.name, word.name()));
    for (count, (snippet, text)) in [(value, rest)].into_iter().chain(words).enumerate() {
        if let Some(inner) = text.strip_suffix(CURLY_QUOTES) {
            let closing = span_in(snippet, &text[inner.len()..]);
            return (if rest.contains('"') { found } else { found.edit(opening, "\"").edit(closing, "\"") }, count);
        }
    }
    (found, 0)
}

fn unquoted_value(tag: &Markup<'_>, attribute: &Attribute<'_>, known: &Known<'_>) -> Option<Diagnostic> {
    let value = unquoted(attribute)?;
    let (name, text) = (attribute.name(), value.text.as_str());
    if attribute.is_directive() || text.contains('{') {
        return None;
    }
    // The brackets are maud's.
    let between = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    let code = between('(', ')').or(between('[', ']')).unwrap_or(text);
    let is_rust = |rust: Lookalike| {
        let is_file =
            rust.shape == Shape::Chain && matches!(name, "href" | "src") && code == text && !code.ends_with(')');
        matches!(rust.shape, Shape::Name | Shape::Chain)
            && !(is_file && has_extension(code))
            && rust.uses_value(tag, known)
    };
    let listed = tag.element().and_then(|element| rsx_html::listed_values(element, name));
    let is_keyword = listed.is_some_and(|values| values.iter().any(|value| value == text));
    if !is_keyword && Lookalike::read(code.trim_start_matches(['&', '!'])).is_some_and(is_rust) {
        let fix = format!("write `{name}={{{code}}}` for the value, or `{name}=\"{text}\"` for the text");
        return Some(warning(value.span, format!("with no braces, `{text}` is only text"), fix));
    }
    let touches_slash = tag.tag.ending == Ending::SelfClosing && value.span.end + 2 == tag.tag.opening.end;
    if touches_slash && tag.element().is_some() {
        let message = format!("`{name}` is `{text}` here, but a browser would take the `/` as a part of the value");
        return Some(warning(value.span, message, format!("write `{name}=\"{text}/\">` or `{name}=\"{text}\" />`")));
    }
    None
}

/// `src=logo.png` names a file, even beside a variable `logo`.
fn has_extension(text: &str) -> bool {
    let extensions =
        ["avif", "css", "gif", "htm", "html", "ico", "jpeg", "jpg", "js", "json", "pdf", "png", "svg", "webp", "xml"];
    text.rsplit_once('.').is_some_and(|(_, extension)| extensions.contains(&extension))
}
