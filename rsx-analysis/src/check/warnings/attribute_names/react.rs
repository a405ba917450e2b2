//! `react-attribute`. A name that differs from HTML's only in case, such as `tabIndex`, works, and gets no warning.

use rsx_parser::tree::{Ending, Value};
use rsx_parser::{Diagnostic, Span};

use super::{KNOWN, Tag, misspelt};
use crate::Attribute;

const NAME: &str = "react-attribute";

/// `name` is React's spelling of the attribute `right`.
pub(super) fn spelling(tag: &mut Tag<'_, '_>, attribute: &Attribute<'_>, name: &str, right: &str) -> Diagnostic {
    let message = format!("`{name}` is React's name, and means nothing to a browser");
    let warning = Diagnostic::warning(NAME, attribute.node.name.span, message);
    tag.rename(warning.help(format!("did you mean `{right}`?")), attribute, right)
}

/// The warning for a prop that React acts on itself. `lower` is `name` in lower case.
pub(super) fn prop(tag: &mut Tag<'_, '_>, index: usize, name: &str, lower: &str) -> Option<Diagnostic> {
    let attribute = &tag.markup.attributes[index];
    let span = attribute.node.name.span;
    let ignored = || Diagnostic::warning(NAME, span, format!("`{name}` is React's, and means nothing to a browser"));
    let no_value = |element| Diagnostic::warning(NAME, span, format!("a browser ignores `{name}` on a `<{element}>`"));
    Some(match lower {
        "value" | "defaultvalue" if tag.is("textarea") => {
            let warning = no_value("textarea").help("write the text between the tags: `<textarea>{text}</textarea>`");
            move_to_children(warning, tag, index)
        }
        "value" | "defaultvalue" if tag.is("select") => {
            no_value("select").help("mark the chosen option instead: `<option selected={is_chosen}>`")
        }
        "defaultvalue" if tag.is("input") => spelling(tag, attribute, name, "value"),
        "defaultvalue" => ignored().help("an `<input>` takes `value`, and a `<textarea>` its text as children"),
        "defaultchecked" => spelling(tag, attribute, name, "checked"),
        "dangerouslysetinnerhtml" if rsx_html::is_raw_text(tag.element) => {
            ignored().help("write `rsx:body={rsx::Trusted(code)}`")
        }
        "dangerouslysetinnerhtml" => ignored().help("write `{rsx::raw(html)}` between the tags"),
        "children" if attribute.code.is_some() => ignored().help("write the children between the tags"),
        "key" => ignored().help("remove it: rsx writes a list once, and needs no keys").edit(tag.removal(index), ""),
        "ref" => match attribute.node.source_text() {
            Some(_) => misspelt::quoted_ref(tag, attribute, name)?,
            None if tag.is("a") && !tag.has("href") => ignored().help("did you mean `href`?"),
            None => ignored().help("give the element an `id`, by which a script can find it"),
        },
        "suppresscontenteditablewarning" | "suppresshydrationwarning" => {
            ignored().help("remove it").edit(tag.removal(index), "")
        }
        _ => {
            let handler = lower.strip_suffix("capture")?;
            let handler = rsx_html::react::attribute("", handler).unwrap_or(handler);
            if !handler.starts_with("on") || !KNOWN.contains(handler) {
                return None;
            }
            ignored().help(format!("write `{handler}`; only `addEventListener` can listen in the capture phase"))
        }
    })
}

/// Adds the edits that turn the value at `index` into the only child of a `textarea`.
fn move_to_children(warning: Diagnostic, tag: &Tag<'_, '_>, index: usize) -> Diagnostic {
    let node = tag.markup.tag;
    let child = match &tag.markup.attributes[index].node.value {
        Value::Code(code) => code.as_rust().map(|rust| format!("{{{rust}}}")),
        // A browser drops a line break that comes first.
        Value::Text(text) if !text.text.contains(['{', '}', '<', '\n']) => Some(text.text.clone()),
        _ => None,
    };
    let (Some(child), Some(last)) = (child, tag.markup.attributes.last()) else {
        return warning;
    };
    let has_both = tag.has("value") && tag.has("defaultValue");
    if has_both || !node.children.is_empty() || node.opening.is_none() || last.node.span.is_none() {
        return warning;
    }
    let end = node.opening.end;
    let (start, text) = match &node.ending {
        Ending::EndTag(_) => (end, child),
        Ending::SelfClosing => {
            let start = if last.is_comment() { end - 2 } else { last.node.span.end };
            (start, format!(">{child}</{}>", node.name.text))
        }
        _ => return warning,
    };
    warning.edit(tag.removal(index), "").edit(Span { start, end }, text)
}
