//! Lists the jobs of a build, and the outputs that have lost their source.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::{Mode, RUN_BUILD};
use crate::output::{self, Job};
use crate::sources::{Found, Selection};
use crate::{Error, case, console, paths};

/// What a build has to do.
#[derive(Default)]
pub struct Plan {
    /// One job for each source, except for sources that want the same output.
    pub jobs: Vec<Job>,
    /// The paths that could not be searched, and the sources that want the same output.
    pub errors: Vec<Error>,
    /// The outputs that have lost their source, and stay because they were edited.
    pub warnings: Vec<Error>,
    out_dir: Option<PathBuf>,
    /// The outputs to remove.
    orphans: Vec<PathBuf>,
    /// The resolved paths of all the outputs that have lost their source, edited or not.
    pub(super) orphan_paths: HashSet<PathBuf>,
    temporary_files: Vec<PathBuf>,
    /// The resolved folders and files in which this run knows every output that there should be.
    pub(super) scope: Vec<PathBuf>,
}

impl Plan {
    /// Outputs go under `out_dir`, or else beside their sources. `on_folder` is called with each folder that matters,
    /// before it is read.
    pub fn new(selection: &Selection, out_dir: Option<&Path>, on_folder: &mut dyn FnMut(&Path)) -> Self {
        let mut planner = Planner { out_dir, ..Planner::default() };
        let mut found = Found::default();
        for root in &selection.paths {
            selection.search(root, &mut found, on_folder);
            for source in std::mem::take(&mut found.sources) {
                planner.add(source, root);
            }
        }

        let (trees, files): (Vec<_>, Vec<_>) = selection.paths.iter().partition(|root| root.is_dir());
        let mut scope = Vec::new();
        if let Some(out_dir) = out_dir {
            found.rust_files.clear();
            // A call with a mistyped path removes nothing.
            if !trees.is_empty() && files.iter().all(|file| file.exists()) && out_dir.is_dir() {
                selection.search(out_dir, &mut found, on_folder);
                scope.push(paths::resolve(out_dir));
            }
        } else {
            scope.extend(trees.iter().map(|tree| paths::resolve(tree)));
        }
        for file in files {
            if paths::syntax_of(file).is_some() {
                let output = planner.job(file.clone(), file).output;
                scope.push(planner.real_paths.of(&output));
                found.rust_files.push(output);
            }
        }
        planner.finish(found, scope)
    }

    /// Removes the orphans, and the temporary files that a killed run left.
    pub fn remove_orphans(&self, mode: Mode) -> Vec<Error> {
        match mode {
            Mode::Write => {
                for file in &self.temporary_files {
                    output::remove_if_abandoned(file);
                }
                self.orphans.iter().filter_map(|orphan| self.remove_orphan(orphan).err()).collect()
            }
            Mode::Check => self.orphans.iter().map(|orphan| orphan_error(orphan)).collect(),
            Mode::Print => Vec::new(),
        }
    }

    fn remove_orphan(&self, orphan: &Path) -> Result<(), Error> {
        output::remove(orphan)?;
        console::eprint(format!("removed {}\n", paths::show(orphan)));
        if let Some(out_dir) = &self.out_dir {
            for folder in orphan.ancestors().skip(1) {
                // Only an empty folder can be removed.
                if folder == out_dir || !folder.starts_with(out_dir) || fs::remove_dir(folder).is_err() {
                    break;
                }
            }
        }
        Ok(())
    }
}

fn orphan_error(orphan: &Path) -> Error {
    Error::new(format!("`{}` is orphaned: its source is gone", paths::show(orphan))).help(RUN_BUILD)
}

#[derive(Default)]
struct Planner<'a> {
    out_dir: Option<&'a Path>,
    jobs: Vec<Job>,
    errors: Vec<Error>,
    real_paths: RealPaths,
    /// Each resolved output with the index of its job, under the output's [folded](case::folded) path.
    outputs: HashMap<String, Vec<(PathBuf, usize)>>,
    /// The indexes of the jobs whose output another source wants too.
    conflicts: BTreeSet<usize>,
}

impl Planner<'_> {
    fn add(&mut self, source: PathBuf, root: &Path) {
        let job = self.job(source, root);
        let output = self.real_paths.of(&job.output);
        let alike = self.outputs.entry(case::folded(&output)).or_default();
        let Some((first_output, index)) = alike.iter().find(|(other, _)| case::is_same_file(other, &output)) else {
            alike.push((output, self.jobs.len()));
            return self.jobs.push(job);
        };
        let first = &self.jobs[*index].source;
        if case::is_same_file(&self.real_paths.of(first), &self.real_paths.of(&job.source)) {
            return;
        }
        self.errors.push(if *first_output == output {
            Error::same_module(first, &job.source, &output.file_stem().unwrap_or_default().to_string_lossy())
        } else {
            Error::same_but_for_case(first, &job.source)
        });
        self.conflicts.insert(*index);
    }

    /// Whether `file`, whose resolved path is `real`, is an output that no source stands behind.
    fn is_orphan(&self, file: &Path, real: &Path) -> bool {
        let alike = self.outputs.get(&case::folded(real)).map_or(&[][..], Vec::as_slice);
        if alike.iter().any(|(output, _)| output == real) {
            return false;
        }
        match alike.iter().find(|(output, _)| case::is_same_file(output, real)) {
            // If `Card.rsx` is now `card.rsx`, the old name still opens it. But `Card.rs` would not be found on Linux.
            Some((output, index)) => {
                let is_renamed = output.file_name() != real.file_name() && !self.conflicts.contains(index);
                is_renamed && self.jobs[*index].owns(file) && !output::is_edited(file)
            }
            None => output::is_orphan(file),
        }
    }

    /// The job for a source that was found at or under `root`.
    fn job(&mut self, source: PathBuf, root: &Path) -> Job {
        let Some(out_dir) = self.out_dir else {
            return Job::beside(&source);
        };
        let subfolder = source.strip_prefix(root).ok().and_then(Path::parent).unwrap_or(Path::new(""));
        let output = out_dir.join(subfolder).join(Job::output_name(&source));
        let real_source = self.real_paths.of(&source);
        let real_output = self.real_paths.of(&output);
        let linked_source = self.with_links_kept(&source, root);
        Job::elsewhere(source, output, &real_source, &real_output).with_marked_path(&linked_source, &real_output)
    }

    /// The absolute path of a source, with the links from `root` down unresolved. Its output then becomes an orphan
    /// when such a link is removed, and follows a link that is pointed elsewhere.
    fn with_links_kept(&mut self, source: &Path, root: &Path) -> PathBuf {
        let start = if root.file_name().is_some() { self.real_paths.of(root) } else { paths::resolve(root) };
        start.join(source.strip_prefix(root).unwrap_or(source))
    }

    fn finish(mut self, found: Found, scope: Vec<PathBuf>) -> Plan {
        let mut orphans = Vec::new();
        let mut warnings = Vec::new();
        let mut orphan_paths = HashSet::new();
        for file in found.rust_files {
            let real = self.real_paths.of(&file);
            // Two paths may lead to one file.
            if !self.is_orphan(&file, &real) || !orphan_paths.insert(real) {
                continue;
            }
            if output::is_edited(&file) {
                warnings.push(output::kept_orphan(&file));
            } else {
                orphans.push(file);
            }
        }
        for &index in self.conflicts.iter().rev() {
            self.jobs.remove(index);
        }
        let mut errors = found.errors;
        errors.append(&mut self.errors);
        Plan {
            jobs: self.jobs,
            errors,
            warnings,
            out_dir: self.out_dir.map(Path::to_owned),
            orphans,
            orphan_paths,
            temporary_files: found.temporary_files,
            scope,
        }
    }
}

/// Resolves the folders of files, and asks the system only once for each folder.
#[derive(Default)]
pub(super) struct RealPaths {
    folders: HashMap<PathBuf, PathBuf>,
}

impl RealPaths {
    pub(super) fn of(&mut self, file: &Path) -> PathBuf {
        let folder = paths::folder_of(file);
        let name = file.file_name().unwrap_or_default();
        if let Some(real) = self.folders.get(folder) {
            return real.join(name);
        }
        self.folders.entry(folder.to_owned()).or_insert(paths::resolve(folder)).join(name)
    }
}
