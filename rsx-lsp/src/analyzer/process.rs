//! One run of the rust-analyzer program.

use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{env, thread};

use lsp_server::Message;
use serde_json::{Value, json};

use super::super::client::Client;
use super::super::uri;
use rsx_build::console;

pub(super) const PROGRAM_VARIABLE: &str = "RSX_RUST_ANALYZER";

/// The programs to try, in order. On `PATH`, rustup's stub may stand before one that works.
pub(super) fn candidates() -> Vec<PathBuf> {
    if let Some(named) = env::var_os(PROGRAM_VARIABLE).filter(|it| !it.is_empty()) {
        let named = PathBuf::from(named);
        let is_path = named.components().count() > 1;
        let absolute = std::path::absolute(&named).ok().filter(|_| is_path);
        return vec![absolute.unwrap_or(named)];
    }
    let name = format!("rust-analyzer{}", env::consts::EXE_SUFFIX);
    let folders = env::var_os("PATH").unwrap_or_default();
    let programs = env::split_paths(&folders).map(|folder| folder.join(&name));
    (programs.filter(|it| it.is_absolute() && it.is_file())).collect()
}

/// Dropping it ends the program.
pub(super) struct Process {
    child: Child,
    outbox: Sender<Message>,
    first_complaint: Receiver<String>,
}

impl Process {
    /// `deliver` gets each message, and `None` when there will be no more.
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
        // Writing has a thread of its own, since a program that hangs does not read.
        let (outbox, queue) = mpsc::channel::<Message>();
        thread::spawn(move || queue.iter().try_for_each(|it| it.write(&mut stdin)));
        thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            while let Ok(Some(message)) = Message::read(&mut stdout) {
                deliver(Some(message));
            }
            deliver(None);
        });
        let (complain, first_complaint) = mpsc::sync_channel(1);
        thread::spawn(move || {
            for line in BufReader::new(stderr).split(b'\n').map_while(Result::ok) {
                let line = String::from_utf8_lossy(&line);
                console::eprint(format!("rust-analyzer: {line}\n"));
                let _ = complain.try_send(line.trim().to_owned());
            }
        });
        Ok(Self { child, outbox, first_complaint })
    }

    pub fn send(&self, message: impl Into<Message>) {
        let _ = self.outbox.send(message.into());
    }

    /// Why a program that did not start says that it did not.
    pub fn complaint(&self) -> Option<String> {
        let wait = Duration::from_millis(500);
        self.first_complaint.recv_timeout(wait).ok()
    }

    /// Gives the program some time to end by itself, and so to end those that it has started.
    pub fn await_exit(&mut self, limit: Duration) {
        let start = Instant::now();
        while matches!(self.child.try_wait(), Ok(None)) && start.elapsed() < limit {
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

pub(super) fn folder(path: &Path) -> Value {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    json!({"uri": uri::from_path(path), "name": name})
}

/// What rsxc says of itself, as rust-analyzer's editor.
pub(super) fn initialize_params(client: &Client, roots: &[PathBuf]) -> Value {
    let mut settings = json!({
        // The user's editor may well run another rust-analyzer, so this one does no more than it must.
        "cachePriming": {"enable": false},
        // A misspelt field, method or name counts as experimental.
        "diagnostics": {"experimental": {"enable": true}},
        // These edit text far from the cursor, which may be the compiler's.
        "completion": {"autoimport": {"enable": false}, "postfix": {"enable": false}},
    });
    overlay(&mut settings, &client.analyzer_settings);
    // See `check`.
    settings["checkOnSave"] = false.into();
    let markdown = json!(["markdown", "plaintext"]);
    json!({
        "processId": std::process::id(),
        "clientInfo": {"name": "rsxc"},
        "rootUri": roots.first().map(|root| uri::from_path(root)),
        "workspaceFolders": Vec::from_iter(roots.iter().map(|root| folder(root))),
        "initializationOptions": settings,
        "capabilities": {
            "experimental": {"serverStatusNotification": true},
            "workspace": {"workspaceFolders": true, "diagnostics": {"refreshSupport": true}},
            "textDocument": {
                "diagnostic": {},
                "hover": {"contentFormat": markdown},
                "completion": {"completionItem": {
                    "snippetSupport": client.takes_snippets,
                    "labelDetailsSupport": true,
                    "documentationFormat": markdown,
                }},
            },
        },
    })
}

fn overlay(base: &mut Value, top: &Value) {
    for (name, value) in top.as_object().into_iter().flatten() {
        if value.is_object() && base[name].is_object() {
            overlay(&mut base[name], value);
        } else {
            base[name] = value.clone();
        }
    }
}
