//! A value with holes: `f"/users/{id}"`.

use super::{Code, Snippet};
use crate::Span;

/// A quoted value with holes: `f"…"`, `url"…"` or `js"…"`.
///
/// ```
/// use rsx_parser::tree::{Attribute, Code, Format, FormatPart, Prefix};
///
/// // href=f"/users/{id}"
/// let parts = vec![FormatPart::text("/users/"), FormatPart::Hole(Code::new("id"), None)];
/// let href = Attribute::format("href", Format::new(Prefix::F, parts));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Format {
    /// What stands before the quote.
    pub prefix: Prefix,
    /// What stands between the quotes.
    pub parts: Vec<FormatPart>,
    /// The whole, with its prefix and its quotes.
    pub span: Span,
}

/// What says how the holes of a [`Format`] are encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefix {
    /// `f`: the attribute's name does.
    F,
    /// `url`.
    Url,
    /// `js`.
    Js,
}

/// A piece of a [`Format`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum FormatPart {
    /// Text as it was written: braces are doubled, and entities are not decoded.
    Text(Snippet),
    /// A hole, with the format spec after its `:` if it has one.
    Hole(Code, Option<Snippet>),
    /// A hole that holds another value of this kind, as in `f"load({url"/users/{id}"})"`.
    Nested(Format),
}

impl Format {
    /// A value with this prefix and these parts.
    pub fn new(prefix: Prefix, parts: Vec<FormatPart>) -> Self {
        Self { prefix, parts, span: Span::NONE }
    }
}

impl Prefix {
    /// How it is written.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::F => "f",
            Self::Url => "url",
            Self::Js => "js",
        }
    }
}

impl FormatPart {
    /// Text that a browser or a component receives as it is given here.
    pub fn text(text: &str) -> Self {
        Self::Text(Snippet::new(rsx_html::escape(text).replace('{', "{{").replace('}', "}}")))
    }
}
