//! Refuses a rename that would break the project. Nothing is written: rust-analyzer is shown the renamed texts.
//!
//! A rename is whole if no use can have been missed, if the sources still compile, and if the new name has just the
//! uses that the old one had.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use rsx_analysis::names::is_in_word;
use rsx_lexer::{TokenKind, lex_rust};
use rsx_parser::rust::ItemKind;

use super::rename::{CodeName, refuse};
use super::{Analysis, clashes};
use crate::analyzer::rust_analyzer::{CodeEdit, CodeLocation, NameKind, RequestError};
use crate::analyzer::workspace::VirtualFile;
use crate::markup::{for_each_item, with_plain_rust};
use crate::model::FileEdit;

pub(super) fn rename(analysis: &mut Analysis, names: &[CodeName], files: &[FileEdit]) -> Result<(), RequestError> {
    if files.iter().all(|file| file.edits.is_empty()) {
        return Ok(());
    }
    let mut counts = Vec::new();
    for name in names {
        let uses = uses(analysis, &name.file, name.offset, &name.old)?;
        check_namesakes(analysis, name, &uses)?;
        if is_taken(analysis, &uses, &name.new) {
            return refuse(format!("`{}` is taken there", plain(&names[0].new)));
        }
        counts.push(uses.len());
    }

    let mut renamed = BTreeMap::new();
    for file in files {
        let new = Rc::new(analysis.workspace.with_text(&file.path, Arc::new(file.text.edited(&file.edits))));
        if let Some(error) = new.errors.first() {
            return refuse(format!("`{}` would have an error: {error}", shown(&file.path)));
        }
        analysis.rust_analyzer.open_file(&new);
        renamed.insert(new.path.clone(), new);
    }
    for (name, count) in names.iter().zip(counts) {
        let file = renamed.get(&name.file.path).unwrap_or(&name.file);
        let found = match new_offset(name, file, files) {
            Some(offset) => uses(analysis, file, offset, &name.new)?,
            None => Vec::new(),
        };
        if found.len() != count || is_declared_twice(analysis, renamed.values(), &found)? {
            let new = plain(&names[0].new);
            return refuse(format!("this would not be whole: `{new}` is taken there, or a use cannot follow it"));
        }
    }
    Ok(())
}

/// Refuses an edit that rust-analyzer is known to get wrong.
pub(super) fn edit(edit: &CodeEdit) -> Result<(), RequestError> {
    let (code, file) = (edit.file.code.as_str(), &edit.file);
    let old = &code[edit.range.clone()];
    if !old.is_empty() && !edit.new_text.contains(':') && clashes::is_short_field_in_macro(code, &edit.range) {
        let line = edit.source().map_or(0, |source| file.source_text.line_of(source.start)) + 1;
        return refuse(format!("first write `{old}: {old}` at {}:{line}, as that is in a macro", shown(&file.source)));
    }
    Ok(())
}

/// Whether `new` is declared beside the old name. That is an error even if neither is used.
fn is_taken(analysis: &Analysis, uses: &[CodeLocation], new: &str) -> bool {
    uses.chunk_by(|a, b| std::ptr::eq(a.in_code().0, b.in_code().0)).any(|in_file| {
        let places = Vec::from_iter(in_file.iter().map(|found| found.in_code().1));
        let neighbours = clashes::neighbours(in_file[0].in_code().0, &places, new);
        let plain_rust = analysis.workspace.texts().filter(|(path, _)| crate::document::is_rust_file(path));
        let compiled = analysis.workspace.virtual_files().filter(|file| file.is_compiled());
        let mut all = plain_rust.map(|(_, text)| text.as_str()).chain(compiled.map(|file| file.code.as_str()));
        let has_member =
            |own: String| all.any(|code| mentions(code, plain(new)) && clashes::has_member(code, &own, new));
        neighbours.has_new_name || neighbours.own_type.is_some_and(has_member)
    })
}

/// Whether `code` has `word` as a whole word, even in a literal or a comment.
pub(super) fn mentions(code: &str, word: &str) -> bool {
    code.contains(word) && code.split(|c| !is_in_word(c)).any(|other| other == word)
}

/// The declaration and the uses, in all the code, of what is called `name` at `offset`.
fn uses(
    analysis: &mut Analysis,
    file: &VirtualFile,
    offset: usize,
    name: &str,
) -> Result<Vec<CodeLocation>, RequestError> {
    let mut found = analysis.rust_analyzer.references(&analysis.request, file, offset)?;
    // The rest are spelt `Self`, or with an alias.
    found.retain(|location| {
        let (code, range) = location.in_code();
        plain(&code[range]) == plain(name)
    });
    Ok(found)
}

/// rust-analyzer passes over a word in a source that it cannot resolve, and that word may be a use.
fn check_namesakes(analysis: &mut Analysis, name: &CodeName, uses: &[CodeLocation]) -> Result<(), RequestError> {
    let old = plain(&name.old);
    let kind = analysis.rust_analyzer.name_kind(&analysis.request, &name.file, name.offset)?;
    for file in analysis.workspace.virtual_files().filter(|file| file.is_compiled()) {
        if (kind == NameKind::Variable && file.path != name.file.path) || !mentions(file.code.as_str(), old) {
            continue;
        }
        let reason = match file.errors.first() {
            Some(error) => Some(format!("mend `{}` first: {error}", shown(&file.source))),
            None => first_unknown(analysis, file, namesakes(file, name, kind), uses)?.map(|offset| {
                let place = format!("{}:{}", shown(&file.source), file.source_text.line_of(offset) + 1);
                format!("rust-analyzer cannot tell whether `{old}` at {place} is a use of this")
            }),
        };
        if let Some(reason) = reason
            && analysis.rust_analyzer.is_linked(&analysis.request, file)?
        {
            return refuse(reason);
        }
    }
    Ok(())
}

/// The offset in the source of the first of the `namesakes` that has no definition.
fn first_unknown(
    analysis: &mut Analysis,
    file: &VirtualFile,
    namesakes: BTreeMap<usize, Vec<Range<usize>>>,
    uses: &[CodeLocation],
) -> Result<Option<usize>, RequestError> {
    for (offset, copies) in namesakes {
        let mut is_known = uses.iter().any(|found| found.range_in(file).is_some_and(|range| copies.contains(&range)));
        for copy in &copies {
            is_known = is_known || !analysis.rust_analyzer.definitions(&analysis.request, file, copy.start)?.is_empty();
        }
        if !is_known {
            return Ok(Some(offset));
        }
    }
    Ok(None)
}

/// Where the code has each word like `name` that the user wrote, by its offset in the source.
fn namesakes(file: &VirtualFile, name: &CodeName, kind: NameKind) -> BTreeMap<usize, Vec<Range<usize>>> {
    let code = file.code.as_str();
    let scope = if kind == NameKind::Variable { function_around(code, name.offset) } else { 0..code.len() };
    let mut found: BTreeMap<usize, Vec<Range<usize>>> = BTreeMap::new();
    let mut previous = "";
    for token in lex_rust(code).filter(|token| !token.kind.is_trivia()) {
        let is_member = std::mem::replace(&mut previous, token.text(code)) == ".";
        if token.kind == TokenKind::Word
            && plain(previous) == plain(&name.old)
            && scope.contains(&token.span.range().start)
            && kind != if is_member { NameKind::Variable } else { NameKind::Method }
            && let Some(source) = file.exact_source(&token.span.range())
        {
            found.entry(source.start).or_default().push(token.span.range());
        }
    }
    found
}

/// The innermost one, or else all the code.
fn function_around(code: &str, offset: usize) -> Range<usize> {
    let mut innermost = 0..code.len();
    with_plain_rust(code, |rust| {
        for_each_item(rust, |statement, item| {
            let range = rust.span(statement.tokens).range();
            if item.kind == ItemKind::Function && range.contains(&offset) {
                innermost = range;
            }
        });
    });
    innermost
}

/// Where `name` is in the code of `renamed`: in the same kind of piece, for the same place in the source.
fn new_offset(name: &CodeName, renamed: &VirtualFile, files: &[FileEdit]) -> Option<usize> {
    let edits = files.iter().find(|file| file.path == renamed.source).map_or(&[][..], |file| &file.edits);
    let old = name.offset..name.offset + name.old.len();
    let start = name.file.nearest_source(&old)?.start;
    let earlier = edits.iter().filter(|edit| edit.range.start < start);
    let start = earlier.fold(start, |start, edit| start + edit.new_text.len() - edit.range.len());
    let kind = name.file.piece_kind(&old);
    let is_same = |piece: &rsx_codegen::Piece| {
        let text = &renamed.code.as_str()[piece.generated.clone()];
        Some(piece.kind) == kind && piece.source.start == start && plain(text) == plain(&name.new)
    };
    if let Some(piece) = renamed.pieces().find(is_same) {
        return Some(piece.generated.start);
    }
    // In `User { name }`, the new name may come after the old one.
    let from = renamed.to_code(start)?;
    let mut words = lex_rust(&renamed.code.as_str()[from..])
        .filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Lifetime))
        .take(2);
    let word = words.find(|word| plain(word.text(&renamed.code.as_str()[from..])) == plain(&name.new))?;
    Some(from + word.span.range().start)
}

/// Two fields or variants of one name are an error even if no use tells them apart.
fn is_declared_twice<'f>(
    analysis: &mut Analysis,
    files: impl Iterator<Item = &'f Rc<VirtualFile>>,
    uses: &[CodeLocation],
) -> Result<bool, RequestError> {
    for file in files {
        let names = Vec::from_iter(uses.iter().filter_map(|found| found.range_in(file)));
        if !names.is_empty() && analysis.rust_analyzer.has_twin(&analysis.request, file, &names)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn plain(name: &str) -> &str {
    name.trim_start_matches("r#")
}

fn shown(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
