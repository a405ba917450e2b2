//! Publishes each source's diagnostics: its own, rust-analyzer's and rustc's, as one list.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rsx_parser::Diagnostic;
use serde_json::{Value, json};

use super::document::Document;
use super::incremental::Pieces;
use super::text::{Text, difference};
use super::{client, uri};

/// More than anybody reads, and few enough that a pasted binary does not stall the editor.
const MOST_PER_FILE: usize = 500;

/// What rust-analyzer or rustc found in one version of a source.
pub(super) struct Report {
    pub source: PathBuf,
    pub text: Arc<Text>,
    /// Each diagnostic, and its place in `text`.
    pub findings: Vec<(Range<usize>, Value)>,
}

impl Report {
    /// The findings in a later version, but for those that the edits since have touched.
    fn carried_to(&self, text: &Text) -> impl Iterator<Item = (Range<usize>, &Value)> {
        let (old, new) = difference(self.text.as_str(), text.as_str());
        let is_same = old.is_empty() && new.is_empty();
        let inserted = text.as_str()[new.clone()].trim_end_matches([' ', '\t']);
        let stands_apart = inserted.ends_with('\n') || (old.start, new.end) == (0, 0);
        self.findings.iter().filter_map(move |(range, finding)| {
            let shift = |offset: usize| offset - old.end + new.end;
            if is_same || range.end < old.start {
                Some((range.clone(), finding))
            } else if range.start > old.end || (range.start == old.end && stands_apart) {
                Some((shift(range.start)..shift(range.end), finding))
            } else {
                None
            }
        })
    }
}

struct Open {
    document: Document,
    pieces: Pieces,
    own: Vec<Value>,
    has_errors: bool,
    analyzed: Option<Report>,
}

#[derive(Default)]
struct State {
    open: HashMap<PathBuf, Open>,
    checked: HashMap<PathBuf, Report>,
}

/// Shared by both threads.
#[derive(Clone, Default)]
pub(super) struct Diagnostics(Arc<Mutex<State>>);

impl Diagnostics {
    /// Compiles a new version, and publishes what is wrong with it.
    pub fn update(&self, document: &Document) {
        let mut state = self.state();
        let old = state.open.remove(&document.path);
        let (mut pieces, analyzed) = old.map(|it| (it.pieces, it.analyzed)).unwrap_or_default();
        let found = pieces.diagnostics(document);
        let own = found.iter().take(MOST_PER_FILE);
        let open = Open {
            document: document.clone(),
            own: own.map(|it| convert(it, document)).collect(),
            has_errors: found.iter().any(Diagnostic::is_error),
            pieces,
            analyzed,
        };
        state.open.insert(document.path.clone(), open);
        state.publish(&document.path, &document.uri);
    }

    pub fn close(&self, document: &Document) {
        let mut state = self.state();
        state.open.remove(&document.path);
        state.publish(&document.path, &document.uri);
    }

    pub fn set_analyzed(&self, report: Report) {
        let (mut state, path) = (self.state(), report.source.clone());
        let Some(open) = state.open.get_mut(&path) else {
            return;
        };
        let is_empty = report.findings.is_empty();
        let old = open.analyzed.replace(report);
        if !is_empty || old.is_some_and(|old| !old.findings.is_empty()) {
            state.publish(&path, &uri::from_path(&path));
        }
    }

    /// Replaces all that the last `cargo check` found.
    pub fn set_checked(&self, reports: Vec<Report>) {
        let mut state = self.state();
        let reports = reports.into_iter().map(|it| (it.source.clone(), it));
        let old = std::mem::replace(&mut state.checked, reports.collect());
        for path in BTreeSet::from_iter(old.keys().chain(state.checked.keys())) {
            state.publish(path, &uri::from_path(path));
        }
    }

    /// Withdraws what can no longer be kept current.
    pub fn keep_only_own(&self) {
        self.set_checked(Vec::new());
        let mut state = self.state();
        let open = state.open.values_mut();
        let reports = Vec::from_iter(open.filter_map(|it| it.analyzed.take()));
        for report in reports.iter().filter(|it| !it.findings.is_empty()) {
            state.publish(&report.source, &uri::from_path(&report.source));
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn publish(&self, path: &Path, uri_if_closed: &str) {
        let checked = self.checked.get(path);
        let params = match self.open.get(path) {
            Some(open) => {
                let Document { uri, version, .. } = &open.document;
                let mut all = open.own.clone();
                // The code of a source with errors is a guess, and so is what is found in it.
                let analyzed = open.analyzed.iter().filter(|_| !open.has_errors);
                let reports = checked.into_iter().chain(analyzed);
                all.extend(merge(reports, &open.document.text));
                json!({"uri": uri, "version": version, "diagnostics": all})
            }
            None => {
                let all = checked.map_or_else(Vec::new, |it| merge([it].into_iter(), &it.text));
                json!({"uri": uri_if_closed, "diagnostics": all})
            }
        };
        client::notify("textDocument/publishDiagnostics", params);
    }
}

/// Of two findings for one mistake, the first stays.
fn merge<'r>(reports: impl Iterator<Item = &'r Report>, text: &Text) -> Vec<Value> {
    let mut kept: Vec<(Range<usize>, &Value)> = Vec::new();
    let findings = reports.flat_map(|report| report.carried_to(text));
    for (range, finding) in findings.take(MOST_PER_FILE) {
        let repeats = |(other_range, other): &(Range<usize>, &Value)| {
            if other["source"] == finding["source"] {
                return *other_range == range && other["message"] == finding["message"];
            }
            let overlaps = other_range.start <= range.end && range.start <= other_range.end;
            overlaps && other["severity"] == finding["severity"]
        };
        if !kept.iter().any(repeats) {
            kept.push((range, finding));
        }
    }
    let placed = kept.into_iter().map(|(range, finding)| {
        let mut finding = finding.clone();
        finding["range"] = text.range(&range);
        finding
    });
    placed.collect()
}

fn convert(diagnostic: &Diagnostic, document: &Document) -> Value {
    let range = |span: rsx_lexer::Span| document.text.range(&span.range());
    let mut message = diagnostic.message.clone();
    message.extend(diagnostic.help.iter().map(|it| format!("\nhelp: {it}")));
    let related = diagnostic.others.iter().map(|other| {
        let location = json!({"uri": document.uri, "range": range(other.span)});
        json!({"location": location, "message": other.message})
    });
    let mut converted = json!({
        "range": range(diagnostic.span),
        "severity": if diagnostic.is_error() { 1 } else { 2 },
        "source": "rsx",
        "message": message,
        "relatedInformation": Vec::from_iter(related),
    });
    if let Some(name) = diagnostic.name {
        converted["code"] = name.into();
    }
    converted
}
