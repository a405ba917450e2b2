//! `rsxc lsp`: the language server.
//!
//! The main thread keeps the open documents, and answers the requests that need only their text
//! (`markup`). A second thread answers the rest through rust-analyzer (`analyzer`), so a slow or
//! dead rust-analyzer never holds up the first.
//!
//! Features work on byte offsets and plain structs (`model`). The protocol's types appear at two
//! edges: `requests` and `protocol` face the editor, and `analyzer::rust_analyzer` faces
//! rust-analyzer. `analyzer::relay` joins the two for `.rs` files. To support a new request, start in `requests`.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]

mod analyzer;
mod diagnostics;
mod document;
mod markup;
mod model;
mod protocol;
mod requests;
mod server;
mod text;

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use lsp_server::{ErrorCode, Message};
use lsp_types::{ExitNotification, InitializeRequest, Notification as _, Request as _};
use rsx_build::console;
use rsx_build::levels::Levels;

use protocol::client;
use server::Server;

/// Serves one editor over standard input and output, until it sends `exit` or goes away.
///
/// With `serves_rust` it takes the place of the editor's own rust-analyzer.
pub fn run(levels: &Levels, serves_rust: bool) -> ExitCode {
    let mut server: Option<Server> = None;
    while let Some(message) = next_message() {
        match (message, &mut server) {
            (Message::Notification(notification), _) if notification.method == ExitNotification::METHOD.as_str() => {
                break;
            }
            (Message::Notification(notification), Some(server)) => server.handle_notification(notification),
            (Message::Request(request), Some(server)) => server.handle_request(request),
            (Message::Request(request), None) if request.method == InitializeRequest::METHOD.as_str() => {
                server = Some(Server::initialize(request, levels.clone(), serves_rust));
            }
            (Message::Request(request), None) => {
                let reason = "the first request must be `initialize`";
                client::respond_with_error(request.id, ErrorCode::ServerNotInitialized, reason);
            }
            (Message::Response(response), Some(server)) => server.handle_response(response),
            (Message::Notification(_) | Message::Response(_), None) => {}
        }
    }
    let Some(mut server) = server else {
        return ExitCode::FAILURE;
    };
    // The protocol counts an exit with no `shutdown` before it as a failure.
    let status = if server.has_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    server.shut_down();
    status
}

/// Stands in for the program `rust-analyzer`. A call that starts no server, such as `--version`, is left to the real one.
pub fn run_as_rust_analyzer() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    if arguments.iter().all(|argument| argument == "lsp-server" || argument == "--stdio") {
        return run(&Levels::default(), true);
    }
    // rustup's stub fails if it lacks the component.
    let works = |program: &PathBuf| Command::new(program).arg("--version").output().is_ok_and(|it| it.status.success());
    match analyzer::candidates().into_iter().find(works).map(|program| Command::new(program).args(arguments).status()) {
        Some(Ok(status)) => ExitCode::from(u8::from(!status.success())),
        _ => {
            console::error(&format!(
                "cannot run rust-analyzer; install it, or name it in {}",
                analyzer::PROGRAM_VARIABLE
            ));
            ExitCode::FAILURE
        }
    }
}

/// Skips malformed messages. Returns `None` at the end of the input.
fn next_message() -> Option<Message> {
    loop {
        match Message::read(&mut io::stdin().lock()) {
            Ok(message) => return message,
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                console::warning(&format!("skipped a message: {error}"));
            }
            Err(_) => return None,
        }
    }
}
