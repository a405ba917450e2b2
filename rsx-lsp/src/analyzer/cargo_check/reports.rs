//! Sorts rustc's messages into a report for each file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::ChildStdout;

use rsx_build::{output, paths};
use rsx_cargo::{Level, Message, Messages, Span};

use crate::analyzer::workspace::read_text;
use crate::diagnostics::Report;
use crate::model::{Diagnostic, DiagnosticTag, Location, QuickFix, Severity, TextEdit, Tool};
use crate::protocol::client::{self, Client};
use crate::protocol::uri;

pub(super) fn collect(root: &Path, client: &Client, messages: Messages<ChildStdout>) -> Vec<Report> {
    let mut collector = Collector { root, client, reports: HashMap::new() };
    for message in messages.map_while(Result::ok) {
        if let Message::Compiler(message) = message {
            for warning in &message.warnings {
                client::log(warning);
            }
            // The rest are about plain Rust files, which the editor's own rust-analyzer may serve.
            if (message.is_mapped || client.serves_rust) && !message.is_duplicate {
                collector.add(&message.diagnostic);
            }
        }
    }
    collector.reports.into_values().filter(|report| !report.diagnostics.is_empty()).collect()
}

struct Collector<'r> {
    root: &'r Path,
    client: &'r Client,
    reports: HashMap<PathBuf, Report>,
}

impl Collector<'_> {
    fn add(&mut self, diagnostic: &rsx_cargo::Diagnostic) {
        let Some(primary) = diagnostic.primary_span() else {
            return;
        };
        let Some((source, location)) = self.locate(primary) else {
            return;
        };
        let mut lines = vec![diagnostic.message.clone()];
        lines.extend(primary.label.clone());
        let mut related = Vec::new();
        let mut fixes = Vec::new();
        for span in diagnostic.spans.iter().filter(|span| !span.is_primary) {
            if let Some(label) = &span.label {
                related.extend(self.related(span, label));
            }
        }
        for child in &diagnostic.children {
            let line = format!("{}: {}", child.level.name(), child.message);
            let Some(span) = child.spans.first() else {
                lines.push(line);
                continue;
            };
            fixes.extend(self.fixes(child, &source));
            match span.suggested_replacement.as_deref() {
                Some(replacement) if child.message.contains(replacement.trim_end_matches('.')) => lines.push(line),
                Some(replacement) => lines.push(format!("{line}: `{}`", replacement.trim())),
                None => related.extend(self.related(span, &child.message)),
            }
        }
        let severity = if diagnostic.level == Level::Warning { Severity::Warning } else { Severity::Error };
        let code = diagnostic.code.as_ref().map(|code| code.code.clone());
        let converted = Diagnostic {
            code_url: code.as_deref().and_then(code_url),
            tags: Vec::from_iter(code.as_deref().and_then(tag)),
            code,
            related,
            fixes,
            ..Diagnostic::new(Tool::Rustc, severity, location.range, lines.join("\n"))
        };
        if let Some(report) = self.reports.get_mut(&source) {
            report.diagnostics.push(converted);
        }
    }

    /// The edits that `help` suggests for `file`. Several for one place are alternatives.
    fn fixes(&self, help: &rsx_cargo::Diagnostic, file: &Path) -> Vec<QuickFix> {
        let mut edits = Vec::new();
        let mut is_certain = true;
        for span in &help.spans {
            let applicability = span.suggestion_applicability.as_deref();
            is_certain &= applicability == Some("MachineApplicable");
            match &span.suggested_replacement {
                Some(text) if applicability != Some("HasPlaceholders") && self.path_of(span) == file => {
                    edits.push(TextEdit { range: span.byte_start..span.byte_end, new_text: text.clone() });
                }
                _ => return Vec::new(),
            }
        }
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let is_choice = edits.len() > 1 && edits.iter().all(|edit| edit.range == edits[0].range) && !is_certain;
        let fix = |edits: &[TextEdit]| {
            let title = match edits {
                [edit] if !edit.new_text.trim().is_empty() => format!("{}: `{}`", help.message, edit.new_text.trim()),
                _ => help.message.clone(),
            };
            QuickFix { title, is_certain, edits: edits.to_vec() }
        };
        edits.chunks(if is_choice { 1 } else { usize::MAX }).map(fix).collect()
    }

    fn path_of(&self, span: &Span) -> PathBuf {
        uri::normalize(&self.root.join(&span.file_name))
    }

    /// Whether the span is in a file whose diagnostics this server publishes.
    fn is_served(&self, span: &Span) -> bool {
        let is_own_rust = || {
            let path = self.path_of(span);
            path.starts_with(self.root) && path.is_file() && output::generated_from(&path).is_none()
        };
        paths::syntax_of(span.file_name.as_ref()).is_some() || (self.client.serves_rust && is_own_rust())
    }

    fn related(&mut self, span: &Span, message: &str) -> Option<(Location, String)> {
        let (_, location) = self.locate(span)?;
        Some((location, message.to_owned()))
    }

    /// Finds the span in the user's files. A span in another macro's definition is followed to the macro's call.
    fn locate(&mut self, mut span: &Span) -> Option<(PathBuf, Location)> {
        while !self.is_served(span) {
            span = &span.expansion.as_ref()?.span;
        }
        let source = self.path_of(span);
        if !self.reports.contains_key(&source) {
            let report = Report { text: read_text(&source)?, source: source.clone(), diagnostics: Vec::new() };
            self.reports.insert(source.clone(), report);
        }
        let text = self.reports[&source].text.clone();
        let location =
            Location { uri: self.client.spellings.uri(&source), text, range: span.byte_start..span.byte_end };
        Some((source, location))
    }
}

fn code_url(code: &str) -> Option<String> {
    if let Some(lint) = code.strip_prefix("clippy::") {
        return Some(format!("https://rust-lang.github.io/rust-clippy/master/index.html#{lint}"));
    }
    let is_error_code = code.strip_prefix('E').is_some_and(|number| number.parse::<u16>().is_ok());
    if is_error_code { Some(format!("https://doc.rust-lang.org/error_codes/{code}.html")) } else { None }
}

/// Editors fade such code, or strike it through.
fn tag(code: &str) -> Option<DiagnosticTag> {
    match code {
        "dead_code" | "unreachable_code" | "unused_imports" | "unused_macros" | "unused_variables" => {
            Some(DiagnosticTag::Unnecessary)
        }
        "deprecated" => Some(DiagnosticTag::Deprecated),
        _ => None,
    }
}
