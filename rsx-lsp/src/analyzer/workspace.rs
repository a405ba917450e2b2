//! Decides which Rust files rust-analyzer must see for the sources, and keeps them current.
//!
//! None of them is written. rust-analyzer is told that they are open in an editor, and so reads
//! nothing from their paths.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::super::client::Client;
use super::super::document::Document;
use super::super::text::{Encoding, Text};
use super::super::uri;
use super::files::{self, Files};
use super::mounts::{self, Mount};
use super::shadow::{Recipe, Shadow};
use rsx_build::build_script::declarations::file_of;
use rsx_build::build_script::modules::{self, Module};
use rsx_build::{output, paths};

/// By the path at which rust-analyzer finds each.
type Plan = BTreeMap<PathBuf, Recipe>;

pub(super) struct Workspace {
    pub roots: Vec<PathBuf>,
    pub open: HashMap<PathBuf, Document>,
    pub files: Files,
    pub shadows: BTreeMap<PathBuf, (Recipe, Rc<Shadow>)>,
    plan: Plan,
    is_plan_stale: bool,
    /// The packages whose root is known.
    packages: HashSet<PathBuf>,
    encoding: Encoding,
    scanned_at: Instant,
    scan_time: Duration,
}

impl Workspace {
    pub fn new(encoding: Encoding) -> Self {
        Self {
            roots: Vec::new(),
            open: HashMap::new(),
            files: Files::default(),
            shadows: BTreeMap::new(),
            plan: Plan::new(),
            is_plan_stale: false,
            packages: HashSet::new(),
            encoding,
            scanned_at: Instant::now(),
            scan_time: Duration::ZERO,
        }
    }

    /// Takes a new version of a document, and returns its root if that is new.
    pub fn change(&mut self, document: Document, client: &Client) -> Option<&Path> {
        let path = document.path.clone();
        if self.open.insert(path.clone(), document).is_some() {
            return None;
        }
        self.is_plan_stale = true;
        let root = match files::package_of(&path) {
            Some(package) if !self.packages.insert(package.to_owned()) => return None,
            Some(package) => files::workspace_of(package),
            None => {
                let folder = client.folders.iter().find(|it| path.starts_with(it));
                folder.map_or(paths::folder_of(&path), |it| it).to_owned()
            }
        };
        if self.roots.contains(&root) {
            return None;
        }
        self.roots.push(root);
        self.scan_time = Duration::ZERO;
        self.roots.last().map(PathBuf::as_path)
    }

    pub fn close(&mut self, path: &Path) {
        self.is_plan_stale |= self.open.remove(path).is_some();
    }

    /// Looks for changes on disk, but spends only one part in `thrift` of the time on that.
    pub fn scan(&mut self, thrift: u32) -> bool {
        if self.scanned_at.elapsed() < self.scan_time * thrift {
            return false;
        }
        let start = Instant::now();
        let has_changed = self.files.scan(&self.roots, self.encoding);
        (self.scanned_at, self.scan_time) = (Instant::now(), start.elapsed());
        self.is_plan_stale |= has_changed;
        has_changed
    }

    /// Compiles what has changed.
    pub fn refresh(&mut self) {
        if std::mem::take(&mut self.is_plan_stale) {
            self.plan = self.make_plan();
        }
        let mut old = std::mem::take(&mut self.shadows);
        for (path, recipe) in &self.plan {
            let text = recipe.source().and_then(|source| self.text(source));
            let current = old.remove(path).filter(|(old_recipe, shadow)| {
                old_recipe == recipe && text.is_none_or(|text| Arc::ptr_eq(text, &shadow.text))
            });
            let entry = current.unwrap_or_else(|| {
                // A mounted folder may lie outside every root.
                let text = text.cloned();
                let text = text.or_else(|| files::read(recipe.source()?, self.encoding));
                let text = text.unwrap_or_else(|| Text::new(String::new(), self.encoding).into());
                (recipe.clone(), Rc::new(Shadow::new(recipe, text)))
            });
            self.shadows.insert(path.clone(), entry);
        }
    }

    /// The shadow of `source`, with its path and its recipe.
    pub fn shadow_of(&self, source: &Path) -> Option<(&Path, &Recipe, &Rc<Shadow>)> {
        let mut all = self.shadows.iter();
        let (path, (recipe, shadow)) = all.find(|(_, (_, it))| it.source == source)?;
        Some((path, recipe, shadow))
    }

    /// The URI of a file, as the editor spells it.
    pub fn uri(&self, path: &Path) -> String {
        (self.open.get(path)).map_or_else(|| uri::from_path(path), |open| open.uri.clone())
    }

    pub fn text(&self, path: &Path) -> Option<&Arc<Text>> {
        let open = self.open.get(path).map(|open| &open.text);
        open.or_else(|| self.files.text(path))
    }

    fn make_plan(&self) -> Plan {
        let mut plan = Plan::new();
        let (sources, rust_files): (Vec<_>, Vec<_>) =
            (self.files.iter()).partition(|(path, _)| paths::syntax_of(path).is_some());
        for (host, text) in rust_files {
            let mut edits = Vec::new();
            for mount in mounts::mounts(text.as_str()) {
                let Some(index) = self.add_tree(&mut plan, host, &mount, edits.len()) else {
                    continue;
                };
                edits.extend(mount.redirect(&uri::plain(&index)));
            }
            if !edits.is_empty() {
                plan.insert(host.to_owned(), Recipe::Edited(host.to_owned(), edits));
            }
        }
        let mounted = plan.values().filter_map(Recipe::source);
        let mounted: HashSet<PathBuf> = mounted.map(Path::to_owned).collect();
        let sources = sources.into_iter().map(|(path, _)| path);
        let sources = sources.chain(self.open.keys().map(PathBuf::as_path));
        for source in sources.filter(|&it| !mounted.contains(it)) {
            let module = paths::module_of(source);
            let path = source.with_file_name(format!("{}.rs", paths::module_stem(&module)));
            if !path.exists() || output::generated_from(&path).is_some() {
                plan.insert(path, Recipe::Beside(source.to_owned()));
            }
        }
        plan
    }

    /// Returns the path of the tree's top file, which is beside `host` so as to be in its package.
    fn add_tree(&self, plan: &mut Plan, host: &Path, mount: &Mount, number: usize) -> Option<PathBuf> {
        let package = files::package_of(host)?;
        let folder = paths::resolve(&package.join(&mount.folder));
        let (mut top, _) = modules::scan(&folder);
        for unsaved in self.open.keys().filter(|it| !it.exists()) {
            add_unsaved(&mut top, unsaved);
        }
        let script = self.files.text(&package.join("build.rs"));
        let namespaces = mounts::namespaces(script.map_or("", |it| it.as_str())).into_iter();
        let namespaces = namespaces.map(|(it, module)| (paths::resolve(&package.join(it)), module));
        let mut namespaces = Vec::from_iter(namespaces);
        namespaces.sort_by(|a, b| a.0.cmp(&b.0));

        let stem = host.file_stem()?.to_string_lossy();
        let index = host.with_file_name(format!("__rsx_{stem}_{number}/mod.rs"));
        let mut pending = vec![(index.clone(), paths::module_of(&folder), top)];
        while let Some((path, name, module)) = pending.pop() {
            pending.extend(module.children.iter().map(|(name, child)| {
                let path = paths::folder_of(&path).join(file_of(name, child));
                (path, name.clone(), child.clone())
            }));
            let holds = |folder: &Path| module.source.iter().any(|it| it.starts_with(folder));
            let namespace = namespaces.iter().rfind(|(folder, _)| holds(folder));
            let recipe = Recipe::InTree {
                name,
                namespace: namespace.map(|(_, module)| module.clone()),
                is_included: path == index && mount.is_included(),
                module,
            };
            plan.insert(path, recipe);
        }
        Some(index)
    }
}

/// Adds a file that is only in the editor so far, if its folder is in the tree.
fn add_unsaved(module: &mut Module, source: &Path) {
    if module.folder.as_deref() != source.parent() {
        return (module.children.values_mut()).for_each(|child| add_unsaved(child, source));
    }
    let owner = match paths::module_of(source) {
        name if name == modules::OWN_FILE => module,
        name => module.children.entry(name).or_default(),
    };
    owner.source.get_or_insert_with(|| source.to_owned());
}
