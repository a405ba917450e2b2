//! Answers requests through rust-analyzer, which is given the code that each source compiles to.
//!
//! One thread handles the events in order, and waits for each of rust-analyzer's responses. So a
//! response is always about the code that the thread holds, and no position goes stale. It does not
//! wait for the requests that it only passes on (`relay`).

mod cargo_check;
pub(crate) mod features;
pub(crate) mod relay;
mod rust_analyzer;
mod worker;
mod workspace;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use lsp_server::{Notification, RequestId, Response};
use rsx_build::stack::STACK_BYTES;
use serde_json::Value;

use crate::diagnostics::{Diagnostics, Report};
use crate::document::Document;
use crate::protocol::client::Client;
pub(crate) use features::Analysis;
use relay::{Pending, Relayed};
use rust_analyzer::{Connection, Input};
pub(crate) use rust_analyzer::{PROGRAM_VARIABLE, RequestError, candidates};
use worker::Worker;

pub(crate) enum Event {
    /// Starts rust-analyzer at once, and gives its capabilities to the function. They are null if it cannot be started.
    Initialize(Box<dyn FnOnce(&Value) + Send>),
    Changed(Document),
    Closed(PathBuf),
    Saved(PathBuf),
    /// `respond` is called exactly once, whatever becomes of rust-analyzer.
    Request {
        request: EditorRequest,
        document: Document,
        respond: Box<dyn FnOnce(&mut Analysis) + Send>,
    },
    Relay(Relayed),
    /// rust-analyzer's response to a relayed request, or `None` if it has ended.
    Answered(Pending, Option<Response>),
    /// A notification that is for rust-analyzer.
    Notification(Notification),
    /// The user's new settings for rust-analyzer.
    Settings(Value),
    /// The user asks for a `cargo check`.
    Check,
    Cancelled(RequestId),
    CargoCheckFinished(Vec<Report>),
    Stop,
}

/// The editor's request on whose behalf rust-analyzer is asked.
pub(crate) struct EditorRequest {
    pub id: RequestId,
    pub received_at: Instant,
}

impl EditorRequest {
    fn is_cancelled_by(&self, event: &Event) -> bool {
        matches!(event, Event::Cancelled(id) if *id == self.id)
    }
}

/// The main thread's handle to the analyzer's thread.
pub(crate) struct Analyzer {
    inputs: Sender<Input>,
    is_ready: Arc<AtomicBool>,
    thread: JoinHandle<()>,
}

impl Analyzer {
    /// Starts the thread. rust-analyzer itself starts with the first document, which tells where the project is.
    pub fn start(client: Client, diagnostics: Diagnostics) -> Self {
        let (inputs, inbox) = mpsc::channel();
        let is_ready = Arc::new(AtomicBool::new(false));
        let connection = Connection::new(inputs.clone(), inbox, is_ready.clone(), &client);
        let thread = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || Worker::new(client, diagnostics, connection).run())
            .expect("the system can start a thread");
        Self { inputs, is_ready, thread }
    }

    pub fn send(&self, event: Event) {
        let _ = self.inputs.send(Input::Event(event));
    }

    pub fn pass_response(&self, response: Response) {
        let _ = self.inputs.send(Input::FromEditor(response));
    }

    /// Whether rust-analyzer has loaded enough to answer.
    pub fn is_ready(&self) -> bool {
        self.is_ready.load(Ordering::Relaxed)
    }

    /// Returns once every request has a response, and rust-analyzer has ended.
    pub fn stop(self) {
        self.send(Event::Stop);
        let _ = self.thread.join();
    }
}
