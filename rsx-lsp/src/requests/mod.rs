//! The editor's requests: who answers each, and how the answer gets back.
//!
//! To support a new one, implement [`Handler`] for its type from `lsp_types`, list it in
//! [`for_source`], and announce it in [`capabilities`]. A handler only converts. The feature itself
//! goes in `markup` if the document's text is enough for it, and otherwise in `analyzer::features`.

mod handlers;

use std::ops::Range;
use std::time::Instant;

use lsp_server::{ErrorCode, Request, RequestId};
use lsp_types::{self as lsp, LspRequestMethod as Method};
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::analyzer::relay::Relayed;
use crate::analyzer::{self, Analysis, Analyzer, Event, RequestError};
use crate::diagnostics::Diagnostics;
use crate::document::Document;
use crate::markup;
use crate::model::Legend;
use crate::protocol::client::{self, Client};
use crate::protocol::params::{self, PositionParams, RangeParams};

pub(crate) fn capabilities(client: &Client) -> lsp::ServerCapabilities {
    let characters = |list: &[&str]| Some(list.iter().map(|&character| character.to_owned()).collect());
    let synchronization = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    };
    let trigger_characters = characters(&[&markup::TRIGGERS[..], &[".", ":"]].concat());
    let code_action_kinds = Some(vec![lsp::CodeActionKind::QuickFix]);
    let Legend { kinds, modifiers } = Legend::standard();
    let legend = lsp::SemanticTokensLegend::new(kinds, modifiers);
    let semantic_tokens = lsp::SemanticTokensOptions { legend, full: Some(true.into()), ..Default::default() };
    let signatures = lsp::SignatureHelpOptions { trigger_characters: characters(&["(", ","]), ..Default::default() };
    lsp::ServerCapabilities {
        position_encoding: Some(client.encoding.kind()),
        text_document_sync: Some(synchronization.into()),
        code_action_provider: Some(lsp::CodeActionOptions { code_action_kinds, ..Default::default() }.into()),
        completion_provider: Some(lsp::CompletionOptions { trigger_characters, ..Default::default() }),
        definition_provider: Some(true.into()),
        document_formatting_provider: Some(true.into()),
        document_highlight_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        hover_provider: Some(true.into()),
        implementation_provider: Some(true.into()),
        inlay_hint_provider: Some(true.into()),
        linked_editing_range_provider: Some(true.into()),
        references_provider: Some(true.into()),
        rename_provider: Some(lsp::RenameOptions { prepare_provider: Some(true), ..Default::default() }.into()),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        signature_help_provider: Some(signatures),
        type_definition_provider: Some(true.into()),
        workspace_symbol_provider: Some(true.into()),
        ..Default::default()
    }
}

/// Sees that `request` gets a response. `document` is the one that it names, if that is open.
pub(crate) fn dispatch(
    request: Request,
    document: Option<&Document>,
    client: &Client,
    diagnostics: &Diagnostics,
    analyzer: &Analyzer,
) {
    let method = Method::from(request.method.as_str());
    let context = document.map(|document| Context { document, client, diagnostics, analyzer });
    match (context, for_source(method)) {
        (Some(context), _) if context.document.is_rust_file() => in_rust_file(request, &context),
        (Some(context), Some(run)) => run(request, &context),
        // Ours have nothing to resolve, and rust-analyzer may not be there to say so.
        _ if client.serves_rust && request.method.ends_with("/resolve") && request.params["data"].is_null() => {
            client::respond(request.id, request.params);
        }
        (None, _) if client.serves_rust || method == Method::WorkspaceSymbol => relay(request, analyzer),
        // rust-analyzer's other capabilities are announced for sources too.
        (Some(_), None) if client.serves_rust => client::respond(request.id, ()),
        (None, Some(_)) => client::respond(request.id, ()),
        (_, None) => {
            client::respond_with_error(request.id, ErrorCode::MethodNotFound, "rsxc does not have this method")
        }
    }
}

fn for_source(method: Method) -> Option<fn(Request, &Context)> {
    Some(match method {
        Method::TextDocumentCodeAction => run::<lsp::CodeActionRequest>,
        Method::TextDocumentCompletion => run::<lsp::CompletionRequest>,
        Method::TextDocumentDefinition | Method::TextDocumentDeclaration => run::<lsp::DefinitionRequest>,
        Method::TextDocumentDocumentHighlight => run::<lsp::DocumentHighlightRequest>,
        Method::TextDocumentDocumentSymbol => run::<lsp::DocumentSymbolRequest>,
        Method::TextDocumentFoldingRange => run::<lsp::FoldingRangeRequest>,
        Method::TextDocumentFormatting => run::<lsp::DocumentFormattingRequest>,
        Method::TextDocumentHover => run::<lsp::HoverRequest>,
        Method::TextDocumentInlayHint => run::<lsp::InlayHintRequest>,
        Method::TextDocumentLinkedEditingRange => run::<lsp::LinkedEditingRangeRequest>,
        Method::TextDocumentPrepareRename => run::<lsp::PrepareRenameRequest>,
        Method::TextDocumentReferences => run::<lsp::ReferencesRequest>,
        Method::TextDocumentRename => run::<lsp::RenameRequest>,
        Method::TextDocumentSemanticTokensFull
        | Method::TextDocumentSemanticTokensFullDelta
        | Method::TextDocumentSemanticTokensRange => run::<lsp::SemanticTokensRequest>,
        Method::TextDocumentSignatureHelp => run::<lsp::SignatureHelpRequest>,
        // These need only their places moved.
        Method::TextDocumentImplementation
        | Method::TextDocumentPrepareCallHierarchy
        | Method::TextDocumentTypeDefinition => |request, context| relay(request, context.analyzer),
        _ => return None,
    })
}

/// rust-analyzer answers, unless only we can see all of the answer.
fn in_rust_file(request: Request, context: &Context) {
    let trigger = request.params["context"]["triggerCharacter"].as_str().unwrap_or_default();
    match Method::from(request.method.as_str()) {
        Method::TextDocumentLinkedEditingRange => client::respond(request.id, ()),
        Method::TextDocumentCompletion if markup::TRIGGERS.contains(&trigger) => client::respond(request.id, ()),
        Method::TextDocumentHover => run::<lsp::HoverRequest>(request, context),
        Method::TextDocumentReferences => run::<lsp::ReferencesRequest>(request, context),
        Method::TextDocumentRename => run::<lsp::RenameRequest>(request, context),
        Method::TextDocumentCodeAction => {
            let params = serde_json::from_value(request.params.clone()).ok();
            let fixes = params.and_then(|params| handlers::fixes_of_diagnostics(context, &params));
            let own_items = fixes.into_iter().flatten().map(|fix| json!(fix)).collect();
            context.analyzer.send(Event::Relay(Relayed { request, own_items }));
        }
        _ => relay(request, context.analyzer),
    }
}

fn relay(request: Request, analyzer: &Analyzer) {
    analyzer.send(Event::Relay(Relayed { request, own_items: Vec::new() }));
}

/// Handles one method of the protocol.
trait Handler: lsp::Request {
    /// The parameters that the handler reads. [`params`] says why they are not `Self::Params`.
    type Input: DeserializeOwned;

    /// Editors show an error in a pop-up, so for most requests a failure is an empty result.
    const SHOWS_REFUSAL: bool = false;

    /// Whether it answers in rust-analyzer's place at this offset of a Rust file.
    fn is_needed_in_rust(_: &mut Analysis, _offset: usize) -> bool {
        false
    }

    fn handle(context: &Context, params: Self::Input) -> Response<Self::Result>;
}

struct Context<'a> {
    document: &'a Document,
    client: &'a Client,
    diagnostics: &'a Diagnostics,
    analyzer: &'a Analyzer,
}

impl Context<'_> {
    fn offset(&self, position: params::Position) -> usize {
        self.client.encoding.offset(&self.document.text, position.into())
    }

    fn range(&self, params: RangeParams) -> Range<usize> {
        let text = &self.document.text;
        params.range.map_or(0..text.as_str().len(), |range| self.client.encoding.offsets(text, range.into()))
    }
}

type Job<T> = Box<dyn FnOnce(&mut Analysis) -> Result<T, RequestError> + Send>;

enum Response<T> {
    Ready(T),
    /// The analyzer's thread runs this job to get the result.
    FromAnalyzer(Job<T>),
}

impl<T> Response<T> {
    fn from_analyzer(job: impl FnOnce(&mut Analysis) -> Result<T, RequestError> + Send + 'static) -> Self {
        Self::FromAnalyzer(Box::new(job))
    }
}

fn run<H: Handler>(request: Request, context: &Context) {
    let id = request.id.clone();
    let params = match serde_json::from_value(request.params.clone()) {
        Ok(params) => params,
        Err(error) => {
            let reason = format!("the request has invalid parameters: {error}");
            return client::respond_with_error(id, ErrorCode::InvalidParams, &reason);
        }
    };
    let job = match H::handle(context, params) {
        Response::Ready(result) => return client::respond(id, result),
        Response::FromAnalyzer(job) => job,
    };
    let at = serde_json::from_value(request.params.clone()).map_or(0, |it: PositionParams| context.offset(it.position));
    context.analyzer.send(Event::Request {
        request: analyzer::EditorRequest { id: id.clone(), received_at: Instant::now() },
        document: context.document.clone(),
        respond: Box::new(move |analysis| {
            if analysis.document.is_rust_file() && !H::is_needed_in_rust(analysis, at) {
                analysis.relay(Relayed { request, own_items: Vec::new() });
            } else {
                respond_from_analyzer(id, job(analysis), H::SHOWS_REFUSAL);
            }
        }),
    });
}

fn respond_from_analyzer(id: RequestId, result: Result<impl serde::Serialize, RequestError>, shows_refusal: bool) {
    match result {
        Ok(result) => client::respond(id, result),
        Err(RequestError::Cancelled) => client::respond_with_error(id, ErrorCode::RequestCanceled, "cancelled"),
        Err(_) if !shows_refusal => client::respond(id, ()),
        Err(RequestError::Refused(reason)) => client::respond_with_error(id, ErrorCode::RequestFailed, &reason),
        Err(RequestError::Outdated | RequestError::Failed) => {
            client::respond_with_error(id, ErrorCode::RequestFailed, "rust-analyzer gave no answer; try again");
        }
    }
}
