//! The editor's requests about a document.
//!
//! To support a new one, implement [`Handler`] for its type from `lsp_types`, list it in
//! [`dispatch`], and announce it in [`capabilities`]. A handler only converts. The feature itself
//! goes in `markup` if the document's text is enough for it, and otherwise in `analyzer::features`.

use std::time::Instant;

use lsp_server::{ErrorCode, RequestId};
use lsp_types::{
    CodeActionKind, CodeActionOptions, CodeActionRequest, CompletionOptions, CompletionRequest, Definition,
    DefinitionRequest, DocumentFormattingRequest, DocumentSymbolRequest, FoldingRangeRequest, HoverRequest,
    LinkedEditingRangeRequest, LspRequestMethod as Method, ReferencesRequest, ServerCapabilities, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::analyzer::{self, Analyzer, Event, RequestError, features};
use crate::diagnostics::Diagnostics;
use crate::document::Document;
use crate::markup::{self, CompletionSite};
use crate::protocol::client::{self, Client};
use crate::protocol::params::{self, CodeActionParams, CompletionParams, PositionParams, ReferenceParams};
use crate::protocol::to_lsp;

pub(crate) fn capabilities(client: &Client) -> ServerCapabilities {
    let synchronization = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    };
    let trigger_characters = Some(["<", "/", ".", ":", "\""].map(str::to_owned).into());
    let code_actions =
        CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QuickFix]), ..Default::default() };
    ServerCapabilities {
        position_encoding: Some(client.encoding.kind()),
        text_document_sync: Some(synchronization.into()),
        code_action_provider: Some(code_actions.into()),
        completion_provider: Some(CompletionOptions { trigger_characters, ..Default::default() }),
        definition_provider: Some(true.into()),
        document_formatting_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        hover_provider: Some(true.into()),
        linked_editing_range_provider: Some(true.into()),
        references_provider: Some(true.into()),
        ..Default::default()
    }
}

/// Sees that `request` gets a response. `document` is the one that it names, if that is open.
pub(crate) fn dispatch(
    request: lsp_server::Request,
    document: Option<&Document>,
    client: &Client,
    diagnostics: &Diagnostics,
    analyzer: &Analyzer,
) {
    let run = match Method::from(request.method.as_str()) {
        Method::TextDocumentCodeAction => run::<CodeActionRequest>,
        Method::TextDocumentCompletion => run::<CompletionRequest>,
        Method::TextDocumentDefinition => run::<DefinitionRequest>,
        Method::TextDocumentDocumentSymbol => run::<DocumentSymbolRequest>,
        Method::TextDocumentFoldingRange => run::<FoldingRangeRequest>,
        Method::TextDocumentFormatting => run::<DocumentFormattingRequest>,
        Method::TextDocumentHover => run::<HoverRequest>,
        Method::TextDocumentLinkedEditingRange => run::<LinkedEditingRangeRequest>,
        Method::TextDocumentReferences => run::<ReferencesRequest>,
        _ => {
            let reason = "rsxc does not have this method";
            return client::respond_with_error(request.id, ErrorCode::MethodNotFound, reason);
        }
    };
    match document {
        Some(document) => run(request, &Context { document, client, diagnostics, analyzer }),
        None => client::respond(request.id, ()),
    }
}

impl Handler for DocumentSymbolRequest {
    type Input = IgnoredAny;

    fn handle(Context { document, client, .. }: &Context, _: IgnoredAny) -> Response<Self::Result> {
        let symbols = markup::symbols(document);
        Response::Ready(Some(if client.supports_nested_symbols {
            to_lsp::nested_symbols(client.encoding, &document.text, &symbols).into()
        } else {
            to_lsp::flat_symbols(client.encoding, document, &symbols, "").into()
        }))
    }
}

impl Handler for FoldingRangeRequest {
    type Input = IgnoredAny;

    fn handle(context: &Context, _: IgnoredAny) -> Response<Self::Result> {
        let folds = markup::folds(context.document);
        Response::Ready(Some(folds.iter().map(to_lsp::folding_range).collect()))
    }
}

impl Handler for DocumentFormattingRequest {
    type Input = IgnoredAny;

    fn handle(Context { document, client, .. }: &Context, _: IgnoredAny) -> Response<Self::Result> {
        let convert = |edit| to_lsp::text_edit(client.encoding, &document.text, edit);
        Response::Ready(markup::format(document).map(|edits| edits.into_iter().map(convert).collect()))
    }
}

impl Handler for CodeActionRequest {
    type Input = CodeActionParams;

    fn handle(context: &Context, params: CodeActionParams) -> Response<Self::Result> {
        let Context { document, client, diagnostics, .. } = context;
        let kinds = &params.context.only;
        if !kinds.is_empty() && !kinds.contains(&CodeActionKind::QuickFix) && !kinds.contains(&CodeActionKind::Empty) {
            return Response::Ready(Some(Vec::new()));
        }
        let range = client.encoding.offsets(&document.text, params.range.into());
        let fixable = diagnostics.fixable(document, &range).into_iter();
        Response::Ready(Some(fixable.filter_map(|each| to_lsp::quick_fix(client.encoding, document, each)).collect()))
    }
}

impl Handler for LinkedEditingRangeRequest {
    type Input = PositionParams;

    fn handle(context: &Context, params: PositionParams) -> Response<Self::Result> {
        let Context { document, client, .. } = context;
        let names = markup::linked_names(document, context.offset(params.position));
        Response::Ready(names.map(|names| to_lsp::linked_editing_ranges(client.encoding, &document.text, &names)))
    }
}

impl Handler for HoverRequest {
    type Input = PositionParams;

    fn handle(context: &Context, params: PositionParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        let encoding = context.client.encoding;
        Response::from_analyzer(move |analysis| {
            let hover = features::hover(analysis, offset)?;
            Ok(hover.map(|hover| to_lsp::hover(encoding, &analysis.document.text, hover)))
        })
    }
}

impl Handler for DefinitionRequest {
    type Input = PositionParams;

    fn handle(context: &Context, params: PositionParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        let encoding = context.client.encoding;
        Response::from_analyzer(move |analysis| {
            let locations = features::definitions(analysis, offset)?;
            Ok(Some(Definition::LocationList(to_lsp::locations(encoding, &locations)).into()))
        })
    }
}

impl Handler for ReferencesRequest {
    type Input = ReferenceParams;

    fn handle(context: &Context, params: ReferenceParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        let encoding = context.client.encoding;
        let include_declaration = params.context.include_declaration.unwrap_or(true);
        Response::from_analyzer(move |analysis| {
            let locations = features::references(analysis, offset, include_declaration)?;
            Ok(Some(to_lsp::locations(encoding, &locations)))
        })
    }
}

impl Handler for CompletionRequest {
    type Input = CompletionParams;

    fn handle(context: &Context, params: CompletionParams) -> Response<Self::Result> {
        let Context { document, client, analyzer, .. } = context;
        let encoding = client.encoding;
        let site = CompletionSite::at(document, context.offset(params.position), &params.context.trigger_character);
        let is_ready = analyzer.is_ready();
        if !site.should_wait_for_analyzer(is_ready) {
            let list = site.list(Vec::new(), !is_ready);
            return Response::Ready(Some(to_lsp::completion_list(encoding, &document.text, list).into()));
        }
        Response::from_analyzer(move |analysis| {
            let list = features::complete(analysis, &site)?;
            Ok(Some(to_lsp::completion_list(encoding, &analysis.document.text, list).into()))
        })
    }
}

/// Handles one method of the protocol.
trait Handler: lsp_types::Request {
    /// The parameters that the handler reads. [`params`] says why they are not `Self::Params`.
    type Input: DeserializeOwned;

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
}

type Job<T> = Box<dyn FnOnce(&mut analyzer::Analysis) -> Result<T, RequestError> + Send>;

enum Response<T> {
    Ready(T),
    /// The analyzer's thread runs this job to get the result.
    FromAnalyzer(Job<T>),
}

impl<T> Response<T> {
    fn from_analyzer(job: impl FnOnce(&mut analyzer::Analysis) -> Result<T, RequestError> + Send + 'static) -> Self {
        Self::FromAnalyzer(Box::new(job))
    }
}

fn run<H: Handler>(lsp_server::Request { id, params, .. }: lsp_server::Request, context: &Context) {
    let params = match serde_json::from_value(params) {
        Ok(params) => params,
        Err(error) => {
            let reason = format!("the request has invalid parameters: {error}");
            return client::respond_with_error(id, ErrorCode::InvalidParams, &reason);
        }
    };
    match H::handle(context, params) {
        Response::Ready(result) => client::respond(id, result),
        Response::FromAnalyzer(job) => context.analyzer.send(Event::Request {
            request: analyzer::EditorRequest { id: id.clone(), received_at: Instant::now() },
            document: context.document.clone(),
            respond: Box::new(move |analysis| respond_from_analyzer(id, job(analysis))),
        }),
    }
}

fn respond_from_analyzer(id: RequestId, result: Result<impl serde::Serialize, RequestError>) {
    match result {
        Ok(result) => client::respond(id, result),
        Err(RequestError::Cancelled) => client::respond_with_error(id, ErrorCode::RequestCanceled, "cancelled"),
        // Editors show an error in a pop-up, so a failure of rust-analyzer's is an empty result.
        Err(RequestError::Outdated | RequestError::Failed) => client::respond(id, ()),
    }
}
