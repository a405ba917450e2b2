//! Builds the app with `cargo run`, which is stopped short of running it.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::SystemTime;
use std::{env, fs, thread};

use serde_json::{Value, json};

use super::beside::Beside;
use super::messages::Messages;
use super::mirror::Mirror;
use super::process::Process;
use super::shims;
use super::workspace::{self, Workspace, list, take_option};
use rsx_build::build_script::{dev, freshness};
use rsx_build::console;
use rsx_build::report::Style;

/// How cargo would run the app. Two are equal only for the same build.
#[derive(PartialEq)]
pub(super) struct Launch {
    pub program: PathBuf,
    stamp: Option<(u64, SystemTime)>,
    args: Vec<String>,
    variables: BTreeMap<String, String>,
}

/// What a good build was made of.
pub(super) struct Report {
    pub launch: Launch,
    /// The folder of each package on this machine, and whether it is a part of rsx.
    pub packages: Vec<(PathBuf, bool)>,
    /// The folder and the `OUT_DIR` of each of those that has a build script.
    pub scripts: Vec<(PathBuf, PathBuf)>,
}

impl Launch {
    pub fn from_message(message: &Value) -> Option<Self> {
        let mut call = list(&message["call"]).filter_map(Value::as_str);
        let program = std::path::absolute(call.next()?).ok()?;
        Some(Self {
            stamp: freshness::stamp(&program),
            program,
            args: call.map(str::to_owned).collect(),
            variables: serde_json::from_value(message["variables"].clone()).ok()?,
        })
    }

    pub fn app(&self) -> io::Result<Command> {
        let mut program = self.program.clone();
        if cfg!(windows) {
            // There the next build could not replace a running program.
            program.set_extension("running.exe");
            fs::copy(&self.program, &program)?;
        }
        let mut command = self.with_variables(program);
        command.args(&self.args);
        Ok(command)
    }

    /// A command with the app's variables, which include the `[env]` of cargo's configuration.
    pub fn with_variables(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.envs(&self.variables);
        command
    }
}

/// Prints the build's messages as they come. The error is the text for the pages.
pub(super) fn build(workspace: &Workspace, beside: &Beside) -> Result<Report, String> {
    run(workspace, beside).unwrap_or_else(|error| {
        let text = format!("cannot run cargo: {error}");
        console::error(&text);
        Err(text)
    })
}

fn run(workspace: &Workspace, beside: &Beside) -> io::Result<Result<Report, String>> {
    let mut command = command(workspace)?;
    let mirror = Mirror::new(workspace, beside)?;
    if let Some(mirror) = &mirror {
        command.env(shims::ROOT, &workspace.root).env(shims::MIRROR, mirror.root());
    }
    let process = Process::start(&mut command)?;
    let (stdout, stderr) = process.take_output()?;
    let progress = thread::spawn(|| show_progress(stderr));
    let mut messages = Messages::new(workspace);
    for line in BufReader::new(stdout).split(b'\n') {
        messages.take(serde_json::from_slice(&line?).unwrap_or_default());
    }
    process.wait()?;
    let failure = progress.join().unwrap_or_default();
    console::eprint(&failure);
    Ok(match messages.launch {
        Some(launch) => {
            Ok(Report { launch, packages: messages.packages.into_values().collect(), scripts: messages.scripts })
        }
        None if messages.errors.is_empty() => Err(failure),
        None => Err(messages.errors),
    })
}

fn command(workspace: &Workspace) -> io::Result<Command> {
    let (rsxc, target) = (own_path()?, workspace.target());
    let mut command = workspace::cargo();
    command.arg("run").arg("--target-dir").arg(&target);
    command.args(match console::style() {
        Style::Colored => &["--message-format=json-diagnostic-rendered-ansi", "--color=always"][..],
        Style::Plain => &["--message-format=json"],
    });
    // JSON's strings and lists are TOML's too.
    let runner = json!([rsxc.to_string_lossy(), shims::RUNNER]);
    let triple = take_option(&mut workspace.cargo_args.clone(), "--target");
    let triple = triple.map_or_else(|| host().to_owned(), |it| it.to_string_lossy().into_owned());
    for setting in [
        format!("build.build-dir={}", json!(target.to_string_lossy())),
        // The first wins over a runner of the project's. The second serves a `build.target`.
        format!("target.{}.runner={runner}", json!(triple)),
        format!("target.'cfg(all())'.runner={runner}"),
    ] {
        command.arg("--config").arg(setting);
    }
    command.args(&workspace.cargo_args);
    command.env(dev::VARIABLE, workspace.rendered_in_build());
    command.env(shims::INNER_WRAPPER, env::var_os("RUSTC_WRAPPER").unwrap_or_default());
    command.env("RUSTC_WRAPPER", rsxc);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok(command)
}

/// Asked once, as the answer is no path after rsxc has been installed anew.
fn own_path() -> io::Result<&'static Path> {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    let path = env::current_exe()?;
    Ok(PATH.get_or_init(|| path))
}

fn host() -> &'static str {
    static HOST: OnceLock<String> = OnceLock::new();
    HOST.get_or_init(|| {
        let output = workspace::cargo().arg("-vV").output();
        let text = output.map(|it| String::from_utf8_lossy(&it.stdout).into_owned());
        let text = text.unwrap_or_default();
        let host = text.lines().find_map(|line| line.strip_prefix("host: "));
        host.unwrap_or("unknown").to_owned()
    })
}

/// Prints cargo's own lines up to its first error, and returns the rest, which belongs after rustc's messages.
fn show_progress(stderr: impl Read) -> String {
    let mut failure = String::new();
    for line in BufReader::new(stderr).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line) + "\n";
        if !failure.is_empty() || without_colors(&line).starts_with("error") {
            failure += &line;
        } else if !line.contains(shims::RUNNER) {
            console::eprint(&*line);
        }
    }
    // Of a build script that rsxc failed, only rsxc's messages are of interest.
    match failure.split_once("  --- stderr\n") {
        Some((_, said)) if said.contains("could not compile `") => {
            let lines = said.split_inclusive('\n');
            lines.map(|line| line.strip_prefix("  ").unwrap_or(line)).collect()
        }
        _ => failure,
    }
}

pub(super) fn without_colors(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let first = pieces.next();
    let rest = pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, text)| text));
    first.into_iter().chain(rest).collect()
}
