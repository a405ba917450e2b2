//! A tree of links that looks like the user's, but has a stand-in in the place of each output. It lasts for one build.
//!
//! Cargo gives rustc paths from the workspace's root, so it is enough to start rustc in the mirror's copy of the root.
//! The folders above the root are mirrored too, for the sake of a path that starts with `../`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::beside::Beside;
use super::workspace::Workspace;

pub(super) struct Mirror {
    /// Stands for the root of the file system.
    top: PathBuf,
    root: PathBuf,
}

impl Mirror {
    /// `None` if there is no stand-in.
    pub fn new(workspace: &Workspace, beside: &Beside) -> io::Result<Option<Self>> {
        if beside.stand_ins.is_empty() {
            return Ok(None);
        }
        let top = workspace.scratch.join("mirror");
        let place = |path: &Path| top.join(path.strip_prefix("/").unwrap_or(path));
        let _ = fs::remove_dir_all(&top);
        let mirror = Self { top: top.clone(), root: place(&workspace.root) };
        // `..` in a linked folder would lead out of the mirror, so each folder with Rust in it is a real one.
        let files = beside.stand_ins.keys().chain(&beside.rust_files);
        let folders: BTreeSet<&Path> = files.flat_map(|file| file.ancestors().skip(1)).collect();
        for &folder in &folders {
            fs::create_dir_all(place(folder))?;
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let path = entry.path();
                if !folders.contains(&*path) {
                    link(beside.stand_ins.get(&path).unwrap_or(&path), &place(&path))?;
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

/// Links need a privilege there, so no output has a stand-in.
#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
