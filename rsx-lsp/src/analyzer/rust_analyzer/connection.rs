//! Exchanges messages with rust-analyzer.
//!
//! Its messages and the editor's events arrive on one channel. So a wait for a response can be cut
//! short by a cancellation or a shutdown. Other events queue up until the wait is over.

use std::collections::{HashMap, VecDeque};
use std::mem;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::{self as lsp, LspNotificationMethod, LspRequestMethod, Notification as _};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::open_requests::OpenRequests;
use super::process::Process;
use crate::analyzer::relay::Pending;
use crate::analyzer::{EditorRequest, Event};
use crate::protocol::client::{self, Client};
use crate::protocol::params;

/// After this long without a response, rust-analyzer counts as hung.
const RESPONSE_TIMEOUT: Duration = Duration::from_secs(90);
/// How long a request waits for a project to load for the first time, and then for a reload.
const FIRST_LOAD_TIMEOUT: Duration = Duration::from_secs(45);
const RELOAD_TIMEOUT: Duration = Duration::from_secs(3);
const RETRY_DELAY: Duration = Duration::from_millis(200);
const EXIT_TIMEOUT: Duration = Duration::from_secs(2);

pub(crate) enum Input {
    Event(Event),
    /// The response to a request of rust-analyzer's that was passed on.
    FromEditor(Response),
    /// `message` is `None` when the process has ended. `generation` tells it from earlier processes.
    FromProcess {
        generation: usize,
        message: Option<Message>,
    },
}

/// Why a request to rust-analyzer has no result.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum RequestError {
    Cancelled,
    /// rust-analyzer's view of the files changed while it worked.
    Outdated,
    /// It has an answer, which is this reason against it.
    Refused(String),
    Failed,
}

/// The part of the result of `initialize` that we read.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct InitializeResult {
    server_info: lsp::ServerInfo,
    capabilities: Value,
}

/// The parameters of `experimental/serverStatus`, which is rust-analyzer's own notification.
#[derive(Default, Deserialize)]
struct ServerStatus {
    quiescent: Option<bool>,
}

/// The parameters of any notification that has a text for the user.
#[derive(Default, Deserialize)]
struct WithMessage {
    message: Option<String>,
}

pub(crate) struct Connection {
    inputs: Sender<Input>,
    inbox: Receiver<Input>,
    queued_events: VecDeque<Event>,
    process: Option<Process>,
    generation: usize,
    has_ended: bool,
    last_request_id: i32,
    capabilities: Value,
    serves_rust: bool,
    editor_wants_status: bool,
    /// The editor's requests that rust-analyzer has yet to answer, by our ids for them.
    relayed: HashMap<RequestId, Pending>,
    open_requests: OpenRequests,
    /// Whether rust-analyzer has loaded enough to answer. The main thread reads this.
    is_ready: Arc<AtomicBool>,
    is_loading: bool,
    diagnostics_changed: bool,
    /// An older rust-analyzer cannot be asked for diagnostics, and sends them unasked.
    pushed_diagnostics: Vec<lsp::PublishDiagnosticsParams>,
}

impl Connection {
    pub fn new(inputs: Sender<Input>, inbox: Receiver<Input>, is_ready: Arc<AtomicBool>, client: &Client) -> Self {
        Self {
            inputs,
            inbox,
            queued_events: VecDeque::new(),
            process: None,
            generation: 0,
            has_ended: false,
            last_request_id: 0,
            capabilities: Value::Null,
            serves_rust: client.serves_rust,
            editor_wants_status: client.wants_server_status,
            relayed: HashMap::new(),
            open_requests: OpenRequests::default(),
            is_ready,
            is_loading: false,
            diagnostics_changed: false,
            pushed_diagnostics: Vec::new(),
        }
    }

    pub fn inputs(&self) -> &Sender<Input> {
        &self.inputs
    }

    pub fn is_open(&self) -> bool {
        self.process.is_some() && !self.has_ended
    }

    /// Those that rust-analyzer has announced.
    pub fn capabilities(&self) -> &Value {
        &self.capabilities
    }

    pub fn is_loading(&self) -> bool {
        self.is_loading
    }

    pub fn is_stopping(&self) -> bool {
        self.queued_events.iter().any(|event| matches!(event, Event::Stop))
    }

    /// Whether rust-analyzer has said, since the last call, that its diagnostics may have changed.
    pub fn take_diagnostics_changed(&mut self) -> bool {
        mem::take(&mut self.diagnostics_changed)
    }

    pub(super) fn take_pushed_diagnostics(&mut self) -> Vec<lsp::PublishDiagnosticsParams> {
        mem::take(&mut self.pushed_diagnostics)
    }

    /// Starts `program` in `folder`, or says why it does not work.
    pub(super) fn open(&mut self, program: &Path, folder: &Path, params: Value) -> Result<(), String> {
        self.process = None;
        self.generation += 1;
        self.open_requests.forget();
        let generation = self.generation;
        let inputs = self.inputs.clone();
        let deliver = move |message| drop(inputs.send(Input::FromProcess { generation, message }));
        self.process = Some(Process::spawn(program, folder, deliver).map_err(|error| error.to_string())?);
        self.has_ended = false;
        let id = self.send_any_request(LspRequestMethod::Initialize.as_str().to_owned(), params);
        let Ok(result) = self.wait_for_response(id, RESPONSE_TIMEOUT, |_| false) else {
            let reason = self.process.take().and_then(|process| process.first_error_line());
            return Err(reason.unwrap_or_else(|| "it does not answer".to_owned()));
        };
        self.notify::<lsp::InitializedNotification>(lsp::InitializedParams {});
        // Only rust-analyzer itself is sure to say when it has loaded.
        let InitializeResult { server_info, capabilities } = params::parse(result);
        self.capabilities = capabilities;
        self.set_loading(server_info.name == "rust-analyzer");
        Ok(())
    }

    pub fn close(&mut self) {
        self.send_request::<lsp::ShutdownRequest>(&());
        self.notify::<lsp::ExitNotification>(());
        if let Some(mut process) = self.process.take() {
            process.wait_for_exit(EXIT_TIMEOUT);
        }
        self.mark_ended();
    }

    /// The next event. Returns `None` if the time passes, or if a message from rust-analyzer comes first.
    pub fn next_event(&mut self, timeout: Duration) -> Option<Event> {
        if self.queued_events.is_empty() {
            self.receive(timeout);
        }
        self.queued_events.pop_front()
    }

    pub fn take_queued_events(&mut self) -> VecDeque<Event> {
        mem::take(&mut self.queued_events)
    }

    pub(super) fn notify<N: lsp::Notification>(&self, params: N::Params) {
        self.send(Notification::new(N::METHOD.into(), params));
    }

    pub fn send(&self, message: impl Into<Message>) {
        if let Some(process) = &self.process {
            process.send(message);
        }
    }

    /// Sends one of the editor's requests, and does not wait. Its response comes as [`Event::Answered`].
    pub fn relay_request(&mut self, method: String, params: Value, pending: Pending) {
        if self.is_open() {
            let id = self.send_any_request(method, params);
            self.relayed.insert(id.into(), pending);
        } else {
            self.queued_events.push_back(Event::Answered(pending, None));
        }
    }

    /// Sends one of the editor's requests, and waits for its result.
    pub fn exchange(&mut self, method: String, params: Value) -> Result<Value, RequestError> {
        let id = self.send_any_request(method, params);
        self.wait_for_response(id, RESPONSE_TIMEOUT, |_| false)
    }

    /// `id` is the editor's.
    pub fn cancel_relayed(&self, id: &RequestId) {
        if let Some((own, _)) = self.relayed.iter().find(|(_, pending)| pending.id == *id) {
            self.send(Notification::new(lsp::CancelNotification::METHOD.into(), serde_json::json!({"id": own})));
        }
    }

    /// Returns whether rust-analyzer has loaded all of the project, before the request's time is over.
    pub fn wait_until_loaded(&mut self, request: &EditorRequest) -> Result<bool, RequestError> {
        while self.is_open() && self.is_loading && request.received_at.elapsed() < FIRST_LOAD_TIMEOUT {
            if self.is_stopping() || self.queued_events.iter().any(|event| request.is_cancelled_by(event)) {
                return Err(RequestError::Cancelled);
            }
            self.receive(RETRY_DELAY);
        }
        Ok(self.is_open() && !self.is_loading)
    }

    /// Sends a request that any event cancels.
    pub(super) fn request_when_idle<R: lsp::Request>(&mut self, params: &R::Params) -> Result<R::Result, RequestError> {
        let id = self.send_request::<R>(params);
        self.wait_for_response(id, Duration::MAX, |_| true).and_then(read_result)
    }

    /// Sends a request on behalf of the editor's, and returns the list that `items` makes of its result.
    ///
    /// While rust-analyzer loads, its results are empty. So the request is then repeated for a while.
    pub(super) fn request<R: lsp::Request, T>(
        &mut self,
        editor_request: &EditorRequest,
        params: &R::Params,
        items: impl Fn(R::Result) -> Vec<T>,
    ) -> Result<Vec<T>, RequestError> {
        let cancels = |event: &Event| editor_request.is_cancelled_by(event);
        loop {
            // It may finish loading just after it has answered, so the state before the request counts too.
            let was_loading = self.is_loading;
            let id = self.send_request::<R>(params);
            let result = self.wait_for_response(id, RESPONSE_TIMEOUT, cancels).and_then(read_result).map(&items);
            let timeout = match &result {
                Ok(items) if !items.is_empty() => {
                    self.is_ready.store(true, Ordering::Relaxed);
                    return result;
                }
                Ok(_) if !was_loading && !self.is_loading => return result,
                Ok(_) if self.is_loading && self.is_ready.load(Ordering::Relaxed) => RELOAD_TIMEOUT,
                Ok(_) | Err(RequestError::Outdated) => FIRST_LOAD_TIMEOUT,
                Err(_) => return result,
            };
            // A Rust file must not wait for a source.
            let has_gone_on = self.queued_events.iter().any(|it| matches!(it, Event::Changed(_) | Event::Relay(_)));
            if editor_request.received_at.elapsed() > timeout || (has_gone_on && self.is_loading) {
                return result;
            }
            self.receive(RETRY_DELAY);
        }
    }

    fn send_request<R: lsp::Request>(&mut self, params: &R::Params) -> i32 {
        self.send_any_request(R::METHOD.into(), serde_json::json!(params))
    }

    fn send_any_request(&mut self, method: String, params: Value) -> i32 {
        self.last_request_id = self.last_request_id.wrapping_add(1);
        self.send(Request { id: self.last_request_id.into(), method, params });
        self.last_request_id
    }

    fn wait_for_response(
        &mut self,
        id: i32,
        timeout: Duration,
        cancels: impl Fn(&Event) -> bool,
    ) -> Result<Value, RequestError> {
        let start = Instant::now();
        while self.is_open() && !self.is_stopping() {
            if self.queued_events.iter().any(&cancels) {
                self.notify::<lsp::CancelNotification>(lsp::CancelParams::new(id.into()));
                return Err(RequestError::Cancelled);
            }
            let Some(time_left) = timeout.checked_sub(start.elapsed()) else {
                self.mark_ended();
                break;
            };
            if let Some(response) = self.receive(time_left)
                && response.id == RequestId::from(id)
            {
                let outdated = [ErrorCode::ContentModified as i32, ErrorCode::ServerCancelled as i32];
                return match response.response_result {
                    Ok(result) => Ok(result),
                    Err(error) if outdated.contains(&error.code) => Err(RequestError::Outdated),
                    Err(error) => Err(RequestError::Refused(error.message)),
                };
            }
        }
        Err(RequestError::Failed)
    }

    /// Handles one input, and returns it if it is a response.
    fn receive(&mut self, timeout: Duration) -> Option<Response> {
        match self.inbox.recv_timeout(timeout).ok()? {
            Input::Event(event) => self.queued_events.push_back(event),
            // rust-analyzer may need this before it can give the response that is waited for.
            Input::FromEditor(response) => {
                if let Some((response, settings)) = self.open_requests.answer(response) {
                    self.send(response);
                    self.queued_events.extend(settings.map(Event::Settings));
                }
            }
            Input::FromProcess { generation, .. } if generation != self.generation => {}
            Input::FromProcess { message, .. } => match message {
                Some(Message::Response(response)) => match self.relayed.remove(&response.id) {
                    Some(pending) => self.queued_events.push_back(Event::Answered(pending, Some(response))),
                    None => return Some(response),
                },
                Some(Message::Notification(notification)) => self.handle_notification(notification),
                Some(Message::Request(request)) => self.handle_request(request),
                None => self.mark_ended(),
            },
        }
        None
    }

    fn handle_request(&mut self, request: Request) {
        let is_for_editor = match LspRequestMethod::from(request.method.as_str()) {
            LspRequestMethod::WorkspaceDiagnosticRefresh => {
                self.diagnostics_changed = true;
                false
            }
            LspRequestMethod::WorkspaceInlayHintRefresh | LspRequestMethod::WorkspaceSemanticTokensRefresh => true,
            _ => self.serves_rust,
        };
        if is_for_editor {
            client::send(self.open_requests.ask(request))
        } else {
            self.send(Response::new_ok(request.id, ()))
        }
    }

    fn handle_notification(&mut self, notification: Notification) {
        let mut is_for_editor = self.serves_rust;
        match LspNotificationMethod::from(notification.method.as_str()) {
            LspNotificationMethod::TextDocumentPublishDiagnostics => {
                return self.pushed_diagnostics.extend(serde_json::from_value(notification.params).ok());
            }
            LspNotificationMethod::Custom("experimental/serverStatus") => {
                let ServerStatus { quiescent } = params::parse(notification.params.clone());
                self.set_loading(quiescent == Some(false));
                is_for_editor &= self.editor_wants_status;
            }
            _ => {}
        }
        if is_for_editor {
            client::send(notification);
        } else if let WithMessage { message: Some(message) } = params::parse(notification.params) {
            client::log(&format!("rust-analyzer: {message}"));
        }
    }

    fn set_loading(&mut self, is_loading: bool) {
        self.is_loading = is_loading;
        if !is_loading {
            self.diagnostics_changed = true;
            self.is_ready.store(true, Ordering::Relaxed);
        }
    }

    fn mark_ended(&mut self) {
        self.is_ready.store(false, Ordering::Relaxed);
        self.has_ended = true;
        self.queued_events.extend(self.relayed.drain().map(|(_, pending)| Event::Answered(pending, None)));
    }
}

fn read_result<T: DeserializeOwned>(result: Value) -> Result<T, RequestError> {
    serde_json::from_value(result).map_err(|error| {
        client::log(&format!("cannot read a response from rust-analyzer: {error}"));
        RequestError::Failed
    })
}
