//! The session with the editor: its start and end, and the documents that are open.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::{LspNotificationMethod, LspRequestMethod, ServerInfo};
use rsx_analysis::Settings;
use rsx_build::levels::Levels;
use rsx_build::{package, paths};
use rsx_lexer::Syntax;
use serde_json::{Value, json};

use crate::analyzer::{Analyzer, Event, relay};
use crate::diagnostics::Diagnostics;
use crate::document::{self, Document};
use crate::protocol::client::{self, Client};
use crate::protocol::params::{self, CancelParams, DidChangeParams, DidOpenParams, DocumentParams};
use crate::protocol::uri;
use crate::requests;
use crate::text::Text;

pub(crate) struct Server {
    client: Client,
    /// The open documents, by URI.
    documents: HashMap<String, Document>,
    diagnostics: Diagnostics,
    /// This is `None` after `shutdown`.
    analyzer: Option<Analyzer>,
}

impl Server {
    /// Answers the `initialize` request, and starts the session.
    pub fn initialize(request: Request, levels: Levels, serves_rust: bool) -> Self {
        let client = Client::new(request.params, serves_rust);
        let own = requests::capabilities(&client);
        let respond = move |of_analyzer: &Value| {
            let info = ServerInfo::new("rsxc".to_owned(), Some(env!("CARGO_PKG_VERSION").to_owned()));
            let capabilities = relay::capabilities::joined(&own, of_analyzer);
            client::respond(request.id, json!({"capabilities": capabilities, "serverInfo": info}));
        };
        let diagnostics = Diagnostics::new(&client, levels);
        let analyzer = Analyzer::start(client.clone(), diagnostics.clone());
        if serves_rust {
            analyzer.send(Event::Initialize(Box::new(respond)))
        } else {
            respond(&Value::Null)
        }
        Self { client, documents: HashMap::new(), diagnostics, analyzer: Some(analyzer) }
    }

    pub fn has_shut_down(&self) -> bool {
        self.analyzer.is_none()
    }

    /// Returns once every request has a response, and rust-analyzer has ended.
    pub fn shut_down(&mut self) {
        if let Some(analyzer) = self.analyzer.take() {
            analyzer.stop();
        }
    }

    pub fn handle_request(&mut self, request: Request) {
        let Some(analyzer) = &self.analyzer else {
            return client::respond_with_error(request.id, ErrorCode::InvalidRequest, "the server has shut down");
        };
        match LspRequestMethod::from(request.method.as_str()) {
            LspRequestMethod::Initialize => {
                client::respond_with_error(request.id, ErrorCode::InvalidRequest, "the server is running");
            }
            LspRequestMethod::Shutdown => {
                self.shut_down();
                client::respond(request.id, ());
            }
            _ => client::catch_panic(Some(request.id.clone()), || {
                let params: DocumentParams = params::parse(request.params.clone());
                requests::dispatch(
                    request,
                    self.documents.get(params.uri()),
                    &self.client,
                    &self.diagnostics,
                    analyzer,
                );
            }),
        }
    }

    pub fn handle_response(&self, response: Response) {
        if let Some(analyzer) = &self.analyzer {
            analyzer.pass_response(response);
        }
    }

    pub fn handle_notification(&mut self, notification: Notification) {
        let Notification { method, params } = &notification;
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let is_open = self.documents.contains_key(uri);
        client::catch_panic(None, || match LspNotificationMethod::from(method.as_str()) {
            LspNotificationMethod::TextDocumentDidOpen => {
                self.did_open(params::parse(params.clone()));
                if !self.documents.contains_key(uri) {
                    self.pass_on(&notification);
                }
            }
            LspNotificationMethod::TextDocumentDidChange if is_open => self.did_change(params::parse(params.clone())),
            LspNotificationMethod::TextDocumentDidSave if is_open => self.did_save(params::parse(params.clone())),
            LspNotificationMethod::TextDocumentDidClose if is_open => self.did_close(params::parse(params.clone())),
            LspNotificationMethod::CancelRequest => self.cancel(params::parse(params.clone())),
            LspNotificationMethod::Custom("rust-analyzer/runFlycheck") => self.send(Event::Check),
            LspNotificationMethod::Initialized => {}
            _ => self.pass_on(&notification),
        });
    }

    fn pass_on(&self, notification: &Notification) {
        if self.client.serves_rust {
            self.send(Event::Notification(notification.clone()));
        }
    }

    fn did_open(&mut self, params: DidOpenParams) {
        let Some(item) = params.text_document else {
            return;
        };
        let path = uri::to_normal_path(&item.uri).unwrap_or_else(|| PathBuf::from(&item.uri));
        let syntax = match (paths::syntax_of(&path), item.language_id.as_str()) {
            (Some(syntax), _) => syntax,
            (None, _) if document::is_rust_file(&path) && self.client.serves_rust => Syntax::Rust,
            (None, "rsx") => Syntax::Rust,
            (None, "rsxt") => Syntax::Template,
            (None, _) => return,
        };
        let text = Arc::new(Text::new(item.text));
        // A buffer that is not a file may be for any project.
        let may_have_transforms = !path.is_absolute() || package::may_have_transforms(&path);
        let settings = Settings { may_have_transforms, ..Settings::default() };
        let document = Document { uri: item.uri, path, syntax, settings, version: *item.version, text };
        self.update(document);
    }

    fn did_change(&mut self, params: DidChangeParams) {
        let Some(mut document) = self.documents.get(&params.text_document.uri).cloned() else {
            return;
        };
        document.version = *params.text_document.version;
        for change in params.content_changes.iter() {
            let range = match *change.range {
                Some(range) => self.client.encoding.offsets(&document.text, range.into()),
                None => 0..document.text.as_str().len(),
            };
            document.text = Arc::new(document.text.replaced(range, &change.text));
        }
        self.update(document);
    }

    fn update(&mut self, document: Document) {
        self.documents.insert(document.uri.clone(), document.clone());
        self.diagnostics.update(&document);
        self.send(Event::Changed(document));
    }

    fn did_save(&self, params: DocumentParams) {
        if let Some(document) = self.documents.get(params.uri()) {
            self.send(Event::Saved(document.path.clone()));
        }
    }

    fn did_close(&mut self, params: DocumentParams) {
        if let Some(document) = self.documents.remove(params.uri()) {
            self.diagnostics.close(&document);
            self.send(Event::Closed(document.path));
        }
    }

    /// Only the analyzer can have an unanswered request, since the main thread answers at once.
    fn cancel(&self, params: CancelParams) {
        if let Some(id) = params.id {
            self.send(Event::Cancelled(id));
        }
    }

    fn send(&self, event: Event) {
        if let Some(analyzer) = &self.analyzer {
            analyzer.send(event);
        }
    }
}
