//! Errors in attributes, props and `rsx:` directives.

use std::collections::HashMap;

use rsx_parser::Diagnostic;
use rsx_parser::tree::Value;

use super::Errors;
use super::spelling::closest;
use super::warnings::span_in;
use crate::directives::{self, Directive, Takes};
use crate::names::{prop_identifier, prop_key};
use crate::{Attribute, Child, Kind, Markup};

pub(super) fn check(markup: &Markup<'_>, errors: &mut Errors<'_>) {
    let is_element = markup.element().is_some();
    let mut seen = HashMap::new();
    for attribute in &markup.attributes {
        if let Some(code) = &attribute.code
            && code.is_empty()
        {
            errors.report(code.span, "there is no value in these braces", "write one, or remove the attribute");
        }
        if !attribute.node.has_name() {
            continue;
        }
        let name = attribute.name();
        let span = attribute.node.name.span;
        let is_prop = !is_element && attribute.is_prop();
        let key = if is_prop {
            prop_key(name)
        } else if is_element && markup.is_xml && !attribute.is_directive() {
            name.to_owned()
        } else {
            name.to_ascii_lowercase()
        };
        if is_prop && name.starts_with([',', ';']) {
            errors.push(separator(attribute));
            continue;
        }
        let name_in_html = if is_element { name } else { attribute.passed_name().unwrap_or(name) };
        if let Some(first) = seen.insert(key, span) {
            let error = Diagnostic::error(span, format!("`{name}` is written twice")).also(first, "first written here");
            errors.push(error.help("remove one of them"));
        } else if attribute.is_directive() {
            directive(markup, attribute, errors);
        } else if matches!(markup.kind, Kind::Fragment) {
            errors.report(span, "a fragment has no attributes", "remove it");
        } else if is_prop {
            prop(markup, attribute, errors);
        } else if name_in_html.is_empty() || name_in_html.contains(rsx_html::breaks_attribute_name) {
            errors.report(span, format!("{name:?} is not an attribute's name"), "remove it");
        }
    }
}

/// A `,` or `;` between props, which has been read as a name or as the start of one.
fn separator(attribute: &Attribute<'_>) -> Diagnostic {
    let name = &attribute.node.name;
    let span = span_in(name, &name.text[..1]);
    Diagnostic::error(span, format!("a `{}` cannot stand between props", &name.text[..1]))
        .help("remove it: only spaces stand between them")
        .edit(span, if name.text.len() > 1 { " " } else { "" })
}

fn prop(markup: &Markup<'_>, prop: &Attribute<'_>, errors: &mut Errors<'_>) {
    let name = prop.name();
    let span = prop.node.name.span;
    match prop_identifier(name).as_deref() {
        None => errors.report(
            span,
            format!("`{name}` cannot be the name of a prop"),
            format!("to pass it on as an attribute, write `attr:{name}`"),
        ),
        Some("build") => {
            errors.report(span, "a prop cannot be named `build`, since that is the builder's last method", "rename it");
        }
        Some("children") => {
            if let Some(first) = markup.given_children().or(markup.binding().map(|binding| binding.node.span)) {
                let error = Diagnostic::error(span, "this tag gives `children` twice")
                    .also(first, "these are its children too");
                errors.push(error.help("remove the prop, or what stands between the tags"));
            }
        }
        Some("attrs") if markup.attributes.iter().any(Attribute::goes_to_attrs) => errors.report(
            span,
            "this tag gives `attrs` twice, since its spreads and `attr:` attributes go there",
            "write `{..attrs}`",
        ),
        Some(_) => {}
    }
}

fn directive(markup: &Markup<'_>, attribute: &Attribute<'_>, errors: &mut Errors<'_>) {
    let Some(directive) = directives::ALL.iter().find(|directive| attribute.node.is(directive.name)) else {
        return unknown_directive(markup, attribute, errors);
    };
    let name = directive.name;
    let span = attribute.node.span;
    match (directive.takes, &attribute.node.value) {
        (Takes::Nothing, Value::None) | (Takes::Warnings, Value::Text(_)) => {}
        (Takes::Nothing, _) => errors.report(span, format!("`{name}` takes no value"), "write the name alone"),
        (Takes::Warnings, _) => {
            errors.report(span, format!("`{name}` takes the names of warnings"), format!("write `{name}=\"name\"`"));
        }
        (Takes::Body, _) if !markup.element().is_some_and(|element| directive.fits(element)) => errors.report(
            span,
            "only `script` and `style` take `rsx:body`",
            "write the content as children; `rsx::raw(text)` writes it unescaped",
        ),
        (Takes::Body, Value::Code(_) | Value::Format(_)) => {
            let is_blank_body =
                |child: &Child<'_>| matches!(child, Child::RawText(text) if text.text.trim_ascii().is_empty());
            if let Some(child) = markup.children.iter().find(|child| !child.is_blank() && !is_blank_body(child)) {
                errors.report(
                    child.span(),
                    "this element has its body from `rsx:body` already",
                    "remove one of the two",
                );
            }
        }
        (Takes::Body, _) => errors.report(
            span,
            "`rsx:body` takes a value in braces, or an `f\"…\"`",
            "write `rsx:body={rsx::json(&data)}`, or put static text between the tags",
        ),
    }
}

fn unknown_directive(markup: &Markup<'_>, attribute: &Attribute<'_>, errors: &mut Errors<'_>) {
    let span = attribute.node.name.span;
    let known = directives::ALL.map(|directive| directive.name);
    let nearest = closest(attribute.name(), known);
    let mut error = Diagnostic::error(span, format!("there is no directive `{}`", attribute.name()));
    if let Some(directive) = directives::ALL.iter().find(|directive| Some(directive.name) == nearest)
        && is_surely(directive, markup, attribute)
    {
        error = error.edit(span, directive.name);
    }
    errors.push(error.help(match nearest {
        Some(directive) => format!("did you mean `{directive}`?"),
        None => format!("the directives are `{}`", known.join("`, `")),
    }));
}

/// Whether a misspelt `attribute` can only mean `directive`. Their prefix makes `rsx:html` look too much like `rsx:xml`.
fn is_surely(directive: &Directive, markup: &Markup<'_>, attribute: &Attribute<'_>) -> bool {
    let prefix = "rsx:".len();
    let takes_value = matches!(
        (directive.takes, &attribute.node.value),
        (Takes::Nothing, Value::None)
            | (Takes::Warnings, Value::Text(_))
            | (Takes::Body, Value::Code(_) | Value::Format(_))
    );
    takes_value
        && directive.fits(markup.element().unwrap_or_default())
        && closest(&attribute.name()[prefix..], [&directive.name[prefix..]]).is_some()
        && markup.attribute(directive.name).is_none()
}
