//! The analyzer's thread. It handles events in turn, and keeps rust-analyzer running and up to date.

use std::mem;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use lsp_types::LspNotificationMethod;

use super::Event;
use super::cargo_check::{self, CargoCheck};
use super::features::{self, Analysis};
use super::relay;
use super::rust_analyzer::{self, Connection, PROGRAM_VARIABLE, RequestError, RustAnalyzer};
use super::workspace::{Origin, Scan, Workspace};
use crate::diagnostics::Diagnostics;
use crate::protocol::client::{self, Client};

const MAX_RESTARTS: usize = 3;
/// Type errors are requested once typing has paused for this long.
const DEBOUNCE: Duration = Duration::from_millis(150);
/// The idle work runs at least this often.
const IDLE_INTERVAL: Duration = Duration::from_secs(2);
const FEATURES_ARE_OFF: &str = "Hover, navigation, rename, completion of Rust and type errors are off";

enum Status {
    NotStarted,
    Started { program: PathBuf, restarts: usize },
    GivenUp,
}

pub(super) struct Worker {
    client: Client,
    diagnostics: Diagnostics,
    rust_analyzer: RustAnalyzer,
    status: Status,
    workspace: Workspace,
    cargo_check: CargoCheck,
    /// When to request type errors, if they may have changed.
    type_errors_due: Option<Instant>,
}

impl Worker {
    pub fn new(client: Client, diagnostics: Diagnostics, connection: Connection) -> Self {
        Self {
            cargo_check: CargoCheck::new(&client),
            diagnostics,
            rust_analyzer: RustAnalyzer::new(connection, &client),
            status: Status::NotStarted,
            workspace: Workspace::new(&client),
            client,
            type_errors_due: None,
        }
    }

    pub fn run(mut self) {
        loop {
            let connection = &mut self.rust_analyzer.connection;
            let timeout = match self.type_errors_due {
                Some(due) if connection.is_open() && !connection.is_loading() => {
                    due.saturating_duration_since(Instant::now())
                }
                _ => IDLE_INTERVAL,
            };
            let Some(event) = connection.next_event(timeout) else {
                client::catch_panic(None, || self.do_idle_work());
                continue;
            };
            let request_id = match &event {
                Event::Stop => return self.stop(),
                Event::Request { request, .. } => Some(request.id.clone()),
                Event::Relay(relayed) => Some(relayed.request.id.clone()),
                Event::Answered(pending, _) => Some(pending.id.clone()),
                _ => None,
            };
            client::catch_panic(request_id, || self.handle(event));
        }
    }

    fn stop(&mut self) {
        self.rust_analyzer.connection.close();
        for event in self.rust_analyzer.connection.take_queued_events() {
            if let Event::Answered(pending, _) = event {
                client::respond(pending.id, ());
            }
        }
    }

    fn handle(&mut self, event: Event) {
        if matches!(event, Event::Request { .. } | Event::Relay(_) | Event::Notification(_)) {
            self.keep_running();
            self.synchronize(Scan::BeforeRequest);
        }
        let Self { client, workspace, rust_analyzer, .. } = self;
        match event {
            Event::Initialize(respond) => {
                self.keep_running();
                respond(self.rust_analyzer.connection.capabilities());
                self.read_build_settings();
                self.synchronize(Scan::Now);
            }
            Event::Request { request, document, respond } => {
                return respond(&mut Analysis::new(request, document, client, workspace, rust_analyzer));
            }
            Event::Relay(relayed) => return relay::send(relayed, client, workspace, rust_analyzer),
            Event::Answered(pending, response) => {
                return relay::respond(pending, response, client, workspace, rust_analyzer);
            }
            Event::Notification(mut notification) => {
                // A save that comes this way is of no source and no Rust file, so most likely of a manifest.
                if notification.method == LspNotificationMethod::TextDocumentDidSave.as_str() {
                    self.cargo_check.schedule();
                }
                relay::to_analyzer(&mut notification.params, client, workspace, rust_analyzer);
                return rust_analyzer.connection.send(notification);
            }
            Event::Cancelled(id) => return rust_analyzer.connection.cancel_relayed(&id),
            Event::Settings(settings) => {
                self.cargo_check.configure(&settings);
                client.analyzer_settings = settings;
            }
            Event::Check => self.cargo_check.request(),
            Event::Changed(document) if document.is_source_file() || document.is_rust_file() => {
                if let Some(new_root) = workspace.set_document(document) {
                    if !client.covers(&new_root) {
                        rust_analyzer.add_root(&new_root);
                    }
                    self.keep_running();
                    self.read_build_settings();
                    self.synchronize(Scan::Now);
                }
            }
            Event::Closed(path) => self.workspace.close_document(&path),
            Event::Saved(path) if self.rust_analyzer.connection.is_open() => {
                self.cargo_check.schedule();
                self.synchronize(Scan::Now);
                match self.workspace.virtual_file_of(&path) {
                    Some((Origin::Beside(source), _)) => cargo_check::update_output(source),
                    Some((Origin::Edited(..), _)) => self.rust_analyzer.did_save(&path),
                    _ => {}
                }
            }
            Event::CargoCheckFinished(reports) => {
                self.cargo_check.finish();
                self.read_build_settings();
                if self.rust_analyzer.connection.is_open() {
                    self.diagnostics.set_from_rustc(reports);
                }
            }
            Event::Changed(_) | Event::Saved(_) | Event::Stop => return,
        }
        self.type_errors_due = Some(Instant::now() + DEBOUNCE);
    }

    fn read_build_settings(&mut self) {
        self.workspace.read_build_settings();
        self.diagnostics.set_trees(&self.workspace.trees);
    }

    /// Does the work that waits until no event is queued.
    fn do_idle_work(&mut self) {
        self.keep_running();
        if !self.rust_analyzer.connection.is_open() {
            return;
        }
        for (file, found) in self.rust_analyzer.take_pushed_diagnostics() {
            self.diagnostics.set_from_rust_analyzer(features::type_errors(&self.workspace, &file, found));
        }
        if self.rust_analyzer.connection.take_diagnostics_changed() {
            // rust-analyzer runs the build scripts as it loads.
            self.read_build_settings();
            self.type_errors_due.get_or_insert(Instant::now() + DEBOUNCE);
        }
        self.synchronize(Scan::WhenIdle);
        // While rust-analyzer loads, it runs cargo itself, and it reports false errors.
        if self.rust_analyzer.connection.is_loading() {
            return;
        }
        self.cargo_check.start_if_scheduled(&self.workspace.roots, self.rust_analyzer.connection.inputs());
        if self.type_errors_due.is_some_and(|due| due <= Instant::now()) {
            self.type_errors_due = None;
            if self.pull_type_errors().is_err() {
                self.type_errors_due = Some(Instant::now() + DEBOUNCE);
            }
        }
    }

    /// Requests the diagnostics of every open file. An error means that it is worth trying again.
    fn pull_type_errors(&mut self) -> Result<(), RequestError> {
        for source in self.workspace.documents.keys() {
            let Some((_, file)) = self.workspace.virtual_file_of(source) else {
                continue;
            };
            match self.rust_analyzer.diagnostics(file) {
                Ok(found) => {
                    self.diagnostics.set_from_rust_analyzer(features::type_errors(&self.workspace, file, found))
                }
                Err(RequestError::Failed | RequestError::Refused(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Starts rust-analyzer if it is needed and is not running.
    fn keep_running(&mut self) {
        let connection = &mut self.rust_analyzer.connection;
        let is_needed = self.client.serves_rust || !self.workspace.roots.is_empty();
        if connection.is_open() || connection.is_stopping() || !is_needed {
            return;
        }
        let (programs, restarts) = match mem::replace(&mut self.status, Status::GivenUp) {
            Status::GivenUp => return,
            Status::NotStarted => (rust_analyzer::candidates(), 0),
            Status::Started { program, restarts } => (vec![program], restarts + 1),
        };
        self.diagnostics.clear_type_errors();
        if restarts > MAX_RESTARTS {
            connection.close();
            return client::warn(&format!(
                "rust-analyzer has stopped {restarts} times. {FEATURES_ARE_OFF} until the language server is restarted."
            ));
        }
        if restarts > 0 {
            client::log("rust-analyzer has stopped, and is started again");
        }
        let mut first_failure = None;
        for program in programs {
            match self.rust_analyzer.start(&program, &self.client, &self.workspace.roots) {
                Ok(()) => {
                    self.status = Status::Started { program, restarts };
                    return self.cargo_check.schedule();
                }
                Err(_) if self.rust_analyzer.connection.is_stopping() => return,
                Err(reason) => first_failure.get_or_insert(format!("`{}`: {reason}", program.display())),
            };
        }
        let failure = first_failure.unwrap_or_else(|| "it is not on PATH".to_owned());
        client::warn(&format!(
            "Cannot run rust-analyzer ({failure}). {FEATURES_ARE_OFF}. \
             Install it with `rustup component add rust-analyzer`, or name it in {PROGRAM_VARIABLE}."
        ));
    }

    /// Compiles what has changed, in the editor or on disk, and sends it to rust-analyzer.
    fn synchronize(&mut self, scan: Scan) {
        if !self.rust_analyzer.connection.is_open() {
            return;
        }
        if self.workspace.scan(scan) {
            self.cargo_check.schedule();
            self.type_errors_due.get_or_insert(Instant::now() + DEBOUNCE);
        }
        self.workspace.compile_changes();
        self.rust_analyzer.set_open_files(self.workspace.virtual_files());
    }
}
