//! Gives rsx's errors in a build script as messages of their own, in place of cargo's report of the script's failure.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use rsx_build::build_script::journal;
use rsx_build::{json, paths, report};

use crate::diagnostics::Files;
use crate::messages::Unit;
use crate::{CompilerMessage, Diagnostic, Level, Rendering};

/// The build scripts of one build, and the journal that they write their errors to.
pub struct BuildScripts {
    journal: PathBuf,
    /// Each build script that was compiled, by the folder of its package.
    units: HashMap<PathBuf, Unit>,
}

impl BuildScripts {
    /// Asks the build scripts that `cargo` runs to keep a journal. Returns `None` if it cannot be created.
    pub fn listen(cargo: &mut Command) -> Option<Self> {
        let name = format!("rsxc-journal-{:016x}", getrandom::u64().ok()?);
        let journal = std::path::absolute(std::env::temp_dir().join(name)).ok()?;
        File::create_new(&journal).ok()?;
        cargo.env(journal::VARIABLE, &journal);
        Some(Self { journal, units: HashMap::new() })
    }

    /// Records a build script from the JSON of its artifact, so that its errors name it exactly as cargo does.
    pub(crate) fn add(&mut self, artifact: &[u8]) {
        if let Ok(unit) = serde_json::from_slice::<Unit>(artifact) {
            self.units.insert(paths::folder_of(&unit.manifest_path).to_owned(), unit);
        }
    }

    /// A line of JSON for each entry of the journal.
    pub(crate) fn json(&self, rendering: Rendering) -> String {
        let lines = self.read(rendering).into_iter().filter_map(|(package, diagnostic)| {
            Some(json::line(&CompilerMessage::new(self.units.get(&package)?.clone(), diagnostic)))
        });
        lines.collect()
    }

    /// Cargo's `errors`, with the journal's messages in place of each report that quotes them.
    pub fn explain(&self, errors: CargoErrors, rendering: Rendering) -> String {
        self.replace_reports(errors, Some(rendering))
    }

    /// Without a `rendering` only the count of the errors is left, for when they have been given as JSON.
    pub(crate) fn replace_reports(&self, errors: CargoErrors, rendering: Option<Rendering>) -> String {
        let plain = Rendering { style: report::Style::Plain, is_short: true };
        let mut entries = self.read(rendering.unwrap_or(plain));
        let mut text = String::new();
        for report in errors.finish() {
            let is_quoted =
                |diagnostic: &Diagnostic| diagnostic.level == Level::Error && report.contains(&diagnostic.message);
            let Some((package, _)) = entries.iter().find(|(_, diagnostic)| is_quoted(diagnostic)).cloned() else {
                text += &report;
                continue;
            };
            let own = Vec::from_iter(entries.extract_if(.., |(other, _)| *other == package).map(|(_, own)| own));
            if rendering.is_some() {
                text.extend(own.iter().filter_map(|diagnostic| diagnostic.rendered.as_deref()));
            }
            let count =
                report::count(own.iter().filter(|diagnostic| diagnostic.level == Level::Error).count(), "error");
            let summary =
                report::Message::new(report::Level::Error, format!("could not compile the markup due to {count}"));
            text += rendering.unwrap_or(plain).draw(&summary).trim_end();
            text += "\n";
        }
        text
    }

    /// Each entry of the journal, with the folder of its package.
    fn read(&self, rendering: Rendering) -> Vec<(PathBuf, Diagnostic)> {
        let text = fs::read_to_string(&self.journal).unwrap_or_default();
        let mut files = Files::default();
        let mut sources = HashMap::new();
        let mut entries = Vec::new();
        for mut entry in journal::entries(&text) {
            let package = entry.package.clone();
            files.find_root(&package);
            let mut source = None;
            if let Some(place) = &mut entry.place {
                let path = paths::resolve(&package).join(&place.file);
                place.file = files.name_of(&path);
                source = sources.entry(path).or_insert_with_key(|path| files.read_source(path)).as_ref();
            }
            let message = entry.into_message(source);
            let mut diagnostic = Diagnostic::from_message(&message);
            diagnostic.rendered = Some(rendering.draw(&message));
            entries.push((package, diagnostic));
        }
        // A script runs twice if its package is built for the host and for the target.
        let mut seen = HashSet::new();
        entries.retain(|entry| seen.insert(entry.clone()));
        entries
    }
}

/// Cargo's standard error from its first error on, which waits for the end of the build.
#[derive(Default)]
pub struct CargoErrors {
    /// Each starts with one of cargo's own errors or warnings.
    reports: Vec<String>,
}

impl CargoErrors {
    /// Takes a line with its end. Returns false if it comes before any error, and so should be shown now.
    pub fn hold(&mut self, line: &str) -> bool {
        // Cargo indents what it quotes, and has no JSON for a script's failure.
        let plain = without_colors(line);
        match self.reports.last_mut() {
            Some(report) if !plain.starts_with("error") && !plain.starts_with("warning") => *report += line,
            None if !plain.starts_with("error") => return false,
            _ => self.reports.push(line.to_owned()),
        }
        true
    }

    /// All that it holds, as cargo wrote it.
    pub fn finish(self) -> Vec<String> {
        self.reports
    }
}

/// `text` without the escapes that colour it.
pub fn without_colors(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain += piece.split_once('m').map_or(piece, |(_, text)| text);
    }
    plain
}

impl Drop for BuildScripts {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.journal);
    }
}
