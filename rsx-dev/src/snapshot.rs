//! Generated files at one moment, reduced to what decides whether a patch is enough.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rsx_build::build_script::dev;
use rsx_build::build_script::record::Record;
use rsx_build::paths;
use rsx_build::stamp::Stamp;
use rsx_codegen::dev::{Difference, Gap, Patchable};

/// The keys are paths. They are kept as strings, which compare several times faster.
#[derive(Default)]
pub(crate) struct Snapshot(BTreeMap<OsString, Rc<Patchable>>);

impl FromIterator<(PathBuf, Rc<Patchable>)> for Snapshot {
    fn from_iter<I: IntoIterator<Item = (PathBuf, Rc<Patchable>)>>(files: I) -> Self {
        Self(files.into_iter().map(|(path, patchable)| (path.into(), patchable)).collect())
    }
}

impl Snapshot {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.keys().map(Path::new)
    }

    /// The gaps to replace so that a build of these files behaves as one of `new`, or why that is not enough.
    pub fn patch(&self, new: &Self, tracks_callers: bool) -> Result<Vec<Gap>, String> {
        let added = new.paths().filter(|file| !self.0.contains_key(file.as_os_str()));
        // The user knows a source, and not the files that come with it.
        if let Some(added) = added.min_by_key(|file| source_of(file).is_none()) {
            return Err(format!("{} is new", describe(added)));
        }
        if new.0.len() < self.0.len() {
            return Err("a source is gone".to_owned());
        }
        let mut gaps = Vec::new();
        for ((file, old), new) in self.0.iter().zip(new.0.values()) {
            if !Rc::ptr_eq(old, new) {
                let patch =
                    old.patch(new, tracks_callers).map_err(|difference| explain(difference, Path::new(file)))?;
                gaps.extend(patch.into_iter().cloned());
            }
        }
        Ok(gaps)
    }
}

fn explain(difference: Difference, file: &Path) -> String {
    let file = describe(file);
    match difference {
        Difference::Code => format!("more than text has changed in {file}"),
        Difference::FixedString => {
            format!("a string that no patch can reach, such as a constant, has changed in {file}")
        }
        Difference::MovedMacro => format!("a macro that may use `line!()` has moved in {file}"),
        Difference::MovedCode => format!("lines have moved in {file}, and the project uses `Location::caller`"),
    }
}

/// Names a source, or a file in `OUT_DIR` by its source if it has one.
fn describe(file: &Path) -> String {
    match source_of(file) {
        Some(source) => paths::show_relative(&source),
        None if file.ends_with("mod.rs") => "a folder of modules".to_owned(),
        None => format!("the build script's `{}`", file.file_name().unwrap_or_default().display()),
    }
}

fn source_of(file: &Path) -> Option<PathBuf> {
    match Record::read(file) {
        Some(record) => Some(record.source_path(file)),
        None if paths::syntax_of(file).is_some() => Some(file.to_owned()),
        None => None,
    }
}

/// Takes snapshots, and reads a file again only after it has been written.
#[derive(Default)]
pub(crate) struct SnapshotCache(HashMap<OsString, (Option<Stamp>, Rc<Patchable>)>);

impl SnapshotCache {
    /// Takes all of a build script's `OUT_DIR`, since the script may make more from the sources than their code.
    pub fn snapshot(&mut self, out_dir: &Path) -> Snapshot {
        let mut snapshot = Snapshot::default();
        let mut folders = vec![out_dir.to_owned()];
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let path = entry.path();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push(path);
                } else if !dev::is_bookkeeping(&path) {
                    let patchable = self.patchable(&path, stamp_of(&entry));
                    snapshot.0.insert(path.into(), patchable);
                }
            }
        }
        snapshot
    }

    fn patchable(&mut self, file: &Path, stamp: Option<Stamp>) -> Rc<Patchable> {
        if let Some((cached_stamp, patchable)) = self.0.get(file.as_os_str())
            && *cached_stamp == stamp
        {
            return patchable.clone();
        }
        let patchable = Rc::new(read_patchable(file));
        self.0.insert(file.into(), (stamp, patchable.clone()));
        patchable
    }
}

/// Unix looks an entry up faster than a whole path. Windows may give an entry's old time, and no system follows its link.
fn stamp_of(entry: &DirEntry) -> Option<Stamp> {
    if cfg!(unix) && entry.file_type().is_ok_and(|kind| kind.is_file()) {
        Stamp::from_metadata(&entry.metadata().ok()?)
    } else {
        Stamp::of(&entry.path())
    }
}

/// A file with no usable record counts as one without gaps, so any change to it needs a build.
fn read_patchable(file: &Path) -> Patchable {
    let content = fs::read(file).unwrap_or_default();
    let recorded = Record::read(file).and_then(|record| record.patchable(&content));
    recorded.unwrap_or_else(|| Patchable::opaque(&content))
}
