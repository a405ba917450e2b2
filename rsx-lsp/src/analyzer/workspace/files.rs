//! A cache of the project's sources and Rust files on disk. Each is read again only when it changes.
//!
//! The server compares stamps instead of using the file watcher. A request must see a file that was
//! written just before it, and the watcher's event may come later than the request.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{fs, mem};

use rsx_build::sources::Selection;
use rsx_build::stamp::Stamp;
use rsx_build::{input, output};

use crate::document::Document;
use crate::text::Text;

pub(crate) const MANIFEST: &str = "Cargo.toml";

/// How urgent a scan is. Scanning a large project is slow, so a scan that can wait has a duty cycle.
#[derive(Clone, Copy)]
pub(crate) enum Scan {
    Now,
    /// These take at most about a tenth of the time.
    BeforeRequest,
    /// These take at most about a hundredth of the time.
    WhenIdle,
}

struct File {
    stamp: Option<Stamp>,
    /// This is `None` for generated code, and for a file that cannot be read.
    text: Option<Arc<Text>>,
}

#[derive(Default)]
pub(super) struct Files {
    by_path: BTreeMap<PathBuf, File>,
    /// When the last scan ended, and how long it took.
    last_scan: Option<(Instant, Duration)>,
}

impl Files {
    /// Looks at every file under `roots` if a scan is due, and returns whether any is new, changed or gone.
    pub fn scan(&mut self, roots: &[PathBuf], scan: Scan) -> bool {
        let pause_factor = match scan {
            Scan::Now => 0,
            Scan::BeforeRequest => 10,
            Scan::WhenIdle => 100,
        };
        if self.last_scan.is_some_and(|(end, duration)| end.elapsed() < duration * pause_factor) {
            return false;
        }
        let start = Instant::now();
        let has_changed = self.read_changes(roots);
        self.last_scan = Some((Instant::now(), start.elapsed()));
        has_changed
    }

    fn read_changes(&mut self, roots: &[PathBuf]) -> bool {
        let projects = roots.iter().filter(|root| is_project(root)).cloned().collect();
        let found = Selection { paths: projects, ..Selection::default() }.find();
        let mut old = mem::take(&mut self.by_path);
        let mut has_changed = false;
        for path in found.sources.into_iter().chain(found.rust_files) {
            let Ok(metadata) = fs::metadata(&path) else {
                continue;
            };
            let stamp = Stamp::from_metadata(&metadata);
            let file = match old.remove(&path) {
                Some(file) if file.stamp == stamp => file,
                earlier => {
                    let is_hand_written = metadata.is_file() && output::generated_from(&path).is_none();
                    let text = if is_hand_written { read_text(&path) } else { None };
                    // The texts are compared, or a build script that rewrites a file would start check after check.
                    has_changed |= match (earlier.and_then(|file| file.text), &text) {
                        (Some(old), Some(new)) => old.as_str() != new.as_str(),
                        _ => true,
                    };
                    File { stamp, text }
                }
            };
            self.by_path.insert(path, file);
        }
        has_changed || !old.is_empty()
    }

    pub fn text(&self, path: &Path) -> Option<&Arc<Text>> {
        self.by_path.get(path)?.text.as_ref()
    }

    /// The hand-written files and the open ones, with the editor's text for those.
    pub fn with_open<'f>(
        &'f self,
        documents: &'f HashMap<PathBuf, Document>,
    ) -> impl Iterator<Item = (&'f Path, &'f Arc<Text>)> {
        let closed = self.by_path.iter().filter(|(path, _)| !documents.contains_key(*path));
        let closed = closed.filter_map(|(path, file)| Some((path.as_path(), file.text.as_ref()?)));
        closed.chain(documents.values().map(|document| (document.path.as_path(), &document.text)))
    }
}

pub(crate) fn read_text(path: &Path) -> Option<Arc<Text>> {
    let source = input::read(path).ok()?;
    Some(Arc::new(Text::from_disk(source.text().to_owned())))
}

/// Only projects are scanned. Any other folder, such as the user's home, may be far too large.
pub(super) fn is_project(folder: &Path) -> bool {
    [MANIFEST, "rust-project.json"].iter().any(|name| folder.join(name).is_file())
}

/// The folder of the package that `file` is in.
pub(super) fn package_of(file: &Path) -> Option<&Path> {
    file.ancestors().find(|folder| folder.join(MANIFEST).is_file())
}
