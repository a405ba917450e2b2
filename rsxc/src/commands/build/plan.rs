//! Decides where each source's code goes, and which outputs have lost their source.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::{Args, Job};
use rsx_build::Error;
use rsx_build::sources::Found;
use rsx_build::{output, paths};

#[derive(Default)]
pub(in crate::commands) struct Plan {
    pub jobs: Vec<Job>,
    pub orphans: Vec<PathBuf>,
    pub temporary_files: Vec<PathBuf>,
    pub errors: Vec<Error>,
    /// The resolved folders and files in which this run knows every output that there should be.
    pub scope: Vec<PathBuf>,
}

impl Plan {
    /// `on_folder` hears of each folder whose contents matter, before they are read.
    pub fn new(args: &Args, on_folder: &mut dyn FnMut(&Path)) -> Self {
        let mut planner = Planner {
            args,
            plan: Self::default(),
            real: RealPaths::default(),
            claims: HashMap::new(),
            clashes: Vec::new(),
        };
        let mut found = Found::default();
        for root in &args.selection.paths {
            args.selection.to_selection().search(root, &mut found, on_folder);
            for source in std::mem::take(&mut found.sources) {
                planner.add(source, root);
            }
        }
        let (trees, files): (Vec<_>, Vec<_>) = args.selection.paths.iter().partition(|root| root.is_dir());
        let mut scope = Vec::new();
        if let Some(out_dir) = &args.out_dir {
            found.rust_files.clear();
            // A call with a mistyped path removes nothing.
            if !trees.is_empty() && files.iter().all(|file| file.exists()) && out_dir.is_dir() {
                args.selection.to_selection().search(out_dir, &mut found, on_folder);
                scope.push(paths::resolve(out_dir));
            }
        } else {
            scope.extend(trees.iter().map(|tree| paths::resolve(tree)));
        }
        for file in files.into_iter().filter(|it| paths::syntax_of(it).is_some()) {
            let output = output_of(file, file, args);
            scope.push(planner.real.of(&output));
            found.rust_files.push(output);
        }
        planner.finish(found, scope)
    }
}

struct Planner<'a> {
    args: &'a Args,
    plan: Plan,
    real: RealPaths,
    /// The job that writes each resolved output.
    claims: HashMap<PathBuf, usize>,
    /// Jobs whose output another source wants too.
    clashes: Vec<usize>,
}

impl Planner<'_> {
    fn add(&mut self, source: PathBuf, root: &Path) {
        let output = output_of(&source, root, self.args);
        match self.claims.entry(self.real.of(&output)) {
            Entry::Vacant(claim) => drop(claim.insert(self.plan.jobs.len())),
            Entry::Occupied(claim) => {
                let first = &self.plan.jobs[*claim.get()].source;
                if self.real.of(first) != self.real.of(&source) {
                    let module = output.file_stem().unwrap_or_default().to_string_lossy();
                    let error = Error::same_module(first, &source, &module);
                    self.plan.errors.push(error);
                    self.clashes.push(*claim.get());
                }
                return;
            }
        }
        let include_base = self.args.out_dir.as_ref().and_then(|_| {
            let (source, output) = (self.real.of(&source), self.real.of(&output));
            paths::include_base(&source, &output)
        });
        let source_folder = self.args.out_dir.as_ref().and_then(|_| {
            let source = self.with_links_kept(&source, root);
            paths::include_base(&source, &self.real.of(&output))
        });
        self.plan.jobs.push(Job { source, output, include_base, source_folder });
    }

    /// The absolute path of a source, through the links from `root` down. So its output goes when
    /// such a link goes, and follows one that is pointed elsewhere.
    fn with_links_kept(&mut self, source: &Path, root: &Path) -> PathBuf {
        let start = match root.file_name() {
            Some(_) => self.real.of(root),
            None => paths::resolve(root),
        };
        start.join(source.strip_prefix(root).unwrap_or(source))
    }

    fn finish(mut self, found: Found, scope: Vec<PathBuf>) -> Plan {
        for file in found.rust_files {
            let real = self.real.of(&file);
            if !self.claims.contains_key(&real) && is_orphan(&file) {
                // The claim keeps a file that two paths lead to from being listed twice.
                self.claims.insert(real, usize::MAX);
                self.plan.orphans.push(file);
            }
        }
        self.clashes.sort_unstable();
        self.clashes.dedup();
        for &index in self.clashes.iter().rev() {
            self.plan.jobs.remove(index);
        }
        self.plan.errors.splice(0..0, found.errors);
        self.plan.temporary_files = found.temporary_files;
        self.plan.scope = scope;
        self.plan
    }
}

/// The source that `file` was built from. A renamed copy of an output has none: it is the user's.
pub(super) fn owner_of(file: &Path) -> Option<PathBuf> {
    output::source_of(file).filter(|source| file.ends_with(output_name(source)))
}

/// A source that this call skips, or that is in another tree, keeps its output.
fn is_orphan(file: &Path) -> bool {
    owner_of(file).is_some_and(|source| is_gone(&source))
}

fn is_gone(path: &Path) -> bool {
    let kind = fs::symlink_metadata(path).err().map(|error| error.kind());
    matches!(kind, Some(ErrorKind::NotFound | ErrorKind::NotADirectory))
}

fn output_name(source: &Path) -> String {
    format!("{}.rs", paths::module_stem(&paths::module_of(source)))
}

fn output_of(source: &Path, root: &Path, args: &Args) -> PathBuf {
    let name = output_name(source);
    let Some(out_dir) = &args.out_dir else {
        return source.with_file_name(name);
    };
    let inner = source.strip_prefix(root).ok().and_then(Path::parent);
    out_dir.join(inner.unwrap_or(Path::new(""))).join(name)
}

/// Resolves the folders of files, asking the system once for each folder.
#[derive(Default)]
pub(super) struct RealPaths {
    folders: HashMap<PathBuf, PathBuf>,
}

impl RealPaths {
    pub fn of(&mut self, file: &Path) -> PathBuf {
        let (folder, name) = (paths::folder_of(file), file.file_name().unwrap_or_default());
        if let Some(real) = self.folders.get(folder) {
            return real.join(name);
        }
        let real = self.folders.entry(folder.to_owned());
        real.or_insert(paths::resolve(folder)).join(name)
    }
}
