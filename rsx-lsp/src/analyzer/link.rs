//! The conversation with rust-analyzer. While it waits for an answer, the editor's events queue up.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};

use super::super::client;
use super::process::Process;
use super::{Event, Question};

/// After this long, rust-analyzer is taken to hang.
const ANSWER_LIMIT: Duration = Duration::from_secs(90);
/// How long a question waits for a project to load, which takes longest the first time.
const FIRST_LOAD_LIMIT: Duration = Duration::from_secs(45);
const RELOAD_LIMIT: Duration = Duration::from_secs(3);
const RETRY_PAUSE: Duration = Duration::from_millis(200);

pub(super) enum Input {
    Event(Event),
    /// From the process of that number; `None` when it has ended.
    Analyzer(usize, Option<Message>),
}

/// Why there is no answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Interrupt {
    /// Nobody wants it any more.
    Cancelled,
    /// rust-analyzer's view of the files changed meanwhile.
    Outdated,
    Failed,
}

pub(super) type Reply<T = Value> = Result<T, Interrupt>;

pub(super) struct Link {
    pub inputs: Sender<Input>,
    inbox: Receiver<Input>,
    backlog: VecDeque<Event>,
    process: Option<Process>,
    has_ended: bool,
    processes: usize,
    requests: i32,
    is_ready: Arc<AtomicBool>,
    pub is_loading: bool,
    /// rust-analyzer says that its diagnostics may have changed.
    pub has_news: bool,
    /// Diagnostics from a rust-analyzer that is too old to be asked for them.
    pub pushed: Vec<Value>,
}

impl Link {
    pub fn new(inputs: Sender<Input>, inbox: Receiver<Input>, is_ready: Arc<AtomicBool>) -> Self {
        Self {
            inputs,
            inbox,
            backlog: VecDeque::new(),
            process: None,
            has_ended: false,
            processes: 0,
            requests: 0,
            is_ready,
            is_loading: false,
            has_news: false,
            pushed: Vec::new(),
        }
    }

    pub fn is_connected(&self) -> bool {
        self.process.is_some() && !self.has_ended
    }

    pub fn is_stopping(&self) -> bool {
        self.backlog.iter().any(|it| matches!(it, Event::Stop))
    }

    /// Starts `program`, or tells why it does not work.
    pub fn connect(&mut self, program: &Path, roots: &[PathBuf], params: Value) -> Result<(), String> {
        self.process = None;
        self.processes += 1;
        let (number, inputs) = (self.processes, self.inputs.clone());
        let deliver = move |message| drop(inputs.send(Input::Analyzer(number, message)));
        let folder = roots.iter().find(|it| it.is_dir());
        let process = Process::spawn(program, folder.map_or(Path::new("."), |it| it), deliver);
        self.process = Some(process.map_err(|error| error.to_string())?);
        self.has_ended = false;
        let id = self.request("initialize", params);
        let Ok(result) = self.await_answer(&id, ANSWER_LIMIT, |_| false) else {
            let complaint = self.process.take().and_then(|it| it.complaint());
            return Err(complaint.unwrap_or_else(|| "it does not answer".to_owned()));
        };
        self.notify("initialized", json!({}));
        // Only rust-analyzer itself is sure to say when it has loaded.
        self.set_loading(result["serverInfo"]["name"] == "rust-analyzer");
        Ok(())
    }

    pub fn disconnect(&mut self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        if let Some(mut process) = self.process.take() {
            process.await_exit(Duration::from_secs(2));
        }
    }

    /// The editor's next event, unless the time passes or rust-analyzer speaks first.
    pub fn next_event(&mut self, limit: Duration) -> Option<Event> {
        if self.backlog.is_empty() {
            self.receive(limit);
        }
        self.backlog.pop_front()
    }

    pub fn notify(&self, method: &str, params: Value) {
        if let Some(process) = &self.process {
            let method = method.to_owned();
            process.send(Notification { method, params });
        }
    }

    /// Asks for something that nobody waits for, so any event comes first.
    pub fn ask_when_idle(&mut self, method: &str, params: Value) -> Reply {
        let id = self.request(method, params);
        self.await_answer(&id, Duration::MAX, |_| true)
    }

    /// Asks on behalf of `question`. While rust-analyzer loads it answers with nothing, so it is
    /// asked again for a while.
    pub fn ask(&mut self, question: &Question, method: &str, params: &Value) -> Reply {
        let cancels = |event: &Event| matches!(event, Event::Cancelled(id) if *id == question.id);
        loop {
            // It may finish loading between its answer and our look at that.
            let was_loading = self.is_loading;
            let id = self.request(method, params.clone());
            let reply = self.await_answer(&id, ANSWER_LIMIT, cancels);
            let limit = match &reply {
                Ok(result) if !is_nothing(result) => {
                    self.is_ready.store(true, Ordering::Relaxed);
                    return reply;
                }
                Ok(_) if !was_loading && !self.is_loading => return reply,
                Ok(_) if self.is_loading && self.is_ready.load(Ordering::Relaxed) => RELOAD_LIMIT,
                Ok(_) | Err(Interrupt::Outdated) => FIRST_LOAD_LIMIT,
                Err(_) => return reply,
            };
            let has_moved_on = (self.backlog.iter()).any(|it| matches!(it, Event::Changed(_)));
            if question.asked_at.elapsed() > limit || (has_moved_on && self.is_loading) {
                return reply;
            }
            self.receive(RETRY_PAUSE);
        }
    }

    fn request(&mut self, method: &str, params: Value) -> RequestId {
        self.requests = self.requests.wrapping_add(1);
        let id = RequestId::from(self.requests);
        if let Some(process) = &self.process {
            let (id, method) = (id.clone(), method.to_owned());
            process.send(Request { id, method, params });
        }
        id
    }

    fn await_answer(&mut self, id: &RequestId, limit: Duration, cancels: impl Fn(&Event) -> bool) -> Reply {
        let start = Instant::now();
        while self.is_connected() && !self.is_stopping() {
            if self.backlog.iter().any(&cancels) {
                self.notify("$/cancelRequest", json!({"id": id}));
                return Err(Interrupt::Cancelled);
            }
            let Some(left) = limit.checked_sub(start.elapsed()) else {
                self.hang_up();
                break;
            };
            if let Some(response) = self.receive(left).filter(|it| it.id == *id) {
                let retry = [ErrorCode::ContentModified, ErrorCode::ServerCancelled];
                return response.response_result.map_err(|error| {
                    if retry.iter().any(|&code| code as i32 == error.code) {
                        Interrupt::Outdated
                    } else {
                        Interrupt::Failed
                    }
                });
            }
        }
        Err(Interrupt::Failed)
    }

    /// Takes one input, and returns it if it is a response.
    fn receive(&mut self, limit: Duration) -> Option<Response> {
        match self.inbox.recv_timeout(limit).ok()? {
            Input::Event(event) => self.backlog.push_back(event),
            Input::Analyzer(number, _) if number != self.processes => {}
            Input::Analyzer(_, None) => self.hang_up(),
            Input::Analyzer(_, Some(Message::Response(response))) => return Some(response),
            Input::Analyzer(_, Some(Message::Notification(it))) => self.hear(it),
            Input::Analyzer(_, Some(Message::Request(request))) => {
                self.has_news |= request.method == "workspace/diagnostic/refresh";
                let response = Response::new_ok(request.id, Value::Null);
                self.process.as_ref()?.send(response);
            }
        }
        None
    }

    fn hear(&mut self, Notification { method, params }: Notification) {
        match method.as_str() {
            "experimental/serverStatus" => self.set_loading(params["quiescent"] == false),
            "textDocument/publishDiagnostics" => return self.pushed.push(params),
            _ => {}
        }
        if let Some(message) = params["message"].as_str() {
            client::log(&format!("rust-analyzer: {message}"));
        }
    }

    fn set_loading(&mut self, is_loading: bool) {
        self.is_loading = is_loading;
        self.has_news |= !is_loading;
        self.is_ready.fetch_or(!is_loading, Ordering::Relaxed);
    }

    fn hang_up(&mut self) {
        self.is_ready.store(false, Ordering::Relaxed);
        self.has_ended = true;
    }
}

fn is_nothing(result: &Value) -> bool {
    let items = result.get("items").unwrap_or(result);
    result.is_null() || items.as_array().is_some_and(Vec::is_empty)
}
