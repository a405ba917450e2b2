//! The edge towards rust-analyzer. Its requests take offsets in virtual files, and return plain structs.

mod annotations;
mod connection;
mod edits;
pub(super) mod from_lsp;
mod open_requests;
mod process;
pub(super) mod settings;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types as lsp;
use rsx_build::output;

use super::EditorRequest;
use super::workspace::{VirtualFile, read_text};
use crate::model::{CompletionItem, Diagnostic, Location};
use crate::protocol::client::Client;
use crate::protocol::{Encoding, uri};
pub(super) use annotations::NameKind;
pub(crate) use connection::RequestError;
pub(super) use connection::{Connection, Input};
pub(super) use edits::{CodeEdit, CodeEdits};
pub(crate) use process::{PROGRAM_VARIABLE, candidates};

/// This is the protocol's default, so it needs no agreement, and it may differ from the editor's.
pub(super) const ENCODING: Encoding = Encoding::Utf16;

/// A place that rust-analyzer has named.
pub(super) enum CodeLocation {
    /// A range in code that we made, which has yet to be mapped to its source.
    Virtual(Rc<VirtualFile>, Range<usize>),
    Plain(Location),
}

impl CodeLocation {
    /// The whole code that it is in, and its range there.
    pub fn in_code(&self) -> (&str, Range<usize>) {
        match self {
            Self::Virtual(file, range) => (file.code.as_str(), range.clone()),
            Self::Plain(location) => (location.text.as_str(), location.range.clone()),
        }
    }

    pub fn range_in(&self, file: &VirtualFile) -> Option<Range<usize>> {
        match self {
            Self::Virtual(own, range) if own.path == file.path => Some(range.clone()),
            _ => None,
        }
    }
}

struct OpenFile {
    file: Rc<VirtualFile>,
    version: i32,
}

pub(super) struct RustAnalyzer {
    pub connection: Connection,
    spellings: uri::Spellings,
    /// The virtual files that rust-analyzer holds, by their paths.
    open_files: HashMap<PathBuf, OpenFile>,
}

impl RustAnalyzer {
    pub fn new(connection: Connection, client: &Client) -> Self {
        Self { connection, spellings: client.spellings.clone(), open_files: HashMap::new() }
    }

    /// Starts `program`, or says why it does not work.
    pub fn start(&mut self, program: &Path, client: &Client, roots: &[PathBuf]) -> Result<(), String> {
        self.open_files.clear();
        let folder = roots.iter().find(|root| root.is_dir()).map_or(Path::new("."), PathBuf::as_path);
        if !client.serves_rust {
            return self.connection.open(program, folder, settings::initialize_params(client, roots));
        }
        self.connection.open(program, folder, super::relay::capabilities::initialize_params(client))?;
        for root in roots.iter().filter(|root| !client.covers(root)) {
            self.add_root(root);
        }
        Ok(())
    }

    /// It reloads the project when a build script or a macro is saved.
    pub fn did_save(&self, path: &Path) {
        let params = lsp::DidSaveTextDocumentParams::new(identifier(path), None);
        self.connection.notify::<lsp::DidSaveTextDocumentNotification>(params);
    }

    pub fn add_root(&self, root: &Path) {
        let event = lsp::WorkspaceFoldersChangeEvent::new(vec![settings::workspace_folder(root)], Vec::new());
        let params = lsp::DidChangeWorkspaceFoldersParams::new(event);
        self.connection.notify::<lsp::DidChangeWorkspaceFoldersNotification>(params);
    }

    /// Opens or updates each of `files`, and closes all others.
    pub fn set_open_files<'f>(&mut self, files: impl Iterator<Item = &'f Rc<VirtualFile>> + Clone) {
        let wanted: HashSet<_> = files.clone().map(|file| &file.path).collect();
        for (path, _) in self.open_files.extract_if(|path, _| !wanted.contains(path)) {
            let params = lsp::DidCloseTextDocumentParams::new(identifier(&path));
            self.connection.notify::<lsp::DidCloseTextDocumentNotification>(params);
        }
        for file in files {
            self.open_file(file);
        }
    }

    /// Makes rust-analyzer see `file` at its path.
    pub fn open_file(&mut self, file: &Rc<VirtualFile>) {
        let old = self.open_files.get(&file.path);
        if old.is_some_and(|old| Rc::ptr_eq(&old.file, file)) {
            return;
        }
        let version = old.map_or(0, |old| old.version.wrapping_add(1));
        let text = file.code.as_str().to_owned();
        if old.is_some() {
            let document = lsp::VersionedTextDocumentIdentifier::new(version, identifier(&file.path));
            let change = lsp::TextDocumentContentChangeWholeDocument::new(text).into();
            let params = lsp::DidChangeTextDocumentParams::new(document, vec![change]);
            self.connection.notify::<lsp::DidChangeTextDocumentNotification>(params);
        } else {
            let item = lsp::TextDocumentItem::new(identifier(&file.path).uri, lsp::LanguageKind::Rust, version, text);
            self.connection.notify::<lsp::DidOpenTextDocumentNotification>(lsp::DidOpenTextDocumentParams::new(item));
        }
        self.open_files.insert(file.path.clone(), OpenFile { file: file.clone(), version });
    }

    /// The version of the virtual file at `path` that rust-analyzer holds.
    pub fn file_at(&self, path: &Path) -> Option<&Rc<VirtualFile>> {
        self.open_files.get(path).map(|open| &open.file)
    }

    /// The same, or generated code that rust-analyzer has found on disk.
    pub fn virtual_file(&self, path: &Path) -> Option<Rc<VirtualFile>> {
        match self.file_at(path) {
            Some(file) => Some(file.clone()),
            None => output::generated_from(path).and_then(|_| VirtualFile::from_disk(path)).map(Rc::new),
        }
    }

    /// Returns Markdown.
    pub fn hover(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<Option<String>, RequestError> {
        let params = lsp::HoverParams {
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
        };
        let mut hovers = self.connection.request::<lsp::HoverRequest, _>(request, &params, Vec::from_iter)?;
        Ok(hovers.pop().and_then(from_lsp::hover_text))
    }

    pub fn definitions(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<Vec<CodeLocation>, RequestError> {
        let params = lsp::DefinitionParams {
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let found = self.connection.request::<lsp::DefinitionRequest, _>(request, &params, from_lsp::definitions)?;
        Ok(self.locate(found))
    }

    /// The result includes the declaration.
    pub fn references(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        offset: usize,
    ) -> Result<Vec<CodeLocation>, RequestError> {
        let params = lsp::ReferenceParams {
            context: lsp::ReferenceContext { include_declaration: true },
            text_document_position_params: position(file, offset),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let found =
            self.connection.request::<lsp::ReferencesRequest, _>(request, &params, Option::unwrap_or_default)?;
        Ok(self.locate(found))
    }

    /// The offset of the name of each top-level item of `file` that is called `name`.
    pub fn items_named(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        name: &str,
    ) -> Result<Vec<usize>, RequestError> {
        let symbols = self.symbols(request, file)?;
        let named = symbols.iter().filter(|symbol| symbol.name == name);
        Ok(named.map(|symbol| ENCODING.offset(&file.code, symbol.selection_range.start)).collect())
    }

    fn symbols(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
    ) -> Result<Vec<lsp::DocumentSymbol>, RequestError> {
        let params = lsp::DocumentSymbolParams {
            text_document: identifier(&file.path),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        self.connection.request::<lsp::DocumentSymbolRequest, _>(request, &params, from_lsp::symbols)
    }

    /// Completes `word`. Items that would edit any other text are dropped, since that text may be generated.
    pub fn completions(
        &mut self,
        request: &EditorRequest,
        file: &VirtualFile,
        word: Range<usize>,
    ) -> Result<Vec<CompletionItem>, RequestError> {
        let params = lsp::CompletionParams {
            context: None,
            text_document_position_params: position(file, word.end),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let items = self.connection.request::<lsp::CompletionRequest, _>(request, &params, from_lsp::completions)?;
        let word_start = ENCODING.position(&file.code, word.start);
        Ok(items.into_iter().filter_map(|item| from_lsp::completion_item(item, word_start)).collect())
    }

    /// The ranges are in the file's code. Any event cancels this request, since nobody waits for it.
    pub fn diagnostics(&mut self, file: &VirtualFile) -> Result<Vec<Diagnostic>, RequestError> {
        let report = self.connection.request_when_idle::<lsp::DocumentDiagnosticRequest>(&diagnostic_params(file))?;
        Ok(from_lsp::diagnostics(&file.code, from_lsp::reported(report)))
    }

    /// The diagnostics that an older rust-analyzer has sent unasked, for the files that have not changed since.
    pub fn take_pushed_diagnostics(&mut self) -> Vec<(Rc<VirtualFile>, Vec<Diagnostic>)> {
        let mut all = Vec::new();
        for params in self.connection.take_pushed_diagnostics() {
            if let Some(path) = uri::to_normal_path(params.uri.as_ref())
                && let Some(open) = self.open_files.get(&path)
                && params.version.is_none_or(|version| version == open.version)
            {
                all.push((open.file.clone(), from_lsp::diagnostics(&open.file.code, params.diagnostics)));
            }
        }
        all
    }

    /// Drops the locations in files that cannot be read.
    fn locate(&self, mut locations: Vec<lsp::Location>) -> Vec<CodeLocation> {
        // Grouping by file lets each be read once.
        locations.sort_by(|a, b| a.uri.0.cmp(&b.uri.0));
        let mut located = Vec::new();
        for group in locations.chunk_by(|a, b| a.uri == b.uri) {
            let uri = &group[0].uri.0;
            let Some(path) = uri::to_normal_path(uri) else {
                continue;
            };
            if let Some(file) = self.virtual_file(&path) {
                let ranges = group.iter().map(|location| ENCODING.offsets(&file.code, location.range));
                located.extend(ranges.map(|range| CodeLocation::Virtual(file.clone(), range)));
            } else if output::generated_from(&path).is_none()
                && let Some(text) = read_text(&path)
            {
                let uri = self.spellings.respelt(&path).unwrap_or_else(|| uri.clone());
                located.extend(group.iter().map(|location| {
                    let range = ENCODING.offsets(&text, location.range);
                    CodeLocation::Plain(Location { uri: uri.clone(), text: text.clone(), range })
                }));
            }
        }
        located
    }
}

fn identifier(path: &Path) -> lsp::TextDocumentIdentifier {
    lsp::TextDocumentIdentifier::new(uri::from_path(path).into())
}

fn position(file: &VirtualFile, offset: usize) -> lsp::TextDocumentPositionParams {
    lsp::TextDocumentPositionParams::new(identifier(&file.path), ENCODING.position(&file.code, offset))
}

fn diagnostic_params(file: &VirtualFile) -> lsp::DocumentDiagnosticParams {
    lsp::DocumentDiagnosticParams {
        text_document: identifier(&file.path),
        identifier: None,
        previous_result_id: None,
        work_done_progress_params: Default::default(),
        partial_result_params: Default::default(),
    }
}
