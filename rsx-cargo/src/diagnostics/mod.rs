//! Turns rustc's diagnostics about generated code into diagnostics about the sources.
//!
//! A diagnostic takes five steps. [`files`] loads the files that it names, [`wording`] gives a mistake in a tag its own
//! title, [`internals`] hides generated names, [`mapping`] moves its places, and [`rendering`] draws it again.

mod files;
mod generated;
mod internals;
mod mapping;
mod rendering;
pub mod wording;

use std::collections::HashSet;
use std::path::PathBuf;

use rsx_build::paths;

pub(crate) use files::Files;
pub use generated::GeneratedFile;
pub use rendering::Rendering;

use crate::Diagnostic;
use crate::messages::Unit;

/// Maps the diagnostics of one build.
pub(crate) struct Mapper {
    files: Files,
    rendering: Rendering,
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
    /// The mistake was reported before. A component's signature is copied into its builder, so rustc finds a mistake
    /// there several times.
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
        Self { files: Files::default(), rendering, reported: HashSet::new(), reported_on_user_text: HashSet::new() }
    }

    pub fn set_overlay(&mut self, folder: PathBuf) {
        self.files.overlay = Some(folder);
    }

    /// Rewrites a diagnostic, and its `rendered` text too.
    pub fn map(&mut self, unit: &Unit, diagnostic: &mut Diagnostic) -> Mapping {
        self.files.find_root(paths::folder_of(&unit.manifest_path));
        if !self.files.load_all(diagnostic) {
            return Mapping::Untouched;
        }
        let is_on_user_text = diagnostic.primary_span().is_none_or(|span| !mapping::is_added_code(span, &self.files));
        wording::retitle(diagnostic, &self.files);
        internals::hide(diagnostic, &self.files);
        mapping::map(diagnostic, &self.files);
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
