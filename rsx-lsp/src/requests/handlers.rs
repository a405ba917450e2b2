//! A handler for each request about a source.

use lsp_types::{
    CodeActionKind, CodeActionRequest, CodeActionResponse, CompletionRequest, Definition, DefinitionRequest,
    DocumentFormattingRequest, DocumentHighlightRequest, DocumentSymbolRequest, FoldingRangeRequest, HoverRequest,
    InlayHintRequest, LinkedEditingRangeRequest, PrepareRenameRequest, ReferencesRequest, RenameRequest,
    SemanticTokensRequest, SignatureHelpRequest,
};
use serde::de::IgnoredAny;

use super::{Context, Handler, Response};
use crate::analyzer::{Analysis, RequestError, features};
use crate::markup::{self, CompletionSite};
use crate::model::Legend;
use crate::protocol::params::{
    CodeActionParams, CompletionParams, PositionParams, RangeParams, ReferenceParams, RenameParams,
};
use crate::protocol::to_lsp;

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
        let range = context.client.encoding.offsets(&context.document.text, params.range.into());
        let Some(mut actions) = fixes_of_diagnostics(context, &params) else {
            return Response::Ready(Some(Vec::new()));
        };
        // Editors ask at each move of the cursor, so this does not wait for a load.
        if !context.analyzer.is_ready() || !context.document.is_source_file() {
            return Response::Ready(Some(actions));
        }
        Response::from_analyzer(move |analysis| {
            let found = match features::code_actions(analysis, range) {
                Err(RequestError::Cancelled) => return Err(RequestError::Cancelled),
                found => found.unwrap_or_default(),
            };
            actions.extend(found.into_iter().map(|action| to_lsp::code_action(analysis.client, action).into()));
            Ok(Some(actions))
        })
    }
}

/// Returns `None` if the editor wants no quick fixes.
pub(super) fn fixes_of_diagnostics(context: &Context, params: &CodeActionParams) -> Option<Vec<CodeActionResponse>> {
    let Context { document, client, diagnostics, .. } = context;
    let kinds = &params.context.only;
    if !kinds.is_empty() && !kinds.contains(&CodeActionKind::QuickFix) && !kinds.contains(&CodeActionKind::Empty) {
        return None;
    }
    let fixable = diagnostics.fixable(document, &client.encoding.offsets(&document.text, params.range.into()));
    Some(fixable.into_iter().flat_map(|mistake| to_lsp::quick_fixes(client, document, mistake)).collect())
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

    fn is_needed_in_rust(analysis: &mut Analysis, offset: usize) -> bool {
        features::is_component_or_prop(analysis, offset)
    }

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

    fn is_needed_in_rust(analysis: &mut Analysis, offset: usize) -> bool {
        features::is_component_or_prop(analysis, offset)
    }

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

impl Handler for PrepareRenameRequest {
    type Input = PositionParams;
    const SHOWS_REFUSAL: bool = true;

    fn handle(context: &Context, params: PositionParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        Response::from_analyzer(move |analysis| {
            let name = features::prepare_rename(analysis, offset)?;
            Ok(Some(analysis.client.encoding.range(&analysis.document.text, &name).into()))
        })
    }
}

impl Handler for RenameRequest {
    type Input = RenameParams;
    const SHOWS_REFUSAL: bool = true;

    fn is_needed_in_rust(analysis: &mut Analysis, offset: usize) -> bool {
        features::may_rename_in_sources(analysis, offset)
    }

    fn handle(context: &Context, params: RenameParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        Response::from_analyzer(move |analysis| {
            let edit = features::rename(analysis, offset, &params.new_name)?;
            Ok(Some(to_lsp::workspace_edit(analysis.client, edit)))
        })
    }
}

impl Handler for SignatureHelpRequest {
    type Input = PositionParams;

    fn handle(context: &Context, params: PositionParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        Response::from_analyzer(move |analysis| {
            Ok(features::signature_help(analysis, offset)?.map(to_lsp::signature_help))
        })
    }
}

impl Handler for DocumentHighlightRequest {
    type Input = PositionParams;

    fn handle(context: &Context, params: PositionParams) -> Response<Self::Result> {
        let offset = context.offset(params.position);
        let encoding = context.client.encoding;
        Response::from_analyzer(move |analysis| {
            let found = features::highlights(analysis, offset)?.into_iter();
            Ok(Some(found.map(|highlight| to_lsp::highlight(encoding, &analysis.document.text, highlight)).collect()))
        })
    }
}

impl Handler for InlayHintRequest {
    type Input = RangeParams;

    fn handle(context: &Context, params: RangeParams) -> Response<Self::Result> {
        let range = context.range(params);
        let encoding = context.client.encoding;
        Response::from_analyzer(move |analysis| {
            let hints = features::inlay_hints(analysis, range)?.into_iter();
            Ok(Some(hints.map(|hint| to_lsp::inlay_hint(encoding, &analysis.document.text, hint)).collect()))
        })
    }
}

/// This also answers the request for a range, and the one for a difference, which may get all the tokens.
impl Handler for SemanticTokensRequest {
    type Input = RangeParams;

    fn handle(context: &Context, params: RangeParams) -> Response<Self::Result> {
        let range = context.range(params);
        Response::from_analyzer(move |analysis| {
            let legend = if analysis.client.serves_rust { None } else { Some(Legend::standard()) };
            let mut tokens = features::semantic_tokens(analysis, legend.as_ref())?;
            tokens.retain(|token| token.range.end > range.start && token.range.start < range.end);
            Ok(Some(to_lsp::semantic_tokens(analysis.client.encoding, &analysis.document.text, &tokens)))
        })
    }
}
