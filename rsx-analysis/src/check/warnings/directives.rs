//! Control flow and bindings as other template languages write them, which are plain attributes or text here.

use rsx_parser::Diagnostic;
use rsx_parser::tree::{Snippet, Value};

use super::span_in;
use crate::{Attribute, Markup};

pub(super) fn in_attribute(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let element = tag.element()?;
    let name = attribute.name();
    let has_rust = attribute.code.is_some();
    let (warning, fix) = match name.split_once(':') {
        None if has_rust && matches!(name, "if" | "unless" | "when") => {
            ("bare-control-flow", format!("put the tag in a hole: `{{if … {{ <{element}>…</{element}> }}}}`"))
        }
        None if has_rust && name == "each" => {
            ("bare-control-flow", format!("put the tag in a hole: `{{for item in … {{ <{element}>…</{element}> }}}}`"))
        }
        // Svelte and Leptos have these.
        Some(("class", class)) if has_rust => {
            ("template-syntax", format!("write `class={{rsx::classes![(\"{class}\", …)]}}`"))
        }
        Some(("style", property)) if has_rust => ("template-syntax", format!("write `style=f\"{property}: {{…}}\"`")),
        Some(("bind" | "prop", own)) if has_rust => ("template-syntax", format!("write `{own}={{…}}`")),
        // maud has this.
        None if matches!(attribute.node.value, Value::None) && name.len() > 1 && name.starts_with('.') => {
            ("stray-attribute", format!("write `class=\"{}\"`", name[1..].replace('.', " ")))
        }
        _ => return None,
    };
    if !rsx_html::is_element(element) {
        return None;
    }
    let message = format!("`{name}` is written as a plain attribute, and does nothing");
    Some(Diagnostic::warning(warning, attribute.node.name.span, message).help(fix))
}

/// Blade's `@endif` and maud's `@let`.
pub(super) fn in_text(text: &Snippet, found: &mut Vec<Diagnostic>) {
    for (at, _) in text.text.match_indices('@').filter(|(at, _)| !text.text[..*at].ends_with(char::is_alphanumeric)) {
        let rest = &text.text[at..];
        let word = &rest[..1 + rest[1..].bytes().take_while(u8::is_ascii_alphanumeric).count()];
        let fix = match word {
            "@endif" | "@endunless" => "write a hole: `{if shown { … }}`",
            "@endfor" | "@endforeach" => "write a hole: `{for item in items { … }}`",
            "@let" if rest.split_whitespace().nth(2) == Some("=") => "write a hole: `{let name = value;}`",
            _ => continue,
        };
        let message = format!("`{word}` is another template language's syntax, and is only text here");
        found.push(Diagnostic::warning("template-syntax", span_in(text, word), message).help(fix));
    }
}
