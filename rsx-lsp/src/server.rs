//! Keeps the open documents, and sends each of the editor's messages where it belongs.

use std::collections::HashMap;
use std::time::Instant;

use lsp_server::{ErrorCode, Notification, Request};
use serde_json::{Value, json};

use super::analyzer::{Analyzer, Event, Question, Topic};
use super::client::{self, Client, string};
use super::diagnostics::Diagnostics;
use super::document::Document;
use super::formatting;
use super::markup::{self, Completion};

pub(super) struct Server {
    client: Client,
    /// By URI.
    documents: HashMap<String, Document>,
    diagnostics: Diagnostics,
    /// It is gone after `shutdown`.
    analyzer: Option<Analyzer>,
}

impl Server {
    /// The answer to `initialize`.
    pub fn describe(params: &Value) -> Value {
        const INCREMENTAL: u8 = 2;
        json!({
            "serverInfo": {"name": "rsxc", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": Client::new(params).encoding.name(),
                "textDocumentSync": {"openClose": true, "change": INCREMENTAL, "save": true},
                "completionProvider": {"triggerCharacters": ["<", "/", ".", ":"]},
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "linkedEditingRangeProvider": true,
                "referencesProvider": true,
            },
        })
    }

    pub fn new(params: &Value) -> Self {
        let (client, diagnostics) = (Client::new(params), Diagnostics::default());
        Self {
            analyzer: Some(Analyzer::start(client.clone(), diagnostics.clone())),
            documents: HashMap::new(),
            client,
            diagnostics,
        }
    }

    /// Ends rust-analyzer, and returns whether the editor had asked for a shutdown.
    pub fn finish(self) -> bool {
        self.analyzer.map(Analyzer::stop).is_none()
    }

    pub fn notification(&mut self, notification: &Notification) {
        client::guarded(None, || {
            if let Some(event) = self.apply(&notification.method, &notification.params)
                && let Some(analyzer) = &self.analyzer
            {
                analyzer.send(event);
            }
        });
    }

    /// Returns what the analyzer must hear of it.
    fn apply(&mut self, method: &str, params: &Value) -> Option<Event> {
        let uri = string(&params["textDocument"]["uri"]);
        match method {
            "textDocument/didOpen" => {
                let document = Document::open(&params["textDocument"], self.client.encoding)?;
                self.documents.insert(uri.to_owned(), document.clone());
                self.diagnostics.update(&document);
                Some(Event::Changed(document))
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(uri)?;
                document.change(params);
                self.diagnostics.update(document);
                Some(Event::Changed(document.clone()))
            }
            "textDocument/didClose" => {
                let document = self.documents.remove(uri)?;
                self.diagnostics.close(&document);
                Some(Event::Closed(document.path))
            }
            "textDocument/didSave" => Some(Event::Saved(self.documents.get(uri)?.path.clone())),
            "$/cancelRequest" => serde_json::from_value(params["id"].clone()).ok().map(Event::Cancelled),
            _ => None,
        }
    }

    pub fn request(&mut self, request: &Request) {
        let id = request.id.clone();
        client::guarded(Some(id.clone()), || match self.answer(request) {
            Ok(Some(result)) => client::answer(id, result),
            Ok(None) => {}
            Err((code, reason)) => client::refuse(id, code, reason),
        });
    }

    /// Returns `None` if the analyzer will answer.
    fn answer(&mut self, request: &Request) -> Result<Option<Value>, (ErrorCode, &'static str)> {
        let Some(analyzer) = &self.analyzer else {
            return Err((ErrorCode::InvalidRequest, "the server has shut down"));
        };
        let params = &request.params;
        let document = self.documents.get(string(&params["textDocument"]["uri"]));
        let offset = |document: &Document| {
            let offset = document.text.offset(&params["position"]);
            offset.ok_or((ErrorCode::InvalidParams, "the request has no position"))
        };
        let ask = |document: &Document, topic| {
            analyzer.send(Event::Asked(Question {
                id: request.id.clone(),
                document: document.clone(),
                offset: offset(document)?,
                topic,
                asked_at: Instant::now(),
            }));
            Ok(None)
        };
        let result = match (request.method.trim_start_matches("textDocument/"), document) {
            ("initialize", _) => return Err((ErrorCode::InvalidRequest, "the server is running")),
            ("shutdown", _) => {
                if let Some(analyzer) = self.analyzer.take() {
                    analyzer.stop();
                }
                Value::Null
            }
            ("documentSymbol", Some(it)) => markup::symbols(it, self.client.takes_nested_symbols),
            ("foldingRange", Some(it)) => markup::folding_ranges(it),
            ("formatting", Some(it)) => formatting::edits(it),
            ("linkedEditingRange", Some(it)) => markup::linked_names(it, offset(it)?),
            ("hover", Some(it)) => return ask(it, Topic::Hover),
            ("definition", Some(it)) => return ask(it, Topic::Definition),
            ("references", Some(it)) => {
                let with_declaration = params["context"]["includeDeclaration"] != false;
                return ask(it, Topic::References { with_declaration });
            }
            ("completion", Some(it)) => {
                let trigger = string(&params["context"]["triggerCharacter"]);
                let completion = Completion::at(it, offset(it)?, trigger);
                if completion.needs_analyzer(analyzer.is_ready()) {
                    return ask(it, Topic::Completion(Box::new(completion)));
                }
                completion.list(Vec::new(), !analyzer.is_ready())
            }
            (
                "documentSymbol" | "foldingRange" | "formatting" | "linkedEditingRange" | "hover" | "definition"
                | "references" | "completion",
                None,
            ) => Value::Null,
            _ => return Err((ErrorCode::MethodNotFound, "rsxc does not have this method")),
        };
        Ok(Some(result))
    }
}
