//! Gives each module of a tree its file under `OUT_DIR`, and removes all other files there.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use super::freshness::STATE_FILE;
use super::modules::Module;
use super::record::Record;
use super::{declarations, entry_point};
use crate::{Error, case, paths};

/// A module, and the file for its code.
pub(super) struct ModuleFile<'m> {
    pub name: String,
    pub module: &'m Module,
    pub file: PathBuf,
}

#[derive(Default)]
pub(super) struct Layout<'m> {
    /// Each module comes before those in it.
    pub modules: Vec<ModuleFile<'m>>,
    /// The modules that were left out, since another has their file.
    pub errors: Vec<Error>,
    /// The index of the first module with each [folded](case::folded) path.
    by_folded_path: HashMap<String, usize>,
}

impl<'m> Layout<'m> {
    /// `out` is the folder for this tree alone.
    pub fn new(name: String, root: &'m Module, out: &Path) -> Self {
        let mut layout = Self::default();
        layout.add(name, root, out.join(entry_point::INDEX));
        layout
    }

    fn add(&mut self, name: String, module: &'m Module, file: PathBuf) {
        let index = *self.by_folded_path.entry(case::folded(&file)).or_insert(self.modules.len());
        if let Some(first) = self.modules.get(index)
            && case::is_ignored_at(&file)
        {
            return self.errors.push(Error::same_but_for_case(origin(first.module), origin(module)));
        }
        let folder = paths::folder_of(&file).to_owned();
        self.modules.push(ModuleFile { name, module, file });
        for (name, child) in &module.children {
            self.add(name.clone(), child, folder.join(declarations::file_of(name, child)));
        }
    }

    /// Removes the code of sources that are gone. Nothing else writes to `out`.
    ///
    /// This must come before any write. Where case is ignored, the code of `admin/` would go into an old `Admin/`.
    pub fn prune(&self, out: &Path) {
        // A build script is not optimised, and would hash a path far more slowly than `std` compares it.
        let mut wanted = BTreeSet::from([out.join(STATE_FILE)]);
        for ModuleFile { file, .. } in &self.modules {
            wanted.extend([file.clone(), Record::path_for(file)]);
        }
        remove_others(out, &wanted);
    }
}

/// The source or the folder that a module comes from.
fn origin(module: &Module) -> &Path {
    module.source.as_deref().or(module.folder.as_deref()).unwrap_or(Path::new(""))
}

fn remove_others(folder: &Path, wanted: &BTreeSet<PathBuf>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            remove_others(&path, wanted);
            let _ = fs::remove_dir(&path);
        } else if !wanted.contains(&path) {
            let _ = fs::remove_file(&path);
        }
    }
}
