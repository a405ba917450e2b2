//! `rsx:allow="name"`, which silences a warning in a tag.

use std::collections::HashMap;

use rsx_parser::tree::{File, Tag};
use rsx_parser::visit::{Visit, walk_tag};
use rsx_parser::{Diagnostic, Span};

/// For each name, the outermost tags that allow it, in source order.
#[derive(Default)]
pub(crate) struct Allowed(HashMap<String, Vec<Span>>);

impl Allowed {
    pub(crate) fn collect(file: &File) -> Self {
        let mut allowed = Self::default();
        allowed.file(file);
        for spans in allowed.0.values_mut() {
            spans.sort_unstable();
            spans.dedup_by(|inner, outer| inner.end <= outer.end);
        }
        allowed
    }

    pub(crate) fn silence(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|diagnostic| {
            let spans = diagnostic.name.and_then(|name| self.0.get(name)).map_or(&[][..], Vec::as_slice);
            let around = spans[..spans.partition_point(|span| span.start <= diagnostic.span.start)].last();
            diagnostic.is_error() || around.is_none_or(|span| span.end <= diagnostic.span.start)
        });
    }
}

impl Visit for Allowed {
    fn tag(&mut self, tag: &Tag) {
        let names = tag.attribute("rsx:allow").and_then(|attribute| attribute.source_text()).unwrap_or_default();
        for name in names.split([',', ' ', '\t', '\r', '\n']).filter(|name| !name.is_empty()) {
            self.0.entry(name.to_owned()).or_default().push(tag.span);
        }
        walk_tag(self, tag);
    }
}
