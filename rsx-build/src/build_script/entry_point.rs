//! The file that `rsx::include_modules!(dir)` includes.
//!
//! The macro can only paste `dir` into a path. So that `../x` stays under `OUT_DIR`, the path
//! starts some folders deep, and a one-line file there includes the real tree.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::guard::Guard;
use crate::Error;
use crate::stamp::hash;
use crate::{output, paths};

/// These two must match the macro.
const BASE: &str = "rsx/_/_/_/_/_/_/_/_";
pub(super) const INDEX: &str = "__rsx_index.rs";

/// The folder for the code of `dir`, from `OUT_DIR`. It ends in `dir`, so that rustc's messages are
/// easy to place, and starts with a hash, so that one tree never lies in another.
pub(super) fn tree_folder(dir: &Path) -> PathBuf {
    let dir = from_package(dir);
    let mut folder = PathBuf::from(format!("rsx-{:08x}", hash(&dir) as u32));
    let names = dir.components();
    folder.extend(names.filter(|part| matches!(part, Component::Normal(_))));
    folder
}

/// Writes the entry point. The macro finds it if it spells `dir` as build.rs does, or relative to the package.
pub(super) fn write(out_dir: &Path, dir: &Path, guard: &Guard) -> Result<(), Error> {
    let index = format!("/{}", paths::with_slashes(&tree_folder(dir).join(INDEX)));
    let code = format!("::core::include!(::core::concat!(::core::env!(\"OUT_DIR\"), {index:?}));\n");
    let mut folders = BTreeSet::new();
    for spelling in [dir, &from_package(dir)] {
        folders.extend(create_folders(out_dir, spelling)?);
    }
    if folders.is_empty() {
        let dir = paths::show(dir);
        return Err(Error::new(format!("`{dir}` is too far from the package"))
            .help("keep it on the same drive, and at most eight folders up"));
    }
    for folder in folders {
        let file = folder.join(INDEX);
        output::write_if_changed(&file, code.as_bytes())?;
        guard.watch(&file);
    }
    Ok(())
}

fn from_package(dir: &Path) -> PathBuf {
    paths::relative(&paths::resolve(Path::new(".")), &paths::resolve(dir))
}

/// Creates each folder that the macro's path passes through, and returns the last.
fn create_folders(out_dir: &Path, spelling: &Path) -> Result<Option<PathBuf>, Error> {
    let mut folder = out_dir.join(BASE);
    for part in spelling.components() {
        fs::create_dir_all(&folder).map_err(|error| Error::io("create", &folder, &error))?;
        match part {
            Component::Normal(name) => folder.push(name),
            Component::ParentDir if folder != out_dir.join("rsx") => {
                folder.pop();
            }
            Component::CurDir | Component::RootDir => {}
            Component::ParentDir | Component::Prefix(_) => return Ok(None),
        }
    }
    Ok(Some(folder))
}
