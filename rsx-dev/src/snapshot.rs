//! Generated files at one moment, as far as a patch cares.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use rsx_codegen::dev::{Gap, Outline};

use rsx_build::build_script::dev::CALL_FILE;
use rsx_build::build_script::freshness::{STATE_FILE, hash, stamp};
use rsx_build::output;

#[derive(Clone, Default)]
pub(super) struct Snapshot(pub BTreeMap<PathBuf, Rc<Outline>>);

impl Snapshot {
    /// The gaps to replace so that a build of these files behaves as one of `new`; `None` if that is not enough.
    pub fn patch(&self, new: &Self, tracks_callers: bool) -> Option<Vec<Gap>> {
        if !self.0.keys().eq(new.0.keys()) {
            return None;
        }
        let mut gaps = Vec::new();
        for (old, new) in self.0.values().zip(new.0.values()) {
            if !Rc::ptr_eq(old, new) {
                gaps.extend(old.patch(new, tracks_callers)?.into_iter().cloned());
            }
        }
        Some(gaps)
    }
}

/// A file's length and time.
type Stamp = Option<(u64, SystemTime)>;

/// Reads snapshots, and each file only when it has been written.
#[derive(Default)]
pub(super) struct Outlines(HashMap<PathBuf, (Stamp, Rc<Outline>)>);

impl Outlines {
    /// Everything in a build script's `OUT_DIR`, which may hold more that it made from the sources than their code.
    pub fn snapshot(&mut self, out_dir: &Path) -> Snapshot {
        let (mut snapshot, mut folders) = (Snapshot::default(), vec![out_dir.to_owned()]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let name = entry.file_name();
                let is_bookkeeping =
                    name == STATE_FILE || name == CALL_FILE || name.as_encoded_bytes().ends_with(b".rs.map");
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push(entry.path());
                } else if !is_bookkeeping {
                    snapshot.0.insert(entry.path(), self.of(entry.path()));
                }
            }
        }
        snapshot
    }

    fn of(&mut self, file: PathBuf) -> Rc<Outline> {
        let now = stamp(&file);
        if let Some((_, outline)) = self.0.get(&file).filter(|(then, _)| *then == now) {
            return outline.clone();
        }
        let bytes = fs::read(&file).unwrap_or_default();
        let outline = Rc::new(match str::from_utf8(&bytes) {
            Ok(code) if output::source_name(code).is_some() => Outline::of(code),
            _ => Outline::of(&hash(&bytes).to_string()),
        });
        self.0.insert(file, (now, outline.clone()));
        outline
    }
}
