//! Runs `cargo check` on the saved files, and reads its messages as `rsxc cargo` does.
//!
//! rust-analyzer's own check is turned off. It passes on too little of rustc's messages to word them
//! in terms of tags and props, and passes on none for a file that its first build did not produce.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{ChildStdout, Stdio};
use std::sync::mpsc::Sender;
use std::{fs, thread};

use rsx_build::output::{self, Job};
use rsx_build::report::Style;
use rsx_build::stack::STACK_BYTES;
use rsx_build::{input, paths};
use rsx_cargo::{Level, Message, Messages, Rendering, Running, Span};

use super::Event;
use super::rust_analyzer::{Input, settings};
use super::workspace::{MANIFEST, read_text};
use crate::diagnostics::Report;
use crate::model::{Diagnostic, Location, Severity, Tool};
use crate::protocol::client::{self, Client};
use crate::protocol::uri;

/// The server never shows the drawn text of a diagnostic, so it asks for the cheapest.
const RENDERING: Rendering = Rendering { style: Style::Plain, is_short: true };

/// Dropping this ends a check that is running.
pub(super) struct CargoCheck {
    /// This is `None` if the user has turned checking off.
    arguments: Option<Vec<String>>,
    is_scheduled: bool,
    running: Vec<Running>,
}

impl CargoCheck {
    pub fn new(client: &Client) -> Self {
        Self {
            arguments: settings::check_arguments(&client.analyzer_settings),
            is_scheduled: false,
            running: Vec::new(),
        }
    }

    pub fn schedule(&mut self) {
        self.is_scheduled = true;
    }

    /// Checks each root. The results go to `inputs`, as [`Event::CargoCheckFinished`].
    pub fn start_if_scheduled(&mut self, roots: &[PathBuf], inputs: &Sender<Input>) {
        let Some(arguments) = &self.arguments else {
            return;
        };
        if !self.is_scheduled || !self.running.is_empty() {
            return;
        }
        self.is_scheduled = false;
        let mut builds = Vec::new();
        for root in roots.iter().filter(|root| root.join(MANIFEST).is_file()) {
            let mut command = rsx_cargo::command();
            // Cargo must not read the server's standard input, which carries the protocol.
            command.args(arguments).current_dir(root).stdin(Stdio::null()).stderr(Stdio::null());
            match rsx_cargo::spawn(&mut command, RENDERING) {
                Ok((running, messages)) => {
                    self.running.push(running);
                    builds.push((root.clone(), messages));
                }
                Err(error) => client::log(&format!("cannot run cargo: {error}")),
            }
        }
        if builds.is_empty() {
            return;
        }
        let inputs = inputs.clone();
        let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut reports = Vec::new();
            for (root, messages) in builds {
                client::catch_panic(None, || reports.extend(collect_reports(&root, messages)));
            }
            let _ = inputs.send(Input::Event(Event::CargoCheckFinished(reports)));
        });
    }

    pub fn finish(&mut self) {
        self.running.clear();
    }
}

/// Regenerates the output beside a source that was saved, because cargo reads that output. One
/// that does not exist, or that was built with `--pretty`, is left to the user.
pub(super) fn update_output(source: &Path) {
    let job = Job::beside(source);
    let Ok(old) = fs::read_to_string(&job.output) else {
        return;
    };
    let result = input::read(source).and_then(|text| {
        let new = rsx_codegen::compile(text.text(), &job.options());
        let is_plain_output = output::split_header(&old).is_some_and(|(_, body)| body.starts_with(' '));
        if new.has_errors() || !is_plain_output {
            return Ok(());
        }
        job.write(&new.code)?;
        Ok(())
    });
    if let Err(error) = result {
        client::log(&error.message);
    }
}

fn collect_reports(root: &Path, messages: Messages<ChildStdout>) -> Vec<Report> {
    let mut collector = Collector { root, reports: HashMap::new() };
    for message in messages.map_while(Result::ok) {
        if let Message::Compiler(message) = message {
            for warning in &message.warnings {
                client::log(warning);
            }
            // The rest are about plain Rust files, which the editor's own rust-analyzer serves.
            if message.is_mapped {
                collector.add(&message.diagnostic);
            }
        }
    }
    collector.reports.into_values().filter(|report| !report.diagnostics.is_empty()).collect()
}

/// Sorts rustc's diagnostics into a report for each source.
struct Collector<'r> {
    root: &'r Path,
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
        for span in diagnostic.spans.iter().filter(|span| !span.is_primary) {
            if let Some(label) = &span.label {
                related.extend(self.related(span, label));
            }
        }
        for child in &diagnostic.children {
            let line = format!("{}: {}", level_name(&child.level), child.message);
            let Some(span) = child.spans.first() else {
                lines.push(line);
                continue;
            };
            match span.suggested_replacement.as_deref() {
                Some(replacement) if child.message.contains(replacement.trim_end_matches('.')) => lines.push(line),
                Some(replacement) => lines.push(format!("{line}: `{}`", replacement.trim())),
                None => related.extend(self.related(span, &child.message)),
            }
        }
        let severity = if diagnostic.level == Level::Warning { Severity::Warning } else { Severity::Error };
        let converted = Diagnostic {
            code: diagnostic.code.as_ref().map(|code| code.code.clone()),
            related,
            ..Diagnostic::new(Tool::Rustc, severity, location.range, lines.join("\n"))
        };
        if let Some(report) = self.reports.get_mut(&source) {
            report.diagnostics.push(converted);
        }
    }

    fn related(&mut self, span: &Span, message: &str) -> Option<(Location, String)> {
        let (_, location) = self.locate(span)?;
        Some((location, message.to_owned()))
    }

    /// Finds the span in a source. A span in a macro's definition is followed to the macro's call.
    fn locate(&mut self, mut span: &Span) -> Option<(PathBuf, Location)> {
        while paths::syntax_of(span.file_name.as_ref()).is_none() {
            span = &span.expansion.as_ref()?.span;
        }
        let source = uri::normalize(&self.root.join(&span.file_name));
        if !self.reports.contains_key(&source) {
            let report = Report { text: read_text(&source)?, source: source.clone(), diagnostics: Vec::new() };
            self.reports.insert(source.clone(), report);
        }
        let text = self.reports[&source].text.clone();
        let location = Location { uri: uri::from_path(&source), text, range: span.byte_start..span.byte_end };
        Some((source, location))
    }
}

fn level_name(level: &Level) -> &str {
    match level {
        Level::Error => "error",
        Level::Warning => "warning",
        Level::Note | Level::FailureNote => "note",
        Level::Help => "help",
        Level::Other(name) => name,
    }
}
