//! What is kept beside each generated file in the target folder: `card.rs.map` for `card.rs`.
//!
//! The next run of the build script reads it to skip a file that has not changed. The commands read it for what the
//! compiler learnt. They cannot compile the source again themselves, since the transforms live in build.rs.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_codegen::{Output, SourceMap};

use crate::{Error, output, paths};

/// The first line. A record with any other is ignored, so change the number whenever the format changes.
const HEADER: &str = "rsxc record 1";

/// The facts about one generated file.
pub struct Record {
    /// A hash of everything that the code depends on.
    pub(super) key: u64,
    /// The source's path, absolute or relative to the folder of the generated file.
    source: String,
    /// The result of [`SourceMap::encode`].
    source_map: String,
    /// The other files that transforms read.
    pub(super) dependencies: Vec<String>,
    /// The warnings, one line each, to show again when the file is skipped.
    pub(super) warnings: Vec<String>,
}

impl Record {
    /// The record for `compiled`. `source` is absolute, or relative to the folder of the generated file.
    pub fn new(source: &Path, compiled: &Output) -> Self {
        Self {
            key: 0,
            source: paths::with_slashes(source),
            source_map: compiled.source_map.encode(),
            dependencies: compiled.dependencies.iter().map(|dependency| paths::show(dependency)).collect(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn path_for(generated: &Path) -> PathBuf {
        generated.with_added_extension("map")
    }

    pub(super) fn is_record(file: &Path) -> bool {
        file.as_os_str().as_encoded_bytes().ends_with(b".rs.map")
    }

    /// Returns `None` if `generated` has no record, or one that is damaged or in another format.
    pub fn read(generated: &Path) -> Option<Self> {
        let text = fs::read_to_string(Self::path_for(generated)).ok()?;
        let mut lines = text.split('\n');
        if lines.next()? != HEADER {
            return None;
        }
        Some(Self {
            key: lines.next()?.parse().ok()?,
            source: lines.next()?.to_owned(),
            source_map: lines.next()?.to_owned(),
            dependencies: lines.by_ref().take_while(|line| !line.is_empty()).map(str::to_owned).collect(),
            warnings: lines.map(str::to_owned).collect(),
        })
    }

    /// Writes `code` to `generated`, and this record beside it. The folder must be rsxc's own, since whatever is there
    /// is overwritten.
    pub fn write_with_code(&self, generated: &Path, code: &str) -> Result<(), Error> {
        let path = Self::path_for(generated);
        // If the run is killed part way, the old record must not be left beside the new code.
        output::remove(&path)?;
        output::write_if_changed(generated, code.as_bytes())?;

        let key = self.key.to_string();
        let mut lines = vec![HEADER, &key, &self.source, &self.source_map];
        lines.extend(self.dependencies.iter().map(String::as_str));
        lines.push("");
        lines.extend(self.warnings.iter().map(String::as_str));
        output::write(&path, lines.join("\n").as_bytes())
    }

    /// The resolved path of the source of `generated`.
    pub fn source_path(&self, generated: &Path) -> PathBuf {
        paths::resolve(&paths::folder_of(generated).join(&self.source))
    }

    /// The map from the generated file to its source.
    pub fn source_map(&self) -> Option<SourceMap> {
        SourceMap::decode(&self.source_map)
    }
}
