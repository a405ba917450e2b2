//! `rsx:allow="name"`, which silences a warning in a tag.

use std::collections::HashMap;

use rsx_parser::{Diagnostic, Span};

use crate::Program;

pub(crate) fn silence_allowed(program: &Program<'_>, diagnostics: &mut Vec<Diagnostic>) {
    if diagnostics.is_empty() {
        return;
    }
    let allowed = allowed_spans(program);
    diagnostics.retain(|diagnostic| {
        let spans = diagnostic.name.and_then(|name| allowed.get(name)).map_or(&[][..], Vec::as_slice);
        let around = spans[..spans.partition_point(|span| span.start <= diagnostic.span.start)].last();
        diagnostic.is_error() || around.is_none_or(|span| span.end <= diagnostic.span.start)
    });
}

/// For each name, the outermost tags that allow it, in source order.
fn allowed_spans<'a>(program: &Program<'a>) -> HashMap<&'a str, Vec<Span>> {
    let mut allowed: HashMap<&str, Vec<Span>> = HashMap::new();
    program.for_each_tag(|markup| {
        let names = markup.tag.attribute("rsx:allow").and_then(|attribute| attribute.source_text()).unwrap_or_default();
        for name in names.split([',', ' ', '\t', '\r', '\n']).filter(|name| !name.is_empty()) {
            allowed.entry(name).or_default().push(markup.tag.span);
        }
    });
    for spans in allowed.values_mut() {
        spans.sort_unstable();
        spans.dedup_by(|inner, outer| inner.end <= outer.end);
    }
    allowed
}
