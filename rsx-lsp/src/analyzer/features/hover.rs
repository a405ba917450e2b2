//! Hover. A component or a prop is shown as the user declared it, and the rest as rust-analyzer shows it.

use std::ops::Range;

use rsx_lexer::TokenKind;

use super::navigation::{SourceRange, Target, definition_targets, in_opening_tag};
use super::{Analysis, has_generated_name};
use crate::analyzer::rust_analyzer::RequestError;
use crate::markup::{Cursor, Field, Item};
use crate::model::Hover;

pub(crate) fn hover(analysis: &mut Analysis, offset: usize) -> Result<Option<Hover>, RequestError> {
    let document = analysis.document.clone();
    let source = document.text.as_str();
    let Some(cursor) = Cursor::at(source, document.syntax, offset) else {
        return Ok(None);
    };
    let may_be_component_or_prop = match cursor.kind {
        TokenKind::TagName | TokenKind::EndTag | TokenKind::AttributeName => {
            cursor.tags.first().is_some_and(|tag| tag.is_component(source))
        }
        TokenKind::Word => true,
        TokenKind::Literal | TokenKind::Lifetime | TokenKind::Punct => false,
        _ => return Ok(None),
    };
    if may_be_component_or_prop {
        for target in definition_targets(analysis, offset)? {
            if let Target::Source(place) = target
                && let Some(markdown) = describe_declaration(&place, &source[cursor.range.clone()])
            {
                return Ok(Some(Hover { range: cursor.range, markdown }));
            }
        }
    }
    let Some((file, offset)) = analysis.to_code(in_opening_tag(&document, offset)) else {
        return Ok(None);
    };
    let markdown = analysis.rust_analyzer.hover(&analysis.request, &file, offset)?;
    Ok(markdown.as_deref().and_then(without_scaffolding).map(|markdown| Hover { range: cursor.range, markdown }))
}

/// `word` is the text at the cursor.
fn describe_declaration(place: &SourceRange, word: &str) -> Option<String> {
    // A template's module leads to the same place as its component, so only the word tells them apart.
    if let Some(name) = place.template_name()
        && word.contains(&name)
    {
        return Some(format!("```rust\npub fn {name}() -> Html\n```"));
    }
    let component = place.component()?;
    let source = place.file.source_text.as_str();
    Some(match component.fields.iter().find(|prop| prop.name == place.range) {
        Some(prop) => describe_prop(source, prop),
        None => describe_component(source, &component),
    })
}

fn describe_component(source: &str, item: &Item) -> String {
    let end = match item.keyword {
        "struct" => item.whole.end,
        _ => item.signature.end,
    };
    describe(source, item.signature.start..end, &item.docs)
}

pub(super) fn describe_prop(source: &str, prop: &Field) -> String {
    describe(source, prop.whole.clone(), &prop.docs)
}

/// Markdown that quotes `code` without its indentation, and then gives the docs.
fn describe(source: &str, code: Range<usize>, docs: &str) -> String {
    let line = source[..code.start].rsplit(['\n', '\r']).next().unwrap_or_default();
    let indent = &line[..line.len() - line.trim_start().len()];
    let lines: Vec<_> = source[code].lines().map(|line| line.strip_prefix(indent).unwrap_or(line)).collect();
    let quoted = format!("```rust\n{}\n```", lines.join("\n"));
    if docs.is_empty() { quoted } else { format!("{quoted}\n\n---\n\n{docs}") }
}

/// Drops the paragraphs with a generated name, such as the path of an item in a component's body.
fn without_scaffolding(markdown: &str) -> Option<String> {
    let kept: Vec<_> = markdown.split("\n\n").filter(|paragraph| !has_generated_name(paragraph)).collect();
    let text = kept.join("\n\n");
    if text.trim().is_empty() { None } else { Some(text) }
}
