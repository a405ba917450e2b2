//! Decides what may be typed at the cursor, and offers end tags, elements and attributes.

use std::ops::Range;

use rsx_lexer::{TokenKind, is_component_name};
use serde_json::{Value, json};

use super::super::document::Document;
use super::cursor::Cursor;
use super::outline::prop_name;

const DIRECTIVES: [&str; 5] = ["rsx:allow", "rsx:preserve", "rsx:trim", "rsx:verbatim", "rsx:xml"];

/// Stands in for a name that is not typed yet. Its capital makes a tag a component's.
pub(in super::super) const PLACEHOLDER: &str = "Xx";

/// The protocol's kinds of completion item.
pub(in super::super) mod kind {
    pub const METHOD: u8 = 2;
    pub const FUNCTION: u8 = 3;
    pub const FIELD: u8 = 5;
    pub const CLASS: u8 = 7;
    pub const MODULE: u8 = 9;
    pub const PROPERTY: u8 = 10;
    pub const STRUCT: u8 = 22;
}

/// What may be typed. An offset in it is that of the last segment of a component's name.
pub(in super::super) enum Wanted {
    Nothing,
    Rust,
    /// The text that ends the innermost open tag.
    EndTag {
        name: String,
        closer: &'static str,
    },
    Tag {
        path: String,
        parent: Option<usize>,
    },
    Attribute {
        element: String,
    },
    Prop {
        component: usize,
    },
}

pub(in super::super) struct Completion {
    pub wanted: Wanted,
    /// The start of a name, up to the cursor.
    pub typed: Range<usize>,
    /// What must follow the name for the tag to be one.
    pub closer: &'static str,
    /// The attributes or props that the tag has already.
    given: Vec<String>,
    document: Document,
}

impl Completion {
    /// `trigger` is the character that made the editor ask, if any did.
    pub fn at(document: &Document, offset: usize, trigger: &str) -> Self {
        let mut completion = Self::with_closer(document, offset, "");
        // In a macro's arguments a tag counts only once it is complete.
        let rest = document.text.as_str()[offset..].trim_start();
        if matches!(completion.wanted, Wanted::Rust) && rest.starts_with([']', ')', ',']) {
            let closed = Self::with_closer(document, offset, "/>");
            if !matches!(closed.wanted, Wanted::Rust | Wanted::Nothing) {
                completion = closed;
            }
        }
        let is_operator = match (&completion.wanted, trigger) {
            (Wanted::Rust, ":") => !document.text.as_str()[..offset].ends_with("::"),
            (Wanted::Rust, "<" | "/") | (Wanted::Attribute { .. } | Wanted::Prop { .. }, "/") => true,
            _ => false,
        };
        if is_operator {
            completion.wanted = Wanted::Nothing;
        }
        completion
    }

    fn with_closer(document: &Document, offset: usize, closer: &'static str) -> Self {
        let mut completion = Self {
            wanted: Wanted::Nothing,
            typed: offset..offset,
            closer,
            given: Vec::new(),
            document: document.clone(),
        };
        let patched = (document.text).replaced(offset..offset, &format!("{PLACEHOLDER}{closer}"));
        if let Some(cursor) = Cursor::at(patched.as_str(), document.syntax, offset)
            && cursor.range.contains(&offset)
        {
            completion.typed.start = cursor.range.start;
            completion.read(&cursor, patched.as_str());
        }
        completion
    }

    fn read(&mut self, cursor: &Cursor, source: &str) {
        self.wanted = match (cursor.kind, cursor.tags.first()) {
            (TokenKind::Word | TokenKind::Lifetime, _) => Wanted::Rust,
            (TokenKind::EndTag | TokenKind::StrayEndTag, Some(tag)) => {
                let is_closed = source[cursor.range.end..].starts_with('>');
                self.typed.end = cursor.range.end - PLACEHOLDER.len();
                Wanted::EndTag { name: tag.path(source).to_owned(), closer: if is_closed { "" } else { ">" } }
            }
            (TokenKind::TagName, Some(tag)) => {
                let typed = &source[self.typed.clone()];
                let path = &typed[..typed.rfind("::").map_or(0, |at| at + 2)];
                if self.typed.end > tag.name.start + tag.path(source).len() {
                    let before = typed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
                    self.typed.start += before.len();
                    Wanted::Rust
                } else {
                    self.typed.start += path.len();
                    let parent = cursor.parent_component(source);
                    Wanted::Tag { path: path.to_owned(), parent: parent.map(|it| it.last_segment(source)) }
                }
            }
            (TokenKind::AttributeName, Some(tag)) => {
                self.given.clone_from(&tag.attributes);
                let (name, component) = (tag.path(source), tag.last_segment(source));
                if is_component_name(name) {
                    Wanted::Prop { component }
                } else {
                    let element = name.to_owned();
                    Wanted::Attribute { element }
                }
            }
            _ => Wanted::Nothing,
        };
    }

    /// Elements do not wait for a rust-analyzer that is still loading.
    pub fn needs_analyzer(&self, is_ready: bool) -> bool {
        let typed = &self.document.text.as_str()[self.typed.clone()];
        match &self.wanted {
            Wanted::Rust | Wanted::Prop { .. } => true,
            Wanted::Tag { path, .. } => is_ready || !path.is_empty() || is_component_name(typed),
            Wanted::Nothing | Wanted::EndTag { .. } | Wanted::Attribute { .. } => false,
        }
    }

    pub fn is_given(&self, name: &str) -> bool {
        (self.given.iter()).any(|given| prop_name(given).eq_ignore_ascii_case(&prop_name(name)))
    }

    /// An item that replaces what is typed with `name`. A lower `rank` sorts first.
    pub fn item(&self, name: &str, kind: u8, rank: usize) -> Value {
        json!({
            "label": name,
            "kind": kind,
            "sortText": format!("{rank:03}{name}"),
            "textEdit": {"range": self.document.text.range(&self.typed), "newText": name},
        })
    }

    /// The answer: `items` from rust-analyzer, and those that need no analysis.
    pub fn list(&self, mut items: Vec<Value>, may_lack_some: bool) -> Value {
        match &self.wanted {
            Wanted::EndTag { name, closer } => {
                let mut item = self.item(name, kind::PROPERTY, 0);
                item["textEdit"]["newText"] = format!("{name}{closer}").into();
                item["detail"] = format!("</{name}>").into();
                item["preselect"] = true.into();
                if name.is_empty() {
                    item["label"] = "</>".into();
                }
                items.push(item);
            }
            Wanted::Tag { path, .. } if path.is_empty() => {
                let elements = rsx_html::ELEMENTS.iter();
                items.extend(elements.map(|name| self.item(name, kind::PROPERTY, 2)));
            }
            Wanted::Attribute { element } => {
                let directives = DIRECTIVES.into_iter().chain(rsx_html::is_raw_text(element).then_some("rsx:body"));
                let names = rsx_html::attributes_of(element).chain(directives).filter(|name| !self.is_given(name));
                let ranked = names.enumerate();
                items.extend(ranked.map(|(rank, name)| self.item(name, kind::PROPERTY, rank)));
            }
            _ => {}
        }
        let is_incomplete = may_lack_some && self.needs_analyzer(true);
        json!({"isIncomplete": is_incomplete, "items": items})
    }
}
