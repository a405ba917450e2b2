//! Errors in attributes, props and `rsx:` directives.

use std::collections::HashMap;

use rsx_parser::Diagnostic;
use rsx_parser::tree::Value;

use super::Checker;
use super::spelling::closest;
use crate::emit::given_children;
use crate::markup::{Attribute, Child, Kind, Markup};
use crate::names::prop_name;

const FLAGS: [&str; 4] = ["rsx:trim", "rsx:preserve", "rsx:verbatim", "rsx:xml"];

impl Checker<'_> {
    pub(super) fn attributes(&mut self, markup: &Markup<'_>) {
        let is_element = markup.element().is_some();
        let mut seen = HashMap::new();
        for attribute in &markup.attributes {
            if let Some(code) = attribute.code.as_ref().filter(|code| code.tokens.list.is_empty()) {
                self.report(code.span, "there is no value in these braces", "write one, or remove the attribute");
            }
            if !attribute.node.has_name() {
                continue;
            }
            let (name, span) = (attribute.name(), attribute.node.name.span);
            let is_prop = !is_element && attribute.is_prop();
            let key = if is_prop { name.trim_start_matches("r#").replace('-', "_") } else { name.to_ascii_lowercase() };
            if let Some(first) = seen.insert(key, span) {
                let error =
                    Diagnostic::error(span, format!("`{name}` is written twice")).also(first, "first written here");
                self.diagnostics.push(error.help("remove one of them"));
            } else if attribute.is_directive() {
                self.directive(markup, attribute);
            } else if matches!(markup.kind, Kind::Fragment) {
                self.report(span, "a fragment has no attributes", "remove it");
            } else if is_prop {
                self.prop(markup, attribute);
            } else if !is_attribute_name(attribute.passed_name().filter(|_| !is_element).unwrap_or(name)) {
                self.report(span, format!("{name:?} is not an attribute's name"), "remove it");
            }
        }
    }

    fn prop(&mut self, markup: &Markup<'_>, prop: &Attribute<'_>) {
        let (name, span) = (prop.name(), prop.node.name.span);
        let passes_attributes =
            || markup.attributes.iter().any(|other| other.is_spread() || other.passed_name().is_some());
        match prop_name(name).as_deref() {
            None => self.report(
                span,
                format!("`{name}` cannot be the name of a prop"),
                format!("to pass it on as an attribute, write `attr:{name}`"),
            ),
            Some("build") => self.report(
                span,
                "a prop cannot be named `build`, since that is the builder's last method",
                "rename it",
            ),
            Some("children") => {
                if let Some(first) = given_children(markup).or(markup.binding().map(|binding| binding.node.span)) {
                    let error = Diagnostic::error(span, "this tag gives `children` twice")
                        .also(first, "these are its children too");
                    self.diagnostics.push(error.help("remove the prop, or what stands between the tags"));
                }
            }
            Some("attrs") if passes_attributes() => {
                self.report(
                    span,
                    "this tag gives `attrs` twice, since its spreads and `attr:` attributes go there",
                    "write `{..attrs}`",
                );
            }
            Some(_) => {}
        }
    }

    fn directive(&mut self, markup: &Markup<'_>, attribute: &Attribute<'_>) {
        let (name, span) = (attribute.name().to_ascii_lowercase(), attribute.node.span);
        match (name.as_str(), &attribute.node.value) {
            (flag, Value::None) if FLAGS.contains(&flag) => {}
            (flag, _) if FLAGS.contains(&flag) => {
                self.report(span, format!("`{name}` takes no value"), "write the name alone")
            }
            ("rsx:allow", Value::Text(_)) => {}
            ("rsx:allow", _) => {
                self.report(span, "`rsx:allow` takes the names of warnings", "write `rsx:allow=\"name\"`")
            }
            ("rsx:body", _) if !markup.element().is_some_and(rsx_html::is_raw_text) => {
                self.report(
                    span,
                    "only `script` and `style` take `rsx:body`",
                    "write the content as children; `rsx::raw(text)` writes it unescaped",
                );
            }
            ("rsx:body", Value::Code(_)) => {
                let is_content = |child: &&Child<'_>| {
                    !child.is_blank() && !matches!(child, Child::RawText(text) if text.text.trim_ascii().is_empty())
                };
                if let Some(child) = markup.children.iter().find(is_content) {
                    self.report(
                        child.span(),
                        "this element has its body from `rsx:body` already",
                        "remove one of the two",
                    );
                }
            }
            ("rsx:body", _) => self.report(
                span,
                "`rsx:body` takes a value in braces",
                "write `rsx:body={rsx::json(&data)}`, or put static text between the tags",
            ),
            _ => {
                let known = FLAGS.into_iter().chain(["rsx:body", "rsx:allow"]);
                let fix = match closest(&name, known.clone()) {
                    Some(directive) => format!("did you mean `{directive}`?"),
                    None => format!("the directives are `{}`", Vec::from_iter(known).join("`, `")),
                };
                self.report(attribute.node.name.span, format!("there is no directive `{}`", attribute.name()), fix);
            }
        }
    }
}

fn is_attribute_name(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c.is_control() || " \"'<>/=".contains(c))
}
