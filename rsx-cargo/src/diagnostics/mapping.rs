//! Moves the places in a diagnostic from generated code to its source.

use std::collections::HashSet;
use std::hash::Hash;
use std::path::Path;

use rsx_build::json::Expansion;
use rsx_codegen::names::is_generated;

use crate::diagnostics::Files;
use crate::{Diagnostic, GeneratedFile, Span};

pub(super) fn map(diagnostic: &mut Diagnostic, files: &Files) {
    map_text(&mut diagnostic.message, files);
    for span in &mut diagnostic.spans {
        map_span(span, files);
    }
    remove_duplicates(&mut diagnostic.spans);

    // A suggestion to edit code that the user did not write cannot be applied to the source.
    let edits_added_code = |span: &Span| span.suggested_replacement.is_some() && is_added_code(span, files);
    diagnostic.children.retain(|child| !child.spans.iter().any(edits_added_code));
    for child in &mut diagnostic.children {
        map(child, files);
    }
    remove_duplicates(&mut diagnostic.children);
}

/// Whether `span` covers generated code that is not the user's own text.
pub(super) fn is_added_code(span: &Span, files: &Files) -> bool {
    files.locate(span).is_some_and(|(file, range)| file.map.exact_source_range(range).is_none())
}

fn map_span(span: &mut Span, files: &Files) {
    leave_internal_macros(span, files);
    if let Some(expansion) = &mut span.expansion {
        map_span(&mut expansion.span, files);
        if let Some(definition) = &mut expansion.def_site_span {
            map_span(definition, files);
        }
    }
    if let Some(label) = &mut span.label {
        map_text(label, files);
    }
    if let Some((file, range)) = files.locate(span)
        && let Some(range) = file.map.exact_source_range(range.clone()).or_else(|| file.map.to_source_range(range))
    {
        span.move_to(&file.source, file.source.clamp(range));
    }
}

/// Hides the runtime's macros, and those of generated code. A span inside one of their definitions moves to the call.
fn leave_internal_macros(span: &mut Span, files: &Files) {
    let is_internal = |expansion: &mut Box<Expansion>| {
        let is_in_runtime = expansion.def_site_span.as_ref().is_some_and(|definition| files.is_in_runtime(definition));
        is_in_runtime || is_generated(&expansion.macro_decl_name)
    };
    while let Some(expansion) = span.expansion.take_if(is_internal) {
        if files.locate(span).is_none() {
            let mut call = expansion.span;
            call.is_primary = span.is_primary;
            call.label = span.label.take();
            *span = call;
        }
    }
}

/// Maps the places in the names of types, such as `{closure@card.rs:3:90: 3:93}`.
fn map_text(text: &mut String, files: &Files) {
    for file in files.generated() {
        let path = file.code.name();
        // In a long message rustc gives only the last part of the path.
        let file_name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        let namesakes = files.generated().filter(|other| Path::new(other.code.name()).ends_with(file_name));
        if namesakes.count() == 1 {
            for before in ['@', '`'] {
                *text = text.replace(&format!("{before}{file_name}:"), &format!("{before}{path}:"));
            }
        }
        let mut parts = text.split(path);
        let mut mapped = parts.next().unwrap_or_default().to_owned();
        for after_path in parts {
            let end = after_path.find(|character| !matches!(character, '0'..='9' | ':' | ' '));
            let numbers = after_path[..end.unwrap_or(after_path.len())].trim_end_matches([':', ' ']);
            match map_position(numbers, file) {
                Some(place) => mapped.extend([&place, &after_path[numbers.len()..]]),
                None => mapped.extend([path, after_path]),
            }
        }
        *text = mapped;
    }
}

/// Turns `:line:column…` in the code into `path:line:column` in the source.
fn map_position(numbers: &str, file: &GeneratedFile) -> Option<String> {
    let mut numbers = numbers.strip_prefix(':')?.split(':').map(str::parse);
    let offset = file.code.offset(numbers.next()?.ok()?, numbers.next()?.ok()?)?;
    let offset = file.map.to_source(offset)?;
    let (line, column) = file.source.position(file.source.clamp(offset..offset).start);
    Some(format!("{}:{line}:{column}", file.source.name()))
}

/// Several places in generated code can map to one place in the source.
fn remove_duplicates<T: Clone + Eq + Hash>(values: &mut Vec<T>) {
    let mut seen = HashSet::new();
    values.retain(|value| seen.insert(value.clone()));
}
