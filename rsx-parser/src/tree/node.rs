//! A tag's children.

use super::{Code, Tag};
use crate::Span;

/// One child of a tag.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Node {
    /// An element, a component, a slot or a fragment.
    Tag(Box<Tag>),
    /// `{…}`.
    Hole(Code),
    /// Text as it was written: entities are not decoded, and whitespace is not yet collapsed.
    Text(Snippet),
    /// The body of `script` or `style`, which is written unchanged.
    RawText(Snippet),
    /// A doctype, an HTML comment, a CDATA section or a processing instruction, which is written unchanged.
    Declaration(Snippet),
}

/// A piece of text and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snippet {
    /// The text.
    pub text: String,
    /// Where the text stood before any transform changed it.
    pub span: Span,
}

impl Node {
    /// Text that a browser shows as it is given here.
    pub fn text(text: &str) -> Self {
        Self::Text(Snippet::new(rsx_html::escape(text)))
    }

    /// A hole with `rust` in it.
    pub fn hole(rust: impl Into<String>) -> Self {
        Self::Hole(Code::new(rust))
    }

    /// The tag, if it is one.
    pub fn as_tag(&self) -> Option<&Tag> {
        if let Self::Tag(tag) = self { Some(tag) } else { None }
    }

    /// The tag, if it is one.
    pub fn as_tag_mut(&mut self) -> Option<&mut Tag> {
        if let Self::Tag(tag) = self { Some(tag) } else { None }
    }

    /// Where it stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Tag(tag) => tag.span,
            Self::Hole(code) => code.span,
            Self::Text(text) | Self::RawText(text) | Self::Declaration(text) => text.span,
        }
    }
}

impl From<Tag> for Node {
    fn from(tag: Tag) -> Self {
        Self::Tag(Box::new(tag))
    }
}

impl Snippet {
    /// No text, nowhere.
    pub const EMPTY: Self = Self { text: String::new(), span: Span::NONE };

    /// Text that stands nowhere in the source.
    pub fn new(text: impl Into<String>) -> Self {
        Self::at(text, Span::NONE)
    }

    /// Text that stands at `span`.
    pub fn at(text: impl Into<String>, span: Span) -> Self {
        Self { text: text.into(), span }
    }
}
