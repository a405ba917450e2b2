//! `--ignore-path`: keeps the outputs listed in a block of a gitignore file.

mod block;
mod conflicts;
mod entries;

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::plan::RealPaths;
use super::{Mode, Plan, RUN_BUILD};
use crate::Error;
use crate::input::Encoding;
use crate::{output, paths};
use block::Block;
use entries::Outputs;

/// Brings the list in the file at `path` up to date, and returns whether the file changed.
pub fn update(path: &Path, plan: &Plan, mode: Mode, warnings: &mut Vec<Error>) -> Result<bool, Error> {
    let name = paths::show(path);
    let folder = paths::resolve(paths::folder_of(path));
    let mut real_paths = RealPaths::default();
    let planned: Vec<PathBuf> = plan.jobs.iter().map(|job| real_paths.of(&job.output)).collect();
    let mut entries = Vec::new();
    for (job, output) in plan.jobs.iter().zip(&planned) {
        let entry = entries::entry_for(output, &folder).map_err(|(reason, help)| {
            let output = paths::show(&job.output);
            Error::new(format!("`{name}` cannot list `{output}`, {reason}")).help(help)
        })?;
        // A file of the user's may be in the output's place, and git must not ignore that.
        if output::generated_from(output).is_some() {
            entries.push(entry);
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
    let outputs = Outputs { folder: &folder, plan, planned: planned.iter().map(PathBuf::as_path).collect() };
    let updated = outputs.update(&block.inside, entries.iter().map(String::as_str).collect());
    // The line may be the user's, or the entry of an output that the user has taken over.
    for file in &updated.handwritten {
        let file = paths::show_relative(file);
        let warning =
            Error::new(format!("the list of generated files in `{name}` has `{file}`, which is not generated"));
        warnings.push(warning.help("delete the line so that git sees the file, or move the line out of the block"));
    }
    let new = block.with_lines(updated.lines);
    if new == old {
        Ok(false)
    } else if mode == Mode::Check {
        let fault = if block.had_conflict { "has a merge conflict" } else { "is stale" };
        Err(Error::new(format!("the list of generated files in `{name}` {fault}")).help(RUN_BUILD))
    } else {
        output::rewrite(path, &old, &new).map(|()| true)
    }
}

/// Makes other runs wait until the result is dropped. The ignore file itself cannot hold the lock, since it may not
/// exist, and on Windows git could not read it meanwhile.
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
