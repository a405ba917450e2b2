//! Describes a component or a prop in Markdown, by quoting its declaration and its docs.

use std::ops::Range;

use rsx_analysis::{Component, Prop};
use rsx_build::paths;
use rsx_lexer::Span;
use rsx_parser::rust::{Body, Field, Item, Rust, TokenRange};

use crate::analyzer::workspace::VirtualFile;
use crate::markup::{for_each_item, with_source_rust};

/// The declaration of one component, as the user wrote it.
pub(super) struct Declaration<'a> {
    source: &'a str,
    component: &'a Component,
    /// A function's signature, or a whole struct. A template with no signature has none.
    range: Option<Range<usize>>,
    /// Each parameter or field, with its attributes.
    fields: Vec<Range<usize>>,
}

impl<'a> Declaration<'a> {
    pub fn of(file: &'a VirtualFile, component: &'a Component) -> Self {
        let source = file.source_text.as_str();
        let mut declaration = Self { source, component, range: None, fields: Vec::new() };
        with_source_rust(source, paths::assumed_syntax(&file.source), |rust| {
            for_each_item(rust, |statement, item| {
                if item.name.is_some_and(|name| rust.token_span(name) == component.name_span) {
                    let end = if component.is_function { item.signature.end } else { statement.tokens.end };
                    declaration.range = Some(rust.span(TokenRange::new(item.signature.start, end)).range());
                    declaration.fields = fields(item).iter().map(|field| field_span(rust, field).range()).collect();
                }
            });
        });
        declaration
    }

    pub fn describe_component(&self) -> String {
        match &self.range {
            Some(range) => markdown(&self.quote(range), &self.component.docs),
            None => markdown(&format!("pub fn {}() -> Html", self.component.name), ""),
        }
    }

    pub fn describe_prop(&self, prop: &Prop) -> String {
        let name = prop.name_span.range();
        let field = self.fields.iter().find(|field| field.contains(&name.start));
        markdown(&self.quote(field.unwrap_or(&name)), &prop.docs)
    }

    /// The text in `range`, without the indentation of its first line.
    fn quote(&self, range: &Range<usize>) -> String {
        let line = self.source[..range.start].rsplit(['\n', '\r']).next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let lines = self.source[range.clone()].lines().map(|line| line.strip_prefix(indent).unwrap_or(line));
        lines.collect::<Vec<_>>().join("\n")
    }
}

fn fields(item: &Item) -> &[Field] {
    match (&item.parameters, &item.body) {
        (Some(fields), _) | (None, Body::Fields(fields)) => &fields.list,
        _ => &[],
    }
}

fn field_span(rust: &Rust, field: &Field) -> Span {
    rust.span(TokenRange::new(field.tokens.start, field.declaration.end))
}

fn markdown(code: &str, docs: &str) -> String {
    let mut text = format!("```rust\n{code}\n```");
    if !docs.is_empty() {
        // The space after `///` is not a part of the Markdown.
        let lines: Vec<_> = docs.lines().map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end()).collect();
        text += "\n\n---\n\n";
        text += &lines.join("\n");
    }
    text
}
