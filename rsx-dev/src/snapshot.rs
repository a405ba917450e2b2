//! Generated files at one moment, reduced to what decides whether a patch is enough.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rsx_build::build_script::dev;
use rsx_build::output;
use rsx_build::stamp::{Stamp, hash};
use rsx_codegen::Output;
use rsx_codegen::dev::{Gap, Outline};

/// What is known of one generated file.
#[derive(PartialEq)]
pub(crate) enum Fingerprint {
    /// Code whose gaps can be replaced.
    Patchable(Outline),
    /// The hash of any other file.
    Opaque(u64),
    /// The file's source is gone.
    Missing,
}

impl Fingerprint {
    pub fn of_output(compiled: Output) -> Self {
        Self::Patchable(Outline::of(&compiled.code))
    }

    fn of_file(file: &Path) -> Self {
        let bytes = fs::read(file).unwrap_or_default();
        match str::from_utf8(&bytes) {
            Ok(code) if output::source_name(code).is_some() => Self::Patchable(Outline::of(code)),
            _ => Self::Opaque(hash(&bytes)),
        }
    }
}

#[derive(Default)]
pub(crate) struct Snapshot(BTreeMap<PathBuf, Rc<Fingerprint>>);

impl FromIterator<(PathBuf, Rc<Fingerprint>)> for Snapshot {
    fn from_iter<I: IntoIterator<Item = (PathBuf, Rc<Fingerprint>)>>(files: I) -> Self {
        Self(files.into_iter().collect())
    }
}

impl Snapshot {
    /// The gaps to replace so that a build of these files behaves as one of `new`, or `None` if that is not enough.
    pub fn patch(&self, new: &Self, tracks_callers: bool) -> Option<Vec<Gap>> {
        if !self.0.keys().eq(new.0.keys()) {
            return None;
        }
        let mut gaps = Vec::new();
        for (old, new) in self.0.values().zip(new.0.values()) {
            if Rc::ptr_eq(old, new) || old == new {
                continue;
            }
            let (Fingerprint::Patchable(old), Fingerprint::Patchable(new)) = (&**old, &**new) else {
                return None;
            };
            gaps.extend(old.patch(new, tracks_callers)?.into_iter().cloned());
        }
        Some(gaps)
    }
}

/// Takes snapshots, and reads a file again only after it has been written.
#[derive(Default)]
pub(crate) struct SnapshotCache(HashMap<PathBuf, (Option<Stamp>, Rc<Fingerprint>)>);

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
                    let fingerprint = self.fingerprint(&path);
                    snapshot.0.insert(path, fingerprint);
                }
            }
        }
        snapshot
    }

    fn fingerprint(&mut self, file: &Path) -> Rc<Fingerprint> {
        let stamp = Stamp::of(file);
        if let Some((cached_stamp, fingerprint)) = self.0.get(file)
            && *cached_stamp == stamp
        {
            return fingerprint.clone();
        }
        let fingerprint = Rc::new(Fingerprint::of_file(file));
        self.0.insert(file.to_owned(), (stamp, fingerprint.clone()));
        fingerprint
    }
}
