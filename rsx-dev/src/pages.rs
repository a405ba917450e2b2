//! The WebSocket that tells open pages of new versions, changed files and errors.
//!
//! Errors quote the source. So a page is accepted only if it comes from this machine and knows the secret, which is in
//! the app's own documents.

use std::io::ErrorKind;
use std::net::{IpAddr, TcpListener, TcpStream};
use std::path::Path;
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, SystemTime};
use std::{fmt, fs};

use rsx_build::{Error, output};
use serde_json::json;
use tungstenite::handshake::server::{Callback, ErrorResponse, Request, Response};
use tungstenite::http::{StatusCode, Uri};
use tungstenite::{Message, WebSocket};

use crate::files::Files;
use crate::loopback;
use crate::process::lock;
use crate::stderr::Panic;

/// It goes on one line, so that the document's own lines keep their numbers.
static SCRIPT: LazyLock<String> = LazyLock::new(|| {
    let parts = [
        include_str!("client/start.js"),
        include_str!("client/overlay.js"),
        include_str!("client/view.js"),
        include_str!("client/resources.js"),
        include_str!("client/reload.js"),
        include_str!("client/main.js"),
    ];
    let lines = parts.into_iter().flat_map(str::lines).map(str::trim);
    let is_comment = |line: &str| ["//", "/*", "*"].iter().any(|start| line.starts_with(start));
    let code: Vec<&str> = lines.filter(|line| !line.is_empty() && !is_comment(line)).collect();
    format!("(() => {{ {} }})();", code.join(" "))
});
const HANDSHAKE_TIMEOUT: Duration = Duration::from_secs(10);
/// More would not fit in a socket's buffer, and the terminal has it all.
const MAX_ERROR_BYTES: usize = 32 << 10;

/// Names the markup that the app serves.
#[derive(Clone)]
pub(crate) struct Version {
    /// A random text that keeps this session's versions apart from those of any other.
    pub session: String,
    /// The number of patches and restarts so far.
    pub number: u64,
}

impl Version {
    fn parse(text: &str) -> Option<Self> {
        let (session, number) = text.split_once('-')?;
        Some(Self { session: session.to_owned(), number: number.parse().ok()? })
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}-{}", self.session, self.number)
    }
}

/// What pages are told.
#[derive(Clone)]
pub(crate) struct State {
    /// A page of another version reloads.
    pub version: Version,
    /// Why the app is not current. No page reloads meanwhile.
    pub error: Option<String>,
    /// The last panic that the app has survived. A page that was asked for after it does not show it.
    pub panic: Option<Panic>,
    pub files: Files,
}

impl State {
    pub fn new(version: Version) -> Self {
        Self { version, error: None, panic: None, files: Files::default() }
    }

    fn to_message(&self) -> Message {
        let cut = |text: &str| text[..text.floor_char_boundary(MAX_ERROR_BYTES)].to_owned();
        let panic =
            self.panic.as_ref().map(|panic| json!({ "text": cut(&panic.text), "time": milliseconds(panic.time) }));
        let message = json!({
            "now": milliseconds(SystemTime::now()),
            "version": self.version.to_string(),
            "error": self.error.as_deref().map(cut),
            "panic": panic,
            "files": self.files,
        });
        Message::text(message.to_string())
    }
}

/// A time as JavaScript counts it.
pub(crate) fn milliseconds(time: SystemTime) -> u64 {
    time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_millis() as u64
}

pub(crate) struct Pages {
    url: String,
    shared: Arc<Mutex<Shared>>,
}

#[derive(Default)]
struct Shared {
    state: Option<State>,
    sockets: Vec<WebSocket<TcpStream>>,
    /// The version of a document that the app has served after it was patched to a later one.
    kept_version: Option<Version>,
}

impl Pages {
    /// Reuses the port and the secret in `endpoint_file` if it can, so that the pages of the last session find this one.
    pub fn listen(endpoint_file: &Path) -> Result<Self, Error> {
        let ((listener, port), secret) = match reuse_endpoint(endpoint_file) {
            Some(endpoint) => endpoint,
            None => (loopback::listen(0)?, loopback::secret()?),
        };
        output::write(endpoint_file, format!("{port}/{secret}").as_bytes())?;
        let pages = Self { url: format!("ws://127.0.0.1:{port}/{secret}"), shared: Arc::default() };
        let shared = pages.shared.clone();
        loopback::serve(listener, move |stream| _ = accept(stream, &secret, &shared));
        Ok(pages)
    }

    /// The `<script>` element for the documents of `version`.
    pub fn script(&self, version: &Version) -> String {
        format!(r#"<script data-rsxc-dev="{}" data-version="{version}">{}</script>"#, self.url, *SCRIPT)
    }

    /// Sends the state to each open page, and keeps it for pages that connect later.
    pub fn broadcast(&self, state: &State) {
        let message = state.to_message();
        let mut shared = lock(&self.shared);
        // A page that is dropped connects again.
        shared.sockets.retain_mut(|socket| socket.send(message.clone()).is_ok());
        shared.state = Some(state.clone());
    }

    /// The version of an old document that a page has got from a reload, since the last call.
    pub fn take_kept_version(&self) -> Option<Version> {
        lock(&self.shared).kept_version.take()
    }
}

fn reuse_endpoint(file: &Path) -> Option<((TcpListener, u16), String)> {
    let text = fs::read_to_string(file).ok()?;
    let (port, secret) = text.split_once('/')?;
    let secret = format!("{:032x}", u128::from_str_radix(secret, 16).ok()?);
    Some((loopback::listen(port.parse().ok()?).ok()?, secret))
}

fn accept(stream: TcpStream, secret: &str, shared: &Mutex<Shared>) -> Option<()> {
    stream.set_read_timeout(Some(HANDSHAKE_TIMEOUT)).ok()?;
    stream.set_nodelay(true).ok()?;
    let mut query = String::new();
    let mut socket = tungstenite::accept_hdr(stream, AccessCheck { secret, query: &mut query }).ok()?;
    socket.get_ref().set_nonblocking(true).ok()?;
    let mut shared = lock(shared);
    if let Some(state) = &shared.state {
        socket.send(state.to_message()).ok()?;
    }
    if let Some(version) = kept_version(&query) {
        shared.kept_version = Some(version);
    }
    // A page sends nothing until it closes, so any socket with something to read is finished.
    let is_silent = |error| matches!(error, tungstenite::Error::Io(error) if error.kind() == ErrorKind::WouldBlock);
    shared.sockets.retain_mut(|socket| socket.read().is_err_and(is_silent));
    shared.sockets.push(socket);
    Some(())
}

/// A page that has reloaded for one version and got another says so as it connects.
fn kept_version(query: &str) -> Option<Version> {
    let (served, wanted) = query.strip_prefix("served=")?.split_once("&wanted=")?;
    let (served, wanted) = (Version::parse(served)?, Version::parse(wanted)?);
    if served.session == wanted.session && served.number < wanted.number { Some(served) } else { None }
}

/// Refuses a handshake from another machine, or without the secret.
struct AccessCheck<'a> {
    secret: &'a str,
    /// It receives the query of a page that is accepted.
    query: &'a mut String,
}

impl Callback for AccessCheck<'_> {
    fn on_request(self, request: &Request, response: Response) -> Result<Response, ErrorResponse> {
        let names_this_machine = |header| {
            let value = request.headers().get(header).and_then(|value| value.to_str().ok());
            let uri = value.and_then(|value| value.parse::<Uri>().ok());
            uri.is_some_and(|uri| uri.host().is_some_and(is_this_machine))
        };
        let knows_secret = request.uri().path().strip_prefix('/') == Some(self.secret);
        if knows_secret && names_this_machine("origin") && names_this_machine("host") {
            self.query.push_str(request.uri().query().unwrap_or_default());
            return Ok(response);
        }
        let mut refusal = ErrorResponse::new(None);
        *refusal.status_mut() = StatusCode::FORBIDDEN;
        Err(refusal)
    }
}

/// An app that listens on every interface often prints `0.0.0.0` as its address.
fn is_this_machine(host: &str) -> bool {
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    address.is_ok_and(|address| address.is_loopback() || address.is_unspecified())
        || host == "localhost"
        || host.ends_with(".localhost")
}
