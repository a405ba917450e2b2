//! What a build script keeps beside each generated file: `card.rs.map` for `card.rs`.
//!
//! The next run reads it to skip a file that has not changed, and `rsxc cargo` to map rustc's
//! messages, which it cannot do by compiling again, since the transforms live in build.rs.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_codegen::SourceMap;

use crate::Error;
use crate::{output, paths};

const HEADER: &str = "rsxc record 1";

pub struct Record {
    /// A hash of everything that the code depends on.
    pub key: u64,
    /// The source, from the folder of the generated file.
    pub source: String,
    /// As [`SourceMap::encode`] gives it.
    pub source_map: String,
    /// The other files that transforms read.
    pub dependencies: Vec<String>,
    /// One line each, to show again when the file is skipped.
    pub warnings: Vec<String>,
}

impl Record {
    pub fn path_for(generated: &Path) -> PathBuf {
        generated.with_added_extension("map")
    }

    pub fn read(generated: &Path) -> Option<Self> {
        let text = fs::read_to_string(Self::path_for(generated)).ok()?;
        let mut lines = text.split('\n');
        lines.next().filter(|&header| header == HEADER)?;
        Some(Self {
            key: lines.next()?.parse().ok()?,
            source: lines.next()?.to_owned(),
            source_map: lines.next()?.to_owned(),
            dependencies: lines.by_ref().take_while(|it| !it.is_empty()).map(str::to_owned).collect(),
            warnings: lines.map(str::to_owned).collect(),
        })
    }

    pub fn write(&self, generated: &Path) -> Result<(), Error> {
        let key = self.key.to_string();
        let mut lines = vec![HEADER, &key, &self.source, &self.source_map];
        lines.extend(self.dependencies.iter().map(String::as_str));
        lines.push("");
        lines.extend(self.warnings.iter().map(String::as_str));
        output::write(&Self::path_for(generated), lines.join("\n").as_bytes())
    }

    pub fn source_path(&self, generated: &Path) -> PathBuf {
        paths::resolve(&paths::folder_of(generated).join(&self.source))
    }

    pub fn source_map(&self) -> Option<SourceMap> {
        SourceMap::decode(&self.source_map)
    }
}
