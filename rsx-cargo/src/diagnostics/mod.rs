//! Turns rustc's diagnostics about generated code into diagnostics about the sources.
//!
//! A diagnostic takes six steps. [`files`] loads the files that it names, [`rewording`] puts a known mistake in the
//! user's terms, [`internals`] hides generated names and the runtime, [`mapping`] moves its places, [`hints`] adds
//! advice, and [`rendering`] draws it again.

mod files;
mod generated;
mod hints;
mod internals;
mod mapping;
mod packages;
mod rendering;
mod rewording;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use cargo_metadata::Artifact;
use rsx_build::paths;

pub(crate) use files::Files;
pub use generated::GeneratedFile;
pub use rendering::Rendering;

use crate::Diagnostic;
use crate::messages::Unit;
use rewording::Explained;

/// Maps the diagnostics of one build.
pub(crate) struct Mapper {
    files: Files,
    rendering: Rendering,
    /// What has been explained, by target.
    explained: HashMap<serde_json::Value, Explained>,
    /// Each mistake that was reported, with its offset in the source.
    reported: HashSet<(Mistake, Option<usize>)>,
    /// Each mistake that was reported on text that the user wrote, and not on a generated copy of it.
    reported_on_user_text: HashSet<Mistake>,
}

/// What [`Mapper::map`] did with a diagnostic.
pub(crate) enum Mapping {
    /// It names no generated code, and is unchanged.
    Untouched,
    Mapped,
    /// The mistake was reported before, or the one that it follows from was. A component's signature is copied into its
    /// builder, so rustc finds a mistake there several times.
    Repeat,
}

/// What two diagnostics have in common if they report the same mistake.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Mistake {
    target: serde_json::Value,
    title: String,
    label: Option<String>,
    file: Option<String>,
}

impl Mapper {
    pub fn new(rendering: Rendering) -> Self {
        Self {
            files: Files::default(),
            rendering,
            explained: HashMap::new(),
            reported: HashSet::new(),
            reported_on_user_text: HashSet::new(),
        }
    }

    pub fn set_overlay(&mut self, folder: PathBuf) {
        self.files.overlay = Some(folder);
    }

    /// Notes a crate that later diagnostics may speak of.
    pub fn add_artifact(&mut self, artifact: &Artifact) {
        self.files.packages.add(artifact.manifest_path.as_std_path());
        self.files.packages.add_target(&artifact.target);
    }

    /// Rewrites a diagnostic, and its `rendered` text too.
    pub fn map(&mut self, unit: &Unit, diagnostic: &mut Diagnostic) -> Mapping {
        self.files.find_root(paths::folder_of(&unit.manifest_path));
        self.files.packages.add(&unit.manifest_path);
        let explained = self.explained.entry(unit.target.clone()).or_default();
        if !self.files.load_all(diagnostic) && !internals::names_builder(diagnostic, &self.files) {
            return if explained.names_model(diagnostic) { Mapping::Repeat } else { Mapping::Untouched };
        }
        let is_on_user_text = diagnostic.primary_span().is_none_or(|span| !mapping::is_added_code(span, &self.files));
        if !explained.reword(diagnostic, &self.files) {
            return Mapping::Repeat;
        }
        internals::hide(diagnostic, &self.files);
        mapping::map(diagnostic, &self.files);
        hints::add(diagnostic, &self.files);
        if self.is_repeat(unit, diagnostic, is_on_user_text) {
            return Mapping::Repeat;
        }
        diagnostic.rendered = Some(self.rendering.render(diagnostic, &self.files));
        Mapping::Mapped
    }

    /// Warnings about generated files that could not be mapped. Each is given once.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.files.warnings)
    }

    /// Records the mistake, and returns whether it was known.
    fn is_repeat(&mut self, unit: &Unit, diagnostic: &Diagnostic, is_on_user_text: bool) -> bool {
        let span = diagnostic.primary_span();
        let mistake = Mistake {
            target: unit.target.clone(),
            title: diagnostic.message.clone(),
            label: span.and_then(|span| span.label.clone()),
            file: span.map(|span| span.file_name.clone()),
        };
        if !self.reported.insert((mistake.clone(), span.map(|span| span.byte_start))) {
            return true;
        }
        if is_on_user_text {
            self.reported_on_user_text.insert(mistake);
            return false;
        }
        // A copy may map to another offset than the text that it was copied from.
        self.reported_on_user_text.contains(&mistake)
    }
}
