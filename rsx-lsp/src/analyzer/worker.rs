//! The analyzer's thread: keeps rust-analyzer running and current, and takes the events in turn.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::super::client::{self, Client};
use super::super::diagnostics::Diagnostics;
use super::super::uri;
use super::check::{self, Check};
use super::link::{Interrupt, Link};
use super::process::{self, PROGRAM_VARIABLE};
use super::shadow::Shadow;
use super::workspace::Workspace;
use super::{Event, Question, Topic};

const MOST_RESTARTS: usize = 3;
/// The pause in typing after which type errors are looked for.
const PAUSE: Duration = Duration::from_millis(150);
const IDLE_SCAN_EVERY: Duration = Duration::from_secs(2);
const WHAT_IS_LOST: &str = "Hover, go to definition, references, completion of Rust and type errors are off";

enum Run {
    NotYet,
    Started { program: PathBuf, restarts: usize },
    GivenUp,
}

pub(super) struct Worker {
    pub client: Client,
    pub diagnostics: Diagnostics,
    pub link: Link,
    pub workspace: Workspace,
    /// What rust-analyzer holds for each path, and its version.
    pub shown: HashMap<PathBuf, (Rc<Shadow>, u64)>,
    run: Run,
    check: Check,
    /// When to ask for type errors, if they may have changed.
    analyze_at: Option<Instant>,
}

impl Worker {
    pub fn new(client: Client, diagnostics: Diagnostics, link: Link) -> Self {
        Self {
            workspace: Workspace::new(client.encoding),
            check: Check::new(&client),
            client,
            diagnostics,
            link,
            shown: HashMap::new(),
            run: Run::NotYet,
            analyze_at: None,
        }
    }

    pub fn run(mut self) {
        loop {
            let is_due = self.link.is_connected() && !self.link.is_loading;
            let due = self.analyze_at.filter(|_| is_due);
            let wait = due.map(|at| at.saturating_duration_since(Instant::now()));
            match self.link.next_event(wait.unwrap_or(IDLE_SCAN_EVERY)) {
                Some(Event::Stop) => return self.link.disconnect(),
                Some(Event::Asked(question)) => {
                    client::guarded(Some(question.id.clone()), || self.answer(&question));
                }
                Some(event) => client::guarded(None, || self.apply(event)),
                None => client::guarded(None, || self.catch_up()),
            }
        }
    }

    fn apply(&mut self, event: Event) {
        match event {
            Event::Changed(document) if document.is_source_file() => {
                if let Some(root) = self.workspace.change(document, &self.client) {
                    let event = json!({"added": [process::folder(root)], "removed": []});
                    let method = "workspace/didChangeWorkspaceFolders";
                    self.link.notify(method, json!({"event": event}));
                    self.keep_running();
                    self.synchronize(0);
                }
            }
            Event::Closed(path) => self.workspace.close(&path),
            Event::Saved(path) if self.link.is_connected() => {
                self.check.is_wanted = true;
                self.synchronize(0);
                if let Some((output, recipe, _)) = self.workspace.shadow_of(&path) {
                    check::renew_output(output, recipe);
                }
            }
            Event::Checked(reports) => {
                self.check.finish();
                if self.link.is_connected() {
                    self.diagnostics.set_checked(reports);
                }
                self.link.has_news = true;
            }
            _ => return,
        }
        self.analyze_at = Some(Instant::now() + PAUSE);
    }

    /// The work that waits until the editor asks for nothing.
    fn catch_up(&mut self) {
        self.keep_running();
        if !self.link.is_connected() {
            return;
        }
        self.take_pushed_findings();
        if std::mem::take(&mut self.link.has_news) {
            self.analyze_at.get_or_insert(Instant::now() + PAUSE);
        }
        self.synchronize(100);
        // While it loads, it runs cargo itself, and finds errors that are none.
        if self.link.is_loading {
            return;
        }
        self.check.start_if_wanted(&self.workspace.roots, &self.link.inputs);
        if self.analyze_at.take_if(|at| *at <= Instant::now()).is_some() && self.pull_findings().is_err() {
            self.analyze_at = Some(Instant::now() + PAUSE);
        }
    }

    fn answer(&mut self, question: &Question) {
        self.keep_running();
        self.synchronize(10);
        let reply = match &question.topic {
            Topic::Hover => self.hover(question),
            Topic::Definition => self.definition(question),
            Topic::References { with_declaration } => self.references(question, *with_declaration),
            Topic::Completion(completion) => {
                let may_lack_some = self.link.is_loading && self.link.is_connected();
                match self.complete(question, completion) {
                    Err(Interrupt::Cancelled) => Err(Interrupt::Cancelled),
                    items => Ok(completion.list(items.unwrap_or_default(), may_lack_some)),
                }
            }
        };
        let id = question.id.clone();
        match reply {
            Err(Interrupt::Cancelled) => client::refuse(id, ErrorCode::RequestCanceled, "cancelled"),
            reply => client::answer(id, reply.unwrap_or(Value::Null)),
        }
    }

    fn keep_running(&mut self) {
        if self.link.is_connected() || self.workspace.roots.is_empty() || self.link.is_stopping() {
            return;
        }
        let (programs, restarts) = match std::mem::replace(&mut self.run, Run::GivenUp) {
            Run::GivenUp => return,
            Run::NotYet => (process::candidates(), 0),
            Run::Started { program, restarts } => (vec![program], restarts + 1),
        };
        self.shown.clear();
        self.diagnostics.keep_only_own();
        if restarts > MOST_RESTARTS {
            self.link.disconnect();
            return client::warn(&format!(
                "rust-analyzer has stopped {restarts} times. {WHAT_IS_LOST} until the language server is restarted."
            ));
        }
        if restarts > 0 {
            client::log("rust-analyzer has stopped, and is started again");
        }
        let mut first_failure = None;
        for program in programs {
            let params = process::initialize_params(&self.client, &self.workspace.roots);
            match self.link.connect(&program, &self.workspace.roots, params) {
                Ok(()) => {
                    (self.run, self.check.is_wanted) = (Run::Started { program, restarts }, true);
                    return;
                }
                Err(_) if self.link.is_stopping() => return,
                Err(why) => first_failure.get_or_insert(format!("`{}`: {why}", program.display())),
            };
        }
        let failure = first_failure.unwrap_or_else(|| "it is not on PATH".to_owned());
        client::warn(&format!(
            "Cannot run rust-analyzer ({failure}). {WHAT_IS_LOST}. \
             Install it with `rustup component add rust-analyzer`, or name it in {PROGRAM_VARIABLE}."
        ));
    }

    /// Brings rust-analyzer up to date. `thrift` is as in [`Workspace::scan`].
    fn synchronize(&mut self, thrift: u32) {
        if !self.link.is_connected() {
            return;
        }
        if self.workspace.scan(thrift) {
            self.check.is_wanted = true;
            self.analyze_at.get_or_insert(Instant::now() + PAUSE);
        }
        self.workspace.refresh();
        let is_gone = |path: &PathBuf, _: &mut _| !self.workspace.shadows.contains_key(path);
        for (path, _) in self.shown.extract_if(is_gone) {
            let params = json!({"textDocument": {"uri": uri::from_path(&path)}});
            self.link.notify("textDocument/didClose", params);
        }
        let shadows = self.workspace.shadows.iter();
        let shadows = shadows.map(|(path, (_, shadow))| (path.clone(), shadow.clone()));
        for (path, shadow) in Vec::from_iter(shadows) {
            self.show(&path, shadow);
        }
    }

    /// Makes rust-analyzer see `shadow` at `path`, until the next time that it is brought up to date.
    pub fn show(&mut self, path: &Path, shadow: Rc<Shadow>) {
        let (text, old) = (shadow.code.as_str(), self.shown.get(path));
        if old.is_some_and(|(old, _)| Rc::ptr_eq(old, &shadow)) {
            return;
        }
        let version = old.map_or(0, |(_, version)| version + 1);
        let mut document = json!({"uri": uri::from_path(path), "version": version});
        if old.is_some() {
            let params = json!({"textDocument": document, "contentChanges": [{"text": text}]});
            self.link.notify("textDocument/didChange", params);
        } else {
            (document["languageId"], document["text"]) = ("rust".into(), text.into());
            (self.link).notify("textDocument/didOpen", json!({"textDocument": document}));
        }
        self.shown.insert(path.to_owned(), (shadow, version));
    }
}
