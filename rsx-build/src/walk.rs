//! Walks a tree of folders in name order, and decides which folders every tool skips.
//!
//! The walk is written by hand to keep build scripts light. It makes no system call for a plain file.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::paths;

/// What an [`Entry`] is, after following links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A `.rsx` or `.rsxt` file that is not hidden.
    Source,
    /// A folder that is not hidden.
    Folder,
    /// Any other file, and anything hidden.
    Other,
}

/// One name in a folder.
#[derive(Debug)]
pub struct Entry {
    /// The folder's path, joined with the name.
    pub path: PathBuf,
    /// What the name leads to.
    pub kind: Kind,
    /// Whether the name is a symbolic link.
    pub is_link: bool,
}

/// Receives a walk.
pub trait Visitor {
    /// Whether the folders are modules. The program may use any of them, so only hidden ones and build output are skipped.
    const IS_MODULE_TREE: bool = false;

    /// Called before `folder` is listed, for the root too. Returning false skips it.
    fn enter(&mut self, folder: &Path) -> bool;

    /// Called with a folder's entries, before those of its subfolders.
    fn entries(&mut self, folder: &Path, entries: &[Entry]);

    /// Called for a folder that cannot be listed.
    fn error(&mut self, error: Error);
}

/// Walks `root`, whatever its name, and each folder under it that is not skipped.
///
/// Links are followed, except one that leads back to a folder that the walk is in.
pub fn walk(root: &Path, visitor: &mut impl Visitor) {
    visit(root, &mut Vec::new(), visitor);
}

/// Whether a walk by `V` leaves out `folder` when it meets it under its root.
pub fn skips<V: Visitor>(folder: &Path) -> bool {
    folder.file_name().is_some_and(paths::is_hidden)
        || is_build_output(folder)
        || (!V::IS_MODULE_TREE && (is_dependency(folder) || is_target_of_no_package(folder)))
}

/// Cargo tags each target folder that it creates. The name alone is not enough: `src/views/target` is a module.
fn is_build_output(folder: &Path) -> bool {
    folder.join("CACHEDIR.TAG").exists() || (folder.ends_with("target") && folder.with_file_name("Cargo.toml").exists())
}

/// Outside every package there is no module of that name to confuse it with.
fn is_target_of_no_package(folder: &Path) -> bool {
    folder.ends_with("target") && !paths::resolve(folder).ancestors().any(|above| above.join("Cargo.toml").exists())
}

/// `cargo vendor` puts a checksum file in each crate.
fn is_dependency(folder: &Path) -> bool {
    folder.ends_with("node_modules") || folder.join(".cargo-checksum.json").exists()
}

/// `link_folders` holds the real folder of each link that the walk followed to get here.
fn visit<V: Visitor>(folder: &Path, link_folders: &mut Vec<PathBuf>, visitor: &mut V) {
    if !visitor.enter(folder) {
        return;
    }
    let entries = match list(folder) {
        Ok(entries) => entries,
        // It was removed after its parent was listed.
        Err(error) if error.kind() == ErrorKind::NotFound => return,
        Err(error) => return visitor.error(Error::io("list", folder, &error)),
    };
    visitor.entries(folder, &entries);
    for entry in &entries {
        if entry.kind != Kind::Folder || skips::<V>(&entry.path) {
            continue;
        }
        if !entry.is_link {
            visit(&entry.path, link_folders, visitor);
            continue;
        }
        link_folders.push(paths::resolve(folder));
        let target = paths::resolve(&entry.path);
        if !link_folders.iter().any(|link_folder| link_folder.starts_with(&target)) {
            visit(&entry.path, link_folders, visitor);
        }
        link_folders.pop();
    }
}

fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let mut file_type = entry.file_type()?;
        let is_link = file_type.is_symlink();
        if is_link && let Ok(target) = fs::metadata(&path) {
            file_type = target.file_type();
        }
        // A dangling link counts as a source, so that reading it gives an error. Reading a pipe would hang.
        let is_readable = file_type.is_file() || file_type.is_symlink();
        let kind = if path.file_name().is_some_and(paths::is_hidden) {
            Kind::Other
        } else if file_type.is_dir() {
            Kind::Folder
        } else if is_readable && paths::syntax_of(&path).is_some() {
            Kind::Source
        } else {
            Kind::Other
        };
        entries.push(Entry { path, kind, is_link });
    }
    entries.sort_unstable_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    Ok(entries)
}
