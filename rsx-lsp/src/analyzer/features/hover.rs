//! Hover. A component or a prop is shown as the user declared it, and the rest as rust-analyzer shows it.

use rsx_lexer::TokenKind;

use super::describe::Declaration;
use super::navigation::{SourceRange, Target, definition_targets, in_opening_tag};
use super::{Analysis, has_generated_name};
use crate::analyzer::rust_analyzer::RequestError;
use crate::markup::Cursor;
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
    let component = place.component()?;
    // A template's module leads to the same place as its component, so only the word tells them apart.
    if place.range.is_empty() && !word.contains(&component.name) {
        return None;
    }
    let declaration = Declaration::of(&place.file, component);
    Some(match component.props.iter().find(|prop| prop.name_span.range() == place.range) {
        Some(prop) => declaration.describe_prop(prop),
        None => declaration.describe_component(),
    })
}

/// Drops the paragraphs with a generated name, such as the path of an item in a component's body.
fn without_scaffolding(markdown: &str) -> Option<String> {
    let kept: Vec<_> = markdown.split("\n\n").filter(|paragraph| !has_generated_name(paragraph)).collect();
    let text = kept.join("\n\n");
    if text.trim().is_empty() { None } else { Some(text) }
}
