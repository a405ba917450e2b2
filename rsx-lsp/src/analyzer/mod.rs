//! Answers through rust-analyzer, which is shown the code that each source compiles to.
//!
//! One thread takes events in order, and waits for each of rust-analyzer's answers. So the code
//! that an answer is about is always the code that the thread holds, and no position goes stale.

mod check;
mod completion;
mod files;
mod findings;
mod hover;
mod link;
mod mounts;
mod navigation;
mod process;
mod shadow;
mod tag_completion;
mod worker;
mod workspace;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use lsp_server::RequestId;

use super::client::Client;
use super::diagnostics::{Diagnostics, Report};
use super::document::Document;
use super::markup::Completion;
use link::{Input, Link};
use worker::Worker;

/// As much as the main thread has, since both compile sources.
const STACK_BYTES: usize = 8 << 20;

pub(super) enum Event {
    Changed(Document),
    Closed(PathBuf),
    Saved(PathBuf),
    Asked(Question),
    Cancelled(RequestId),
    /// `cargo check` has ended.
    Checked(Vec<Report>),
    Stop,
}

/// A request of the editor's. It gets an answer whatever becomes of rust-analyzer.
pub(super) struct Question {
    pub id: RequestId,
    pub document: Document,
    pub offset: usize,
    pub topic: Topic,
    pub asked_at: Instant,
}

pub(super) enum Topic {
    Hover,
    Definition,
    References { with_declaration: bool },
    Completion(Box<Completion>),
}

/// The main thread's end.
pub(super) struct Analyzer {
    inputs: Sender<Input>,
    is_ready: Arc<AtomicBool>,
    thread: JoinHandle<()>,
}

impl Analyzer {
    /// rust-analyzer itself starts with the first document, which tells where the project is.
    pub fn start(client: Client, diagnostics: Diagnostics) -> Self {
        let (inputs, inbox) = mpsc::channel();
        let is_ready = Arc::new(AtomicBool::new(false));
        let link = Link::new(inputs.clone(), inbox, is_ready.clone());
        let thread = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || Worker::new(client, diagnostics, link).run())
            .expect("the system can start a thread");
        Self { inputs, is_ready, thread }
    }

    pub fn send(&self, event: Event) {
        let _ = self.inputs.send(Input::Event(event));
    }

    /// Whether rust-analyzer has loaded enough to answer.
    pub fn is_ready(&self) -> bool {
        self.is_ready.load(Ordering::Relaxed)
    }

    /// Returns once every question has an answer, and rust-analyzer has ended.
    pub fn stop(self) {
        self.send(Event::Stop);
        let _ = self.thread.join();
    }
}

/// Whether `text` holds a name that only generated code uses.
fn has_generated_name(text: &str) -> bool {
    let names = ["__rsx", "__RSX", "rsx::__private", "rsx::private"];
    names.iter().any(|name| text.contains(name))
}
