//! The author's own text under `rsx:xml`, where it is HTML but not XML. A parser refuses the whole document for it.

use rsx_parser::tree::{FormatPart, Snippet, Value};
use rsx_parser::{Diagnostic, Span};

use super::span_in;
use crate::{Attribute, Markup, references};

const PREDEFINED: [&str; 5] = ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;"];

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
            found.push(warning(attribute.node.name.span, format!("in XML, `{name}` needs a value"), fix));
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
        found.push(warning(span_in(value, less), "in XML, a value cannot hold `<`", "write `&lt;`"));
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
                let numbers: String = meaning.chars().map(|c| format!("&#{};", u32::from(c))).collect();
                let fix = if meaning.contains(rsx_html::xml::is_forbidden) {
                    "remove it".to_owned()
                } else {
                    format!("write `{numbers}`")
                };
                warning(span_in(text, reference), format!("XML has no `{reference}`"), fix)
            }
            _ => warning(span_in(text, ampersand), "in XML, this `&` must start a reference", "write `&amp;`"),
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

fn warning(span: Span, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
    Diagnostic::warning("ill-formed-xml", span, message).help(fix)
}
