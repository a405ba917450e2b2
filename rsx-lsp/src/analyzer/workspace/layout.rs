//! Decides which virtual files exist, and at which paths.
//!
//! A source under a mounted folder becomes a module of a tree, as in a build script's output. Any
//! other source becomes a file beside itself, as with `rsxc build`.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use rsx_build::build_script::declarations::file_of;
use rsx_build::build_script::modules::{self, Module};
use rsx_build::build_script::settings::Settings;
use rsx_build::output::{self, Job};
use rsx_build::paths;

use super::files::{self, Files};
use super::mounts::{self, Mount};
use super::virtual_file::Origin;
use crate::document::Document;
use crate::model::TextEdit;

/// The origin of each virtual file, by its path.
pub(super) type Layout = BTreeMap<PathBuf, Origin>;

pub(super) fn plan(files: &Files, documents: &HashMap<PathBuf, Document>, trees: &[Settings]) -> Layout {
    let open_sources = documents.values().filter(|open| !open.is_rust_file()).map(|open| open.path.as_path());
    let unsaved = open_sources.filter(|path| !path.exists()).collect();
    let mut planner = Planner { files, trees, unsaved, layout: Layout::new() };
    let mut sources: Vec<&Path> = Vec::new();
    for (path, text) in files.with_open(documents) {
        if paths::syntax_of(path).is_some() {
            sources.push(path);
        } else {
            planner.add_rust_file(path, text.as_str(), documents.contains_key(path));
        }
    }

    let mut layout = planner.layout;
    let mounted: HashSet<PathBuf> = layout.values().filter_map(Origin::source).map(Path::to_owned).collect();
    for source in sources.into_iter().filter(|&source| !mounted.contains(source)) {
        let path = Job::beside(source).output;
        // A build would not overwrite a hand-written file, so no virtual file hides one.
        if !path.exists() || output::generated_from(&path).is_some() {
            layout.insert(path, Origin::Beside(source.to_owned()));
        }
    }
    layout
}

/// The edits that make the Rust file `host` refer to the virtual trees.
pub(super) fn redirects(host: &Path, text: &str) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    for (number, mount) in mounts::mounts(text).iter().enumerate() {
        if files::package_of(host).is_some() {
            edits.extend(mount.redirect(text, &paths::with_slashes(&index_of(host, number))));
        }
    }
    edits
}

/// The path of a tree's top file. It lies beside `host`, so that it is in the same package.
fn index_of(host: &Path, number: usize) -> PathBuf {
    let stem = host.file_stem().unwrap_or_default().to_string_lossy();
    host.with_file_name(format!("rsxc_virtual_{stem}_{number}/mod.rs"))
}

struct Planner<'a> {
    files: &'a Files,
    trees: &'a [Settings],
    /// The sources that exist only in the editor.
    unsaved: Vec<&'a Path>,
    layout: Layout,
}

impl Planner<'_> {
    /// Adds each tree that the Rust file `host` mounts, and a version of `host` that refers to them.
    fn add_rust_file(&mut self, host: &Path, text: &str, is_open: bool) {
        for (number, mount) in mounts::mounts(text).iter().enumerate() {
            self.add_tree(host, mount, number);
        }
        let edits = redirects(host, text);
        if is_open || !edits.is_empty() {
            self.layout.insert(host.to_owned(), Origin::Edited(host.to_owned(), edits));
        }
    }

    fn add_tree(&mut self, host: &Path, mount: &Mount, number: usize) {
        let Some(package) = files::package_of(host) else {
            return;
        };
        let folder = paths::resolve(&package.join(&mount.folder));
        let (mut top, _) = modules::scan(&folder);
        for source in &self.unsaved {
            add_unsaved(&mut top, source);
        }
        let namespaces = self.namespaces(package, &folder);

        let index = index_of(host, number);
        let mut pending = vec![(index.clone(), paths::module_of(&folder), top)];
        while let Some((path, name, module)) = pending.pop() {
            for (name, child) in &module.children {
                pending.push((paths::folder_of(&path).join(file_of(name, child)), name.clone(), child.clone()));
            }
            let is_under = |folder: &Path| module.source.as_ref().is_some_and(|source| source.starts_with(folder));
            let innermost = namespaces.iter().rfind(|(folder, _)| is_under(folder));
            let origin = Origin::InTree {
                name,
                namespace: innermost.map(|(_, namespace)| namespace.clone()),
                is_included: path == index && mount.is_included(),
                module,
            };
            self.layout.insert(path, origin);
        }
    }

    /// The namespace of each folder that the package's build script gives one, outer folders first.
    fn namespaces(&self, package: &Path, tree: &Path) -> Vec<(PathBuf, String)> {
        if let Some(settings) = self.trees.iter().find(|settings| settings.tree == tree) {
            return settings.namespaces.clone();
        }
        let Some(script) = self.files.text(&package.join("build.rs")) else {
            return Vec::new();
        };
        let mut namespaces = Vec::new();
        for (folder, namespace) in mounts::namespaces(script.as_str()) {
            namespaces.push((paths::resolve(&package.join(folder)), namespace));
        }
        namespaces.sort_by(|a, b| a.0.cmp(&b.0));
        namespaces
    }
}

/// Adds a source that exists only in the editor, if its folder is in the tree.
fn add_unsaved(module: &mut Module, source: &Path) {
    if module.folder.as_deref() != source.parent() {
        for child in module.children.values_mut() {
            add_unsaved(child, source);
        }
        return;
    }
    let name = paths::module_of(source);
    let owner = if name == modules::OWN_FILE { module } else { module.children.entry(name).or_default() };
    owner.source.get_or_insert_with(|| source.to_owned());
}
