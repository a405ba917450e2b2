//! File names on systems that ignore letter case, as macOS and Windows do by default.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs;
use std::path::Path;

use crate::paths;

/// A key that is equal for paths that differ only in case.
pub(crate) fn folded(path: &Path) -> String {
    path.to_string_lossy().to_lowercase()
}

/// Whether the file system ignores case in the name of `file`, which is resolved and need not exist.
///
/// The system alone does not tell: macOS and Windows have folders that mind case, and Linux has mounts that do not.
/// So this looks for a name nearby, and asks for it in the other case.
pub(crate) fn is_ignored_at(file: &Path) -> bool {
    paths::folder_of(file).ancestors().find_map(is_ignored_in).unwrap_or(false)
}

/// Returns `None` if the folder has no name to try.
fn is_ignored_in(folder: &Path) -> Option<bool> {
    let names: HashSet<OsString> = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name()).collect();
    let mut respelt = names.iter().flat_map(|name| [name.to_ascii_uppercase(), name.to_ascii_lowercase()]);
    let unlisted = respelt.find(|name| !names.contains(name))?;
    Some(fs::symlink_metadata(folder.join(unlisted)).is_ok())
}

/// Whether two resolved paths name one file.
#[cfg(feature = "cli")]
pub(crate) fn is_same_file(first: &Path, second: &Path) -> bool {
    first == second || (folded(first) == folded(second) && is_ignored_at(first))
}
