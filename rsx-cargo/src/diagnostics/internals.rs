//! Keeps the names that only generated code uses out of a diagnostic.
//!
//! A name that stands for one of the user's is replaced. A label or a note that has any other is dropped.

use std::path::Path;

use rsx_codegen::names::is_generated;

use crate::diagnostics::generated::GeneratedName;
use crate::diagnostics::{Files, mapping};
use crate::{Diagnostic, Level, Span};

/// Builders are defined in an unnamed constant, which rustc prints as this part of their paths.
const UNNAMED_CONSTANT: &str = "_::";

/// The places of `diagnostic` must not be mapped yet.
pub(super) fn hide(diagnostic: &mut Diagnostic, files: &Files) {
    let mut names = Vec::from_iter(files.generated().flat_map(|file| &file.names));
    names.retain(|name| is_mentioned(diagnostic, &|text| text.contains(&name.text)));
    // The user may have a type of a builder's name. Then a bare name could mean either.
    names.retain(|name| !is_mentioned(diagnostic, &|text| has_path_to_namesake(text, name)));
    hide_names(diagnostic, &names, files);
}

fn hide_names(diagnostic: &mut Diagnostic, names: &[&GeneratedName], files: &Files) {
    diagnostic.message = rename(&diagnostic.message, names);
    for span in &mut diagnostic.spans {
        span.label = span.label.as_ref().map(|label| rename(label, names));
        span.label.take_if(|label| is_generated(label));
    }
    for child in &mut diagnostic.children {
        hide_names(child, names, files);
    }
    // Once an internal trait is not named, the place of a bound on it is of no use.
    if diagnostic.children.iter().any(|child| is_generated(&child.message)) {
        diagnostic.children.retain(|child| !is_generated(&child.message) && !shows_foreign_bound(child, files));
    }
}

/// Whether `child` is a note that labels a bound which the user did not write there.
fn shows_foreign_bound(child: &Diagnostic, files: &Files) -> bool {
    let is_foreign = |span: &Span| match files.locate(span) {
        Some(_) => mapping::is_added_code(span, files),
        None => Path::new(&span.file_name).is_absolute(),
    };
    child.level == Level::Note && child.primary_span().is_some_and(|span| span.label.is_some() && is_foreign(span))
}

/// Whether `test` holds for any title or label in `diagnostic`.
fn is_mentioned(diagnostic: &Diagnostic, test: &impl Fn(&str) -> bool) -> bool {
    test(&diagnostic.message)
        || diagnostic.spans.iter().any(|span| span.label.as_deref().is_some_and(test))
        || diagnostic.children.iter().any(|child| is_mentioned(child, test))
}

/// Whether `text` has a path that ends in the name of a builder, but does not lead to one.
fn has_path_to_namesake(text: &str, name: &GeneratedName) -> bool {
    name.is_builder
        && text.match_indices(&name.text).any(|(start, _)| {
            let before = &text[..start];
            let after = &text[start + name.text.len()..];
            before.ends_with("::") && !ends_in_unnamed_constant(before) && !after.starts_with(is_in_word)
        })
}

fn ends_in_unnamed_constant(text: &str) -> bool {
    text.strip_suffix(UNNAMED_CONSTANT).is_some_and(|before| !before.ends_with(is_in_word))
}

/// Replaces each generated name that stands for one of the user's.
fn rename(text: &str, names: &[&GeneratedName]) -> String {
    let mut renamed = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(is_in_word) {
        renamed += &rest[..start];
        let length = rest[start..].find(|character| !is_in_word(character)).unwrap_or(rest.len() - start);
        let word = &rest[start..start + length];
        rest = &rest[start + length..];
        match names.iter().find(|name| name.text == word) {
            Some(name) if !name.is_builder => renamed += &name.component,
            Some(name) if ends_in_unnamed_constant(&renamed) => {
                renamed.truncate(renamed.len() - UNNAMED_CONSTANT.len());
                renamed += &name.component;
                rest = after_type_arguments(rest).unwrap_or(rest);
            }
            // Rustc shortens the path of a name that is unique. The arguments tell a builder from a plain word.
            Some(name) if let Some(after) = after_type_arguments(rest) => {
                renamed += &name.component;
                rest = after;
            }
            _ if !is_generated(word) => renamed += word,
            // A generated lifetime becomes `'_`.
            _ if renamed.ends_with('\'') => renamed += "_",
            // A generated method is left out, because the name of the type before it says enough.
            _ if renamed.ends_with("::") && !word.contains(char::is_uppercase) => {
                renamed.truncate(renamed.len() - "::".len())
            }
            _ => renamed += word,
        }
    }
    renamed + rest
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The rest of `text`, if it starts with `<…>` or `::<…>`.
fn after_type_arguments(text: &str) -> Option<&str> {
    let arguments = text.strip_prefix("::").unwrap_or(text).strip_prefix('<')?;
    let mut depth = 1;
    for (offset, character) in arguments.char_indices() {
        match character {
            '<' => depth += 1,
            '>' if !arguments[..offset].ends_with('-') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(&arguments[offset + 1..]);
        }
    }
    None
}
