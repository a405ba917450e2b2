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

use rsx_build::paths;

use crate::document::Document;
use crate::protocol::uri;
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
    files: Files,
    layout: Layout,
    is_layout_stale: bool,
    virtual_files: BTreeMap<PathBuf, (Origin, Rc<VirtualFile>)>,
    /// The packages for which cargo has been asked about the root.
    known_packages: HashSet<PathBuf>,
}

impl Workspace {
    /// Stores a new version of a document, and returns its root if that is a new one.
    pub fn set_document(&mut self, document: Document, editor_folders: &[PathBuf]) -> Option<&Path> {
        let path = document.path.clone();
        if self.documents.insert(path.clone(), document).is_some() {
            return None;
        }
        self.is_layout_stale = true;
        let root = match files::package_of(&path) {
            Some(package) if !self.known_packages.insert(package.to_owned()) => return None,
            Some(package) => rsx_cargo::workspace_root(package),
            None => match editor_folders.iter().find(|folder| path.starts_with(folder)) {
                Some(folder) => folder.clone(),
                None => paths::folder_of(&path).to_owned(),
            },
        };
        if self.roots.contains(&root) {
            return None;
        }
        self.roots.push(root);
        self.roots.last().map(PathBuf::as_path)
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

    /// Brings the virtual files up to date.
    pub fn compile_changes(&mut self) {
        if mem::take(&mut self.is_layout_stale) {
            self.layout = layout::plan(&self.files, &self.documents);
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

    /// The URI of a file, as the editor spells it.
    pub fn uri(&self, path: &Path) -> String {
        match self.documents.get(path) {
            Some(document) => document.uri.clone(),
            None => uri::from_path(path),
        }
    }

    /// Every source and hand-written Rust file, with the editor's text if it is open.
    pub fn texts(&self) -> impl Iterator<Item = (&Path, &Arc<Text>)> {
        let closed = self.files.iter().filter(|(path, _)| !self.documents.contains_key(*path));
        closed.chain(self.documents.iter().map(|(path, document)| (path.as_path(), &document.text)))
    }

    fn text(&self, path: &Path) -> Option<&Arc<Text>> {
        match self.documents.get(path) {
            Some(document) => Some(&document.text),
            None => self.files.text(path),
        }
    }
}
