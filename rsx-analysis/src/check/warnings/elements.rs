//! Elements that HTML does not have.

use std::sync::LazyLock;

use rsx_parser::{Diagnostic, Span};

use super::Warner;
use super::name_set::NameSet;
use crate::check::spelling::closest;

static KNOWN: LazyLock<NameSet> = LazyLock::new(|| NameSet::new(rsx_html::all_elements()));

/// Whether HTML, SVG or MathML has or once had the element.
pub(super) fn is_known_element(name: &str) -> bool {
    KNOWN.contains(name)
}

impl Warner<'_, '_> {
    /// The component that `<card>` or `<card.Header>` was likely meant to be.
    fn meant_component(&self, name: &str, span: Span) -> Option<String> {
        let path = name.replace('.', "::");
        match path.rsplit_once("::") {
            Some((module, last)) if last.starts_with(char::is_uppercase) => Some(format!("{module}::{last}")),
            Some((module, last)) => Some(format!("{module}::{}", crate::names::component_name(last))),
            None => {
                let component = self.known.items().tag_like(name)?;
                // A component `Entry` may well write a feed's `<entry>`.
                if self.known.is_in_function(component, span) { None } else { Some(component.to_owned()) }
            }
        }
    }

    pub(super) fn unknown_element(&mut self, name: &str, span: Span) {
        // A custom element has a `-`, and one from another namespace a `:`.
        if KNOWN.contains(name) || name.contains(['-', ':']) {
            return;
        }
        if let Some((element, classes)) = name.split_once('.')
            && rsx_html::is_element(element)
            && !classes.starts_with(char::is_uppercase)
        {
            let warning = Diagnostic::warning("unknown-element", span, format!("there is no element `<{name}>`"));
            return self
                .diagnostics
                .push(warning.help(format!("write `<{element} class=\"{}\">`", classes.replace('.', " "))));
        }
        if let Some(component) = self.meant_component(name, span) {
            let reason = if name.contains('.') { "a path has `::`" } else { "a component's name has a capital" };
            let message = format!("`<{name}>` is written as an element, since {reason}");
            let warning = Diagnostic::warning("unknown-element", span, message);
            return self.diagnostics.push(warning.help(format!("did you mean `<{component}>`?")));
        }
        let entry = self.suggestions.entry(name.to_ascii_lowercase());
        if let Some(known) = entry.or_insert_with(|| closest(name, rsx_html::suggested_elements())) {
            let message = format!("there is no element `<{name}>`");
            self.diagnostics
                .push(Diagnostic::warning("unknown-element", span, message).help(format!("did you mean `<{known}>`?")));
        }
    }
}
