//! Expands `*` and `?` in paths, which the shells of Windows leave to each program.

use std::fs;
use std::path::{Component, Path, PathBuf};

use globset::GlobBuilder;
use rsx_build::paths;

/// The paths that `path` matches, in name order. One that matches nothing stays, to be reported as missing.
pub(super) fn expand(path: &Path) -> Vec<PathBuf> {
    let mut found = vec![PathBuf::new()];
    let mut has_wildcard = false;
    for component in path.components() {
        let name = component.as_os_str().to_string_lossy();
        if matches!(component, Component::Normal(_)) && name.contains(['*', '?']) {
            has_wildcard = true;
            found = found.iter().flat_map(|folder| matches_in(folder, &name)).collect();
        } else {
            found.iter_mut().for_each(|path| path.push(component));
        }
    }
    found.retain(|path| path.exists());
    if has_wildcard && !found.is_empty() { found } else { vec![path.to_owned()] }
}

/// As in `dir`, case is ignored, and brackets and braces are plain characters. As in a walk, hidden names are skipped.
fn matches_in(folder: &Path, pattern: &str) -> Vec<PathBuf> {
    let literal = |character: char| match character {
        '*' | '?' => character.to_string(),
        _ => globset::escape(character.encode_utf8(&mut [0; 4])),
    };
    let glob: String = pattern.chars().map(literal).collect();
    let Ok(glob) = GlobBuilder::new(&glob).case_insensitive(true).build() else {
        return Vec::new();
    };
    let glob = glob.compile_matcher();
    let entries = fs::read_dir(Path::new(".").join(folder));
    let mut names: Vec<_> = entries.into_iter().flatten().flatten().map(|entry| entry.file_name()).collect();
    names.retain(|name| glob.is_match(name) && (pattern.starts_with('.') || !paths::is_hidden(name)));
    names.sort();
    names.into_iter().map(|name| folder.join(name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wildcard_matches_within_one_name() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        for name in ["a.rsx", "B.RSX", ".hidden.rsx", "a.rs", "[id]/c.rsx", "{x}/c.rsx", "i/d.rsx"] {
            rsx_build::output::write(&root.join(name), b"").unwrap();
        }
        for (pattern, expected) in [
            ("*.rsx", &["B.RSX", "a.rsx"][..]),
            ("?.rs", &["a.rs"]),
            ("*/c.rsx", &["[id]/c.rsx", "{x}/c.rsx"]),
            ("[id]*/*", &["[id]/c.rsx"]),
            ("{x}*/*", &["{x}/c.rsx"]),
            ("*.none", &["*.none"]),
            ("missing.rsx", &["missing.rsx"]),
        ] {
            let expected: Vec<_> = expected.iter().map(|name| root.join(name)).collect();
            assert_eq!(expand(&root.join(pattern)), expected, "{pattern}");
        }
    }
}
