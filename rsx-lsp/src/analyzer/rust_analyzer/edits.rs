//! The requests whose results are edits.

use std::ops::Range;
use std::rc::Rc;

use lsp_types as lsp;
use rsx_build::output;
use serde_json::{Value, json};

use super::{ENCODING, RequestError, RustAnalyzer, identifier, position};
use crate::analyzer::EditorRequest;
use crate::analyzer::workspace::{VirtualFile, read_text};
use crate::protocol::uri;

#[derive(Default)]
pub(crate) struct CodeEdits {
    /// Those of one file follow each other.
    pub edits: Vec<CodeEdit>,
    pub operations: Vec<FileOperation>,
}

/// An edit of the code that rust-analyzer sees.
pub(crate) struct CodeEdit {
    pub file: Rc<VirtualFile>,
    pub range: Range<usize>,
    pub new_text: String,
}

/// A file or a folder is created, renamed or deleted.
pub(crate) struct FileOperation {
    /// Whether that is, or holds, the code of a source.
    pub touches_source: bool,
    pub json: Value,
}

impl CodeEdit {
    /// What the user wrote for the code that it replaces.
    pub fn source(&self) -> Option<Range<usize>> {
        self.file.exact_source(&self.range)
    }
}

impl RustAnalyzer {
    /// Fails with rust-analyzer's reason if the name cannot be renamed.
    pub fn prepare_rename(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<(), RequestError> {
        let params = lsp::PrepareRenameParams {
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
        };
        self.connection.request::<lsp::PrepareRenameRequest, _>(request, &params, Vec::from_iter).map(drop)
    }

    pub fn rename(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
        new_name: &str,
    ) -> Result<CodeEdits, RequestError> {
        let params = lsp::RenameParams {
            new_name: new_name.to_owned(),
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
        };
        let mut edits = self.connection.request::<lsp::RenameRequest, _>(request, &params, Vec::from_iter)?;
        self.read_edits(edits.pop().unwrap_or_default())
    }

    /// The title and the edits of each.
    pub fn quick_fixes(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        range: Range<usize>,
    ) -> Result<Vec<(String, CodeEdits)>, RequestError> {
        let params = lsp::CodeActionParams {
            text_document: identifier(&file.path),
            range: ENCODING.range(&file.code, &range),
            context: lsp::CodeActionContext { only: Some(vec![lsp::CodeActionKind::QuickFix]), ..Default::default() },
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let mut fixes = Vec::new();
        for action in
            self.connection.request::<lsp::CodeActionRequest, _>(request, &params, Option::unwrap_or_default)?
        {
            let lsp::CodeActionResponse::CodeAction(mut action) = action else {
                continue;
            };
            if action.edit.is_none() && action.data.is_some() {
                let resolved =
                    self.connection.request::<lsp::CodeActionResolveRequest, _>(request, &action, |it| vec![it]);
                action.edit = resolved.ok().and_then(|mut resolved| resolved.pop()?.edit);
            }
            if let Some(Ok(edits)) = action.edit.map(|edit| self.read_edits(edit)) {
                fixes.push((action.title, edits));
            }
        }
        Ok(fixes)
    }

    fn read_edits(&self, edit: lsp::WorkspaceEdit) -> Result<CodeEdits, RequestError> {
        let mut read = CodeEdits::default();
        let mut by_uri = Vec::from_iter(edit.changes.unwrap_or_default());
        for change in edit.document_changes.unwrap_or_default() {
            let uri = match &change {
                lsp::DocumentChange::TextDocumentEdit(change) => {
                    let uri = change.text_document.text_document_identifier.uri.clone();
                    by_uri.push((uri, change.edits.iter().map(plain_edit).collect()));
                    continue;
                }
                lsp::DocumentChange::CreateFile(operation) => &operation.uri,
                lsp::DocumentChange::RenameFile(operation) => &operation.old_uri,
                lsp::DocumentChange::DeleteFile(operation) => &operation.uri,
            };
            let path = uri::to_normal_path(&uri.0).unwrap_or_default();
            let mut compiled = self.open_files.values().filter(|open| open.file.is_compiled());
            let touches_source = compiled.any(|open| open.file.path.starts_with(&path));
            read.operations.push(FileOperation { touches_source, json: json!(change) });
        }
        for (uri, edits) in by_uri {
            let file = self.editable_file(&uri.0).map_err(RequestError::Refused)?;
            read.edits.extend(edits.into_iter().map(|edit| CodeEdit {
                range: ENCODING.offsets(&file.code, edit.range),
                new_text: edit.new_text,
                file: file.clone(),
            }));
        }
        Ok(read)
    }

    fn editable_file(&self, uri: &str) -> Result<Rc<VirtualFile>, String> {
        let path = uri::to_normal_path(uri).ok_or_else(|| format!("`{uri}` is not a file"))?;
        if let Some(file) = self.file_at(&path) {
            return Ok(file.clone());
        }
        if output::generated_from(&path).is_some() {
            return Err(format!("this would change `{}`, which is generated", path.display()));
        }
        let text = read_text(&path).ok_or_else(|| format!("cannot read `{}`", path.display()))?;
        Ok(Rc::new(VirtualFile::plain(&path, text)))
    }
}

/// An editor that supports snippets in edits gets them from rust-analyzer, as in `$0` and `${1:todo!()}`.
fn plain_edit(edit: &lsp::Edit) -> lsp::TextEdit {
    match edit {
        lsp::Edit::TextEdit(edit) => edit.clone(),
        lsp::Edit::AnnotatedTextEdit(edit) => edit.text_edit.clone(),
        lsp::Edit::SnippetTextEdit(edit) => lsp::TextEdit::new(edit.range, edit.snippet.value.clone()),
    }
}
