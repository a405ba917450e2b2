//! Decides where the code of a source goes, and which options follow from that.

use std::path::{Path, PathBuf};

use rsx_codegen::Options;

use super::marker;
use crate::paths;

/// A source and its output.
pub struct Job {
    /// The `.rsx` or `.rsxt` file.
    pub source: PathBuf,
    /// The generated `.rs` file.
    pub output: PathBuf,
    /// The source's folder from the output's, for `include_str!` and its like. `None` if they are one folder.
    include_base: Option<String>,
    /// The same for the marker, where the links inside the source tree stay unresolved.
    source_folder: Option<String>,
}

impl Job {
    /// The output goes beside the source.
    pub fn beside(source: &Path) -> Self {
        let output = source.with_file_name(Self::output_name(source));
        Self { source: source.to_owned(), output, include_base: None, source_folder: None }
    }

    /// The job that wrote `output` under `rsxc build`, according to its marker.
    pub fn of_output(output: &Path) -> Option<Self> {
        let head = marker::read_head(output)?;
        let marked_path = marker::marked_path(&head)?;
        let source = marker::source_in(output, marked_path);
        let real_source = paths::resolve_folder(&source);
        let mut job = Self::elsewhere(source, output.to_owned(), &real_source, &paths::resolve_folder(output));
        job.source_folder = marked_path.rsplit_once('/').map(|(folder, _)| folder.to_owned());
        Some(job)
    }

    /// The output goes to another folder. The real paths are the first two with their folders resolved.
    pub(crate) fn elsewhere(source: PathBuf, output: PathBuf, real_source: &Path, real_output: &Path) -> Self {
        Self { source, output, include_base: paths::include_base(real_source, real_output), source_folder: None }
    }

    /// Makes the marker lead to `linked_source`, an absolute path of the source, instead of only naming the file.
    #[cfg(feature = "cli")]
    pub(crate) fn with_marked_path(self, linked_source: &Path, real_output: &Path) -> Self {
        Self { source_folder: paths::include_base(linked_source, real_output), ..self }
    }

    /// The output's file name, such as `user_card.rs` for `user-card.rsx`.
    pub(crate) fn output_name(source: &Path) -> String {
        format!("{}.rs", paths::module_stem(&paths::module_of(source)))
    }

    /// The options that give the code for this output.
    pub fn options(&self) -> Options {
        self.configure(Options::new(&self.source))
    }

    /// Adds to `options` what follows from the output's place.
    pub(crate) fn configure(&self, mut options: Options) -> Options {
        if let Some(base) = &self.include_base {
            options = options.include_base(base);
        }
        if let Some(folder) = &self.source_folder {
            options = options.source_folder(folder);
        }
        options
    }
}
