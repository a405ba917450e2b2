//! `rsx:allow="name"`, which silences a warning in a tag.

use std::collections::{HashMap, HashSet};

use rsx_parser::tree::{Snippet, Value};
use rsx_parser::{Diagnostic, Span};

use super::warning_names;
use super::warnings::span_in;
use crate::program::Flat;
use crate::{Markup, Program};

impl Program<'_> {
    /// Whether any tag has `rsx:allow`.
    pub fn allows_warnings(&self) -> bool {
        let mut found = false;
        self.for_each_tag(|markup| found |= list_of(markup).is_some());
        found
    }
}

/// Reports each name that no warning has. A name in `diagnostics` has one, though it may be a transform's.
pub(crate) fn allowed_names(flat: &Flat<'_>, may_have_transforms: bool, diagnostics: &mut Vec<Diagnostic>) {
    let reported: HashSet<&str> = diagnostics.iter().filter_map(|diagnostic| diagnostic.name).collect();
    for list in flat.tags.iter().filter_map(|markup| list_of(markup)) {
        for name in names_in(list).filter(|name| !reported.contains(name)) {
            diagnostics.extend(warning_names::check(name, span_in(list, name), &[], may_have_transforms));
        }
    }
}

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
        for name in list_of(markup).into_iter().flat_map(names_in) {
            allowed.entry(name).or_default().push(markup.tag.span);
        }
    });
    for spans in allowed.values_mut() {
        rsx_parser::sort::by_span(spans, |&span| span);
        spans.dedup_by(|inner, outer| inner.end <= outer.end);
    }
    allowed
}

fn list_of<'a>(markup: &Markup<'a>) -> Option<&'a Snippet> {
    match &markup.tag.attribute("rsx:allow")?.value {
        Value::Text(list) => Some(list),
        _ => None,
    }
}

fn names_in(list: &Snippet) -> impl Iterator<Item = &str> {
    list.text.split([',', ' ', '\t', '\r', '\n']).filter(|name| !name.is_empty())
}
