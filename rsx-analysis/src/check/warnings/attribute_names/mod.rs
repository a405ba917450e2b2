//! Attributes and values that a browser ignores: `unknown-attribute` and `react-attribute`.

mod misspelt;
mod react;

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use rsx_html::{AttributeKind, has_prefix};
use rsx_parser::tree::{self, Value};
use rsx_parser::{Diagnostic, Span};

use self::misspelt::Guess;
use super::elements::is_known_element;
use super::name_set::NameSet;
use crate::{Attribute, Kind, Markup, Program};

static KNOWN: LazyLock<NameSet> = LazyLock::new(|| NameSet::new(rsx_html::all_attributes()));

pub(super) struct AttributeNames<'t> {
    program: &'t Program<'t>,
    /// Whether the file has attributes of Vue or Alpine, which have a `key` of their own.
    uses_directives: OnceCell<bool>,
    /// What each unknown attribute so far may stand for, by its element and its name.
    meanings: HashMap<(String, String), Option<Meaning>>,
}

/// The attribute that an unknown name was likely meant to be.
#[derive(Clone, Copy)]
enum Meaning {
    React(&'static str),
    Misspelt(Guess),
}

/// A tag whose attributes are being checked.
struct Tag<'m, 'a> {
    markup: &'m Markup<'a>,
    /// It is empty for a component, which may put its `attr:` attributes on any element.
    element: &'m str,
    /// The names that it has in lower case, and those that an edit would give it.
    names: OnceCell<HashSet<String>>,
    has_vue_directive: OnceCell<bool>,
}

impl<'t> AttributeNames<'t> {
    pub(super) fn new(program: &'t Program<'t>) -> Self {
        Self { program, uses_directives: OnceCell::new(), meanings: HashMap::new() }
    }

    /// `is_foreign` says that the tag stands where elements have a vocabulary that the compiler does not know.
    pub(super) fn check(&mut self, markup: &Markup<'_>, is_foreign: bool, diagnostics: &mut Vec<Diagnostic>) {
        if markup.attributes.is_empty() || matches!(markup.kind, Kind::Fragment) {
            return;
        }
        let element = markup.element().unwrap_or_default();
        let is_standard = element.is_empty() || is_known_element(element);
        let takes_any_name = is_foreign || !is_standard || markup.attribute("is").is_some();
        let mut tag = Tag { markup, element, names: OnceCell::new(), has_vue_directive: OnceCell::new() };
        for (index, attribute) in markup.attributes.iter().enumerate() {
            let name = match (attribute.passed_name(), markup.element()) {
                (Some(name), Some(_)) => {
                    diagnostics.push(misspelt::passed_on_element(&mut tag, attribute, name));
                    continue;
                }
                (Some(name), None) => name,
                (None, Some(_)) if attribute.node.has_name() => attribute.name(),
                (None, _) => continue,
            };
            if let Some(right) = rsx_html::react::keyword(name) {
                diagnostics.push(react::spelling(&mut tag, attribute, name, right));
            } else if !takes_any_name {
                self.attribute(&mut tag, index, name, diagnostics);
            }
        }
    }

    fn attribute(&mut self, tag: &mut Tag<'_, '_>, index: usize, name: &str, diagnostics: &mut Vec<Diagnostic>) {
        let attribute = &tag.markup.attributes[index];
        let lower = rsx_html::in_lower_case(name);
        if matches!(&*lower, "key" | "ref") && self.is_for_library(tag, attribute, &lower) {
            return;
        }
        if let Some(warning) = react::prop(tag, index, name, &lower) {
            return diagnostics.push(warning);
        }
        // MathML once had a `fontsize`, so a known name may still be React's on an element of SVG.
        let has_capitals = name != lower;
        if KNOWN.contains(&lower) && !has_capitals {
            return misspelt::values(tag, attribute, name, diagnostics);
        }
        let meaning =
            self.meanings.entry((tag.element.to_owned(), lower.into_owned())).or_insert_with_key(|(element, name)| {
                match rsx_html::react::attribute(element, name) {
                    Some(right) => Some(Meaning::React(right)),
                    None if KNOWN.contains(name) => None,
                    None => misspelt::guess_name(element, name).map(Meaning::Misspelt),
                }
            });
        match *meaning {
            Some(Meaning::React(right)) => diagnostics.push(react::spelling(tag, attribute, name, right)),
            Some(Meaning::Misspelt(guess)) => diagnostics.extend(misspelt::name(tag, attribute, name, guess)),
            None => misspelt::values(tag, attribute, name, diagnostics),
        }
    }

    /// Whether a `key` or a `ref` is likely Vue's or Alpine's. Theirs is most often in quotes, and React's in braces.
    fn is_for_library(&self, tag: &Tag<'_, '_>, attribute: &Attribute<'_>, name: &str) -> bool {
        let is_vue = |attribute: &Attribute<'_>| has_prefix(attribute.name(), "v-");
        if *tag.has_vue_directive.get_or_init(|| tag.markup.attributes.iter().any(is_vue)) {
            return true;
        }
        match attribute.node.source_text() {
            Some(text) if name == "ref" => misspelt::meant_by_ref(tag.element, text).is_none(),
            Some(_) => *self.uses_directives.get_or_init(|| uses_directives(self.program)),
            None => false,
        }
    }
}

fn uses_directives(program: &Program<'_>) -> bool {
    let is_directive = |name: &str| ["v-", "x-", ":", "@"].iter().any(|prefix| has_prefix(name, prefix));
    let mut found = false;
    program.for_each_tag(|markup| found |= markup.attributes.iter().any(|attribute| is_directive(attribute.name())));
    found
}

impl Tag<'_, '_> {
    fn is(&self, element: &str) -> bool {
        self.element.eq_ignore_ascii_case(element)
    }

    /// How this tag would spell the attribute `name`.
    fn spelling(&self, name: &str) -> String {
        if self.element.is_empty() { format!("attr:{name}") } else { name.to_owned() }
    }

    fn has(&self, name: &str) -> bool {
        let names = || self.markup.attributes.iter().map(|attribute| attribute.name().to_ascii_lowercase()).collect();
        self.names.get_or_init(names).contains(&self.spelling(name).to_ascii_lowercase())
    }

    /// Adds the edit that gives `attribute` the name `right`, unless the file might then not compile.
    fn rename(&mut self, warning: Diagnostic, attribute: &Attribute<'_>, right: &str) -> Diagnostic {
        if self.has(right) || !self.takes_same_value(attribute, right) {
            return warning;
        }
        let spelling = self.spelling(right);
        if let Some(names) = self.names.get_mut() {
            names.insert(spelling.to_ascii_lowercase());
        }
        let node = attribute.node;
        if node.kind == tree::AttributeKind::Shorthand {
            warning.edit(Span { end: node.span.start, ..node.span }, format!("{spelling}="))
        } else {
            warning.edit(node.name.span, spelling)
        }
    }

    fn takes_same_value(&self, attribute: &Attribute<'_>, right: &str) -> bool {
        let wrong =
            if self.element.is_empty() { attribute.passed_name().unwrap_or_default() } else { attribute.name() };
        let kind = rsx_html::attribute_kind(self.element, right);
        let needs_no_more_trust = !matches!(kind, AttributeKind::Handler | AttributeKind::Document)
            || kind == rsx_html::attribute_kind(self.element, wrong);
        match attribute.node.value {
            Value::None | Value::Text(_) => true,
            Value::Code(_) => needs_no_more_trust,
            _ => {
                needs_no_more_trust
                    && rsx_html::encoding(self.element, wrong) == rsx_html::encoding(self.element, right)
            }
        }
    }

    /// The attribute at `index`, with the space before it if what follows may touch what comes before.
    fn removal(&self, index: usize) -> Span {
        let span = self.markup.attributes[index].node.span;
        let before = match index.checked_sub(1) {
            Some(before) if needs_space_after(&self.markup.attributes[before]) => return span,
            Some(before) => self.markup.attributes[before].node.span,
            None => self.markup.tag.name.span,
        };
        if before.is_none() || span.is_none() || before.end > span.start {
            span
        } else {
            Span { start: before.end, ..span }
        }
    }
}

/// A line comment, or a value with no quotes, would take in a `/>` that came directly after it.
fn needs_space_after(attribute: &Attribute<'_>) -> bool {
    attribute.is_comment()
        || matches!(&attribute.node.value, Value::Text(text) if text.span.end == attribute.node.span.end)
}
