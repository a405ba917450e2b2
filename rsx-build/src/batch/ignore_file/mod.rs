//! `--ignore-path`: keeps the outputs listed in a block of a gitignore file.

mod block;

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::plan::RealPaths;
use super::{Mode, Plan, RUN_BUILD};
use crate::Error;
use crate::input::Encoding;
use crate::{output, paths};
use block::Block;

/// Brings the list in the file at `path` up to date, and returns whether the file changed.
pub fn update(path: &Path, plan: &Plan, mode: Mode) -> Result<bool, Error> {
    let name = paths::show(path);
    let folder = paths::resolve(paths::folder_of(path));
    let mut real_paths = RealPaths::default();
    let outputs: Vec<PathBuf> = plan.jobs.iter().map(|job| real_paths.of(&job.output)).collect();
    let mut entries = BTreeSet::new();
    for (job, output) in plan.jobs.iter().zip(&outputs) {
        let entry = entry_for(output, &folder).map_err(|(reason, help)| {
            let output = paths::show(&job.output);
            Error::new(format!("`{name}` cannot list `{output}`, {reason}")).help(help)
        })?;
        // A file of the user's may be in the output's place, and git must not ignore that.
        if output::generated_from(output).is_some() {
            entries.insert(entry);
        }
    }

    let _lock = lock(&folder).map_err(|error| Error::io("lock the folder of", path, &error))?;
    let old = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        read => read.map_err(|error| Error::io("read", path, &error))?,
    };
    if Encoding::of(&old) != Encoding::Utf8 {
        let error = Error::new(format!("`{name}` is UTF-16, which git does not read"));
        return Err(error.help("save the file as UTF-8"));
    }
    let block = Block::find(&old, &name)?;
    let planned: HashSet<&PathBuf> = outputs.iter().collect();
    for entry in block.entries() {
        if !entries.contains(entry) && is_kept(entry, &folder, &plan.scope, &planned) {
            entries.insert(entry.to_owned());
        }
    }
    let new = block.with_entries(entries.iter().map(String::as_str));
    if new == old {
        Ok(false)
    } else if mode == Mode::Check {
        let error = Error::new(format!("the list of generated files in `{name}` is stale"));
        Err(error.help(RUN_BUILD))
    } else {
        output::rewrite(path, &new).map(|()| true)
    }
}

/// The line that lists `output`. The error is the reason why there is none, and a help.
fn entry_for(output: &Path, folder: &Path) -> Result<String, (&'static str, &'static str)> {
    let inner = output.strip_prefix(folder).map_err(|_| {
        let help = "use an ignore file in a folder that holds every output";
        ("which is outside its folder", help)
    })?;
    if inner.to_str().is_none_or(|text| text.contains(['\n', '\r'])) {
        let reason = "whose path holds a line break or is not Unicode";
        return Err((reason, "rename the folder"));
    }
    Ok(block::escape(&paths::with_slashes(inner)))
}

/// Whether an old entry stays in the list. An entry of another tree stays even with no file, as in a fresh clone.
/// So does the entry of a source that has errors and no output yet.
fn is_kept(entry: &str, folder: &Path, scope: &[PathBuf], planned: &HashSet<&PathBuf>) -> bool {
    let Some(path) = block::unescape(entry).map(|inner| folder.join(inner)) else {
        return true;
    };
    let is_in_scope = planned.contains(&path) || scope.iter().any(|root| path.starts_with(root));
    !is_in_scope || output::generated_from(&path).is_some() || (planned.contains(&path) && !path.exists())
}

/// Makes other runs wait until the result is dropped. The ignore file itself cannot hold the lock, since each write
/// replaces it.
fn lock(folder: &Path) -> io::Result<File> {
    let file = if cfg!(unix) {
        File::open(folder)?
    } else {
        let path = std::env::temp_dir().join("rsxc-ignore-file.lock");
        File::options().read(true).append(true).create(true).open(path)?
    };
    // Some network file systems have no locks; one run at a time still works there.
    let _ = file.lock();
    Ok(file)
}
