//! `rsxc lsp`: the language server.
//!
//! The main thread keeps the open documents and answers what their text alone can tell
//! ([`markup`]). A second thread answers the rest through rust-analyzer ([`analyzer`]), so that a
//! slow or dead rust-analyzer never holds up the first.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]
#![allow(missing_docs)]

mod analyzer;
mod client;
mod diagnostics;
mod document;
mod formatting;
mod incremental;
mod markup;
mod server;
mod text;
mod uri;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use lsp_server::{ErrorCode, Message, Response};

use rsx_build::console;
use server::Server;

pub fn run() -> ExitCode {
    let mut server: Option<Server> = None;
    while let Some(message) = next_message() {
        match (message, &mut server) {
            (Message::Notification(it), _) if it.method == "exit" => break,
            (Message::Notification(it), Some(server)) => server.notification(&it),
            (Message::Request(it), Some(server)) => server.request(&it),
            (Message::Request(it), None) if it.method == "initialize" => {
                client::send(Response::new_ok(it.id, Server::describe(&it.params)));
                server = Some(Server::new(&it.params));
            }
            (Message::Request(it), None) => {
                let reason = "the first request must be `initialize`";
                client::refuse(it.id, ErrorCode::ServerNotInitialized, reason);
            }
            _ => {}
        }
    }
    if server.is_some_and(Server::finish) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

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
