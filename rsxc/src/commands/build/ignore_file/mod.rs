//! `--ignore-path`: keeps the outputs listed in a block of a gitignore file.

mod block;

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::plan::RealPaths;
use super::{Plan, job};
use block::Block;
use rsx_build::Error;
use rsx_build::input::Encoding;
use rsx_build::{output, paths};

/// Returns whether the file changed. With `check_only`, a change that is due is an error.
pub(super) fn update(path: &Path, plan: &Plan, check_only: bool) -> Result<bool, Error> {
    let name = paths::show(path);
    let folder = paths::resolve(paths::folder_of(path));
    let mut real = RealPaths::default();
    let outputs: Vec<PathBuf> = plan.jobs.iter().map(|job| real.of(&job.output)).collect();
    let mut entries = BTreeSet::new();
    for (job, output) in plan.jobs.iter().zip(&outputs) {
        let entry = entry_for(output, &folder).map_err(|(fault, help)| {
            let output = paths::show(&job.output);
            Error::new(format!("`{name}` cannot list `{output}`, {fault}")).help(help)
        })?;
        // A file of the user's may stand in the output's place, and git must keep seeing that.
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
        if !entries.contains(entry) && stays(entry, &folder, &plan.scope, &planned) {
            entries.insert(entry.to_owned());
        }
    }
    let new = block.with_entries(entries.iter().map(String::as_str));
    if new == old {
        Ok(false)
    } else if check_only {
        let error = Error::new(format!("the list of generated files in `{name}` is stale"));
        Err(error.help(job::RUN_BUILD))
    } else {
        output::rewrite(path, &new).map(|()| true)
    }
}

/// On failure, what is wrong with the output, and the fix.
fn entry_for(output: &Path, folder: &Path) -> Result<String, (&'static str, &'static str)> {
    let inner = output.strip_prefix(folder).map_err(|_| {
        let help = "use an ignore file in a folder that holds every output";
        ("which is outside its folder", help)
    })?;
    if inner.to_str().is_none_or(|it| it.contains(['\n', '\r'])) {
        let fault = "whose path holds a line break or is not Unicode";
        return Err((fault, "rename the folder"));
    }
    Ok(block::escape(&paths::with_slashes(inner)))
}

/// An entry of another tree stays even with no file, as in a fresh clone. So does the entry of a
/// source that has errors and no output yet.
fn stays(entry: &str, folder: &Path, scope: &[PathBuf], planned: &HashSet<&PathBuf>) -> bool {
    let Some(path) = block::unescape(entry).map(|inner| folder.join(inner)) else {
        return true;
    };
    let is_in_scope = planned.contains(&path) || scope.iter().any(|it| path.starts_with(it));
    !is_in_scope || output::generated_from(&path).is_some() || (planned.contains(&path) && !path.exists())
}

/// Keeps other runs out until it is dropped. The file itself cannot hold the lock, since it is
/// replaced by rename.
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
