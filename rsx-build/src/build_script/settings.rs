//! What a build script says of a tree, left in `OUT_DIR` for the language server, which does not run the script.
//!
//! The file holds the tree's folder, and then three fields for each setting. A zero byte ends each field.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::levels::{Levels, WarningLevel};
use crate::stamp::{Stamp, hash};

const FOLDER: &str = "__rsx_settings";

/// The settings of one tree. The paths are resolved.
#[derive(Clone, Default, PartialEq)]
pub struct Settings {
    /// The folder of the sources.
    pub tree: PathBuf,
    /// The module for each folder that has one, outer folders first.
    pub namespaces: Vec<(PathBuf, String)>,
    /// The levels of warnings.
    pub levels: Levels,
}

impl Settings {
    /// The file is written each time, since its time says which of several builds is the latest.
    pub(super) fn write(&self, out_dir: &Path) {
        let mut text = format!("{}\0", self.tree.display());
        for (folder, module) in &self.namespaces {
            text += &format!("namespace\0{}\0{module}\0", folder.display());
        }
        for (name, level) in self.levels.iter() {
            text += &format!("level\0{name}\0{}\0", if level == WarningLevel::Allow { "allow" } else { "deny" });
        }
        // The build does not need it.
        let _ = fs::create_dir_all(out_dir.join(FOLDER));
        let _ = fs::write(out_dir.join(FOLDER).join(format!("{:x}", hash(&self.tree))), text);
    }

    /// The latest settings of each tree that has been built in the folder `target`.
    pub fn find(target: &Path) -> Vec<Self> {
        // Between the target folder and a profile's there may be a platform's, or a tool's own.
        let profiles = entries(target).flat_map(|folder| entries(&folder).chain([folder]));
        let scripts = profiles.flat_map(|profile| entries(&profile.join("build")));
        let mut files = Vec::from_iter(scripts.flat_map(|script| entries(&script.join("out").join(FOLDER))));
        files.sort_by_cached_key(|file| Stamp::of(file).map(|stamp| stamp.modified));
        let all = files.iter().filter_map(|file| Self::parse(&fs::read_to_string(file).ok()?));
        BTreeMap::from_iter(all.map(|settings| (settings.tree.clone(), settings))).into_values().collect()
    }

    fn parse(text: &str) -> Option<Self> {
        let fields = Vec::from_iter(text.split_terminator('\0'));
        let (tree, rows) = fields.split_first()?;
        let mut settings = Self { tree: tree.into(), ..Self::default() };
        for row in rows.as_chunks().0 {
            match *row {
                ["namespace", folder, module] => settings.namespaces.push((folder.into(), module.to_owned())),
                ["level", name, "allow"] => settings.levels.set(name.to_owned(), WarningLevel::Allow),
                ["level", name, "deny"] => settings.levels.set(name.to_owned(), WarningLevel::Deny),
                _ => {}
            }
        }
        Some(settings)
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}
