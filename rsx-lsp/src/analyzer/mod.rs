//! Answers requests through rust-analyzer, which is given the code that each source compiles to.
//!
//! One thread handles the events in order, and waits for each of rust-analyzer's responses. So a
//! response is always about the code that the thread holds, and no position goes stale.

mod cargo_check;
pub(crate) mod features;
mod rust_analyzer;
mod worker;
mod workspace;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use lsp_server::RequestId;
use rsx_build::stack::STACK_BYTES;

use crate::diagnostics::{Diagnostics, Report};
use crate::document::Document;
use crate::protocol::client::Client;
pub(crate) use features::Analysis;
pub(crate) use rust_analyzer::RequestError;
use rust_analyzer::{Connection, Input};
use worker::Worker;

pub(crate) enum Event {
    Changed(Document),
    Closed(PathBuf),
    Saved(PathBuf),
    /// `respond` is called exactly once, whatever becomes of rust-analyzer.
    Request {
        request: EditorRequest,
        document: Document,
        respond: Box<dyn FnOnce(&mut Analysis) + Send>,
    },
    Cancelled(RequestId),
    CargoCheckFinished(Vec<Report>),
    Stop,
}

/// The editor's request on whose behalf rust-analyzer is asked.
pub(crate) struct EditorRequest {
    pub id: RequestId,
    pub received_at: Instant,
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
        let connection = Connection::new(inputs.clone(), inbox, is_ready.clone());
        let thread = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || Worker::new(client, diagnostics, connection).run())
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

    /// Returns once every request has a response, and rust-analyzer has ended.
    pub fn stop(self) {
        self.send(Event::Stop);
        let _ = self.thread.join();
    }
}
