//! Runs `cargo check` on the saved files, and reads its messages as `rsxc cargo` does.
//!
//! rust-analyzer's own run is turned off. It passes on too little of rustc's messages to put them
//! in terms of tags and props, and none for a file that its first build did not produce.

use std::collections::HashMap;
use std::fs;
use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;

use rsx_codegen::Options;
use serde_json::{Value, json};

use super::super::client::{self, Client, list, string};
use super::super::diagnostics::Report;
use super::super::text::{Encoding, Text};
use super::super::uri;
use super::link::Input;
use super::shadow::Recipe;
use super::{Event, STACK_BYTES, files};
use rsx_build::report::Style;
use rsx_build::{input, output, paths};
use rsx_cargo::{Mapped, Mapper, Rendering};

/// Dropping it ends a run.
pub(super) struct Check {
    pub is_wanted: bool,
    /// `None` if the user has turned it off.
    arguments: Option<Vec<String>>,
    encoding: Encoding,
    running: Vec<Child>,
}

impl Check {
    pub fn new(client: &Client) -> Self {
        let settings = &client.analyzer_settings;
        Self {
            is_wanted: false,
            arguments: (settings["checkOnSave"] != false).then(|| arguments(settings)),
            encoding: client.encoding,
            running: Vec::new(),
        }
    }

    /// The findings arrive at `inputs`.
    pub fn start_if_wanted(&mut self, roots: &[PathBuf], inputs: &Sender<Input>) {
        let Some(arguments) = &self.arguments else {
            return;
        };
        if !self.running.is_empty() || !std::mem::take(&mut self.is_wanted) {
            return;
        }
        let mut outputs = Vec::new();
        for root in roots.iter().filter(|it| it.join(files::MANIFEST).is_file()) {
            match files::cargo(root).args(arguments).spawn() {
                Ok(mut child) => {
                    outputs.extend(child.stdout.take().map(|it| (root.clone(), it)));
                    self.running.push(child);
                }
                Err(error) => client::log(&format!("cannot run cargo: {error}")),
            }
        }
        if outputs.is_empty() {
            return;
        }
        let (inputs, encoding) = (inputs.clone(), self.encoding);
        let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut reports = Vec::new();
            for (root, output) in outputs {
                client::guarded(None, || reports.extend(read(&root, output, encoding)));
            }
            inputs.send(Input::Event(Event::Checked(reports))).is_ok()
        });
    }

    pub fn finish(&mut self) {
        for mut child in self.running.drain(..) {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

impl Drop for Check {
    fn drop(&mut self) {
        self.finish();
    }
}

/// Follows rust-analyzer's settings for its own check.
fn arguments(settings: &Value) -> Vec<String> {
    let (check, cargo) = (&settings["check"], &settings["cargo"]);
    let mut arguments = vec![check["command"].as_str().unwrap_or("check")];
    arguments.extend(["--workspace", "--all-targets", "--keep-going", "--message-format=json"]);
    arguments.extend((cargo["features"] == "all").then_some("--all-features"));
    arguments.extend((cargo["noDefaultFeatures"] == true).then_some("--no-default-features"));
    let features = list(&cargo["features"]).iter();
    arguments.extend(features.flat_map(|name| ["--features", string(name)]));
    arguments.extend(list(&check["extraArgs"]).iter().map(string));
    arguments.into_iter().map(str::to_owned).collect()
}

/// cargo reads the file that `rsxc build` wrote beside a source, so a save must reach that. One that
/// is not there, or that was made with `--pretty`, is left to the user.
pub(super) fn renew_output(path: &Path, recipe: &Recipe) {
    let (Recipe::Beside(source), Ok(old)) = (recipe, fs::read_to_string(path)) else {
        return;
    };
    let renewed = input::read(source).and_then(|text| {
        let new = rsx_codegen::compile(text.text(), &Options::new(source));
        let header = new.code.split_inclusive("] ").next().unwrap_or_default();
        if new.has_errors() || !old.starts_with(header) {
            return Ok(());
        }
        match output::compare(path, &new.code)? {
            output::State::Stale => output::write(path, new.code.as_bytes()),
            _ => Ok(()),
        }
    });
    if let Err(error) = renewed {
        client::log(&error.message);
    }
}

fn read(root: &Path, output: ChildStdout, encoding: Encoding) -> Vec<Report> {
    let mut mapper = Mapper::new(Rendering { style: Style::Plain, is_short: true });
    let mut reader = Reader { root, encoding, reports: HashMap::new() };
    for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
        let mut message: Value = serde_json::from_slice(&line).unwrap_or_default();
        if message["reason"] == "compiler-message" && mapper.map(&mut message) == Mapped::Moved {
            reader.add(&message["message"]);
        }
    }
    mapper.take_notes().iter().for_each(|note| client::log(note));
    let reports = reader.reports.into_values();
    reports.filter(|it| !it.findings.is_empty()).collect()
}

/// Turns mapped messages into findings.
struct Reader<'r> {
    root: &'r Path,
    encoding: Encoding,
    reports: HashMap<PathBuf, Report>,
}

impl Reader<'_> {
    fn add(&mut self, diagnostic: &Value) -> Option<()> {
        let (primary, others): (Vec<_>, Vec<_>) =
            (list(&diagnostic["spans"]).iter()).partition(|span| span["is_primary"] == true);
        let (path, range, _) = self.locate(primary.first()?)?;
        let mut lines = vec![string(&diagnostic["message"]).to_owned()];
        lines.extend(primary[0]["label"].as_str().map(str::to_owned));
        let mut related = Vec::from_iter(others.iter().filter_map(|it| self.related(it, &it["label"])));
        for child in list(&diagnostic["children"]) {
            let span = &child["spans"][0];
            let mut line = format!("{}: {}", string(&child["level"]), string(&child["message"]));
            match span["suggested_replacement"].as_str() {
                Some("") => {}
                Some(replacement) => line += &format!(": `{}`", replacement.trim()),
                None if span.is_null() => {}
                None => {
                    related.extend(self.related(span, &child["message"]));
                    continue;
                }
            }
            lines.push(line);
        }
        let mut finding = json!({
            "severity": if diagnostic["level"] == "warning" { 2 } else { 1 },
            "source": "rustc",
            "message": lines.join("\n"),
            "relatedInformation": related,
        });
        if let Some(code) = diagnostic["code"]["code"].as_str() {
            finding["code"] = code.into();
        }
        self.reports.get_mut(&path)?.findings.push((range, finding));
        Some(())
    }

    fn related(&mut self, span: &Value, message: &Value) -> Option<Value> {
        let (path, range, text) = self.locate(span)?;
        let location = json!({"uri": uri::from_path(&path), "range": text.range(&range)});
        Some(json!({"location": location, "message": message.as_str()?}))
    }

    /// The place in a source: the span's own, or that of the macro call which it comes from.
    fn locate(&mut self, mut span: &Value) -> Option<(PathBuf, Range<usize>, Arc<Text>)> {
        while paths::syntax_of(span["file_name"].as_str()?.as_ref()).is_none() {
            span = &span["expansion"]["span"];
        }
        let source = uri::normalize(&self.root.join(string(&span["file_name"])));
        if !self.reports.contains_key(&source) {
            let report =
                Report { text: files::read(&source, self.encoding)?, source: source.clone(), findings: Vec::new() };
            self.reports.insert(source.clone(), report);
        }
        let text = self.reports[&source].text.clone();
        let offset = |name: &str| usize::try_from(span[name].as_u64()?).ok();
        let range = offset("byte_start")?..offset("byte_end")?;
        Some((source, range, text))
    }
}
