//! Finds the rust-analyzer program, and runs it.

use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use lsp_server::Message;
use rsx_build::console;

pub(crate) const PROGRAM_VARIABLE: &str = "RSX_RUST_ANALYZER";

/// The programs to try, in order. On `PATH`, rustup's stub may come before a program that works.
pub(crate) fn candidates() -> Vec<PathBuf> {
    // `rsx-analyzer` may be linked under that name, and must not start itself.
    let own = env::current_exe().and_then(fs::canonicalize).ok();
    let mut programs = named_or_on_path();
    programs.retain(|program| own.is_none() || fs::canonicalize(program).ok() != own);
    programs
}

fn named_or_on_path() -> Vec<PathBuf> {
    if let Some(named) = env::var_os(PROGRAM_VARIABLE)
        && !named.is_empty()
    {
        let named = PathBuf::from(named);
        let is_bare_name = named.components().count() <= 1;
        // The program runs in another folder, where a relative path would mean something else.
        return vec![if is_bare_name { named } else { std::path::absolute(&named).unwrap_or(named) }];
    }
    let name = format!("rust-analyzer{}", env::consts::EXE_SUFFIX);
    let folders = env::var_os("PATH").unwrap_or_default();
    let programs = env::split_paths(&folders).map(|folder| folder.join(&name));
    programs.filter(|program| program.is_absolute() && program.is_file()).collect()
}

/// Dropping this ends the program.
pub(super) struct Process {
    child: Child,
    outbox: Sender<Message>,
    error_lines: Receiver<String>,
}

impl Process {
    /// `deliver` gets each message, and then `None` when there will be no more.
    pub fn spawn(
        program: &Path,
        folder: &Path,
        deliver: impl Fn(Option<Message>) + Send + 'static,
    ) -> io::Result<Self> {
        let mut child = Command::new(program)
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            unreachable!("all three are piped");
        };
        // Writing has its own thread, because it would block if the program hung.
        let (outbox, queue) = mpsc::channel::<Message>();
        thread::spawn(move || queue.iter().try_for_each(|message| message.write(&mut stdin)));
        thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            while let Ok(Some(message)) = Message::read(&mut stdout) {
                deliver(Some(message));
            }
            deliver(None);
        });
        // The channel has room for one line, so it keeps the first.
        let (error_sender, error_lines) = mpsc::sync_channel(1);
        thread::spawn(move || {
            for line in BufReader::new(stderr).split(b'\n').map_while(Result::ok) {
                let line = String::from_utf8_lossy(&line);
                console::eprint(format!("rust-analyzer: {line}\n"));
                let _ = error_sender.try_send(line.trim().to_owned());
            }
        });
        Ok(Self { child, outbox, error_lines })
    }

    pub fn send(&self, message: impl Into<Message>) {
        let _ = self.outbox.send(message.into());
    }

    /// The first line of standard error, which usually says why the program did not start.
    pub fn first_error_line(&self) -> Option<String> {
        self.error_lines.recv_timeout(Duration::from_millis(500)).ok()
    }

    /// Gives the program time to exit by itself, which lets it end the programs that it has started.
    pub fn wait_for_exit(&mut self, timeout: Duration) {
        let start = Instant::now();
        while matches!(self.child.try_wait(), Ok(None)) && start.elapsed() < timeout {
            thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
