//! Diagnostics that arrive late, and so may belong to an older version of their source.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::MAX_PER_FILE;
use crate::model::Diagnostic;
use crate::text::{Text, difference};

/// What rust-analyzer or rustc found in one version of a source.
pub(crate) struct Report {
    pub source: PathBuf,
    pub text: Arc<Text>,
    pub diagnostics: Vec<Diagnostic>,
}

/// A diagnostic, with its range in the current text.
type Placed<'r> = (Range<usize>, &'r Diagnostic);

impl Report {
    pub(super) fn is_about(&self, text: &Text) -> bool {
        self.text.as_str() == text.as_str()
    }

    /// Moves the diagnostics to a later version of the text, and drops those that an edit has touched.
    fn moved_to(&self, text: &Text) -> impl Iterator<Item = Placed<'_>> {
        let (old, new) = difference(self.text.as_str(), text.as_str());
        let is_unchanged = old.is_empty() && new.is_empty();
        // An edit that ends in a line break does not touch the text that follows it.
        let inserted = text.as_str()[new.clone()].trim_end_matches([' ', '\t']);
        let ends_at_line_start = inserted.ends_with('\n') || (old.start == 0 && new.end == 0);
        self.diagnostics.iter().filter_map(move |diagnostic| {
            let range = &diagnostic.range;
            let shift = |offset: usize| offset - old.end + new.end;
            if is_unchanged || range.end < old.start {
                Some((range.clone(), diagnostic))
            } else if range.start > old.end || (range.start == old.end && ends_at_line_start) {
                Some((shift(range.start)..shift(range.end), diagnostic))
            } else {
                None
            }
        })
    }
}

/// Places the diagnostics of `reports` in `text`. Of two for the same mistake, the first is kept.
pub(super) fn merge<'r>(reports: &[&'r Report], text: &Text) -> Vec<Placed<'r>> {
    let mut kept = Vec::new();
    for placed in reports.iter().flat_map(|report| report.moved_to(text)).take(MAX_PER_FILE) {
        if !kept.iter().any(|earlier| is_same_mistake(earlier, &placed)) {
            kept.push(placed);
        }
    }
    kept
}

/// Two tools word and place one mistake differently, so between them an overlap is enough.
fn is_same_mistake((first_range, first): &Placed, (second_range, second): &Placed) -> bool {
    if first.tool == second.tool {
        return first_range == second_range && first.message == second.message;
    }
    let overlap = first_range.start <= second_range.end && second_range.start <= first_range.end;
    overlap && first.severity == second.severity
}
