//! Sources whose code is generated beside them.
//!
//! The user's tree only ever gets the code that `rsxc build` writes. The code with gaps is an *overlay* in the target
//! folder, which rustc reads in the output's place through a [`Mirror`](crate::mirror::Mirror).

use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use rsx_build::build_script::dev;
use rsx_build::build_script::record::Record;
use rsx_build::output::{self, Job};
use rsx_build::sources::{Found, Selection};
use rsx_build::{Error, console, input, parallel, paths, report};
use rsx_codegen::Output;
use rsx_codegen::dev::Patchable;

use crate::snapshot::Snapshot;
use crate::workspace::Workspace;

#[derive(Default)]
pub(crate) struct BesideSources {
    /// For each source, the gaps of the code that rustc reads, or the errors.
    sources: BTreeMap<PathBuf, Result<Rc<Patchable>, String>>,
    /// The overlay of each output that has one.
    pub overlays: BTreeMap<PathBuf, PathBuf>,
    /// The Rust files of the packages that have such sources.
    pub rust_files: Vec<PathBuf>,
}

impl BesideSources {
    /// Finds the sources afresh, and compiles them all.
    pub fn compile_all(&mut self, workspace: &Workspace) {
        for source in self.sources.keys() {
            if !source.exists() {
                let _ = Job::beside(source).remove_if_orphaned();
            }
        }
        let _ = fs::remove_dir_all(workspace.overlays());
        *self = Self::default();

        let mut sources = Vec::new();
        for package in &workspace.packages {
            let found = find_sources(package, workspace);
            if !found.sources.is_empty() {
                sources.extend(found.sources);
                self.rust_files.extend(found.rust_files);
            }
        }
        sources.sort();
        sources.dedup();
        let jobs: Vec<Job> = sources.iter().map(|source| Job::beside(source)).collect();
        for job in &jobs {
            // The mirror needs links, and it reaches only the files that cargo names from the workspace's root.
            if cfg!(unix)
                && let Ok(relative) = job.output.strip_prefix(&workspace.root)
            {
                self.overlays.insert(job.output.clone(), workspace.overlays().join(relative));
            }
        }
        let overlays = &self.overlays;
        let results = parallel::map(&jobs, |job| compile(job, overlays.get(&job.output)));
        self.sources = sources.into_iter().zip(results).map(|(source, result)| (source, result.map(Rc::new))).collect();
    }

    /// Compiles the source at `path`, or the one whose output was removed from there. Returns whether there is one.
    pub fn update(&mut self, path: &Path) -> bool {
        let Some(job) = self.job_for(path) else {
            return false;
        };
        let overlay = self.overlays.get(&job.output);
        let result = if job.source.exists() {
            compile(&job, overlay)
        } else {
            // This matches no code, so a build follows, which removes the output.
            Ok(Patchable::opaque(b""))
        };
        // `rsxc watch` may have written the output before the last build, and cargo goes by its time.
        if result.is_ok() && overlay.is_some() {
            let output = File::options().write(true).open(&job.output);
            let _ = output.and_then(|file| file.set_modified(SystemTime::now()));
        }
        self.sources.insert(job.source, result.map(Rc::new));
        true
    }

    fn job_for(&self, path: &Path) -> Option<Job> {
        if self.sources.contains_key(path) {
            Some(Job::beside(path))
        } else if self.has_overlay(path) && !path.exists() {
            self.sources.keys().map(|source| Job::beside(source)).find(|job| job.output == path)
        } else {
            None
        }
    }

    /// Whether `path` is an output that has an overlay.
    pub fn has_overlay(&self, path: &Path) -> bool {
        self.overlays.contains_key(path)
    }

    pub fn errors(&self) -> impl Iterator<Item = &str> {
        self.sources.values().filter_map(|result| result.as_ref().err()).map(String::as_str)
    }

    pub fn snapshot(&self) -> Snapshot {
        self.sources.iter().filter_map(|(path, result)| Some((path.clone(), result.as_ref().ok()?.clone()))).collect()
    }
}

/// Finds the sources of a package that are compiled beside themselves, and its Rust files.
///
/// Such a source usually has its output already. In a fresh checkout it may not. Then it counts if it is among the Rust
/// files of a package that has no other way to compile it.
fn find_sources(package: &Path, workspace: &Workspace) -> Found {
    let mut found = Selection { paths: vec![package.to_owned()], ..Selection::default() }.find();
    for folder in workspace.packages.iter().chain([&workspace.ordinary_target]) {
        if folder != package && folder.starts_with(package) {
            found.sources.retain(|file| !file.starts_with(folder));
            found.rust_files.retain(|file| !file.starts_with(folder));
        }
    }
    let has_output = |source: &Path| output::generated_from(&Job::beside(source).output).is_some();
    let member = workspace.members.iter().find(|member| member.folder == package && !member.builds_with_rsxc);
    match member {
        Some(member) if !found.sources.is_empty() => {
            // The marker of an output under `--out-dir` leads to its source.
            let compiled: HashSet<PathBuf> =
                found.rust_files.iter().filter_map(|file| Some(paths::resolve(&output::source_of(file)?))).collect();
            found.sources.retain(|source| {
                let is_among_rust = member.source_folders.iter().any(|folder| source.starts_with(folder));
                has_output(source) || (is_among_rust && !compiled.contains(&paths::resolve(source)))
            });
        }
        _ => found.sources.retain(|source| has_output(source)),
    }
    found
}

/// Writes the output and the overlay, and returns the gaps of the one that rustc reads.
fn compile(job: &Job, overlay: Option<&PathBuf>) -> Result<Patchable, String> {
    let render = |error: Error| report::render_error(&error, console::style());
    let source = input::read_as(&job.source, paths::show_relative(&job.source)).map_err(render)?;
    let ordinary = rsx_codegen::compile(source.text(), &job.options());
    let messages = report::render_all(&ordinary.diagnostics, &source, console::style());
    if ordinary.has_errors() {
        return Err(messages);
    }
    if job.write(&ordinary.code).map_err(render)? {
        console::eprint(messages);
    }
    let Some(overlay) = overlay else {
        return Ok(into_patchable(ordinary));
    };
    let with_gaps = rsx_codegen::compile(source.text(), &dev::with_gaps(job.options(), &job.output));
    Record::new(&job.source, &with_gaps).write_with_code(overlay, &with_gaps.code).map_err(render)?;
    Ok(into_patchable(with_gaps))
}

fn into_patchable(compiled: Output) -> Patchable {
    compiled.patchable.unwrap_or_else(|| Patchable::opaque(compiled.code.as_bytes()))
}
