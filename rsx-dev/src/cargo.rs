//! Builds the app with `cargo run`, whose runner reports how the app would be started instead of starting it.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use rsx_build::build_script::dev;
use rsx_build::report::Style;
use rsx_build::stamp::Stamp;
use rsx_build::{console, paths};
use rsx_cargo::cargo_metadata::PackageId;
use rsx_cargo::{BuildScripts, CargoErrors, Level, Message, Messages, Rendering};
use serde_json::json;

use crate::beside::BesideSources;
use crate::mirror::Mirror;
use crate::process::Process;
use crate::shims::{self, AppCall};
use crate::workspace::{Workspace, is_rsx, resolved_folder_of};

/// What a successful build was made of.
pub(crate) struct BuildInfo {
    pub launch: Launch,
    pub packages: Vec<LocalPackage>,
    /// The build scripts of `packages`.
    pub scripts: Vec<ScriptFolders>,
}

/// A package that is named by its path, and so may be edited.
pub(crate) struct LocalPackage {
    pub folder: PathBuf,
    /// Whether it is a part of rsx.
    pub is_rsx: bool,
}

pub(crate) struct ScriptFolders {
    pub package: PathBuf,
    pub out_dir: PathBuf,
}

/// How cargo would run the app. Two are equal only for the same build.
#[derive(PartialEq)]
pub(crate) struct Launch {
    pub program: PathBuf,
    stamp: Option<Stamp>,
    call: AppCall,
}

impl Launch {
    fn from_json(line: &[u8]) -> Option<Self> {
        let call: AppCall = serde_json::from_slice(line).ok()?;
        let program = std::path::absolute(&call.program).ok()?;
        Some(Self { stamp: Stamp::of(&program), program, call })
    }

    /// The command that starts the app.
    pub fn command(&self) -> io::Result<Command> {
        let mut program = self.program.clone();
        if cfg!(windows) {
            // On Windows the next build could not replace a running program.
            program.set_extension("running.exe");
            copy_program(&self.program, &program)?;
        }
        let mut command = self.with_variables(program);
        command.args(&self.call.args);
        Ok(command)
    }

    /// A command with the app's variables, which include the `[env]` of cargo's configuration.
    pub fn with_variables(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.envs(&self.call.variables);
        command
    }
}

/// Windows keeps the last copy locked for a moment after its process has ended, so this tries for a while.
fn copy_program(from: &Path, to: &Path) -> io::Result<()> {
    let start = Instant::now();
    while let Err(error) = fs::copy(from, to) {
        if start.elapsed() > Duration::from_secs(2) {
            return Err(error);
        }
        thread::sleep(Duration::from_millis(20));
    }
    Ok(())
}

/// Prints the build's messages as they come. The error is the text for the pages.
pub(crate) fn build(workspace: &Workspace, beside: &BesideSources) -> Result<BuildInfo, String> {
    let log = run(workspace, beside).map_err(|error| {
        let text = format!("cannot run cargo: {error}");
        console::error(&text);
        text
    })?;
    match log.launch {
        Some(launch) => Ok(BuildInfo { launch, packages: log.packages.into_values().collect(), scripts: log.scripts }),
        None if log.compiler_errors.is_empty() => Err(log.cargo_errors),
        None => Err(log.compiler_errors),
    }
}

fn run(workspace: &Workspace, beside: &BesideSources) -> io::Result<BuildLog> {
    let rendering = Rendering { style: console::style(), is_short: false };
    let mut command = command(workspace, rendering)?;
    let mirror = Mirror::new(workspace, beside)?;
    if let Some(mirror) = &mirror {
        command.env(shims::ROOT, &workspace.root).env(shims::MIRROR, mirror.root());
    }
    let build_scripts = BuildScripts::listen(&mut command);
    let process = Process::start(&mut command)?;
    let (stdout, stderr) = process.take_output()?;
    let progress = thread::spawn(|| show_progress(stderr));
    let mut log = BuildLog::default();
    for message in Messages::new(stdout, rendering).with_overlay(workspace.overlays()) {
        log.handle(message?);
    }
    process.wait()?;
    let errors = progress.join().unwrap_or_default();
    log.cargo_errors = match build_scripts {
        Some(build_scripts) => build_scripts.explain(errors, rendering),
        None => errors.finish().concat(),
    };
    console::eprint(&log.cargo_errors);
    Ok(log)
}

/// What cargo has said during one build.
#[derive(Default)]
struct BuildLog {
    compiler_errors: String,
    cargo_errors: String,
    packages: HashMap<PackageId, LocalPackage>,
    scripts: Vec<ScriptFolders>,
    launch: Option<Launch>,
}

impl BuildLog {
    fn handle(&mut self, message: Message) {
        match message {
            Message::Compiler(message) if !message.is_duplicate => {
                console::eprint(message.rendered());
                if message.diagnostic.level == Level::Error {
                    self.compiler_errors += message.rendered();
                }
            }
            Message::Artifact(artifact) if artifact.package_id.repr.starts_with("path+") => {
                let folder = resolved_folder_of(&artifact.manifest_path);
                let package = LocalPackage { folder, is_rsx: is_rsx(&artifact.target.name) };
                self.packages.insert(artifact.package_id, package);
            }
            Message::BuildScript(script) => {
                if let Some(package) = self.packages.get(&script.package_id) {
                    let out_dir = paths::resolve(script.out_dir.as_std_path());
                    self.scripts.push(ScriptFolders { package: package.folder.clone(), out_dir });
                }
            }
            Message::Other { reason, line } if reason == shims::RUNNER => self.launch = Launch::from_json(&line),
            _ => {}
        }
    }
}

fn command(workspace: &Workspace, rendering: Rendering) -> io::Result<Command> {
    let rsxc = own_path()?;
    let target = workspace.target();
    let mut command = rsx_cargo::command();
    command.arg("run").arg("--target-dir").arg(&target).arg(rendering.message_format());
    if rendering.style == Style::Colored {
        command.arg("--color=always");
    }
    let triple = match workspace.cargo_option("--target") {
        Some(triple) => triple.to_string_lossy().into_owned(),
        None => rsx_cargo::host().unwrap_or("unknown").to_owned(),
    };
    // JSON's strings and lists are valid TOML.
    let runner = json!([rsxc.to_string_lossy(), shims::RUNNER]);
    for setting in [
        // The first setting overrides a runner of the project's. The second covers a `build.target`.
        format!("target.{}.runner={runner}", json!(triple)),
        format!("target.'cfg(all())'.runner={runner}"),
    ] {
        command.arg("--config").arg(setting);
    }
    if workspace.has_build_dir {
        // In this setting braces are a template, with no escape. A relative path leaves out those above the project.
        let folder = paths::relative(&paths::resolve(Path::new(".")), &target);
        command.arg("--config").arg(format!("build.build-dir={}", json!(folder.to_string_lossy())));
    }
    command.args(&workspace.cargo_args);
    command.env(dev::VARIABLE, workspace.rendered_in_build());
    command.env(shims::INNER_WRAPPER, env::var_os("RUSTC_WRAPPER").unwrap_or_default());
    command.env("RUSTC_WRAPPER", rsxc);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok(command)
}

/// The first answer is kept, because the system gives no usable path once rsxc has been installed again.
fn own_path() -> io::Result<&'static Path> {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    let path = env::current_exe()?;
    Ok(PATH.get_or_init(|| path))
}

/// Prints cargo's own lines up to its first error, and returns the rest, which belongs after rustc's messages.
fn show_progress(stderr: impl Read) -> CargoErrors {
    let mut errors = CargoErrors::default();
    for line in BufReader::new(stderr).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line) + "\n";
        if !errors.hold(&line) && !line.contains(shims::RUNNER) {
            console::eprint(&*line);
        }
    }
    errors
}
