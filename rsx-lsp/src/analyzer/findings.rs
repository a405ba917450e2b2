//! rust-analyzer's own diagnostics, which need no save.

use std::ops::Range;
use std::path::Path;

use serde_json::{Value, json};

use super::super::client::{list, string};
use super::super::diagnostics::Report;
use super::super::uri;
use super::has_generated_name;
use super::link::{Interrupt, Reply};
use super::shadow::Shadow;
use super::worker::Worker;
use rsx_cargo::wording::{BUILDER_SUFFIX, missing_method};

/// These are about the names and modules that a build adds, or are rustc's to judge.
const IGNORED: [&str; 4] = ["unlinked-file", "inactive-code", "non_snake_case", "unused_variables"];

impl Worker {
    /// Asks for those of every open source. An error means that it is worth another try.
    pub(super) fn pull_findings(&mut self) -> Reply<()> {
        let shadows = self.workspace.open.keys();
        let shadows = shadows.filter_map(|source| self.workspace.shadow_of(source));
        for path in Vec::from_iter(shadows.map(|(path, ..)| path.to_owned())) {
            let params = json!({"textDocument": {"uri": uri::from_path(&path)}});
            match self.link.ask_when_idle("textDocument/diagnostic", params) {
                Ok(result) => self.report(&path, &result["items"]),
                Err(Interrupt::Failed) => {}
                Err(interrupt) => return Err(interrupt),
            }
        }
        Ok(())
    }

    pub(super) fn take_pushed_findings(&mut self) {
        for params in std::mem::take(&mut self.link.pushed) {
            if let Some(path) = uri::to_path(string(&params["uri"]))
                && let Some((_, version)) = self.shown.get(&path)
                && params["version"].as_u64().is_none_or(|it| it == *version)
            {
                self.report(&path, &params["diagnostics"]);
            }
        }
    }

    fn report(&self, path: &Path, diagnostics: &Value) {
        let Some((shadow, _)) = self.shown.get(path) else {
            return;
        };
        let diagnostics = list(diagnostics).iter().filter(|_| shadow.errors == 0);
        self.diagnostics.set_analyzed(Report {
            source: shadow.source.clone(),
            text: shadow.text.clone(),
            findings: diagnostics.filter_map(|it| finding(shadow, it)).collect(),
        });
    }
}

/// Keeps what is about the user's own text.
fn finding(shadow: &Shadow, diagnostic: &Value) -> Option<(Range<usize>, Value)> {
    let (code, message) = (string(&diagnostic["code"]), string(&diagnostic["message"]));
    let is_hint = diagnostic["severity"].as_u64().is_some_and(|it| it > 2);
    if is_hint || IGNORED.contains(&code) {
        return None;
    }
    let in_code = shadow.code.offsets(&diagnostic["range"])?;
    let (range, message) = misuse_of_component(shadow, &in_code, message).or_else(|| {
        let ends = |at: usize| shadow.written(&(at..at));
        let range = ends(in_code.start)?.start..ends(in_code.end)?.end;
        let is_guess = message.contains("{unknown}") || has_generated_name(message);
        let is_placed = range.start < range.end || (in_code.is_empty() && range.start == range.end);
        (is_placed && !is_guess).then(|| (range, message.to_owned()))
    })?;
    let mut finding = json!({"source": "rust-analyzer", "message": message});
    for name in ["severity", "code", "codeDescription", "tags"] {
        if let Some(value) = diagnostic.get(name) {
            finding[name] = value.clone();
        }
    }
    Some((range, finding))
}

/// A tag's props, slots and children are calls of a builder's methods.
fn misuse_of_component(shadow: &Shadow, in_code: &Range<usize>, message: &str) -> Option<(Range<usize>, String)> {
    let (method, rest) = (message.strip_prefix("no method `")?).split_once("` on type `")?;
    let component = rest.split(['<', '`']).next()?.strip_suffix(BUILDER_SUFFIX)?;
    let range = shadow.blamed(in_code).filter(|it| !it.is_empty())?;
    let is_call = shadow.text.as_str()[..range.start].trim_end().ends_with('.');
    let is_scaffolding = method == "build" || has_generated_name(method);
    (!is_call && !is_scaffolding).then(|| (range, missing_method(component, method)))
}
