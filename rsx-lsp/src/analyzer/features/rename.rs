//! Rename: decides what the name at the cursor is, and collects the edits of each declaration that the code has for it.
//!
//! rust-analyzer finds the uses. `respell` writes them as tags do, and `verify` refuses a rename that is not whole.

use std::ops::Range;
use std::rc::Rc;

use rsx_analysis::{Prop, names};
use rsx_codegen::PieceKind;
use rsx_lexer::{is_component_name, is_identifier, is_keyword};

use super::navigation::{SourceRange, Target, definition_targets, in_opening_tag};
use super::{Analysis, respell, verify};
use crate::analyzer::rust_analyzer::{CodeEdit, NameKind, RequestError};
use crate::analyzer::workspace::VirtualFile;
use crate::markup::Cursor;
use crate::model::{TextEdit, WorkspaceEdit};

/// A tag fills these by their names.
const SPECIAL_PROPS: [&str; 2] = ["attrs", "children"];

/// One name in the code that is to change.
pub(super) struct CodeName {
    pub file: Rc<VirtualFile>,
    pub offset: usize,
    /// Both are spelt as in Rust.
    pub old: String,
    pub new: String,
}

/// What the cursor is on.
enum Subject {
    Component(SourceRange),
    Prop(SourceRange, Prop),
    /// The tag of a slot that is declared as `#[slot(name)]`, and so is independent of its prop.
    NamedSlot(SourceRange, Prop),
    Rust(Rc<VirtualFile>, usize),
}

pub(super) fn refuse<T>(reason: impl Into<String>) -> Result<T, RequestError> {
    Err(RequestError::Refused(reason.into()))
}

/// The name at `offset`, if it can be renamed.
pub(crate) fn prepare_rename(analysis: &mut Analysis, offset: usize) -> Result<Range<usize>, RequestError> {
    let (word, subject) = subject_at(analysis, offset)?;
    if let Subject::Rust(file, offset) = subject {
        analysis.rust_analyzer.prepare_rename(&analysis.request, &file, offset)?;
    }
    Ok(word)
}

pub(crate) fn rename(analysis: &mut Analysis, offset: usize, new: &str) -> Result<WorkspaceEdit, RequestError> {
    let (_, subject) = subject_at(analysis, offset)?;
    let new = new.trim();
    let mut own_edit = None;
    let code_names = match subject {
        Subject::Component(place) => component_names(&place, new)?,
        Subject::Prop(place, prop) => prop_names(&place, &prop, new)?,
        Subject::NamedSlot(place, prop) => {
            let new = prop_identifier(new, true)?;
            let names = setters(&place, &prop).filter(|(_, old)| *old != written_name(&place));
            let names = Vec::from_iter(names.map(|(at, old)| code_name(&place, at, old, &names::slot_method(&new))));
            own_edit = Some((place.file, TextEdit { range: prop.slot_span.range(), new_text: new }));
            names
        }
        Subject::Rust(file, offset) => {
            let code = &file.code.as_str()[offset..];
            let old = rsx_lexer::lex_rust(code).next().map_or("", |word| word.text(code)).to_owned();
            // It may be a prop of a builder that rsx did not make.
            let new = if new.contains('-') { prop_identifier(new, false)? } else { new.to_owned() };
            let new = if old.starts_with('\'') { format!("'{}", new.trim_start_matches('\'')) } else { new };
            vec![CodeName { file, offset, old, new }]
        }
    };
    let mut edits = Vec::new();
    let mut operations = Vec::new();
    for name in &code_names {
        let found = analysis.rust_analyzer.rename(&analysis.request, &name.file, name.offset, &name.new)?;
        edits.extend(found.edits);
        operations.extend(found.operations);
    }
    if operations.iter().any(|operation| operation.touches_source) {
        return refuse("this module has its name from a source or a folder of sources; rename that instead");
    }
    if !operations.is_empty() && !analysis.client.supports_document_changes {
        return refuse("this module's file would be renamed too, which the editor does not support");
    }
    let is_foreign = |edit: &&CodeEdit| !analysis.workspace.is_in_project(&edit.file.path);
    if let Some(edit) = edits.iter().find(is_foreign) {
        return refuse(format!("this would change `{}`, which is outside this project", edit.file.path.display()));
    }
    let is_in_scaffolding = |edit: &CodeEdit| edit.file.is_compiled() && edit.source().is_none();
    edits.retain(|edit| !is_in_scaffolding(edit));
    edits.iter().try_for_each(verify::edit)?;
    let mut files = respell::renamed_files(analysis.workspace, &edits, own_edit, new.contains('-'))?;
    if operations.is_empty() {
        verify::rename(analysis, &code_names, &files)?;
    }
    files.retain(|file| !file.edits.is_empty());
    Ok(WorkspaceEdit { files, operations: operations.into_iter().map(|operation| operation.json).collect() })
}

/// Whether a rename that starts at `offset` of a Rust file may concern a source.
pub(crate) fn may_rename_in_sources(analysis: &mut Analysis, offset: usize) -> bool {
    let word = analysis.word_at(offset);
    let mut compiled = analysis.workspace.virtual_files().filter(|file| file.is_compiled());
    if word.is_empty() || word == "self" || !compiled.any(|file| verify::mentions(file.code.as_str(), word)) {
        return false;
    }
    let Some((file, offset)) = analysis.to_code(offset) else {
        return false;
    };
    analysis.rust_analyzer.name_kind(&analysis.request, &file, offset) != Ok(NameKind::Variable)
}

fn subject_at(analysis: &mut Analysis, offset: usize) -> Result<(Range<usize>, Subject), RequestError> {
    if !analysis.rust_analyzer.connection.wait_until_loaded(&analysis.request)? {
        return refuse("rust-analyzer has not loaded the project, so it cannot find every use");
    }
    let document = analysis.document.clone();
    let source = document.text.as_str();
    let word = match Cursor::at(source, document.syntax, offset) {
        Some(cursor) => cursor.word(source, offset),
        None => offset..offset,
    };
    let written = &source[word.clone()];
    let (Some(file), false) = (analysis.file(), word.is_empty()) else {
        return refuse("this is no name from Rust");
    };
    let mut props = file.components.iter().flat_map(|component| &component.props);
    if let Some(prop) = props.find(|prop| prop.slot_span != prop.name_span && prop.slot_span.range() == word) {
        let place = SourceRange { file: file.clone(), range: prop.name_span.range() };
        return Ok((word, Subject::NamedSlot(place, prop.clone())));
    }
    for target in definition_targets(analysis, offset)? {
        let Target::Source(place) = target else {
            continue;
        };
        let Some(component) = place.component().cloned() else {
            continue;
        };
        let prop = component.props.iter().find(|prop| prop.name_span.range() == place.range);
        let subject = match prop {
            _ if !analysis.workspace.is_own(&place.file.source) => {
                return refuse(format!("`{}` is declared outside this project", component.name));
            }
            Some(prop) if SPECIAL_PROPS.contains(&prop.name.as_str()) => {
                return refuse(format!("tags fill `{}` by that name", prop.name));
            }
            Some(prop) if prop.slot_tag.as_deref() == Some(written) && prop.slot_span != prop.name_span => {
                Subject::NamedSlot(place, prop.clone())
            }
            Some(prop) => Subject::Prop(place, prop.clone()),
            // A template's module leads to the same place as its component.
            None if place.range.is_empty() => return refuse("this has its name from its file; rename that instead"),
            None if written != component.name => {
                return refuse(format!("`{written}` is an alias of `{}`, and must be changed by hand", component.name));
            }
            None => Subject::Component(place),
        };
        return Ok((word, subject));
    }
    match analysis.to_code(in_opening_tag(&document, word.start)) {
        Some((file, at)) => Ok((word, Subject::Rust(file, at))),
        None => refuse("this is no name from Rust"),
    }
}

fn component_names(place: &SourceRange, new: &str) -> Result<Vec<CodeName>, RequestError> {
    if !is_identifier(new) || is_keyword(new) || !is_component_name(new) {
        return refuse(format!("`{new}` cannot be a component's name, which starts with a capital letter"));
    }
    if names::slot_name(new).is_some() {
        return refuse(format!("`<{new}>` would fill a slot"));
    }
    let types = place.file.pieces().filter(|piece| piece.kind == PieceKind::TagType && piece.source == place.range);
    let offsets = place.file.to_code(place.range.start).into_iter().chain(types.map(|piece| piece.generated.start));
    Ok(offsets.map(|offset| code_name(place, offset, written_name(place), new)).collect())
}

/// A prop is a parameter or a field, and a setter. A slot that has its name has a method too.
fn prop_names(place: &SourceRange, prop: &Prop, new: &str) -> Result<Vec<CodeName>, RequestError> {
    let new = prop_identifier(new, prop.slot_tag.is_some())?;
    if SPECIAL_PROPS.contains(&new.as_str()) {
        return refuse(format!("tags would fill `{new}` by that name"));
    }
    let old = written_name(place);
    let mut names = Vec::from_iter(place.file.to_code(place.range.start).map(|at| code_name(place, at, old, &new)));
    for (offset, method) in setters(place, prop) {
        if method == old {
            names.push(code_name(place, offset, old, &new));
        } else if prop.slot_span == prop.name_span {
            names.push(code_name(place, offset, method, &names::slot_method(&new)));
        }
    }
    Ok(names)
}

/// The user may spell the new name as a tag does.
fn prop_identifier(new: &str, is_slot: bool) -> Result<String, RequestError> {
    let slot = if is_slot { names::slot_name(new).or(names::slot_name(&format!("With{new}"))) } else { None };
    match names::prop_identifier(slot.as_deref().unwrap_or(new)) {
        Some(identifier) => Ok(identifier),
        None => refuse(format!("`{new}` cannot be a prop's name")),
    }
}

/// The offset and the name of each method that the builder has for `prop`.
fn setters<'p>(place: &'p SourceRange, prop: &Prop) -> impl Iterator<Item = (usize, &'p str)> + use<'p> {
    let name = prop.name_span.range();
    let pieces = place.file.pieces().filter(move |piece| piece.kind == PieceKind::Setter && piece.source == name);
    pieces.map(|piece| (piece.generated.start, &place.file.code.as_str()[piece.generated]))
}

fn written_name(place: &SourceRange) -> &str {
    &place.file.source_text.as_str()[place.range.clone()]
}

fn code_name(place: &SourceRange, offset: usize, old: &str, new: &str) -> CodeName {
    CodeName { file: place.file.clone(), offset, old: old.to_owned(), new: new.to_owned() }
}
