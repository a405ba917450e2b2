//! What stands between a tag's name and its `>`.

use super::{Code, Format, Snippet};
use crate::Span;

/// An attribute or a prop; also a spread, or a comment between them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attribute {
    /// How it was written.
    pub kind: AttributeKind,
    /// The name as it was written. It is empty for a spread and for a comment.
    pub name: Snippet,
    /// The value. A spread's is the code after its `..`, and a comment's is its text.
    pub value: Value,
    /// The whole.
    pub span: Span,
}

/// How an [`Attribute`] was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AttributeKind {
    /// `name`, `name="text"`, `name=f"text {code}"` or `name={code}`.
    Named,
    /// `{name}`, which means `name={name}`. For a keyword, as in `{type}`, the value has an `r#` that the source lacks.
    Shorthand,
    /// `{..pairs}`.
    Spread,
    /// A Rust comment.
    Comment,
}

/// The value of an [`Attribute`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// The name stands alone.
    None,
    /// Text as it was written, without its quotes. Entities are not decoded.
    Text(Snippet),
    /// `{…}`.
    Code(Code),
    /// `f"…"`, `url"…"` or `js"…"`.
    Format(Format),
}

impl Attribute {
    /// A name that stands alone.
    pub fn flag(name: impl Into<String>) -> Self {
        Self::named(name, Value::None)
    }

    /// `name="text"`, where a browser or a component receives `text` as it is given here.
    pub fn text(name: impl Into<String>, text: &str) -> Self {
        Self::named(name, Value::Text(Snippet::new(rsx_html::escape(text))))
    }

    /// `name={code}`.
    pub fn code(name: impl Into<String>, code: Code) -> Self {
        Self::named(name, Value::Code(code))
    }

    /// `name=f"…"`.
    pub fn format(name: impl Into<String>, format: Format) -> Self {
        Self::named(name, Value::Format(format))
    }

    /// `{..pairs}`.
    pub fn spread(pairs: Code) -> Self {
        Self { kind: AttributeKind::Spread, ..Self::code("", pairs) }
    }

    fn named(name: impl Into<String>, value: Value) -> Self {
        Self { kind: AttributeKind::Named, name: Snippet::new(name), value, span: Span::NONE }
    }

    /// Whether its name is `name`, in any ASCII case.
    pub fn is(&self, name: &str) -> bool {
        self.has_name() && self.name.text.eq_ignore_ascii_case(name)
    }

    /// Whether it is neither a spread nor a comment.
    pub fn has_name(&self) -> bool {
        matches!(self.kind, AttributeKind::Named | AttributeKind::Shorthand)
    }

    /// The value as it was written, if that is text.
    pub fn source_text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) if self.has_name() => Some(&text.text),
            _ => None,
        }
    }
}
