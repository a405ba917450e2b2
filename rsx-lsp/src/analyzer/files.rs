//! The sources and Rust files of a project on disk, each read again only when it changes.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::SystemTime;

use super::super::text::{Encoding, Text};
use rsx_build::sources::Selection;
use rsx_build::{input, output, paths};

pub(super) const MANIFEST: &str = "Cargo.toml";

struct File {
    stamp: (Option<SystemTime>, u64),
    /// `None` for generated code, and for what cannot be read.
    text: Option<Arc<Text>>,
}

#[derive(Default)]
pub(super) struct Files(BTreeMap<PathBuf, File>);

impl Files {
    /// Looks at every file under `roots`, and returns whether any is new, changed or gone.
    pub fn scan(&mut self, roots: &[PathBuf], encoding: Encoding) -> bool {
        let selection = Selection {
            paths: Vec::from_iter(roots.iter().filter(|it| is_project(it)).cloned()),
            ..Selection::default()
        };
        let found = selection.find();
        let (mut old, mut has_changed) = (std::mem::take(&mut self.0), false);
        for path in found.sources.into_iter().chain(found.rust_files) {
            let Ok(metadata) = fs::metadata(&path) else {
                continue;
            };
            let stamp = (metadata.modified().ok(), metadata.len());
            let file = match old.remove(&path) {
                Some(file) if file.stamp == stamp => file,
                earlier => {
                    let is_own = metadata.is_file() && output::generated_from(&path).is_none();
                    let text = is_own.then(|| read(&path, encoding)).flatten();
                    // Else a build script that rewrites a file would set off one check after another.
                    let both = earlier.and_then(|it| it.text).zip(text.as_ref());
                    has_changed |= both.is_none_or(|(old, new)| old.as_str() != new.as_str());
                    File { stamp, text }
                }
            };
            self.0.insert(path, file);
        }
        has_changed || !old.is_empty()
    }

    pub fn text(&self, path: &Path) -> Option<&Arc<Text>> {
        self.0.get(path)?.text.as_ref()
    }

    /// The files that people wrote.
    pub fn iter(&self) -> impl Iterator<Item = (&Path, &Arc<Text>)> {
        (self.0.iter()).filter_map(|(path, file)| Some((path.as_path(), file.text.as_ref()?)))
    }
}

pub(super) fn read(path: &Path, encoding: Encoding) -> Option<Arc<Text>> {
    let source = input::read(path).ok()?;
    Some(Arc::new(Text::saved(source.text().to_owned(), encoding)))
}

/// Any other folder, such as the user's home, is too big to search on a guess.
fn is_project(folder: &Path) -> bool {
    let names = [MANIFEST, "rust-project.json"];
    names.iter().any(|name| folder.join(name).is_file())
}

/// The folder of the package that `file` is in.
pub(super) fn package_of(file: &Path) -> Option<&Path> {
    (file.ancestors()).find(|folder| folder.join(MANIFEST).is_file())
}

/// The folder of the cargo workspace that `package` belongs to.
pub(super) fn workspace_of(package: &Path) -> PathBuf {
    let located = cargo(package).args(["locate-project", "--workspace", "--message-format=plain"]).output();
    let located = located.ok().filter(|it| it.status.success());
    match located.and_then(|it| String::from_utf8(it.stdout).ok()) {
        Some(manifest) => paths::resolve(paths::folder_of(manifest.trim_end().as_ref())),
        None => package.to_owned(),
    }
}

/// Cargo must not touch the server's standard input and output, which carry the protocol.
pub(super) fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(folder).stdin(Stdio::null());
    command.stdout(Stdio::piped()).stderr(Stdio::null());
    command
}
