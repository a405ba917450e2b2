//! The project's build scripts. One that uses rsxc is run again without cargo, since it alone has the project's
//! transforms and knows what else is made from the sources.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use rsx_codegen::dev::Gap;

use super::cargo::Launch;
use super::inputs::{Need, is_scratch};
use super::process::Process;
use super::snapshot::{Outlines, Snapshot};
use super::watcher::Change;
use rsx_build::build_script::dev;
use rsx_build::console;
use rsx_build::paths;

pub(super) struct Script {
    out_dir: PathBuf,
    /// The paths for which cargo would run it again.
    watched: Vec<PathBuf>,
    /// The run that was compiled, if the script uses rsxc.
    compiled: Option<Run>,
    /// The last run since then, or its errors.
    latest: Option<Result<Run, String>>,
    is_stale: bool,
}

struct Run {
    stdout: String,
    files: Snapshot,
}

impl Script {
    /// Takes stock just after a build.
    pub fn new(package: &Path, out_dir: &Path, outlines: &mut Outlines) -> Self {
        // Cargo keeps what the script printed beside `OUT_DIR`.
        let places = ["output", "run/stdout"].map(|name| out_dir.with_file_name(name));
        let stdout = places.iter().find_map(|file| fs::read(file).ok());
        let stdout = String::from_utf8_lossy(&stdout.unwrap_or_default()).into_owned();
        let watched = directives(&stdout).filter_map(|it| it.strip_prefix("rerun-if-changed="));
        let mut watched: Vec<_> = watched.map(|it| paths::resolve(&package.join(it))).collect();
        if !directives(&stdout).any(|it| it.starts_with("rerun-if-")) {
            watched.push(package.to_owned());
        }
        let uses_rsxc = out_dir.join(dev::CALL_FILE).exists();
        Self {
            compiled: uses_rsxc.then(|| Run { stdout, files: outlines.snapshot(out_dir) }),
            out_dir: out_dir.to_owned(),
            watched,
            latest: None,
            is_stale: false,
        }
    }

    /// The folders that it watches.
    pub fn trees(&self) -> impl Iterator<Item = &Path> {
        self.watched.iter().filter(|it| it.is_dir()).map(PathBuf::as_path)
    }

    pub fn note(&mut self, change: &Change) -> Need {
        let is_watched = self.watched.iter().any(|it| change.path.starts_with(it));
        if !is_watched || !change.is_new_text || is_scratch(&change.path) {
            Need::Nothing
        } else if self.compiled.is_none() {
            Need::Build
        } else {
            self.is_stale = true;
            Need::Comparison
        }
    }

    pub fn run_if_stale(&mut self, launch: &Launch, outlines: &mut Outlines) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        let call = dev::noted_call(&self.out_dir, |program| launch.with_variables(program));
        let Some(Ok(outcome)) = call.map(run) else {
            // From now on cargo must run it.
            self.latest = Some(Ok(Run { stdout: String::new(), files: Snapshot::default() }));
            return;
        };
        if let Ok(stdout) = &outcome {
            self.show_new_warnings(stdout);
        }
        self.latest = Some(outcome.map(|stdout| Run { stdout, files: outlines.snapshot(&self.out_dir) }));
    }

    pub fn error(&self) -> Option<&str> {
        self.latest.as_ref()?.as_ref().err().map(String::as_str)
    }

    /// The gaps in which the last run differs from the compiled one; `None` if it differs in anything else.
    pub fn patch(&self, tracks_callers: bool) -> Option<Vec<Gap>> {
        let (Some(old), Some(new)) = (&self.compiled, &self.latest) else {
            return Some(Vec::new());
        };
        let new = new.as_ref().ok()?;
        let affects_build = |directive: &&str| !directive.starts_with("warning=");
        let [before, after] = [old, new].map(|run| directives(&run.stdout).filter(affects_build));
        old.files.patch(&new.files, tracks_callers).filter(|_| before.eq(after))
    }

    fn show_new_warnings(&self, stdout: &str) {
        let last = self.latest.as_ref().and_then(|it| it.as_ref().ok());
        let known = last.or(self.compiled.as_ref()).map_or("", |run| &run.stdout);
        let warnings = directives(stdout).filter_map(|it| it.strip_prefix("warning="));
        warnings.filter(|it| !known.contains(it)).for_each(console::warning);
    }
}

fn directives(stdout: &str) -> impl Iterator<Item = &str> {
    let lines = stdout.lines().filter_map(|line| line.strip_prefix("cargo:"));
    lines.map(|line| line.trim_start_matches(':'))
}

/// The script's standard output, or if it fails, its standard error.
fn run(mut command: Command) -> io::Result<Result<String, String>> {
    fn text(mut pipe: impl Read) -> String {
        let mut bytes = Vec::new();
        let _ = pipe.read_to_end(&mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let process = Process::start(&mut command)?;
    let (stdout, stderr) = process.take_output()?;
    let stderr = thread::spawn(|| text(stderr));
    let (stdout, stderr) = (text(stdout), stderr.join().unwrap_or_default());
    let status = process.wait()?;
    Ok(match status.success() {
        true => Ok(stdout),
        false if stderr.is_empty() => Err(format!("error: the build script failed ({status})\n")),
        false => Err(stderr),
    })
}
