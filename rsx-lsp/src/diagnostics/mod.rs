//! Publishes each file's diagnostics as one list: rsx's own, rust-analyzer's and rustc's.

mod incremental;
mod quick_fix;
mod report;

use std::collections::{BTreeSet, HashMap};
use std::mem;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_types::{PublishDiagnosticsNotification, PublishDiagnosticsParams};
use rsx_build::build_script::settings::Settings;
use rsx_build::levels::Levels;
use rsx_lexer::Span;

use crate::document::Document;
use crate::model::{Diagnostic, Location, Severity, Tool};
use crate::protocol::client::{self, Client};
use crate::protocol::{Encoding, to_lsp, uri};
use incremental::ItemCache;
pub(crate) use report::Report;

/// This is more than anybody reads, and few enough that a pasted binary does not stall the editor.
const MAX_PER_FILE: usize = 500;

/// A handle that both threads share.
#[derive(Clone)]
pub(crate) struct Diagnostics(Arc<Mutex<State>>);

struct State {
    encoding: Encoding,
    spellings: uri::Spellings,
    /// Those of the command line, which overrule a build script's.
    levels: Levels,
    trees: Vec<Settings>,
    open: HashMap<PathBuf, OpenSource>,
    /// The results of the last `cargo check`, which cover closed sources too.
    from_rustc: HashMap<PathBuf, Report>,
}

struct OpenSource {
    document: Document,
    cache: ItemCache,
    from_rsx: Vec<Diagnostic>,
    has_errors: bool,
    from_rust_analyzer: Option<Report>,
}

impl Diagnostics {
    pub fn new(client: &Client, levels: Levels) -> Self {
        Self(Arc::new(Mutex::new(State {
            encoding: client.encoding,
            spellings: client.spellings.clone(),
            levels,
            trees: Vec::new(),
            open: HashMap::new(),
            from_rustc: HashMap::new(),
        })))
    }

    /// Checks a new version of a document, and publishes the result.
    pub fn update(&self, document: &Document) {
        self.state().update(document);
    }

    /// Takes the levels of warnings that build scripts have recorded.
    pub fn set_trees(&self, trees: &[Settings]) {
        let mut state = self.state();
        if state.trees != trees {
            state.trees = trees.to_vec();
            let documents = Vec::from_iter(state.open.values().map(|source| source.document.clone()));
            documents.iter().for_each(|document| state.update(document));
        }
    }

    /// The diagnostics that touch `range` and have a fix.
    pub fn fixable(&self, document: &Document, range: &Range<usize>) -> Vec<Diagnostic> {
        let state = self.state();
        // One file may be open under two URIs, with two texts.
        let Some(source) = state.open.get(&document.path).filter(|source| source.document.uri == document.uri) else {
            return Vec::new();
        };
        // rustc's edits are of the text that it read.
        let report = state.from_rustc.get(&document.path).filter(|report| report.is_about(&document.text));
        let all = source.from_rsx.iter().chain(report.into_iter().flat_map(|report| &report.diagnostics));
        let touches = |each: &Diagnostic| each.range.start <= range.end && range.start <= each.range.end;
        all.filter(|each| !each.fixes.is_empty() && touches(each)).cloned().collect()
    }

    pub fn close(&self, document: &Document) {
        let mut state = self.state();
        state.open.remove(&document.path);
        state.publish_closed(&document.path, &document.uri);
    }

    /// Replaces what rust-analyzer found in one source, if that source is open.
    pub fn set_from_rust_analyzer(&self, report: Report) {
        let mut state = self.state();
        let path = report.source.clone();
        let Some(source) = state.open.get_mut(&path) else {
            return;
        };
        let has_any = !report.diagnostics.is_empty();
        let old = source.from_rust_analyzer.replace(report);
        if has_any || old.is_some_and(|old| !old.diagnostics.is_empty()) {
            state.publish(&path);
        }
    }

    /// Replaces all that the last `cargo check` found.
    pub fn set_from_rustc(&self, reports: Vec<Report>) {
        let mut state = self.state();
        let new = reports.into_iter().map(|report| (report.source.clone(), report)).collect();
        let old = mem::replace(&mut state.from_rustc, new);
        let paths: BTreeSet<_> = old.keys().chain(state.from_rustc.keys()).collect();
        for path in paths {
            state.publish(path);
        }
    }

    /// Withdraws rust-analyzer's and rustc's diagnostics, when they can no longer be kept current.
    pub fn clear_type_errors(&self) {
        self.set_from_rustc(Vec::new());
        let mut state = self.state();
        let reports: Vec<_> = state.open.values_mut().filter_map(|source| source.from_rust_analyzer.take()).collect();
        for report in reports {
            if !report.diagnostics.is_empty() {
                state.publish(&report.source);
            }
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn update(&mut self, document: &Document) {
        let (mut cache, from_rust_analyzer) = match self.open.remove(&document.path) {
            Some(old) => (old.cache, old.from_rust_analyzer),
            None => (ItemCache::default(), None),
        };
        let mut found = if document.is_rust_file() { Vec::new() } else { cache.diagnose(document) };
        // A denied warning leaves the code sound, so it does not count here.
        let has_errors = found.iter().any(rsx_parser::Diagnostic::is_error);
        self.levels_for(&document.path).apply(&mut found);
        let source = OpenSource {
            document: document.clone(),
            cache,
            has_errors,
            from_rsx: found.into_iter().take(MAX_PER_FILE).map(|each| from_compiler(each, document)).collect(),
            from_rust_analyzer,
        };
        self.open.insert(document.path.clone(), source);
        self.publish(&document.path);
    }

    fn levels_for(&self, source: &Path) -> Levels {
        let tree = self.trees.iter().rfind(|settings| source.starts_with(&settings.tree));
        let mut levels = tree.map(|settings| settings.levels.clone()).unwrap_or_default();
        self.levels.iter().for_each(|(name, level)| levels.set(name.to_owned(), level));
        levels
    }

    fn publish(&self, path: &Path) {
        let Some(source) = self.open.get(path) else {
            return self.publish_closed(path, &self.spellings.uri(path));
        };
        let Document { uri, version, text, .. } = &source.document;
        let mut reports = Vec::from_iter(self.from_rustc.get(path));
        // The code for a source with errors is a guess, so what rust-analyzer finds in it would mislead.
        if !source.has_errors {
            reports.extend(&source.from_rust_analyzer);
        }
        let own = source.from_rsx.iter().map(|diagnostic| (diagnostic.range.clone(), diagnostic));
        let all = own.chain(report::merge(&reports, text));
        send(uri, *version, all.map(|(range, each)| to_lsp::diagnostic(self.encoding, text, &range, each)).collect());
    }

    fn publish_closed(&self, path: &Path, uri: &str) {
        let mut diagnostics = Vec::new();
        if let Some(report) = self.from_rustc.get(path) {
            for (range, diagnostic) in report::merge(&[report], &report.text) {
                diagnostics.push(to_lsp::diagnostic(self.encoding, &report.text, &range, diagnostic));
            }
        }
        send(uri, None, diagnostics);
    }
}

fn send(uri: &str, version: Option<i32>, diagnostics: Vec<lsp_types::Diagnostic>) {
    client::notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams::new(uri.into(), version, diagnostics));
}

fn from_compiler(diagnostic: rsx_parser::Diagnostic, document: &Document) -> Diagnostic {
    let severity = if diagnostic.is_error() { Severity::Error } else { Severity::Warning };
    let fixes = Vec::from_iter(quick_fix::of(&diagnostic, document.text.as_str()));
    let message = match diagnostic.help {
        Some(help) => format!("{}\nhelp: {help}", diagnostic.message),
        None => diagnostic.message,
    };
    let location =
        |span: Span| Location { uri: document.uri.clone(), text: document.text.clone(), range: span.range() };
    Diagnostic {
        code: diagnostic.name.map(str::to_owned),
        related: diagnostic.others.into_iter().map(|label| (location(label.span), label.message)).collect(),
        fixes,
        ..Diagnostic::new(Tool::Rsx, severity, diagnostic.span.range(), message)
    }
}
