//! Turns a rename's edits of generated code into edits of sources, where tags spell names in their own way.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use rsx_analysis::names;
use rsx_codegen::PieceKind;
use rsx_parser::tree::{AttributeKind, Tag, Value};

use super::rename::refuse;
use crate::analyzer::rust_analyzer::{CodeEdit, RequestError};
use crate::analyzer::workspace::{VirtualFile, Workspace};
use crate::markup::{for_each_tag, in_end_tag};
use crate::model::{FileEdit, TextEdit};

/// The new names for one range of a source. In `{name}` it is both a prop and a variable.
#[derive(Default)]
struct NewNames {
    rust: Option<String>,
    prop: Option<String>,
}

type Changes = BTreeMap<(usize, usize), NewNames>;

/// `own_edit` is one that the code does not show. With `uses_dashes`, props are written as in `first-name`.
pub(super) fn renamed_files(
    workspace: &Workspace,
    edits: &[CodeEdit],
    own_edit: Option<(Rc<VirtualFile>, TextEdit)>,
    uses_dashes: bool,
) -> Result<Vec<FileEdit>, RequestError> {
    let mut by_source: BTreeMap<&Path, (&VirtualFile, Changes)> = BTreeMap::new();
    if let Some((file, edit)) = &own_edit {
        let names = NewNames { rust: Some(edit.new_text.clone()), prop: None };
        by_source.insert(&file.source, (file, Changes::from([((edit.range.start, edit.range.end), names)])));
    }
    for edit in edits {
        let file = &*edit.file;
        let Some(range) = edit.source() else {
            return refuse("this would change the call of `include_modules!`");
        };
        let old = &file.source_text.as_str()[range.clone()];
        let (_, changes) = by_source.entry(&file.source).or_insert_with(|| (file, Changes::new()));
        let names = changes.entry((range.start, range.end)).or_default();
        match file.piece_kind(&edit.range) {
            Some(PieceKind::Prop) if uses_dashes || old.contains('-') => {
                names.prop = Some(names::prop_key(&edit.new_text).replace('_', "-"));
            }
            Some(PieceKind::Prop) => names.prop = Some(names::prop_key(&edit.new_text).into_owned()),
            Some(PieceKind::Slot) => names.rust = Some(names::slot_tag_of_method(&edit.new_text)),
            _ => names.rust = Some(edit.new_text.clone()),
        }
    }
    for (file, changes) in by_source.values().filter(|(file, _)| file.is_compiled()) {
        check_encodings(file, changes)?;
    }
    let convert = |(file, changes): (&VirtualFile, Changes)| workspace.file_edit(file, text_edits(file, changes));
    Ok(by_source.into_values().map(convert).collect())
}

/// The name of a prop decides whether the holes of its `f"…"` are encoded as parts of a URL.
fn check_encodings(file: &VirtualFile, changes: &Changes) -> Result<(), RequestError> {
    let mut result = Ok(());
    for_each_tag(file.source_text.as_str(), &file.source, |tag| {
        for prop in tag.attributes.iter().filter(|attribute| matches!(attribute.value, Value::Format(_))) {
            let Range { start, end } = prop.name.span.range();
            if let Some(new) = changes.get(&(start, end)).and_then(|names| names.prop.as_deref())
                && rsx_analysis::prop_encoding(new) != rsx_analysis::prop_encoding(&prop.name.text)
            {
                let old = &prop.name.text;
                result = refuse(format!("the holes of `{old}=f\"…\"` would be encoded differently in `{new}`"));
            }
        }
    });
    result
}

fn text_edits(file: &VirtualFile, mut changes: Changes) -> Vec<TextEdit> {
    let source = file.source_text.as_str();
    let mut edits = Vec::new();
    if file.is_compiled() {
        for_each_tag(source, &file.source, |tag| {
            edits.extend(end_tag_edits(tag, &changes));
            for shorthand in tag.attributes.iter().filter(|attribute| attribute.kind == AttributeKind::Shorthand) {
                let Range { start, end } = shorthand.span.range();
                let inside = changes.extract_if((start, 0)..(end, 0), |_, _| true);
                edits.extend(inside.flat_map(|((at, to), names)| shorthand_edits(source, start, at..to, names)));
            }
        });
    }
    let others = changes.into_iter().filter_map(|((start, end), names)| Some((start..end, names.prop.or(names.rust)?)));
    edits.extend(others.map(|(range, new_text)| TextEdit { range, new_text }));
    edits.retain(|edit| source[edit.range.clone()] != edit.new_text);
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    edits
}

fn end_tag_edits(tag: &Tag, changes: &Changes) -> Vec<TextEdit> {
    let name = tag.name.span.range();
    let edit = |(&(start, end), names): (_, &NewNames)| {
        Some(TextEdit { range: in_end_tag(tag, &(start..end))?, new_text: names.rust.clone()? })
    };
    changes.range((name.start, 0)..(name.end, 0)).filter_map(edit).collect()
}

/// `{name}`, whose brace is at `brace`, stays short only if the prop and the variable still agree.
fn shorthand_edits(source: &str, brace: usize, name: Range<usize>, names: NewNames) -> Vec<TextEdit> {
    let old = names::prop_key(&source[name.clone()]);
    let variable = names.rust.unwrap_or_else(|| names::prop_identifier(&old).unwrap_or_else(|| old.to_string()));
    let prop = names.prop.unwrap_or_else(|| old.into_owned());
    let mut edits = Vec::new();
    if names::prop_key(&prop) != names::prop_key(&variable) {
        edits.push(TextEdit { range: brace..brace, new_text: format!("{prop}=") });
    }
    edits.push(TextEdit { range: name, new_text: variable });
    edits
}
