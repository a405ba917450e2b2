//! Errors in `rsx:` directives.

use rsx_parser::Diagnostic;
use rsx_parser::tree::Value;

use super::Errors;
use super::spelling::closest;
use crate::directives::{self, Directive, Takes};
use crate::{Attribute, Child, Markup};

pub(super) fn check(markup: &Markup<'_>, attribute: &Attribute<'_>, errors: &mut Errors<'_>) {
    let Some(directive) = directives::ALL.iter().find(|directive| attribute.node.is(directive.name)) else {
        return unknown_directive(markup, attribute, errors);
    };
    let name = directive.name;
    let span = attribute.node.span;
    match (directive.takes, &attribute.node.value) {
        (Takes::Nothing | Takes::OptionalName, _) if directive.needs_element && markup.element().is_none() => {
            errors.report(span, format!("only an element takes `{name}`"), "put it on the element that it is about");
        }
        (Takes::Nothing | Takes::OptionalName, Value::None) => on_element(markup, attribute, errors),
        (Takes::OptionalName, Value::Text(text)) if !text.text.is_empty() => {}
        (Takes::OptionalName, _) => {
            errors.report(
                span,
                format!("`{name}` takes a name in quotes, or nothing"),
                format!("write `{name}=\"name\"`"),
            );
        }
        (Takes::Warnings, Value::Text(_)) => {}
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

/// Checks what a directive needs of its element's other attributes.
fn on_element(markup: &Markup<'_>, directive: &Attribute<'_>, errors: &mut Errors<'_>) {
    let span = directive.node.span;
    let may_have_id = || markup.attribute("id").is_some() || markup.attributes.iter().any(Attribute::is_spread);
    if directive.node.is("rsx:fragment") && !may_have_id() {
        errors.report(
            span,
            "an element with `rsx:fragment` needs an `id`",
            "add the `id` by which `fragment` finds it",
        );
    } else if directive.node.is("rsx:nonce")
        && let Some(own) = markup.attribute("nonce")
    {
        let error =
            Diagnostic::error(span, "this element has a `nonce` already").also(own.node.span, "it is given here");
        errors.push(error.help("remove one of them"));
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
        (Takes::Nothing | Takes::OptionalName, Value::None)
            | (Takes::Warnings | Takes::OptionalName, Value::Text(_))
            | (Takes::Body, Value::Code(_) | Value::Format(_))
    );
    takes_value
        && directive.fits(markup.element().unwrap_or_default())
        && closest(&attribute.name()[prefix..], [&directive.name[prefix..]]).is_some()
        && markup.attribute(directive.name).is_none()
}
