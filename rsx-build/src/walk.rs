//! Walks a tree of folders in name order, with no system call for a plain file.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::paths;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A `.rsx` or `.rsxt` file that is not hidden.
    Source,
    Folder,
    /// Any other file, and anything hidden.
    Other,
}

#[derive(Debug)]
pub struct Entry {
    pub path: PathBuf,
    pub kind: Kind,
    pub is_link: bool,
}

/// Receives a walk.
pub trait Visitor {
    /// Called before `folder` is listed, for the root too. Returning false skips it.
    fn enter(&mut self, folder: &Path) -> bool;

    /// A folder's entries, before those of its subfolders. Returning false skips the subfolders.
    fn entries(&mut self, folder: &Path, entries: &[Entry]) -> bool;

    fn error(&mut self, error: Error);
}

/// Follows links, except one that leads back to a folder that the walk is in.
pub fn walk(root: &Path, visitor: &mut impl Visitor) {
    visit(root, &mut Vec::new(), visitor);
}

/// `link_homes` holds the real folders in which the links that led here stand.
fn visit(folder: &Path, link_homes: &mut Vec<PathBuf>, visitor: &mut impl Visitor) {
    if !visitor.enter(folder) {
        return;
    }
    let entries = match list(folder) {
        Ok(entries) => entries,
        // It was removed after its parent was listed.
        Err(error) if error.kind() == ErrorKind::NotFound => return,
        Err(error) => return visitor.error(Error::io("list", folder, &error)),
    };
    if !visitor.entries(folder, &entries) {
        return;
    }
    for entry in entries.iter().filter(|entry| entry.kind == Kind::Folder) {
        if !entry.is_link {
            visit(&entry.path, link_homes, visitor);
            continue;
        }
        link_homes.push(paths::resolve(folder));
        let target = paths::resolve(&entry.path);
        if !link_homes.iter().any(|home| home.starts_with(&target)) {
            visit(&entry.path, link_homes, visitor);
        }
        link_homes.pop();
    }
}

fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let own_type = entry.file_type()?;
        let is_link = own_type.is_symlink();
        let file_type = match is_link.then(|| fs::metadata(&path)) {
            Some(Ok(target)) => target.file_type(),
            _ => own_type,
        };
        // A dangling link counts as a source, so that reading it reports it. A pipe would hang.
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

/// Whether a folder with these entries holds an entry called `name`.
pub fn holds(entries: &[Entry], name: &str) -> bool {
    let mut names = entries.iter().filter_map(|entry| entry.path.file_name());
    names.any(|found| found == name)
}
