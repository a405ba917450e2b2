//! The requests that describe code: its signatures, hints, tokens and symbols. All ranges are in the code.

use std::ops::Range;

use lsp_types as lsp;

use super::{ENCODING, RequestError, RustAnalyzer, from_lsp, identifier, position};
use crate::analyzer::EditorRequest;
use crate::analyzer::workspace::VirtualFile;
use crate::model::{Highlight, InlayHint, Legend, SemanticToken, Signature};

/// What a name stands for, as far as that limits where it can be used.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NameKind {
    Variable,
    Method,
    Other,
}

impl RustAnalyzer {
    pub fn signature_help(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<Option<Signature>, RequestError> {
        let params = lsp::SignatureHelpParams {
            context: None,
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
        };
        let mut help = self.connection.request::<lsp::SignatureHelpRequest, _>(request, &params, Vec::from_iter)?;
        Ok(help.pop().and_then(from_lsp::signature))
    }

    pub fn inlay_hints(&mut self, request: &EditorRequest, file: &VirtualFile) -> Result<Vec<InlayHint>, RequestError> {
        let params = lsp::InlayHintParams {
            text_document: identifier(&file.path),
            range: ENCODING.range(&file.code, &(0..file.code.as_str().len())),
            work_done_progress_params: Default::default(),
        };
        let hints = self.connection.request::<lsp::InlayHintRequest, _>(request, &params, Option::unwrap_or_default)?;
        Ok(hints.into_iter().map(|hint| from_lsp::inlay_hint(&file.code, hint)).collect())
    }

    pub fn semantic_tokens(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
    ) -> Result<Vec<SemanticToken>, RequestError> {
        let params = lsp::SemanticTokensParams {
            text_document: identifier(&file.path),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let read = |tokens: Option<_>| from_lsp::semantic_tokens(&file.code, &tokens.unwrap_or_default());
        self.connection.request::<lsp::SemanticTokensRequest, _>(request, &params, read)
    }

    /// The names for the numbers in its semantic tokens.
    pub fn legend(&self) -> Legend {
        let legend = &self.connection.capabilities()["semanticTokensProvider"]["legend"];
        let legend: lsp::SemanticTokensLegend = serde_json::from_value(legend.clone()).unwrap_or_default();
        Legend { kinds: legend.token_types, modifiers: legend.token_modifiers }
    }

    pub fn name_kind(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<NameKind, RequestError> {
        let tokens = self.semantic_tokens(request, file)?;
        let token = tokens.iter().find(|token| token.range.contains(&offset));
        // A constant may be shown as a variable.
        let is_constant = token.is_some_and(|it| file.code.as_str()[it.range.clone()].starts_with(char::is_uppercase));
        Ok(match token.and_then(|token| self.legend().kinds.into_iter().nth(token.kind)).as_deref() {
            Some("variable" | "parameter") if !is_constant => NameKind::Variable,
            Some("method") => NameKind::Method,
            _ => NameKind::Other,
        })
    }

    pub fn highlights(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<Vec<Highlight>, RequestError> {
        let params = lsp::DocumentHighlightParams {
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let found =
            self.connection.request::<lsp::DocumentHighlightRequest, _>(request, &params, Option::unwrap_or_default)?;
        let convert =
            |it: lsp::DocumentHighlight| Highlight { range: ENCODING.offsets(&file.code, it.range), kind: it.kind };
        Ok(found.into_iter().map(convert).collect())
    }

    /// Whether a variant or a field that is declared at one of `names` has a sibling of the same name.
    pub fn has_twin(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        names: &[Range<usize>],
    ) -> Result<bool, RequestError> {
        let mut lists = vec![self.symbols(request, file)?];
        while let Some(siblings) = lists.pop() {
            let is_member = |kind| matches!(kind, lsp::SymbolKind::EnumMember | lsp::SymbolKind::Field);
            for symbol in siblings.iter().filter(|symbol| is_member(symbol.kind)) {
                let is_twin = |other: &&lsp::DocumentSymbol| other.name == symbol.name && other.kind == symbol.kind;
                if names.contains(&ENCODING.offsets(&file.code, symbol.selection_range))
                    && siblings.iter().filter(is_twin).count() > 1
                {
                    return Ok(true);
                }
            }
            lists.extend(siblings.into_iter().filter_map(|symbol| symbol.children));
        }
        Ok(false)
    }

    /// Whether the file is a module of some crate.
    pub fn is_linked(&mut self, request: &EditorRequest, file: &VirtualFile) -> Result<bool, RequestError> {
        let params = super::diagnostic_params(file);
        let read = |report| from_lsp::diagnostics(&file.code, from_lsp::reported(report));
        let found = self.connection.request::<lsp::DocumentDiagnosticRequest, _>(request, &params, read)?;
        Ok(found.iter().all(|diagnostic| diagnostic.code.as_deref() != Some("unlinked-file")))
    }
}
