//! The project's build scripts.
//!
//! A script that uses rsxc is run again after each save, without cargo. Only the script has the project's transforms,
//! and only it knows what else is made from the sources.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use rsx_build::build_script::dev;
use rsx_build::{console, paths};
use rsx_codegen::dev::Gap;

use crate::cargo::{Launch, ScriptFolders};
use crate::changes::Change;
use crate::inputs::{Action, is_transient};
use crate::process::Process;
use crate::snapshot::{Snapshot, SnapshotCache};

pub(crate) struct Script {
    out_dir: PathBuf,
    /// The paths for which cargo would run it again.
    watched: Vec<PathBuf>,
    /// Whether it has named none, and so depends on its whole package, but for what git ignores.
    watches_package: bool,
    /// The run that was compiled, if the script uses rsxc.
    compiled: Option<Run>,
    /// The last run since then, or its errors.
    latest: Option<Result<Run, String>>,
    is_stale: bool,
    /// The names of the sources that were saved since the last run that succeeded. `None` if more has changed.
    saved: Option<BTreeSet<String>>,
}

#[derive(Default)]
struct Run {
    stdout: String,
    files: Snapshot,
}

impl Script {
    /// Reads what the script did in the build that has just ended.
    pub fn new(ScriptFolders { package, out_dir }: &ScriptFolders, snapshots: &mut SnapshotCache) -> Self {
        // Cargo keeps what the script printed beside `OUT_DIR`, under a name that depends on its version.
        let stdout = ["output", "run/stdout"].iter().find_map(|name| fs::read(out_dir.with_file_name(name)).ok());
        let stdout = String::from_utf8_lossy(&stdout.unwrap_or_default()).into_owned();
        let mut watched: Vec<PathBuf> = directives(&stdout)
            .filter_map(|directive| directive.strip_prefix("rerun-if-changed="))
            .map(|path| paths::resolve(&package.join(path)))
            .collect();
        // With no such directive, cargo runs the script after any change in the package.
        let watches_package = !directives(&stdout).any(|directive| directive.starts_with("rerun-if-"));
        if watches_package {
            watched.push(package.clone());
        }
        let compiled =
            if dev::has_saved_call(out_dir) { Some(Run { stdout, files: snapshots.snapshot(out_dir) }) } else { None };
        Self {
            out_dir: out_dir.clone(),
            watched,
            watches_package,
            compiled,
            latest: None,
            is_stale: false,
            saved: Some(BTreeSet::new()),
        }
    }

    /// The folders that the script depends on.
    pub fn trees(&self) -> impl Iterator<Item = &Path> {
        self.watched.iter().filter(|path| path.is_dir()).map(PathBuf::as_path)
    }

    /// Marks the script as stale if `change` concerns it, and returns what the change calls for.
    pub fn handle(&mut self, change: &Change, is_ignored_by_git: bool) -> Action {
        let is_watched = self.watched.iter().any(|path| change.path.starts_with(path))
            && !(self.watches_package && is_ignored_by_git);
        if !is_watched || !change.is_new_content || is_transient(&change.path) {
            Action::Nothing
        } else if self.compiled.is_none() {
            Action::Build
        } else {
            self.is_stale = true;
            let is_saved_source =
                paths::syntax_of(&change.path).is_some() && !change.is_created && change.path.exists();
            match (&mut self.saved, change.path.file_name().and_then(OsStr::to_str)) {
                (Some(saved), Some(name)) if is_saved_source => _ = saved.insert(name.to_owned()),
                _ => self.saved = None,
            }
            Action::Compare
        }
    }

    pub fn run_if_stale(&mut self, launch: &Launch, snapshots: &mut SnapshotCache) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        let command = dev::saved_call(&self.out_dir, |program| {
            let mut command = launch.with_variables(program);
            if let Some(saved) = &self.saved {
                command.env(dev::SAVED_VARIABLE, Vec::from_iter(saved.iter().map(String::as_str)).join("/"));
            }
            command
        });
        self.latest = Some(match command.map(run) {
            Some(Ok(Ok(stdout))) => {
                self.saved = Some(BTreeSet::new());
                self.show_new_warnings(&stdout);
                Ok(Run { stdout, files: snapshots.snapshot(&self.out_dir) })
            }
            Some(Ok(Err(errors))) => Err(errors),
            // The script could not be started. An empty run matches no build, so cargo will run it.
            Some(Err(_)) | None => Ok(Run::default()),
        });
    }

    pub fn error(&self) -> Option<&str> {
        self.latest.as_ref()?.as_ref().err().map(String::as_str)
    }

    /// The files that it had written for the build.
    pub fn outputs(&self) -> impl Iterator<Item = &Path> {
        self.compiled.iter().flat_map(|run| run.files.paths())
    }

    /// The gaps in which the last run that succeeded differs from the compiled one, or why it needs a build.
    pub fn patch(&self, tracks_callers: bool) -> Result<Vec<Gap>, String> {
        let (Some(old), Some(Ok(new))) = (&self.compiled, &self.latest) else {
            return Ok(Vec::new());
        };
        let affects_build = |directive: &&str| !directive.starts_with("warning=");
        if !directives(&old.stdout).filter(affects_build).eq(directives(&new.stdout).filter(affects_build)) {
            return Err("the build script gives cargo other instructions".to_owned());
        }
        old.files.patch(&new.files, tracks_callers)
    }

    fn show_new_warnings(&self, stdout: &str) {
        let known = match (&self.latest, &self.compiled) {
            (Some(Ok(run)), _) | (_, Some(run)) => run.stdout.as_str(),
            _ => "",
        };
        for directive in directives(stdout) {
            if let Some(warning) = directive.strip_prefix("warning=")
                && !known.contains(warning)
            {
                console::warning(warning);
            }
        }
    }
}

fn directives(stdout: &str) -> impl Iterator<Item = &str> {
    let lines = stdout.lines().filter_map(|line| line.strip_prefix("cargo:"));
    lines.map(|line| line.trim_start_matches(':'))
}

/// The script's standard output, or if it fails, its standard error.
fn run(mut command: Command) -> io::Result<Result<String, String>> {
    fn read_text(mut pipe: impl Read) -> String {
        let mut bytes = Vec::new();
        let _ = pipe.read_to_end(&mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let process = Process::start(&mut command)?;
    let (stdout, stderr) = process.take_output()?;
    let stderr = thread::spawn(|| read_text(stderr));
    let stdout = read_text(stdout);
    let stderr = stderr.join().unwrap_or_default();
    let status = process.wait()?;
    Ok(if status.success() {
        Ok(stdout)
    } else if stderr.is_empty() {
        Err(format!("error: the build script failed ({status})\n"))
    } else {
        Err(stderr)
    })
}
