//! The project's files, and the virtual files that rust-analyzer must see for them.
//!
//! No virtual file is written to disk. rust-analyzer is told that each is open in an editor, and so
//! never reads its path.

mod files;
mod layout;
mod mounts;
mod virtual_file;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::mem;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rsx_build::build_script::settings::Settings;
use rsx_build::paths;

use crate::document::Document;
use crate::model::{FileEdit, TextEdit};
use crate::protocol::client::Client;
use crate::protocol::uri::Spellings;
use crate::text::Text;
use files::Files;
pub(super) use files::{MANIFEST, Scan, read_text};
use layout::Layout;
pub(super) use virtual_file::{Origin, VirtualFile};

#[derive(Default)]
pub(super) struct Workspace {
    /// The folder of each project that an open document belongs to.
    pub roots: Vec<PathBuf>,
    /// The open documents, by path.
    pub documents: HashMap<PathBuf, Document>,
    /// What the build scripts have recorded.
    pub trees: Vec<Settings>,
    editor_folders: Vec<PathBuf>,
    spellings: Spellings,
    /// The folder in which cargo builds each root.
    build_folders: HashMap<PathBuf, Option<PathBuf>>,
    files: Files,
    layout: Layout,
    is_layout_stale: bool,
    virtual_files: BTreeMap<PathBuf, (Origin, Rc<VirtualFile>)>,
    /// The packages for which cargo has been asked about the root.
    known_packages: HashSet<PathBuf>,
}

impl Workspace {
    pub fn new(client: &Client) -> Self {
        let mut workspace =
            Self { editor_folders: client.folders.clone(), spellings: client.spellings.clone(), ..Self::default() };
        if client.serves_rust {
            for folder in client.folders.iter().filter(|folder| files::is_project(folder)) {
                workspace.add_root_of(&folder.join(MANIFEST));
            }
        }
        workspace
    }

    /// Stores a new version of a document, and returns its root if that is a new one.
    pub fn set_document(&mut self, document: Document) -> Option<PathBuf> {
        let path = document.path.clone();
        let mounts =
            |document: &Document| document.is_rust_file() && document.text.as_str().contains(mounts::MOUNT_MACRO);
        // The user may look at the standard library, or at a dependency.
        let is_foreign = document.is_rust_file() && !self.is_in_project(&path);
        self.is_layout_stale |= mounts(&document);
        if let Some(old) = self.documents.insert(path.clone(), document) {
            self.is_layout_stale |= mounts(&old);
            return None;
        }
        self.is_layout_stale = true;
        if is_foreign { None } else { self.add_root_of(&path) }
    }

    pub fn is_in_project(&self, path: &Path) -> bool {
        self.editor_folders.iter().chain(&self.roots).any(|folder| path.starts_with(folder))
    }

    fn add_root_of(&mut self, path: &Path) -> Option<PathBuf> {
        let root = match files::package_of(path) {
            Some(package) if !self.known_packages.insert(package.to_owned()) => return None,
            Some(package) => rsx_cargo::workspace_root(package),
            None => match self.editor_folders.iter().find(|folder| path.starts_with(folder)) {
                Some(folder) => folder.clone(),
                None => paths::folder_of(path).to_owned(),
            },
        };
        if self.roots.contains(&root) {
            return None;
        }
        self.roots.push(root);
        self.roots.last().cloned()
    }

    pub fn close_document(&mut self, path: &Path) {
        self.is_layout_stale |= self.documents.remove(path).is_some();
    }

    /// Returns whether any file on disk is new, changed or gone.
    pub fn scan(&mut self, scan: Scan) -> bool {
        let has_changed = self.files.scan(&self.roots, scan);
        self.is_layout_stale |= has_changed;
        has_changed
    }

    /// Reads what the build scripts have recorded.
    pub fn read_build_settings(&mut self) {
        let mut trees = Vec::new();
        for root in self.roots.iter().filter(|root| root.join(MANIFEST).is_file()) {
            let folder = self.build_folders.entry(root.clone()).or_insert_with(|| {
                let metadata = rsx_cargo::metadata(Some(&root.join(MANIFEST))).ok()?;
                Some(metadata.build_directory.unwrap_or(metadata.target_directory).into())
            });
            trees.extend(folder.iter().flat_map(|folder| Settings::find(folder)));
        }
        self.is_layout_stale |= trees != self.trees;
        self.trees = trees;
    }

    /// Brings the virtual files up to date.
    pub fn compile_changes(&mut self) {
        if mem::take(&mut self.is_layout_stale) {
            self.layout = layout::plan(&self.files, &self.documents, &self.trees);
        }
        let mut old = mem::take(&mut self.virtual_files);
        for (path, origin) in &self.layout {
            let text = origin.source().and_then(|source| self.text(source));
            let file = match old.remove(path) {
                Some((old_origin, file))
                    if old_origin == *origin && text.is_none_or(|text| Arc::ptr_eq(text, &file.source_text)) =>
                {
                    file
                }
                _ => {
                    // A mounted folder may lie outside every root, where no scan has read it.
                    let text = text.cloned().or_else(|| read_text(origin.source()?));
                    let text = text.unwrap_or_else(|| Arc::new(Text::new(String::new())));
                    Rc::new(VirtualFile::new(path, origin, text))
                }
            };
            self.virtual_files.insert(path.clone(), (origin.clone(), file));
        }
    }

    pub fn virtual_files(&self) -> impl Iterator<Item = &Rc<VirtualFile>> + Clone {
        self.virtual_files.values().map(|(_, file)| file)
    }

    pub fn virtual_file_of(&self, source: &Path) -> Option<&(Origin, Rc<VirtualFile>)> {
        self.virtual_files.values().find(|(_, file)| file.source == source)
    }

    /// Whether the project has this source, and no mere dependency.
    pub fn is_own(&self, source: &Path) -> bool {
        self.virtual_file_of(source).is_some()
    }

    /// The virtual file that the user's file at `path` would have with another text.
    pub fn with_text(&self, path: &Path, text: Arc<Text>) -> VirtualFile {
        match self.virtual_file_of(path) {
            Some((_, file)) if file.is_edited() => {
                let edits = layout::redirects(path, text.as_str());
                VirtualFile::new(path, &Origin::Edited(path.to_owned(), edits), text)
            }
            Some((origin, file)) => VirtualFile::new(&file.path, origin, text),
            None => VirtualFile::plain(path, text),
        }
    }

    /// `edits` are of the source of `file`.
    pub fn file_edit(&self, file: &VirtualFile, edits: Vec<TextEdit>) -> FileEdit {
        let version = self.documents.get(&file.source).and_then(|document| document.version);
        let text = file.source_text.clone();
        FileEdit { uri: self.uri(&file.source), path: file.source.clone(), version, text, edits }
    }

    /// The URI of a file, as the editor spells it.
    pub fn uri(&self, path: &Path) -> String {
        self.documents.get(path).map_or_else(|| self.spellings.uri(path), |document| document.uri.clone())
    }

    /// The same, if that may differ from rust-analyzer's spelling.
    pub fn respelt(&self, path: &Path) -> Option<String> {
        self.documents.get(path).map(|document| document.uri.clone()).or_else(|| self.spellings.respelt(path))
    }

    /// Every source and hand-written Rust file, with the editor's text if it is open.
    pub fn texts(&self) -> impl Iterator<Item = (&Path, &Arc<Text>)> {
        self.files.with_open(&self.documents)
    }

    fn text(&self, path: &Path) -> Option<&Arc<Text>> {
        match self.documents.get(path) {
            Some(document) => Some(&document.text),
            None => self.files.text(path),
        }
    }
}
