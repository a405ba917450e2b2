//! Errors in a tag's name, and in the content that the name allows.

use rsx_lexer::is_identifier;

use super::Errors;
use crate::names::without_type_arguments;
use crate::{Child, Kind, Markup};

pub(super) fn check(markup: &Markup<'_>, errors: &mut Errors<'_>) {
    let span = markup.tag.name.span;
    match &markup.kind {
        Kind::Component(path) if *path == "React.Fragment" => {
            errors.report(span, "there is no component `React.Fragment`", "a fragment is written `<>…</>`");
        }
        Kind::Component(path) if !is_path(path) => errors.report(
            span,
            format!("`{path}` is not a Rust path, so it names no component"),
            "write `<Name>` or `<module::Name>`; an element's name starts in lower case",
        ),
        // Few names have a colon, and a search for one character is the quicker one.
        Kind::Element(element) if (element.contains(':') && element.contains("::")) || !is_element_name(element) => {
            errors.report(
                span,
                format!("`{element}` is not an element's name"),
                "a component's name starts with an upper-case letter",
            )
        }
        Kind::Element(element) => content(element, markup, errors),
        _ => {}
    }
}

/// The lexer keeps a source from breaking these rules, but a transform or a resolver can.
fn content(element: &str, markup: &Markup<'_>, errors: &mut Errors<'_>) {
    let place = |child: &Child<'_>| child.span().or(markup.tag.opening);
    if markup.is_html(rsx_html::is_void)
        && let Some(child) = markup.children.first()
    {
        errors.report(place(child), format!("`<{element}>` is a void element, so it has no children"), "remove them");
    } else if markup.is_html(rsx_html::is_raw_text)
        && let Some(child) = markup.children.iter().find(|child| !matches!(child, Child::RawText(_)))
    {
        let message = format!("`<{element}>` holds a program, so it has no holes or tags");
        errors.report(place(child), message, "pass data with `rsx:body={…}`");
    }
}

fn is_path(name: &str) -> bool {
    let path = without_type_arguments(name);
    path.strip_prefix("::").unwrap_or(path).split("::").all(is_identifier)
}

fn is_element_name(name: &str) -> bool {
    let is_allowed = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "-_.:".contains(c);
    name.starts_with(char::is_alphabetic) && name.chars().all(is_allowed)
}
