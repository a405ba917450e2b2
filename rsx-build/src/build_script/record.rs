//! What is kept beside each generated file in the target folder: `card.rs.map` for `card.rs`.
//!
//! The next run of the build script reads it to skip a file that has not changed. The commands read it for what the
//! compiler learnt. They cannot compile the source again themselves, since the transforms live in build.rs.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_codegen::dev::Patchable;
use rsx_codegen::{Output, SourceMap};

use crate::stamp::hash;
use crate::{Error, output, paths};

/// The first line. A record with an unknown one is ignored, so change the number whenever the format changes.
const HEADER: &str = "rsxc record 2";
/// A project may build with rsxc 0.2.0 while the command is newer. Its records have a key, a source and a map.
const FIRST_HEADER: &str = "rsxc record 1";

/// The facts about one generated file.
pub struct Record {
    /// A hash of everything that the code depends on.
    pub(super) key: u64,
    /// A hash of the generated file as rsxc wrote it.
    code_hash: u64,
    /// The source's path, absolute or relative to the folder of the generated file.
    source: String,
    /// The result of [`SourceMap::encode`].
    source_map: String,
    /// The result of [`Patchable::encode`]. It is empty if the code has no gaps.
    patchable: String,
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
            code_hash: hash(compiled.code.as_bytes()),
            source: paths::with_slashes(source),
            source_map: compiled.source_map.encode(),
            patchable: compiled.patchable.as_ref().map(Patchable::encode).unwrap_or_default(),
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
        match lines.next()? {
            HEADER => {}
            FIRST_HEADER => return Self::from_first_format(lines),
            _ => return None,
        }
        Some(Self {
            key: lines.next()?.parse().ok()?,
            code_hash: lines.next()?.parse().ok()?,
            source: lines.next()?.to_owned(),
            source_map: lines.next()?.to_owned(),
            patchable: lines.next()?.to_owned(),
            dependencies: lines.by_ref().take_while(|line| !line.is_empty()).map(str::to_owned).collect(),
            warnings: lines.map(str::to_owned).collect(),
        })
    }

    /// It keeps only what maps messages. With no key, a build script compiles the source again.
    fn from_first_format<'l>(mut lines: impl Iterator<Item = &'l str>) -> Option<Self> {
        Some(Self {
            key: 0,
            code_hash: 0,
            source: lines.nth(1)?.to_owned(),
            source_map: lines.next()?.to_owned(),
            patchable: String::new(),
            dependencies: Vec::new(),
            warnings: Vec::new(),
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
        let code_hash = self.code_hash.to_string();
        let mut lines = vec![HEADER, &key, &code_hash, &self.source, &self.source_map, &self.patchable];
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

    /// The gaps of the generated file, whose content is `code`.
    ///
    /// Returns `None` if it has none, or if build.rs has changed the file since rsxc wrote it.
    pub fn patchable(&self, code: &[u8]) -> Option<Patchable> {
        if hash(code) != self.code_hash {
            return None;
        }
        Patchable::decode(&self.patchable)
    }
}

#[cfg(test)]
mod tests {
    use rsx_codegen::Options;

    use super::*;

    /// Compiles a template, and writes its code and its record to `generated`.
    fn write(generated: &Path, options: Options) -> Output {
        let compiled = rsx_codegen::compile("<pre>a\n\n\tb</pre>", &options);
        let mut record = Record::new(Path::new("a.rsxt"), &compiled);
        record.dependencies.push("a.css".to_owned());
        record.warnings.push("a warning".to_owned());
        record.write_with_code(generated, &compiled.code).unwrap();
        compiled
    }

    #[test]
    fn a_record_carries_the_gaps_of_the_code_that_it_was_written_with() {
        let folder = tempfile::tempdir().unwrap();
        let generated = folder.path().join("a.rs");
        for (options, has_gaps) in [(Options::new("a.rsxt").dev(7), true), (Options::new("a.rsxt"), false)] {
            let compiled = write(&generated, options);
            assert_eq!(compiled.patchable.is_some(), has_gaps);
            let record = Record::read(&generated).unwrap();
            assert_eq!(record.patchable(&fs::read(&generated).unwrap()), compiled.patchable);
            assert_eq!(record.patchable((compiled.code + "fn added() {}").as_bytes()), None);
            assert_eq!(record.dependencies, ["a.css"]);
            assert_eq!(record.warnings, ["a warning"]);
        }
    }

    #[test]
    fn a_record_of_the_first_release_still_maps_its_code() {
        let folder = tempfile::tempdir().unwrap();
        let generated = folder.path().join("a.rs");
        fs::write(Record::path_for(&generated), "rsxc record 1\n71\n../a.rsx\n73 90 0 17 1;\n").unwrap();
        let record = Record::read(&generated).unwrap();
        assert!(record.source_path(&generated).ends_with("a.rsx"));
        assert_eq!(record.source_map().unwrap().to_source(80), Some(7));
        assert_eq!(record.patchable(b""), None);
    }

    #[test]
    fn a_record_in_another_format_is_ignored() {
        let folder = tempfile::tempdir().unwrap();
        let generated = folder.path().join("a.rs");
        write(&generated, Options::new("a.rsxt").dev(7));
        let path = Record::path_for(&generated);
        let text = fs::read_to_string(&path).unwrap();
        for other in [text.replace(HEADER, "rsxc record 99"), HEADER.to_owned()] {
            fs::write(&path, other).unwrap();
            assert!(Record::read(&generated).is_none());
        }
    }
}
