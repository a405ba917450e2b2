//! Moves rust-analyzer's diagnostics to the source, and drops those that are about generated code.

use std::ops::Range;

use rsx_cargo::wording;

use super::has_generated_name;
use crate::analyzer::workspace::VirtualFile;
use crate::diagnostics::Report;
use crate::model::{Diagnostic, Severity};

/// These are about the names and modules that a build adds, or are for rustc to judge.
const IGNORED_CODES: [&str; 4] = ["unlinked-file", "inactive-code", "non_snake_case", "unused_variables"];

/// `found` has ranges in the code of `file`.
pub(crate) fn type_errors(file: &VirtualFile, found: Vec<Diagnostic>) -> Report {
    let mut diagnostics = Vec::new();
    // The code for a source with errors is a guess, so what is found in it would mislead.
    if file.error_count == 0 {
        diagnostics.extend(found.into_iter().filter_map(|diagnostic| to_source(file, diagnostic)));
    }
    Report { source: file.source.clone(), text: file.source_text.clone(), diagnostics }
}

fn to_source(file: &VirtualFile, diagnostic: Diagnostic) -> Option<Diagnostic> {
    let is_hint = !matches!(diagnostic.severity, Severity::Error | Severity::Warning);
    if is_hint || diagnostic.code.as_deref().is_some_and(|code| IGNORED_CODES.contains(&code)) {
        return None;
    }
    if let Some((range, message)) = misuse_of_component(file, &diagnostic) {
        return Some(Diagnostic { range, message, ..diagnostic });
    }
    // `{unknown}` is how rust-analyzer prints a type that it could not infer.
    if diagnostic.message.contains("{unknown}") || has_generated_name(&diagnostic.message) {
        return None;
    }
    let Range { start, end } = diagnostic.range;
    let range = file.exact_source(&(start..start))?.start..file.exact_source(&(end..end))?.end;
    let has_collapsed = range.start > range.end || (range.is_empty() && start != end);
    if has_collapsed { None } else { Some(Diagnostic { range, ..diagnostic }) }
}

/// A tag is a chain of calls on a builder, so a prop that does not exist is reported as a missing method.
fn misuse_of_component(file: &VirtualFile, diagnostic: &Diagnostic) -> Option<(Range<usize>, String)> {
    // The range ends in the method's name, but may start at the path before it.
    let piece = file.source_map()?.piece_at(diagnostic.range.end.checked_sub(1)?)?;
    let title = wording::title(diagnostic.code.as_deref()?, &piece, file.source_text.as_str())?;
    Some((file.nearest_source(&piece.generated)?, title))
}
