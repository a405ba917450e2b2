//! Adds to a diagnostic that has been moved to its source.

use rsx_build::report::{Level, Message};

use crate::diagnostics::Files;
use crate::wording::{self, SourceFile};
use crate::{Diagnostic, Span};

pub(super) fn add(diagnostic: &mut Diagnostic, files: &Files) {
    for child in &mut diagnostic.children {
        let names = Vec::from_iter(child.spans.iter().filter_map(|span| name_for_shorthand(span, files)).take(1));
        child.spans.splice(..0, names);
    }
    if let Some(hint) = hint(diagnostic, files) {
        diagnostic.children.push(Diagnostic::from_message(&Message::new(Level::Help, hint)));
    }
}

fn source_of<'f>(span: &Span, files: &'f Files) -> Option<&'f SourceFile> {
    files.generated().map(|file| &file.source).find(|source| source.name() == span.file_name)
}

/// A suggestion that edits the value in `{db}` must name the prop too: `db={db.clone()}`.
fn name_for_shorthand(edit: &Span, files: &Files) -> Option<Span> {
    edit.suggested_replacement.as_ref()?;
    let source = source_of(edit, files)?;
    let (start, name) = source.shorthand_at(edit.byte_start)?;
    let mut span = edit.clone();
    span.suggested_replacement = Some(format!("{}=", name.trim_start_matches("r#")));
    span.move_to(source, start..start);
    Some(span)
}

fn hint(diagnostic: &Diagnostic, files: &Files) -> Option<&'static str> {
    let primary = diagnostic.primary_span()?;
    let spans = [primary].into_iter().chain(&diagnostic.spans).filter(|span| span.file_name == primary.file_name);
    let offsets = Vec::from_iter(spans.map(|span| span.byte_start));
    let label = primary.label.as_deref().unwrap_or_default();
    wording::hint(diagnostic.code()?, source_of(primary, files)?, &offsets, label)
}
