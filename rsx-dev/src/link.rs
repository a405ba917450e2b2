//! The connections to the app's processes. The runtime's `dev/link.rs` describes the protocol.

use std::io;
use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rsx_build::Error;
use rsx_codegen::dev::Gap;

use crate::loopback;
use crate::process::lock;

/// The environment variable that gives the app [`Link::address`].
pub(crate) const VARIABLE: &str = "RSXC_DEV_LINK";
/// The app answers sooner than this unless it is suspended.
const TIMEOUT: Duration = Duration::from_secs(5);
/// The app's answers to a patch. With any other byte it asks for a restart.
const APPLIED: u8 = 1;
const APPLIED_BUT_FOR_DOCUMENTS: u8 = 2;

/// The encoded message that tells the app how the sources differ from the build.
#[derive(Clone, Default)]
pub(crate) struct Patch(Vec<u8>);

impl Patch {
    pub fn new(version: &str, script: &str, gaps: &[Gap]) -> Self {
        let mut bytes = Vec::new();
        let mut field = |text: &str| {
            bytes.extend((text.len() as u64).to_le_bytes());
            bytes.extend(text.as_bytes());
        };
        field(version);
        field(script);
        field(&gaps.len().to_string());
        for gap in gaps {
            field(&gap.file.to_string());
            field(&gap.index.to_string());
            field(&gap.markup);
        }
        Self(bytes)
    }
}

pub(crate) struct Link {
    address: String,
    shared: Arc<Mutex<Shared>>,
}

#[derive(Default)]
struct Shared {
    patch: Patch,
    /// A process connects when it first renders.
    processes: Vec<TcpStream>,
    /// Whether a process may have stored the text of a document that a patch has changed.
    may_keep_documents: bool,
}

impl Link {
    pub fn listen() -> Result<Self, Error> {
        let (listener, port) = loopback::listen(0)?;
        let secret = loopback::secret()?;
        let link = Self { address: format!("{port}:{secret}"), shared: Arc::default() };
        let shared = link.shared.clone();
        loopback::serve(listener, move |stream| _ = accept(stream, &secret, &shared));
        Ok(link)
    }

    pub fn address(&self) -> &str {
        &self.address
    }

    /// Sets the patch for an app that is about to start.
    pub fn reset(&self, patch: Patch) {
        *lock(&self.shared) = Shared { patch, ..Shared::default() };
    }

    /// Returns whether every process of the app has applied the patch.
    pub fn apply(&self, patch: &Patch) -> bool {
        let shared = &mut *lock(&self.shared);
        shared.patch = patch.clone();
        let mut is_applied = true;
        shared.processes.retain_mut(|stream| {
            let mut response = [0];
            let sent = stream.write_all(&patch.0);
            let result = sent.and_then(|()| stream.read_exact(&mut response));
            let is_gone =
                result.is_err_and(|error| !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut));
            is_applied &= is_gone || matches!(response, [APPLIED | APPLIED_BUT_FOR_DOCUMENTS]);
            shared.may_keep_documents |= response == [APPLIED_BUT_FOR_DOCUMENTS];
            !is_gone
        });
        is_applied
    }

    /// Whether the app needs a restart after all. `has_served_old_document` is what a page has seen.
    pub fn holds_old_markup(&self, has_served_old_document: bool) -> bool {
        let shared = lock(&self.shared);
        let asks_for_restart = |mut stream: &TcpStream| {
            let read = stream.set_nonblocking(true).and_then(|()| stream.read(&mut [0]));
            let _ = stream.set_nonblocking(false);
            matches!(read, Ok(1))
        };
        (has_served_old_document && shared.may_keep_documents) || shared.processes.iter().any(asks_for_restart)
    }
}

/// Sends the current patch to a new process, if it knows the secret.
fn accept(mut stream: TcpStream, secret: &str, shared: &Mutex<Shared>) -> io::Result<()> {
    stream.set_read_timeout(Some(TIMEOUT))?;
    stream.set_write_timeout(Some(TIMEOUT))?;
    stream.set_nodelay(true)?;
    let mut line = String::new();
    BufReader::new((&stream).take(secret.len() as u64 + 1)).read_line(&mut line)?;
    if line.trim_end() == secret {
        let mut shared = lock(shared);
        stream.write_all(&shared.patch.0)?;
        shared.processes.push(stream);
    }
    Ok(())
}
