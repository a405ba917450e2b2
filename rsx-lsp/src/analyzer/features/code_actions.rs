//! The quick fixes that need rust-analyzer: imports, a tag's missing props, and its own.

use std::ops::Range;
use std::sync::Arc;

use rsx_analysis::names::prop_key;
use rsx_analysis::{Component, Prop};
use rsx_lexer::TokenKind;
use rsx_parser::tree::Tag;

use super::completion::{candidates, name_of};
use super::navigation::{component_named_at, definition_targets, in_opening_tag};
use super::{Analysis, has_generated_name};
use crate::analyzer::rust_analyzer::{CodeEdits, RequestError};
use crate::analyzer::workspace::VirtualFile;
use crate::markup::{self, Cursor};
use crate::model::{CodeAction, FileEdit, TextEdit, WorkspaceEdit};

pub(crate) fn code_actions(analysis: &mut Analysis, range: Range<usize>) -> Result<Vec<CodeAction>, RequestError> {
    let mut actions = imports(analysis, range.start)?;
    actions.extend(missing_props(analysis, range.start)?);
    if let (Some((file, start)), Some((_, end))) = (analysis.to_code(range.start), analysis.to_code(range.end))
        && file.errors.is_empty()
    {
        for (title, edits) in analysis.rust_analyzer.quick_fixes(&analysis.request, &file, start..end.max(start))? {
            if actions.iter().all(|action| action.title != title) && !has_generated_name(&title) {
                actions.extend(in_sources(analysis, edits).map(|edit| CodeAction { title, edit }));
            }
        }
    }
    Ok(actions)
}

/// An action for each item that the unknown name at `offset` could be.
fn imports(analysis: &mut Analysis, offset: usize) -> Result<Vec<CodeAction>, RequestError> {
    let document = analysis.document.clone();
    let source = document.text.as_str();
    let offset = in_opening_tag(&document, offset);
    let word = match Cursor::at(source, document.syntax, offset) {
        Some(cursor) if matches!(cursor.kind, TokenKind::Word | TokenKind::TagName) => cursor.word(source, offset),
        _ => return Ok(Vec::new()),
    };
    let is_keyword = rsx_lexer::is_keyword(&source[word.clone()]);
    if is_keyword || analysis.to_code(word.start).is_none() || !definition_targets(analysis, offset)?.is_empty() {
        return Ok(Vec::new());
    }
    let mut items = candidates(analysis, word.start)?;
    items.retain(|item| name_of(item) == &source[word.clone()]);
    let mut paths = Vec::from_iter(items.into_iter().filter_map(|item| item.import));
    paths.sort();
    paths.dedup();
    let action = |path: String| action(analysis, format!("Import `{path}`"), markup::import(&document, offset, &path));
    Ok(paths.into_iter().map(action).collect())
}

fn missing_props(analysis: &mut Analysis, offset: usize) -> Result<Option<CodeAction>, RequestError> {
    let document = analysis.document.clone();
    let source = document.text.as_str();
    let mut innermost = None;
    markup::for_each_tag(source, &document.path, |tag| {
        if tag.is_component() && tag.opening.range().contains(&offset) {
            innermost = Some(tag.clone());
        }
    });
    let Some(tag) = innermost else {
        return Ok(None);
    };
    let Some(cursor) = Cursor::at(source, document.syntax, tag.name.span.range().start) else {
        return Ok(None);
    };
    let name = cursor.tags.first().map_or(offset, |tag| tag.last_segment(source));
    let Some((file, component)) = component_named_at(analysis, name)? else {
        return Ok(None);
    };
    let new_text: String = missing(&tag, &component).map(|prop| placeholder(&file, prop)).collect();
    if new_text.is_empty() {
        return Ok(None);
    }
    let mut written = tag.attributes.iter().filter(|attribute| attribute.has_name()).map(|attribute| attribute.span);
    let end = written.next_back().unwrap_or(tag.name.span).range().end;
    let title = format!("Fill in the missing props of `<{}>`", component.name);
    Ok(Some(action(analysis, title, TextEdit { range: end..end, new_text })))
}

fn missing<'c>(tag: &Tag, component: &'c Component) -> impl Iterator<Item = &'c Prop> {
    let is_given = |prop: &Prop| tag.attributes.iter().any(|attribute| prop_key(&attribute.name.text) == prop.name);
    let props = component.props.iter().filter(|prop| prop.slot_tag.is_none() && prop.name != "children");
    props.filter(move |prop| prop.is_required && !is_given(prop))
}

/// The prop with a value that compiles.
fn placeholder(file: &VirtualFile, prop: &Prop) -> String {
    let declared = file.source_text.as_str().get(prop.type_span.range()).unwrap_or_default();
    let is_text = declared == "String" || (declared.starts_with('&') && declared.ends_with("str"));
    format!(" {}={}", prop.name, if is_text { "\"\"" } else { "{todo!()}" })
}

fn action(analysis: &Analysis, title: String, edit: TextEdit) -> CodeAction {
    let files = vec![FileEdit::of(&analysis.document, vec![edit])];
    CodeAction { title, edit: WorkspaceEdit { files, operations: Vec::new() } }
}

/// `None` unless every edit is one of the user's own Rust, and leaves its source sound.
fn in_sources(analysis: &Analysis, CodeEdits { edits, operations }: CodeEdits) -> Option<WorkspaceEdit> {
    let mut files = Vec::new();
    for group in edits.chunk_by(|a, b| a.file.path == b.file.path) {
        let mut moved = Vec::new();
        for edit in group.iter() {
            let range = edit.file.editable_source(&edit.range).filter(|_| !has_generated_name(&edit.new_text))?;
            moved.push(TextEdit { range, new_text: edit.new_text.clone() });
        }
        moved.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let file = analysis.workspace.file_edit(&group[0].file, moved);
        if !analysis.workspace.with_text(&file.path, Arc::new(file.text.edited(&file.edits))).errors.is_empty() {
            return None;
        }
        files.push(file);
    }
    if files.is_empty() || !operations.is_empty() {
        None
    } else {
        Some(WorkspaceEdit { files, operations: Vec::new() })
    }
}
