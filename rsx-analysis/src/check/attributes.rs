//! Errors in attributes and props.

use std::borrow::Cow;
use std::collections::HashMap;

use rsx_parser::{Diagnostic, Span};

use super::warnings::span_in;
use super::{Errors, directives};
use crate::names::{prop_identifier, prop_key};
use crate::{Attribute, Kind, Markup};

pub(super) fn check(markup: &Markup<'_>, errors: &mut Errors<'_>) {
    let is_element = markup.element().is_some();
    let mut seen = Seen::default();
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
            name.into()
        } else {
            rsx_html::in_lower_case(name)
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
            directives::check(markup, attribute, errors);
        } else if matches!(markup.kind, Kind::Fragment) {
            errors.report(span, "a fragment has no attributes", "remove it");
        } else if is_prop {
            prop(markup, attribute, errors);
        } else if name_in_html.is_empty() || name_in_html.contains(rsx_html::breaks_attribute_name) {
            errors.report(span, format!("{name:?} is not an attribute's name"), "remove it");
        }
    }
}

/// The names that a tag has had so far, each with its last place.
#[derive(Default)]
struct Seen<'a> {
    /// Most tags have no more than these, and comparing them is quicker than hashing.
    first: Vec<(Cow<'a, str>, Span)>,
    rest: HashMap<String, Span>,
}

impl<'a> Seen<'a> {
    const MOST_COMPARED: usize = 16;

    /// Returns the place that `name` had before.
    fn insert(&mut self, name: Cow<'a, str>, span: Span) -> Option<Span> {
        if let Some((_, place)) = self.first.iter_mut().find(|(known, _)| *known == name) {
            return Some(std::mem::replace(place, span));
        }
        if self.first.len() == Self::MOST_COMPARED {
            return self.rest.insert(name.into_owned(), span);
        }
        self.first.push((name, span));
        None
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
