//! Makes the edits that diagnostics carry, for `rsxc lint --fix`.
//!
//! Each round makes some edits and checks the text again. A round depends on the text alone, and the last one finds
//! nothing to do, so a second run changes nothing.

use std::collections::{HashMap, VecDeque};

use rsx_analysis::warning_names;
use rsx_lexer::{MAX_DEPTH, Span, Syntax};
use rsx_parser::{Diagnostic, Edit};

/// Fixes that lie inside each other take a round each. Any that need more rounds than this would never end.
const MAX_ROUNDS: usize = 4 * MAX_DEPTH;
/// How many sets of fixes are tried in search of one that adds no error.
const MAX_ATTEMPTS: usize = 64;

/// A text, and what is left to report in it.
pub struct Fixed {
    /// The source with the fixes made.
    pub text: String,
    /// The diagnostics of `text`.
    pub diagnostics: Vec<Diagnostic>,
    /// The number of diagnostics that were mended.
    pub count: usize,
}

/// Makes every fix that adds no error to `source`. `diagnose` checks a text.
pub fn fix(source: &str, syntax: Syntax, diagnose: &dyn Fn(&str) -> Vec<Diagnostic>) -> Fixed {
    let unchanged = || Fixed { text: source.to_owned(), diagnostics: diagnose(source), count: 0 };
    let mut fixed = unchanged();
    for _ in 0..MAX_ROUNDS {
        match fixed.next_round(syntax, diagnose) {
            Some(next) => fixed = next,
            None => return fixed,
        }
    }
    unchanged()
}

impl Fixed {
    /// Errors come first and then the names in `rsx:allow`, since mending either can show that a warning was none.
    fn next_round(&self, syntax: Syntax, diagnose: &dyn Fn(&str) -> Vec<Diagnostic>) -> Option<Self> {
        let fixable = self.diagnostics.iter().filter(|diagnostic| !diagnostic.edits.is_empty());
        let (errors, warnings): (Vec<_>, Vec<_>) = fixable.partition(|diagnostic| diagnostic.is_error());
        if let Some(next) = self.with_some_of(errors, diagnose) {
            return Some(next);
        }
        if warnings.is_empty() || self.has_syntax_error(syntax) {
            return None;
        }
        let (names, others) = warnings.into_iter().partition(|warning| warning.name == Some(warning_names::UNKNOWN));
        self.with_some_of(names, diagnose).or_else(|| self.with_some_of(others, diagnose))
    }

    /// The tree is then a guess, in which Rust may have been read as text.
    fn has_syntax_error(&self, syntax: Syntax) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
            && rsx_parser::parse(&self.text, syntax).diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Tries all of `fixes`, then each half and so on, so that one which adds an error does not hold back the rest.
    fn with_some_of(&self, mut fixes: Vec<&Diagnostic>, diagnose: &dyn Fn(&str) -> Vec<Diagnostic>) -> Option<Self> {
        if fixes.is_empty() {
            return None;
        }
        fixes.sort_by_cached_key(|fix| extent(fix).start);
        let mut sets = VecDeque::from([&fixes[..]]);
        for _ in 0..MAX_ATTEMPTS {
            let set = sets.pop_front()?;
            if let Some(next) = self.with(&apart(set), diagnose) {
                return Some(next);
            }
            if set.len() > 1 {
                let (first, second) = set.split_at(set.len() / 2);
                sets.extend([first, second]);
            }
        }
        None
    }

    /// Returns `None` if `fixes` change nothing, or add an error.
    fn with(&self, fixes: &[&Diagnostic], diagnose: &dyn Fn(&str) -> Vec<Diagnostic>) -> Option<Self> {
        let text = Edit::apply_all(&self.text, fixes.iter().flat_map(|fix| &fix.edits))?;
        if text == self.text {
            return None;
        }
        let diagnostics = diagnose(&text);
        let before = count_errors(&self.diagnostics);
        if count_errors(&diagnostics).iter().any(|(message, count)| before.get(message).unwrap_or(&0) < count) {
            return None;
        }
        Some(Self { text, diagnostics, count: self.count + fixes.len() })
    }
}

/// From the start of a fix's first edit to the end of its last.
fn extent(fix: &Diagnostic) -> Span {
    let spans = fix.edits.iter().map(|edit| edit.span);
    spans.reduce(|a, b| Span { start: a.start.min(b.start), end: a.end.max(b.end) }).unwrap_or(fix.span)
}

/// Leaves out each of the sorted `fixes` that overlaps or touches an earlier one.
fn apart<'d>(fixes: &[&'d Diagnostic]) -> Vec<&'d Diagnostic> {
    let mut kept = Vec::new();
    let mut free_from = 0;
    for fix in fixes {
        let range = extent(fix).range();
        if range.start >= free_from {
            kept.push(*fix);
            free_from = range.end + 1;
        }
    }
    kept
}

/// Edits move errors, so two texts are compared by how often each message comes.
fn count_errors(diagnostics: &[Diagnostic]) -> HashMap<&str, usize> {
    let mut counts = HashMap::new();
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        *counts.entry(error.message.as_str()).or_default() += 1;
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Fixes `source` for a compiler that advises each of `rules`, and refuses a `!`.
    fn fixed(source: &str, rules: &[(&str, &str)]) -> (String, usize) {
        let diagnose = |text: &str| {
            let spans = |word: &str| -> Vec<Span> {
                text.match_indices(word).map(|(at, _)| Span::new(at, at + word.len())).collect()
            };
            let mut found = Vec::from_iter(spans("!").into_iter().map(|span| Diagnostic::error(span, "refused")));
            for (old, new) in rules {
                found.extend(spans(old).into_iter().map(|span| Diagnostic::warning("rule", span, "").edit(span, *new)));
            }
            found
        };
        let first = fix(source, Syntax::Template, &diagnose);
        assert_eq!(fix(&first.text, Syntax::Template, &diagnose).count, 0);
        (first.text, first.count)
    }

    #[test]
    fn a_fix_that_overlaps_waits_for_the_next_round() {
        assert_eq!(fixed("abc", &[("ab", "x"), ("bc", "y"), ("xc", "z")]), ("z".into(), 2));
    }

    #[test]
    fn a_fix_that_adds_an_error_is_left_out_and_the_others_are_made() {
        let rules = [("a", "A"), ("bc", "!"), ("c", "C")];
        assert_eq!(fixed("a a bc a", &rules), ("A A bC A".into(), 4));
        assert_eq!(fixed("! a bc", &rules), ("! A bC".into(), 2));
    }

    #[test]
    fn fixes_that_never_end_are_not_made() {
        assert_eq!(fixed("a", &[("a", "b"), ("b", "a")]), ("a".into(), 0));
        assert_eq!(fixed("a", &[("a", "ab")]), ("a".into(), 0));
        assert_eq!(fixed("a b", &[("a", "a"), ("b", "c")]), ("a c".into(), 2));
    }
}
