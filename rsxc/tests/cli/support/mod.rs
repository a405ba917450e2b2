//! A scratch folder to run `rsxc` in, and checks on what it printed.

mod package;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant, SystemTime};

#[cfg(unix)]
pub use package::libraries;
pub use package::{Package, checkout};

pub const RSXC: &str = env!("CARGO_BIN_EXE_rsxc");
pub const BROKEN: &str = "pub fn page() -> rsx::Html {\n    <div><b>x</div>\n}\n";

/// A valid source that renders `<p>text</p>`.
pub fn page(text: &str) -> String {
    format!("pub fn page() -> rsx::Html {{\n    <p>{text}</p>\n}}\n")
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("rsxc ").tempdir().unwrap())
    }

    /// A folder in which each of `sources` renders its own name.
    pub fn with_pages(sources: &[&str]) -> Self {
        let folder = Self::new();
        for source in sources {
            folder.write(source, page(source));
        }
        folder
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn holds(&self, name: &str, text: &str) -> bool {
        fs::read_to_string(self.path(name)).is_ok_and(|found| found.contains(text))
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    pub fn remove(&self, name: &str) {
        let path = self.path(name);
        when_free(|| fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path)));
    }

    pub fn rename(&self, from: &str, to: &str) {
        when_free(|| fs::rename(self.path(from), self.path(to)));
    }

    pub fn modified(&self, name: &str) -> SystemTime {
        self.path(name).metadata().unwrap().modified().unwrap()
    }

    /// Dates a file an hour back, so that a write to it shows on any file system.
    pub fn age(&self, name: &str) -> SystemTime {
        let file = fs::File::options().write(true).open(self.path(name));
        let time = SystemTime::now() - Duration::from_secs(3600);
        file.unwrap().set_modified(time).unwrap();
        self.modified(name)
    }

    /// Every file whose name ends in `suffix`, sorted.
    pub fn files(&self, suffix: &str) -> Vec<String> {
        let mut files = Vec::new();
        let mut folders = vec![self.root().to_owned()];
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let path = entry.path();
                if entry.file_type().unwrap().is_dir() {
                    folders.push(path);
                } else {
                    let name = path.strip_prefix(self.root()).unwrap().to_string_lossy();
                    files.push(name.replace(std::path::MAIN_SEPARATOR, "/"));
                }
            }
        }
        files.retain(|name| name.ends_with(suffix));
        files.sort();
        files
    }

    pub fn command(&self, program: impl AsRef<Path>, args: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(args).current_dir(self.root());
        command.env_remove("CARGO_TERM_COLOR").stdin(Stdio::null());
        command
    }

    pub fn rsxc(&self, args: &[&str]) -> Ran {
        run(&mut self.command(RSXC, args))
    }

    pub fn rsxc_with_input(&self, args: &[&str], input: impl AsRef<[u8]>) -> Ran {
        run_with_input(&mut self.command(RSXC, args), input.as_ref())
    }

    pub fn git(&self, args: &[&str]) -> Ran {
        let mut command = self.command("git", &["-c", "user.name=Test"]);
        command.args(["-c", "user.email=test@example.com"]);
        run(command.args(["-c", "commit.gpgsign=false"]).args(args))
    }
}

/// On Windows, a file or a folder cannot be moved in the moment when rsxc reads it.
fn when_free(operation: impl Fn() -> std::io::Result<()>) {
    if !(cfg!(windows) && eventually(|| operation().is_ok())) {
        operation().unwrap();
    }
}

pub fn run(command: &mut Command) -> Ran {
    Ran::from(command.output().unwrap())
}

pub fn run_with_input(command: &mut Command, input: &[u8]) -> Ran {
    let piped = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.stdin(Stdio::piped()).spawn().unwrap();
    // A refusal may come before all the input is read.
    let _ = child.stdin.take().unwrap().write_all(input);
    Ran::from(child.wait_with_output().unwrap())
}

/// Messages with the paths that they would have on Unix.
pub fn with_slashes(messages: &str) -> String {
    messages.replace(std::path::MAIN_SEPARATOR, "/")
}

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Ran {
    fn from(output: std::process::Output) -> Self {
        Self {
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: with_slashes(&String::from_utf8_lossy(&output.stderr)),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn never_says(self, text: &str) -> Self {
        assert!(!self.stderr.contains(text), "{text:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}", self.stdout);
        self
    }

    pub fn json_lines(&self) -> Vec<serde_json::Value> {
        let lines = self.stdout.lines();
        lines.map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Returns false if `condition` has not come true after a minute.
pub fn eventually(mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() > Duration::from_secs(60) {
            return false;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    true
}
