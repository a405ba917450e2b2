//! Rust, with tags in it.

use super::{Format, FormatPart, Snippet, Tag};
use crate::visit::{self, VisitMut};
use crate::{Diagnostic, Span, Syntax};

/// Rust in which tags are expressions: a file, the inside of a hole, or an attribute's value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Code {
    /// The text and the tags, in order. A bracket may open in one part and close in another.
    pub parts: Vec<Part>,
    /// The whole, with the braces around it if it has any.
    pub span: Span,
}

/// A piece of [`Code`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Part {
    /// Rust as it was written, with its comments.
    Rust(Snippet),
    /// A tag or a fragment.
    Tag(Box<Tag>),
}

impl Code {
    /// Rust that holds no tag.
    pub fn new(rust: impl Into<String>) -> Self {
        Self { parts: vec![Part::Rust(Snippet::new(rust))], span: Span::NONE }
    }

    /// Parses Rust that may hold tags.
    ///
    /// # Errors
    ///
    /// The first syntax error in `source`, with no span.
    ///
    /// ```
    /// let code = rsx_parser::tree::Code::parse("if new { <b>new</b> }").unwrap();
    /// assert_eq!(code.tags().count(), 1);
    /// ```
    pub fn parse(source: &str) -> Result<Self, Box<Diagnostic>> {
        let parsed = crate::parse(source, Syntax::Rust);
        if let Some(error) = parsed.diagnostics.into_iter().next() {
            return Err(Box::new(Diagnostic { span: Span::NONE, others: Vec::new(), edits: Vec::new(), ..error }));
        }
        let mut code = parsed.file.code;
        ForgetSpans.code(&mut code);
        Ok(code)
    }

    /// The text, if it holds no tag.
    pub fn as_rust(&self) -> Option<&str> {
        match &self.parts[..] {
            [] => Some(""),
            [Part::Rust(rust)] => Some(&rust.text),
            _ => None,
        }
    }

    /// The outermost tags in it.
    pub fn tags(&self) -> impl Iterator<Item = &Tag> {
        self.parts.iter().filter_map(|part| match part {
            Part::Tag(tag) => Some(&**tag),
            Part::Rust(_) => None,
        })
    }

    /// Puts Rust before and after the code, which stays on its lines: `code.wrap("translate(", ")")`.
    pub fn wrap(&mut self, before: &str, after: &str) {
        self.parts.insert(0, Part::Rust(Snippet::new(before)));
        self.parts.push(Part::Rust(Snippet::new(after)));
    }
}

impl Default for Code {
    fn default() -> Self {
        Self { parts: Vec::new(), span: Span::NONE }
    }
}

impl From<Tag> for Code {
    fn from(tag: Tag) -> Self {
        Self { span: tag.span, parts: vec![Part::Tag(Box::new(tag))] }
    }
}

/// The spans of separately parsed code mean nothing in the file that it is put in.
struct ForgetSpans;

impl VisitMut for ForgetSpans {
    fn code(&mut self, code: &mut Code) {
        code.span = Span::NONE;
        for part in &mut code.parts {
            if let Part::Rust(rust) = part {
                rust.span = Span::NONE;
            }
        }
        visit::walk_code_mut(self, code);
    }

    fn tag(&mut self, tag: &mut Tag) {
        (tag.span, tag.opening, tag.name.span) = (Span::NONE, Span::NONE, Span::NONE);
        if let super::Ending::EndTag(name) = &mut tag.ending {
            name.span = Span::NONE;
        }
        visit::walk_tag_mut(self, tag);
    }

    fn attribute(&mut self, attribute: &mut super::Attribute) {
        (attribute.span, attribute.name.span) = (Span::NONE, Span::NONE);
        match &mut attribute.value {
            super::Value::Text(text) => text.span = Span::NONE,
            super::Value::Format(format) => forget_format_spans(format),
            super::Value::None | super::Value::Code(_) => {}
        }
        visit::walk_attribute_mut(self, attribute);
    }

    fn node(&mut self, node: &mut super::Node) {
        if let super::Node::Text(text) | super::Node::RawText(text) | super::Node::Declaration(text) = node {
            text.span = Span::NONE;
        }
        visit::walk_node_mut(self, node);
    }
}

fn forget_format_spans(format: &mut Format) {
    format.span = Span::NONE;
    for part in &mut format.parts {
        match part {
            FormatPart::Text(text) | FormatPart::Hole(_, Some(text)) => text.span = Span::NONE,
            FormatPart::Hole(_, None) => {}
            FormatPart::Nested(inner) => forget_format_spans(inner),
        }
    }
}
