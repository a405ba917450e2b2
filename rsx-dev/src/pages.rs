//! The WebSocket that tells open pages of new versions and of errors.
//!
//! Errors quote the source. So a page is accepted only if it comes from this machine and knows the secret, which is in
//! the app's own documents.

use std::io::ErrorKind;
use std::net::{IpAddr, TcpListener, TcpStream};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{fs, thread};

use rsx_build::{Error, output};
use serde_json::json;
use tungstenite::handshake::server::{Callback, ErrorResponse, Request, Response};
use tungstenite::http::{StatusCode, Uri};
use tungstenite::{Message, WebSocket};

use crate::loopback;
use crate::process::lock;

const SCRIPT: &str = include_str!("reload.js");
const HANDSHAKE_TIMEOUT: Duration = Duration::from_secs(10);
/// More would not fit in a socket's buffer, and the terminal has it all.
const MAX_ERROR_BYTES: usize = 32 << 10;

pub(crate) struct Pages {
    url: String,
    shared: Arc<Mutex<Shared>>,
}

#[derive(Default)]
struct Shared {
    message: Option<Message>,
    sockets: Vec<WebSocket<TcpStream>>,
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
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let check = AccessCheck { secret: secret.clone() };
                let shared = shared.clone();
                thread::spawn(move || accept(stream, check, &shared));
            }
        });
        Ok(pages)
    }

    /// The `<script>` element for the documents of `version`.
    pub fn script(&self, version: &str) -> String {
        // The script goes on one line, so that the document's own lines keep their numbers.
        let lines = SCRIPT.lines().map(str::trim);
        let code: Vec<&str> = lines.filter(|line| !line.is_empty() && !line.starts_with('/')).collect();
        let code = code.join(" ");
        let url = &self.url;
        format!(r#"<script data-rsxc-dev="{url}" data-version="{version}">{code}</script>"#)
    }

    /// Sends the state to each open page, and keeps it for pages that connect later.
    pub fn broadcast(&self, version: &str, error: Option<&str>) {
        let error = error.map(|text| &text[..text.floor_char_boundary(MAX_ERROR_BYTES)]);
        let message = Message::text(json!({ "version": version, "error": error }).to_string());
        let mut shared = lock(&self.shared);
        // A page that is dropped connects again.
        shared.sockets.retain_mut(|socket| socket.send(message.clone()).is_ok());
        shared.message = Some(message);
    }
}

fn reuse_endpoint(file: &Path) -> Option<((TcpListener, u16), String)> {
    let text = fs::read_to_string(file).ok()?;
    let (port, secret) = text.split_once('/')?;
    let secret = format!("{:032x}", u128::from_str_radix(secret, 16).ok()?);
    Some((loopback::listen(port.parse().ok()?).ok()?, secret))
}

fn accept(stream: TcpStream, check: AccessCheck, shared: &Mutex<Shared>) -> Option<()> {
    stream.set_read_timeout(Some(HANDSHAKE_TIMEOUT)).ok()?;
    stream.set_nodelay(true).ok()?;
    let mut socket = tungstenite::accept_hdr(stream, check).ok()?;
    socket.get_ref().set_nonblocking(true).ok()?;
    let mut shared = lock(shared);
    if let Some(message) = &shared.message {
        socket.send(message.clone()).ok()?;
    }
    // A page sends nothing until it closes, so any socket with something to read is finished.
    let is_silent = |error| matches!(error, tungstenite::Error::Io(error) if error.kind() == ErrorKind::WouldBlock);
    shared.sockets.retain_mut(|socket| socket.read().is_err_and(is_silent));
    shared.sockets.push(socket);
    Some(())
}

/// Refuses a handshake from another machine, or without the secret.
struct AccessCheck {
    secret: String,
}

impl Callback for AccessCheck {
    fn on_request(self, request: &Request, response: Response) -> Result<Response, ErrorResponse> {
        let names_this_machine = |header| {
            let value = request.headers().get(header).and_then(|value| value.to_str().ok());
            let uri = value.and_then(|value| value.parse::<Uri>().ok());
            uri.is_some_and(|uri| uri.host().is_some_and(is_this_machine))
        };
        let knows_secret = request.uri().path().strip_prefix('/') == Some(&self.secret);
        if knows_secret && names_this_machine("origin") && names_this_machine("host") {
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
