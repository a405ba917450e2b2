//! A tree of links that looks like the user's, but has an overlay in the place of each output. It lasts for one build.
//!
//! Cargo gives rustc paths from the workspace's root, so it is enough to start rustc in the mirror's copy of the root.
//! The folders above the root are mirrored too, for the sake of a path that starts with `../`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::beside::BesideSources;
use crate::workspace::Workspace;

pub(crate) struct Mirror {
    /// The copy of the root of the file system.
    top: PathBuf,
    root: PathBuf,
}

impl Mirror {
    /// Returns `None` if there is no overlay.
    pub fn new(workspace: &Workspace, beside: &BesideSources) -> io::Result<Option<Self>> {
        if beside.overlays.is_empty() {
            return Ok(None);
        }
        let top = workspace.app_folder.join("mirror");
        let mirrored = |path: &Path| top.join(path.strip_prefix("/").unwrap_or(path));
        let _ = fs::remove_dir_all(&top);
        let mirror = Self { top: top.clone(), root: mirrored(&workspace.root) };
        // `..` in a linked folder would lead out of the mirror, so each folder with Rust in it is a real one.
        let files = beside.overlays.keys().chain(&beside.rust_files);
        let folders: BTreeSet<&Path> = files.flat_map(|file| file.ancestors().skip(1)).collect();
        for &folder in &folders {
            fs::create_dir_all(mirrored(folder))?;
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let path = entry.path();
                if !folders.contains(&*path) {
                    link(beside.overlays.get(&path).unwrap_or(&path), &mirrored(&path))?;
                }
            }
        }
        Ok(Some(mirror))
    }

    /// The copy of the workspace's root.
    pub fn root(&self) -> &Path {
        &self.root
    }
}

impl Drop for Mirror {
    fn drop(&mut self) {
        // This removes links without following them.
        let _ = fs::remove_dir_all(&self.top);
    }
}

#[cfg(unix)]
fn link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

/// On Windows links need a privilege, so no output has an overlay.
#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
