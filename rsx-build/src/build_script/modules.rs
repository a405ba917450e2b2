//! Reads a folder as a tree of modules.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::paths;
use crate::walk::{self, Entry, Kind, Visitor};

/// The module name of `mod.rsx`.
pub const OWN_FILE: &str = "r#mod";

/// A source, a folder, or both under one name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Module {
    /// The file that holds the module's own items.
    pub source: Option<PathBuf>,
    /// The folder that holds its children.
    pub folder: Option<PathBuf>,
    /// The modules in it, by identifier.
    pub children: BTreeMap<String, Module>,
}

impl Module {
    /// Its own source and those of all the modules in it.
    pub fn sources(&self) -> Vec<&PathBuf> {
        let inner = self.children.values().flat_map(Self::sources);
        self.source.iter().chain(inner).collect()
    }

    fn has_sources(&self) -> bool {
        self.source.is_some() || self.children.values().any(Self::has_sources)
    }
}

/// What a walk of the sources found.
struct Scan<'a> {
    is_wanted: &'a dyn Fn(&Path) -> bool,
    errors: Vec<Error>,
    listings: BTreeMap<PathBuf, Listing>,
}

#[derive(Default)]
struct Listing {
    sources: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

/// Reads `dir` as a module. The errors are for unreadable folders and for names that clash.
pub fn scan(dir: &Path) -> (Module, Vec<Error>) {
    scan_only(dir, &|_| true)
}

/// The same, as if `dir` had no other sources than those that are wanted.
pub(super) fn scan_only(dir: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> (Module, Vec<Error>) {
    let mut scan = Scan { is_wanted, errors: Vec::new(), listings: BTreeMap::new() };
    walk::walk(dir, &mut scan);
    (scan.module(dir).unwrap_or_default(), scan.errors)
}

impl Visitor for Scan<'_> {
    const IS_MODULE_TREE: bool = true;

    fn enter(&mut self, _: &Path) -> bool {
        true
    }

    fn entries(&mut self, folder: &Path, entries: &[Entry]) {
        let listing = self.listings.entry(folder.to_owned()).or_default();
        for Entry { path, kind, .. } in entries {
            match kind {
                Kind::Source if (self.is_wanted)(path) => listing.sources.push(path.clone()),
                Kind::Folder => listing.folders.push(path.clone()),
                Kind::Source | Kind::Other => {}
            }
        }
    }

    fn error(&mut self, error: Error) {
        self.errors.push(error);
    }
}

impl Scan<'_> {
    fn module(&mut self, folder: &Path) -> Option<Module> {
        let listing = self.listings.remove(folder)?;
        let mut module = Module { folder: Some(folder.to_owned()), ..Module::default() };
        for path in &listing.folders {
            if let Some(child) = self.module(path) {
                self.add_folder(&mut module, path, child);
            }
        }
        for path in listing.sources {
            self.add_source(&mut module, folder, path);
        }
        Some(module)
    }

    /// A folder with no sources, such as one of images, never causes a clash of names.
    fn add_folder(&mut self, parent: &mut Module, path: &Path, child: Module) {
        let name = paths::module_of(path);
        match parent.children.get(&name).filter(|old| old.has_sources()) {
            None => {
                parent.children.insert(name, child);
            }
            Some(old) if child.has_sources() => {
                let first = old.folder.as_deref().unwrap_or(path);
                self.errors.push(Error::same_module(first, path, &name));
            }
            Some(_) => {}
        }
    }

    fn add_source(&mut self, parent: &mut Module, folder: &Path, path: PathBuf) {
        let name = paths::module_of(&path);
        let (module, name) = if name == OWN_FILE {
            (parent, paths::module_of(folder))
        } else {
            (parent.children.entry(name.clone()).or_default(), name)
        };
        match &module.source {
            None => module.source = Some(path),
            Some(first) => self.errors.push(Error::same_module(first, &path, &name)),
        }
    }
}
