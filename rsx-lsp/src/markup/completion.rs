//! Decides what may be typed at the cursor, and completes end tags, elements, attributes and their values.

use std::ops::Range;

use rsx_analysis::names::{is_in_word, prop_key};
use rsx_analysis::{directives, warning_names};
use rsx_html::ListedValues;
use rsx_lexer::{TokenKind, is_component_name};

use super::cursor::{Cursor, OpenTag, qualifier};
use crate::document::Document;
use crate::model::{CompletionItem, CompletionKind, CompletionList};

/// Takes the place of a name that is not typed yet. Its capital letter makes a tag a component's.
pub(crate) const PLACEHOLDER: &str = "Xx";

/// Up to this many bytes, a word may still become a prefix such as `attr:`, or find its first item to import.
const LONGEST_PREFIX: usize = 5;

/// The characters after which the editor asks for completions in markup. Rust has `.` and `:`.
pub(crate) const TRIGGERS: [&str; 3] = ["<", "/", "\""];

/// What may be typed at the cursor.
pub(crate) enum Expected {
    Nothing,
    Rust,
    /// The rest of the end tag for the innermost open tag.
    EndTag {
        name: String,
        is_closed: bool,
    },
    Tag {
        /// The path before the name, such as `ui::`.
        qualifier: String,
        /// The offset of the name of the enclosing component.
        parent: Option<usize>,
        /// Whether it is in `svg` or `math`, whose elements are not HTML's.
        is_foreign: bool,
    },
    Attribute {
        element: String,
    },
    /// One of the values that HTML lists for an attribute.
    Value(ListedValues),
    /// A name in `rsx:allow`.
    Warning,
    Prop {
        /// The offset of the component's name.
        component: usize,
    },
}

/// The place where completion was requested.
pub(crate) struct CompletionSite {
    pub expected: Expected,
    /// The part of a name that is typed so far.
    pub typed: Range<usize>,
    /// The text that must follow the name for the lexer to see a tag here.
    pub closer: &'static str,
    /// The attributes or props that the tag already has.
    given: Vec<String>,
    document: Document,
}

impl CompletionSite {
    /// `trigger` is the character that made the editor ask, or is empty.
    pub fn at(document: &Document, offset: usize, trigger: &str) -> Self {
        let (before, after) = document.text.as_str().split_at(offset);
        let mut site = Self::with_closer(document, offset, "");
        // In a macro's arguments, a tag is recognised only once it is complete.
        if matches!(site.expected, Expected::Rust) && after.trim_start().starts_with([']', ')', ',']) {
            let closed = Self::with_closer(document, offset, "/>");
            if !matches!(closed.expected, Expected::Rust | Expected::Nothing) {
                site = closed;
            }
        }
        let trigger_starts_nothing = match (&site.expected, trigger) {
            (Expected::Rust, ":") => !before.ends_with("::"),
            (Expected::Rust, "<" | "/") | (Expected::Attribute { .. } | Expected::Prop { .. }, "/") => true,
            (Expected::Value(_) | Expected::Warning, _) => false,
            // rust-analyzer asks for the last two.
            (_, "\"" | "'" | "(") => true,
            _ => false,
        };
        if trigger_starts_nothing {
            site.expected = Expected::Nothing;
        }
        site
    }

    /// Inserts the placeholder and `closer` at the cursor, and sees what the lexer makes of them.
    fn with_closer(document: &Document, offset: usize, closer: &'static str) -> Self {
        let mut site = Self {
            expected: Expected::Nothing,
            typed: offset..offset,
            closer,
            given: Vec::new(),
            document: document.clone(),
        };
        let patched = document.text.replaced(offset..offset, &format!("{PLACEHOLDER}{closer}"));
        if let Some(cursor) = Cursor::at(patched.as_str(), document.syntax, offset)
            && cursor.range.contains(&offset)
        {
            site.typed.start = cursor.range.start;
            site.classify(&cursor, patched.as_str());
        }
        site
    }

    fn classify(&mut self, cursor: &Cursor, source: &str) {
        self.expected = match (cursor.kind, cursor.tags.first()) {
            (TokenKind::Word | TokenKind::Lifetime, _) => Expected::Rust,
            (TokenKind::EndTag | TokenKind::StrayEndTag, Some(tag)) => {
                self.typed.end = cursor.range.end - PLACEHOLDER.len();
                let is_closed = source[cursor.range.end..].starts_with('>');
                Expected::EndTag { name: tag.path(source).to_owned(), is_closed }
            }
            (TokenKind::TagName, Some(tag)) => {
                let typed = &source[self.typed.clone()];
                let is_in_type_arguments = self.typed.end > tag.name.start + tag.path(source).len();
                if is_in_type_arguments {
                    let before_word = typed.trim_end_matches(is_in_word);
                    self.typed.start += before_word.len();
                    Expected::Rust
                } else {
                    let qualifier = qualifier(typed).to_owned();
                    self.typed.start += qualifier.len();
                    let parent = cursor.parent_component(source).map(|parent| parent.last_segment(source));
                    let mut around = cursor.tags.iter().skip(1).map(|tag| tag.path(source));
                    let root = around.find(|name| matches!(*name, "svg" | "math" | "foreignObject"));
                    Expected::Tag { qualifier, parent, is_foreign: root.is_some_and(|name| name != "foreignObject") }
                }
            }
            (TokenKind::AttributeName, Some(tag)) => {
                self.given.clone_from(&tag.attributes);
                let name = tag.path(source);
                if is_component_name(name) {
                    Expected::Prop { component: tag.last_segment(source) }
                } else {
                    Expected::Attribute { element: name.to_owned() }
                }
            }
            (TokenKind::QuotedValue | TokenKind::UnterminatedValue, Some(tag)) => self.value(cursor, tag, source),
            _ => Expected::Nothing,
        };
    }

    /// Narrows `typed`, which starts at the opening quote, to the word at the cursor.
    fn value(&mut self, cursor: &Cursor, tag: &OpenTag, source: &str) -> Expected {
        let name = cursor.attribute.clone().map_or("", |name| &source[name]);
        if name == "rsx:allow" {
            let word = source[self.typed.clone()].rsplit(|c: char| !c.is_alphanumeric() && c != '-').next();
            self.typed.start = self.typed.end - word.unwrap_or_default().len();
            return Expected::Warning;
        }
        let values = if tag.is_component(source) {
            name.strip_prefix("attr:").and_then(|name| rsx_html::listed_values("", name))
        } else {
            rsx_html::listed_values(tag.path(source), name)
        };
        let (Some(values), Some(typed)) = (values, source[self.typed.clone()].get(1..)) else {
            return Expected::Nothing;
        };
        let word = if values.is_list {
            typed.rsplit(|c: char| c.is_ascii_whitespace()).next().unwrap_or(typed)
        } else {
            typed
        };
        self.typed.start = self.typed.end - word.len();
        Expected::Value(values)
    }

    /// A name that may be an element's does not wait for a rust-analyzer that is still loading.
    pub fn should_wait_for_analyzer(&self, is_ready: bool) -> bool {
        let typed = &self.document.text.as_str()[self.typed.clone()];
        match &self.expected {
            Expected::Tag { qualifier, .. } if qualifier.is_empty() && !is_component_name(typed) => is_ready,
            _ => self.uses_analyzer(),
        }
    }

    fn uses_analyzer(&self) -> bool {
        matches!(self.expected, Expected::Rust | Expected::Tag { .. } | Expected::Prop { .. })
    }

    /// Whether the tag already has the attribute or prop `name`.
    pub fn is_given(&self, name: &str) -> bool {
        self.given.iter().any(|given| prop_key(given).eq_ignore_ascii_case(&prop_key(name)))
    }

    /// Adds the items that need no analysis to those that came from rust-analyzer.
    pub fn list(&self, mut items: Vec<CompletionItem>, analyzer_is_loading: bool) -> CompletionList {
        match &self.expected {
            Expected::EndTag { name, is_closed } => items.push(end_tag_item(name, *is_closed)),
            Expected::Tag { qualifier, is_foreign, .. } if qualifier.is_empty() => {
                let elements =
                    if *is_foreign { rsx_html::foreign_elements().collect() } else { rsx_html::ELEMENTS.to_vec() };
                let elements = elements.into_iter();
                items.extend(elements.map(|name| CompletionItem::new(name, CompletionKind::Property, 2)));
            }
            Expected::Attribute { element } => {
                let directives = directives::ALL.iter().filter(|directive| directive.fits(element));
                let mut directives: Vec<_> = directives.map(|directive| directive.name).collect();
                directives.sort_unstable();
                let names = rsx_html::attributes_of(element).chain(directives);
                let ranked = names.filter(|name| !self.is_given(name)).enumerate();
                items.extend(ranked.map(|(rank, name)| CompletionItem::new(name, CompletionKind::Property, rank)));
            }
            Expected::Value(values) => {
                items.extend(values.iter().map(|value| CompletionItem::new(value, CompletionKind::EnumMember, 0)));
            }
            Expected::Warning => {
                items.extend(warning_names::ALL.iter().map(|name| CompletionItem::new(name, CompletionKind::Value, 0)));
            }
            Expected::Prop { .. } => items.extend(self.prefixed_names()),
            _ => {}
        }
        // What can be imported, and the names with a prefix, depend on what is typed.
        let may_grow = self.uses_analyzer() && (analyzer_is_loading || self.typed.len() < LONGEST_PREFIX);
        let is_incomplete = may_grow || items.iter().any(|item| item.import.is_some());
        CompletionList { range: self.typed.clone(), items, is_incomplete }
    }

    /// A component's `attr:` names or its directives, once their prefix is typed. Before, they would bury its props.
    fn prefixed_names(&self) -> Vec<CompletionItem> {
        let typed = &self.document.text.as_str()[self.typed.clone()];
        let mut names = Vec::new();
        if typed.starts_with("attr:") {
            let attributes = rsx_html::WRAPPED_ELEMENTS.into_iter().flat_map(rsx_html::attributes_of);
            names.extend(attributes.map(|name| format!("attr:{name}")));
        } else if typed.starts_with("rsx:") {
            let directives = directives::ALL.iter().filter(|directive| !directive.needs_element);
            names.extend(directives.map(|directive| directive.name.to_owned()));
        }
        names.sort();
        names.dedup();
        names.retain(|name| !self.is_given(name));
        names.iter().map(|name| CompletionItem::new(name, CompletionKind::Property, 0)).collect()
    }
}

fn end_tag_item(name: &str, is_closed: bool) -> CompletionItem {
    let mut item = CompletionItem::new(name, CompletionKind::Property, 0);
    item.detail = Some(format!("</{name}>"));
    item.is_preselected = true;
    if !is_closed {
        item.new_text.push('>');
    }
    if name.is_empty() {
        item.label = "</>".to_owned();
    }
    item
}
