//! The author's own text under `rsx:xml`, where it is HTML but not XML. A parser refuses the whole document for it.

use rsx_parser::tree::{FormatPart, Snippet, Value};
use rsx_parser::{Diagnostic, Span};

use super::span_in;
use crate::{Attribute, Markup, references};

const PREDEFINED: [&str; 5] = ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;"];
const BARE_AMPERSAND: &str = "in XML, this `&` must start a reference";

pub(super) fn attribute(tag: &Markup<'_>, attribute: &Attribute<'_>, found: &mut Vec<Diagnostic>) {
    let name = match tag.element() {
        Some(_) if attribute.node.has_name() && !attribute.is_directive() => attribute.name(),
        Some(_) => return,
        None => match attribute.passed_name() {
            Some(name) => name,
            None => return,
        },
    };
    match &attribute.node.value {
        Value::None => {
            let word = rsx_html::boolean_attribute(name).unwrap_or("");
            let fix = format!("write `{}=\"{word}\"`", attribute.name());
            let span = attribute.node.name.span;
            let warning = warning(span, format!("in XML, `{name}` needs a value"), fix);
            found.push(warning.edit(attribute.node.span, format!("{}=\"{word}\"", attribute.name())));
        }
        Value::Text(text) => value(text, found),
        Value::Format(format) => {
            for part in &format.parts {
                if let FormatPart::Text(text) = part {
                    value(text, found);
                }
            }
        }
        _ => {}
    }
}

fn value(value: &Snippet, found: &mut Vec<Diagnostic>) {
    text(value, found);
    for (_, less) in value.text.match_indices('<') {
        found.push(replace(span_in(value, less), "in XML, a value cannot hold `<`", "&lt;"));
    }
}

pub(super) fn text(text: &Snippet, found: &mut Vec<Diagnostic>) {
    for (at, ampersand) in text.text.match_indices('&') {
        let rest = &text.text[at..];
        if is_xml_reference(rest) {
            continue;
        }
        found.push(match references::leading(rest) {
            Some((meaning, length)) if rest[..length].ends_with(';') => {
                let reference = &rest[..length];
                let span = span_in(text, reference);
                let message = format!("XML has no `{reference}`");
                if meaning.contains(rsx_html::xml::is_forbidden) {
                    warning(span, message, "remove it")
                } else {
                    let numbers: String = meaning.chars().map(|c| format!("&#{};", u32::from(c))).collect();
                    replace(span, message, &numbers)
                }
            }
            // A reference that is misspelt or lacks its `;` was not meant as an ampersand.
            reference if reference.is_some() || looks_like_reference(rest) => {
                warning(span_in(text, ampersand), BARE_AMPERSAND, "write `&amp;`")
            }
            _ => replace(span_in(text, ampersand), BARE_AMPERSAND, "&amp;"),
        });
    }
}

fn is_xml_reference(text: &str) -> bool {
    match references::leading_number(text) {
        Some((number, length)) => {
            let is_allowed = char::from_u32(number).is_some_and(|c| !rsx_html::xml::is_forbidden(c));
            is_allowed && !text.starts_with("&#X") && text[length..].starts_with(';')
        }
        None => PREDEFINED.iter().any(|reference| text.starts_with(reference)),
    }
}

fn looks_like_reference(text: &str) -> bool {
    let name = &text["&".len()..];
    let after = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
    after.len() < name.len() && after.starts_with(';')
}

fn replace(span: Span, message: impl Into<String>, replacement: &str) -> Diagnostic {
    warning(span, message, format!("write `{replacement}`")).edit(span, replacement)
}

fn warning(span: Span, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
    Diagnostic::warning("ill-formed-xml", span, message).help(fix)
}
