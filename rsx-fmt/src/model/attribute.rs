//! Attributes, props, spreads, and the comments between them.

use std::ops::Range;

use rsx_parser::tree::{self, AttributeKind, FormatPart, Value};

use super::{Builder, Code};

pub(crate) struct Attribute<'s> {
    /// All of it, or all before `code`.
    pub(crate) text: String,
    pub(crate) code: Option<Code<'s>>,
    pub(crate) is_comment: bool,
    /// It shares a line with what comes before it, because one of the two is a comment on the
    /// other.
    pub(crate) stays_on_line: bool,
    /// It is a comment that ends its line.
    ends_line: bool,
}

impl Attribute<'_> {
    pub(crate) fn flat(&self) -> Option<String> {
        let code = self.code.as_ref().map_or(Some(""), |code| code.flat.as_deref())?;
        (!self.ends_line && !self.text.contains('\n')).then(|| format!("{}{code}", self.text))
    }
}

impl<'s> Builder<'s, '_> {
    pub(super) fn attributes(&self, tag: &tree::Tag) -> Vec<Attribute<'s>> {
        let mut attributes: Vec<Attribute<'s>> = Vec::new();
        let mut previous_end = tag.name.span.range().end;
        for attribute in &tag.attributes {
            let is_comment = attribute.kind == AttributeKind::Comment;
            let mut range = attribute.span.range();
            if is_comment && self.source[..range.start].ends_with('{') {
                range = range.start - 1..range.end + 1;
            }
            let (text, code) = if is_comment {
                (self.source[range.clone()].trim_end().to_owned(), None)
            } else {
                self.name_and_value(tag, attribute)
            };
            let ends_line = is_comment && self.source[range.end..].trim_start_matches([' ', '\t']).starts_with('\n');
            let follows_comment = attributes.last().is_some_and(|last| last.is_comment);
            let shares_line = !self.source[previous_end..range.start].contains('\n');
            let stays_on_line = shares_line && (follows_comment || ends_line);
            attributes.push(Attribute { text, code, is_comment, stays_on_line, ends_line });
            previous_end = range.end;
        }
        attributes
    }

    fn name_and_value(&self, tag: &tree::Tag, attribute: &tree::Attribute) -> (String, Option<Code<'s>>) {
        let name = &attribute.name.text;
        match &attribute.value {
            Value::Text(value) => {
                let (value, end) = (value.span.range(), attribute.span.range().end);
                let quote = end - value.end;
                (format!("{name}={}", &self.source[value.start - quote..end]), None)
            }
            Value::Code(code) if attribute.is("as") && attribute.kind == AttributeKind::Named && tag.is_component() => {
                (format!("{name}={}", self.pattern(code)), None)
            }
            // rustfmt could not read `{type}`, and the tree has it as `r#type`.
            Value::Code(code) if attribute.kind == AttributeKind::Shorthand && rsx_lexer::is_keyword(name) => {
                let inside = &self.source[code.span.range()][1..];
                let word = inside.strip_suffix('}').unwrap_or(inside).trim();
                let has_comment = word.contains('/');
                (if has_comment { format!("{{{inside}") } else { format!("{{{word}}}") }, None)
            }
            Value::Code(code) => {
                let text = if attribute.kind == AttributeKind::Named { format!("{name}=") } else { String::new() };
                (text, Some(self.hole(code)))
            }
            Value::Format(format) => (format!("{name}={}", self.format(format)), None),
            _ => (name.clone(), None),
        }
    }

    /// An `f"…"`, whose text is the author's. Only the Rust in its holes is laid out, and never over more lines.
    fn format(&self, format: &tree::Format) -> String {
        let whole = format.span.range();
        // The author has laid out a value of several lines, and may have aligned its text with its holes.
        if self.source[whole.clone()].contains('\n') {
            return self.source[whole].to_owned();
        }
        let mut text = String::new();
        let mut copied = whole.start;
        for part in &format.parts {
            let (range, new) = match part {
                FormatPart::Hole(code, spec) => (code.span.range(), self.format_hole(code, spec.as_ref())),
                FormatPart::Nested(inner) => (self.with_spaces(inner.span.range()), Some(self.format(inner))),
                _ => continue,
            };
            if let Some(new) = new {
                text.extend([&self.source[copied..range.start], &new]);
                copied = range.end;
            }
        }
        text + &self.source[copied..whole.end]
    }

    /// `range` with the whitespace on both sides of it.
    fn with_spaces(&self, range: Range<usize>) -> Range<usize> {
        let start = self.source[..range.start].trim_end().len();
        let end = self.source.len() - self.source[range.end..].trim_start().len();
        start..end
    }
}
