//! The WebSocket over which open pages hear of new versions and of errors.
//!
//! Errors quote the source, so a page is let in only if it comes from this machine and knows the secret, which stands in
//! the app's own documents.

use std::io::ErrorKind;
use std::net::{IpAddr, Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{fs, thread};

use serde_json::json;
use tungstenite::handshake::server::{Callback, ErrorResponse, Request, Response};
use tungstenite::http::{StatusCode, Uri};
use tungstenite::{Message, WebSocket};

use super::process::lock;
use super::{cannot_listen, secret};
use rsx_build::Error;
use rsx_build::output;

const SCRIPT: &str = include_str!("reload.js");
const HANDSHAKE_TIMEOUT: Duration = Duration::from_secs(10);
/// More would not fit in a socket's buffer, and the terminal has it all.
const MOST_ERROR_BYTES: usize = 32 << 10;

pub(super) struct Pages {
    url: String,
    shared: Arc<Mutex<Shared>>,
}

#[derive(Default)]
struct Shared {
    message: Option<Message>,
    sockets: Vec<WebSocket<TcpStream>>,
}

impl Pages {
    /// Takes the port and the secret in `memo` if it can, so that the pages of the last run find this one.
    pub fn listen(memo: &Path) -> Result<Self, Error> {
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let remembered = fs::read_to_string(memo).ok().and_then(|text| {
            let (port, secret) = text.split_once('/')?;
            let secret = format!("{:032x}", u128::from_str_radix(secret, 16).ok()?);
            Some((bind(port.parse().ok()?).ok()?, secret))
        });
        let (listener, secret) = match remembered {
            Some(remembered) => remembered,
            None => (bind(0).map_err(cannot_listen)?, secret()?),
        };
        let port = listener.local_addr().map_err(cannot_listen)?.port();
        output::write(memo, format!("{port}/{secret}").as_bytes())?;
        let pages = Self { url: format!("ws://127.0.0.1:{port}/{secret}"), shared: Arc::default() };
        let shared = pages.shared.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (gate, shared) = (Gate(secret.clone()), shared.clone());
                thread::spawn(move || admit(stream, gate, &shared));
            }
        });
        Ok(pages)
    }

    /// The element for the documents of `version`.
    pub fn script(&self, version: &str) -> String {
        // On one line, so that it moves none of the document's.
        let lines = SCRIPT.lines().map(str::trim);
        let code: Vec<&str> = lines.filter(|line| !line.is_empty() && !line.starts_with('/')).collect();
        let (url, code) = (&self.url, code.join(" "));
        format!(r#"<script data-rsxc-dev="{url}" data-version="{version}">{code}</script>"#)
    }

    pub fn tell(&self, version: &str, error: Option<&str>) {
        let error = error.map(|text| &text[..text.floor_char_boundary(MOST_ERROR_BYTES)]);
        let message = Message::text(json!({ "version": version, "error": error }).to_string());
        let mut shared = lock(&self.shared);
        // A page that is dropped connects again.
        (shared.sockets).retain_mut(|socket| socket.send(message.clone()).is_ok());
        shared.message = Some(message);
    }
}

fn admit(stream: TcpStream, gate: Gate, shared: &Mutex<Shared>) -> Option<()> {
    stream.set_read_timeout(Some(HANDSHAKE_TIMEOUT)).ok()?;
    stream.set_nodelay(true).ok()?;
    let mut socket = tungstenite::accept_hdr(stream, gate).ok()?;
    socket.get_ref().set_nonblocking(true).ok()?;
    let mut shared = lock(shared);
    if let Some(message) = &shared.message {
        socket.send(message.clone()).ok()?;
    }
    // A page says nothing until it closes.
    let is_silent = |error| matches!(error, tungstenite::Error::Io(error) if error.kind() == ErrorKind::WouldBlock);
    (shared.sockets).retain_mut(|socket| socket.read().is_err_and(is_silent));
    shared.sockets.push(socket);
    Some(())
}

/// Holds the secret.
struct Gate(String);

impl Callback for Gate {
    fn on_request(self, request: &Request, response: Response) -> Result<Response, ErrorResponse> {
        let names_this_machine = |header| {
            let value = request.headers().get(header).and_then(|it| it.to_str().ok());
            let uri = value.and_then(|value| value.parse::<Uri>().ok());
            uri.is_some_and(|uri| uri.host().is_some_and(is_this_machine))
        };
        let knows_secret = request.uri().path().strip_prefix('/') == Some(&self.0);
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
