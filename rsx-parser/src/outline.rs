//! Prints a tree for reading, one node a line.

use std::fmt::{self, Display, Formatter};

use crate::Span;
use crate::tree::{Attribute, AttributeKind, Code, File, Format, FormatPart, Node, Part, Snippet, Tag, Value};

impl Display for File {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut outline = Outline { f, depth: 0 };
        outline.parts(&self.code)?;
        self.template.as_ref().map_or(Ok(()), |template| outline.tag(template))
    }
}

struct Outline<'a, 'f> {
    f: &'a mut Formatter<'f>,
    depth: usize,
}

impl Outline<'_, '_> {
    fn line(&mut self, what: impl Display, span: Span) -> fmt::Result {
        writeln!(self.f, "{:indent$}{what} @ {span:?}", "", indent = self.depth * 2)
    }

    fn snippet(&mut self, kind: &str, snippet: &Snippet) -> fmt::Result {
        self.line(format_args!("{kind} {:?}", snippet.text), snippet.span)
    }

    fn parts(&mut self, code: &Code) -> fmt::Result {
        code.parts.iter().try_for_each(|part| match part {
            Part::Rust(rust) => self.snippet("rust", rust),
            Part::Tag(tag) => self.tag(tag),
        })
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.depth += 1;
        write(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn tag(&mut self, tag: &Tag) -> fmt::Result {
        match &tag.name.text {
            name if name.is_empty() => self.line("fragment", tag.span)?,
            name if tag.is_component() => self.line(format_args!("component {name}"), tag.span)?,
            name => self.line(format_args!("element {name}"), tag.span)?,
        }
        self.indented(|outline| {
            tag.attributes.iter().try_for_each(|attribute| outline.attribute(attribute))?;
            tag.children.iter().try_for_each(|child| outline.node(child))
        })
    }

    fn attribute(&mut self, attribute: &Attribute) -> fmt::Result {
        match attribute.kind {
            AttributeKind::Spread => self.line("spread", attribute.span)?,
            AttributeKind::Comment => self.line("comment", attribute.span)?,
            _ => self.line(format_args!("attribute {}", attribute.name.text), attribute.span)?,
        }
        self.indented(|outline| match &attribute.value {
            Value::None => Ok(()),
            Value::Text(text) => outline.snippet("text", text),
            Value::Code(code) => outline.parts(code),
            Value::Format(format) => outline.format(format),
        })
    }

    fn format(&mut self, format: &Format) -> fmt::Result {
        self.line(format_args!("format {}", format.prefix.as_str()), format.span)?;
        self.indented(|outline| format.parts.iter().try_for_each(|part| outline.format_part(part)))
    }

    fn format_part(&mut self, part: &FormatPart) -> fmt::Result {
        match part {
            FormatPart::Text(text) => self.snippet("text", text),
            FormatPart::Hole(code, spec) => {
                self.line("hole", code.span)?;
                self.indented(|outline| {
                    outline.parts(code)?;
                    spec.as_ref().map_or(Ok(()), |spec| outline.snippet("spec", spec))
                })
            }
            FormatPart::Nested(inner) => self.format(inner),
        }
    }

    fn node(&mut self, node: &Node) -> fmt::Result {
        match node {
            Node::Tag(tag) => self.tag(tag),
            Node::Text(text) => self.snippet("text", text),
            Node::RawText(text) => self.snippet("raw text", text),
            Node::Declaration(text) => self.snippet("declaration", text),
            Node::Hole(code) => {
                self.line("hole", code.span)?;
                self.indented(|outline| outline.parts(code))
            }
        }
    }
}
