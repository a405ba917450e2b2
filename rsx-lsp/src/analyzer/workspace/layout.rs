//! Decides which virtual files exist, and at which paths.
//!
//! A source under a mounted folder becomes a module of a tree, as in a build script's output. Any
//! other source becomes a file beside itself, as with `rsxc build`.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use rsx_build::build_script::declarations::file_of;
use rsx_build::build_script::modules::{self, Module};
use rsx_build::output::{self, Job};
use rsx_build::paths;

use super::files::{self, Files};
use super::mounts::{self, Mount};
use super::virtual_file::Origin;
use crate::document::Document;

/// The origin of each virtual file, by its path.
pub(super) type Layout = BTreeMap<PathBuf, Origin>;

pub(super) fn plan(files: &Files, documents: &HashMap<PathBuf, Document>) -> Layout {
    let unsaved = documents.keys().filter(|path| !path.exists()).map(PathBuf::as_path).collect();
    let mut planner = Planner { files, unsaved, layout: Layout::new() };
    let mut sources: Vec<&Path> = Vec::new();
    for (path, text) in files.iter() {
        if paths::syntax_of(path).is_some() {
            sources.push(path);
        } else {
            planner.add_mounts(path, text.as_str());
        }
    }
    sources.extend(documents.keys().map(PathBuf::as_path));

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

struct Planner<'a> {
    files: &'a Files,
    /// The sources that exist only in the editor.
    unsaved: Vec<&'a Path>,
    layout: Layout,
}

impl Planner<'_> {
    /// Adds each tree that the Rust file `host` mounts, and a version of `host` that refers to them.
    fn add_mounts(&mut self, host: &Path, text: &str) {
        let mut edits = Vec::new();
        for (number, mount) in mounts::mounts(text).iter().enumerate() {
            if let Some(index) = self.add_tree(host, mount, number) {
                edits.extend(mount.redirect(&paths::with_slashes(&index)));
            }
        }
        if !edits.is_empty() {
            self.layout.insert(host.to_owned(), Origin::Edited(host.to_owned(), edits));
        }
    }

    /// Returns the path of the tree's top file. It lies beside `host`, so that it is in the same package.
    fn add_tree(&mut self, host: &Path, mount: &Mount, number: usize) -> Option<PathBuf> {
        let package = files::package_of(host)?;
        let folder = paths::resolve(&package.join(&mount.folder));
        let (mut top, _) = modules::scan(&folder);
        for source in &self.unsaved {
            add_unsaved(&mut top, source);
        }
        let namespaces = self.namespaces(package);

        let stem = host.file_stem()?.to_string_lossy();
        let index = host.with_file_name(format!("rsxc_virtual_{stem}_{number}/mod.rs"));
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
        Some(index)
    }

    /// The namespace of each folder that the package's build script gives one, outer folders first.
    fn namespaces(&self, package: &Path) -> Vec<(PathBuf, String)> {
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
