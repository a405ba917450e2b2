//! The packages of one build, whose sources declare the components that a tag may name.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rsx_build::paths;
use rsx_build::report::Source;
use rsx_build::sources::Selection;

use crate::wording::SourceFile;

/// The libraries that generated code is linked with.
const RUNTIME_LIBRARIES: [&str; 2] = ["rsx", "rsx_html"];

#[derive(Default)]
pub(crate) struct Packages {
    manifests: BTreeSet<PathBuf>,
    /// The folders of the runtime's own code.
    runtime: Vec<PathBuf>,
    sources: OnceCell<Vec<SourceFile>>,
}

impl Packages {
    pub fn add(&mut self, manifest: &Path) {
        if self.manifests.insert(manifest.to_owned()) {
            self.sources.take();
        }
    }

    pub fn add_target(&mut self, target: &cargo_metadata::Target) {
        if RUNTIME_LIBRARIES.contains(&target.name.as_str()) && target.is_lib() {
            self.runtime.push(paths::resolve(paths::folder_of(target.src_path.as_std_path())));
        }
    }

    pub fn is_in_runtime(&self, file: &Path) -> bool {
        self.runtime.iter().any(|folder| file.starts_with(folder))
    }

    /// Reads every source, the first time that it is called.
    pub fn sources(&self, read: impl Fn(&Path) -> Option<Source>) -> &[SourceFile] {
        self.sources.get_or_init(|| {
            // Most of a build's packages do not depend on rsx, and walking them all would take long.
            let uses_rsx = |manifest: &&PathBuf| fs::read_to_string(manifest).is_ok_and(|text| text.contains("rsx"));
            let folders = self.manifests.iter().filter(uses_rsx).map(|manifest| paths::folder_of(manifest).to_owned());
            let found = Selection { paths: folders.collect(), exclude: Vec::new() }.find();
            // One package may lie in the folder of another.
            let files = BTreeSet::from_iter(found.sources.iter().map(|file| paths::resolve(file)));
            files.iter().filter_map(|file| read(file)).map(SourceFile::new).collect()
        })
    }

    /// The sources, if they have been read.
    pub fn loaded_sources(&self) -> &[SourceFile] {
        self.sources.get().map_or(&[], Vec::as_slice)
    }
}
