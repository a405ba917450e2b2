//! Keeps the names that only generated code uses, and the runtime's own code, out of a diagnostic.
//!
//! A name that stands for one of the user's is replaced. A label or a note that has any other is dropped.

use std::path::Path;

use rsx_analysis::names::is_in_word;
use rsx_codegen::names::{component_of_builder, is_generated, is_runtime_path};

use crate::diagnostics::generated::GeneratedName;
use crate::diagnostics::{Files, mapping};
use crate::wording::code;
use crate::{Diagnostic, Level, Span};

/// Builders are defined in an unnamed constant, which rustc prints as this part of their paths.
const UNNAMED_CONSTANT: &str = "_::";

/// The runtime's types that the user's own values can have, and what to call each.
const RUNTIME_TYPES: [(&str, &str); 3] = [("Classes", "classes![…]"), ("Built", "impl Render"), ("Wrote", "Html")];

/// The places of `diagnostic` must not be mapped yet.
pub(super) fn hide(diagnostic: &mut Diagnostic, files: &Files) {
    let mut names = Vec::from_iter(files.generated().flat_map(|file| &file.names));
    names.retain(|name| is_mentioned(diagnostic, &|text| text.contains(&name.text)));
    // The user may have a type of a builder's name. Then a bare name could mean either.
    names.retain(|name| !is_mentioned(diagnostic, &|text| has_path_to_namesake(text, name)));
    if diagnostic.code() == Some(code::UNMET_BOUND) && diagnostic.children.iter().any(|child| is_internal(child, files))
    {
        hide_trait(diagnostic, files);
    }
    hide_names(diagnostic, &names, files);
    hide_runtime(diagnostic, files);
    // A title cannot be dropped, so it loses each internal name that is left.
    if is_generated(&diagnostic.message) {
        let part = |(index, part): (usize, &str)| match (index % 2 == 1, is_generated(part)) {
            (true, true) => "(generated code)".to_owned(),
            (true, false) => format!("`{part}`"),
            (false, _) => part.to_owned(),
        };
        diagnostic.message = diagnostic.message.split('`').enumerate().map(part).collect();
    }
}

/// Whether a diagnostic with no place in generated code still names a builder, as one about another crate's may.
pub(super) fn names_builder(diagnostic: &Diagnostic, files: &Files) -> bool {
    let has_builder = |text: &str| {
        let mut starts = text.match_indices(UNNAMED_CONSTANT).map(|(start, _)| start + UNNAMED_CONSTANT.len());
        starts.any(|start| {
            ends_in_unnamed_constant(&text[..start]) && component_of_builder(word(&text[start..])).is_some()
        })
    };
    !files.has_stale() && is_mentioned(diagnostic, &has_builder)
}

/// Whether `child` shows the runtime's code, or a bound that the user did not write.
fn is_internal(child: &Diagnostic, files: &Files) -> bool {
    child.spans.iter().any(|span| files.is_in_runtime(span)) || added_bound(child, files).is_some()
}

/// The code of the bound that `child` shows, if that names an internal trait.
fn added_bound<'f>(child: &Diagnostic, files: &'f Files) -> Option<&'f str> {
    let (file, range) = files.locate(child.primary_span()?)?;
    let bound = file.code.text().get(range)?;
    if child.level == Level::Note && is_generated(bound) { Some(bound) } else { None }
}

/// An internal trait words its own title, label and first note. Rustc goes on to name the trait, its implementations
/// and the bounds that lead to it. Any second note is a guess for plain cargo, which cannot look at the type.
fn hide_trait(diagnostic: &mut Diagnostic, files: &Files) {
    let own_note = diagnostic.children.iter().find(|child| child.level == Level::Note).cloned();
    // A builder's own traits are about its states, and no edit that rustc suggests can give a prop that is missing.
    let is_about_state = diagnostic.children.iter().any(|child| {
        let names_state = |text: &str| is_generated(text) && !is_runtime_path(text);
        added_bound(child, files).is_some_and(names_state)
    });
    let edits_source =
        |span: &Span| !is_about_state && span.suggested_replacement.is_some() && !mapping::is_added_code(span, files);
    diagnostic.spans.retain(|span| span.is_primary);
    diagnostic.children.retain(|child| {
        if child.spans.is_empty() { Some(child) == own_note.as_ref() } else { child.spans.iter().all(edits_source) }
    });
}

fn hide_runtime(diagnostic: &mut Diagnostic, files: &Files) {
    // A place in one of the runtime's macros will move to the call.
    let stays_in_runtime = |span: &Span| span.expansion.is_none() && files.is_in_runtime(span);
    diagnostic.spans.retain(|span| span.is_primary || !stays_in_runtime(span));
    diagnostic.children.retain(|child| !child.spans.iter().any(|span| files.is_in_runtime(span)));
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
        let word = word(&rest[start..]);
        rest = &rest[start + word.len()..];
        if ends_in_unnamed_constant(&renamed)
            && let Some(component) = component_of_builder(word)
        {
            drop_path(&mut renamed);
            renamed += component;
            rest = after_type_arguments(rest).unwrap_or(rest);
            continue;
        }
        // Rustc may leave the path out. The first argument is then a tuple, which tells it from a type of the user's.
        if let Some((_, shown)) = RUNTIME_TYPES.iter().find(|(name, _)| *name == word)
            && (rest.starts_with("<(") || is_runtime_path(trailing_path(&renamed)))
        {
            drop_path(&mut renamed);
            renamed += shown;
            rest = after_type_arguments(rest).unwrap_or(rest);
            continue;
        }
        // `builder` is in an `impl` inside the constant, and its path is `_::<impl Card>::builder`.
        if word == "impl"
            && renamed.strip_suffix('<').is_some_and(ends_in_unnamed_constant)
            && let Some((component, after)) = rest.split_once(">::builder")
        {
            renamed.pop();
            drop_path(&mut renamed);
            renamed += component.trim_start();
            rest = after;
            continue;
        }
        match names.iter().find(|name| name.text == word) {
            Some(name) if !name.is_builder => renamed += &name.component,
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

/// The name that `text` starts with.
fn word(text: &str) -> &str {
    text.split(|character| !is_in_word(character)).next().unwrap_or_default()
}

/// The modules that `text` ends in, such as `views::card::`.
fn trailing_path(text: &str) -> &str {
    let mut before = text;
    while let Some(module) = before.strip_suffix("::") {
        before = module.trim_end_matches(is_in_word);
    }
    &text[before.len()..]
}

fn drop_path(text: &mut String) {
    text.truncate(text.len() - trailing_path(text).len());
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
