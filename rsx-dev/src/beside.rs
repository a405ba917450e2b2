//! Sources whose code is generated beside them.
//!
//! The user's tree only ever gets the code that `rsxc build` writes. The code with gaps is a *stand-in* in the target
//! folder, which rustc reads through a [`Mirror`](super::mirror::Mirror).

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use rsx_codegen::Options;
use rsx_codegen::dev::Outline;

use super::snapshot::Snapshot;
use super::workspace::Workspace;
use rsx_build::Error;
use rsx_build::build_script::freshness::hash;
use rsx_build::build_script::record::Record;
use rsx_build::output::{self, State};
use rsx_build::sources::Selection;
use rsx_build::{console, parallel};
use rsx_build::{input, paths, report};

#[derive(Default)]
pub(super) struct Beside {
    /// What each source compiles to, or its errors.
    sources: BTreeMap<PathBuf, Result<Rc<Outline>, String>>,
    /// The stand-in of each output that has one.
    pub stand_ins: BTreeMap<PathBuf, PathBuf>,
    /// The Rust files of the packages that have such sources.
    pub rust_files: Vec<PathBuf>,
}

/// Holds the stand-ins, under their outputs' paths from the workspace's root.
pub(super) fn stand_ins(workspace: &Workspace) -> PathBuf {
    workspace.scratch.join("stand-ins")
}

impl Beside {
    /// Finds the sources and compiles them all.
    pub fn search(&mut self, workspace: &Workspace) {
        for gone in self.sources.keys().filter(|source| !source.exists()) {
            let output = output_of(gone);
            if output::generated_from(&output).is_some_and(|name| gone.ends_with(name)) {
                let _ = output::remove(&output);
            }
        }
        let _ = fs::remove_dir_all(stand_ins(workspace));
        *self = Self::default();
        let mut sources = Vec::new();
        for package in &workspace.packages {
            let (found, rust_files) = sources_of(package, workspace);
            self.rust_files.extend(rust_files.into_iter().filter(|_| !found.is_empty()));
            sources.extend(found);
        }
        sources.sort();
        sources.dedup();
        for source in &sources {
            let output = output_of(source);
            // Cargo gives rustc a path from the root only for what is under the root.
            if cfg!(unix)
                && let Ok(inner) = output.strip_prefix(&workspace.root)
            {
                let stand_in = stand_ins(workspace).join(inner);
                self.stand_ins.insert(output, stand_in);
            }
        }
        let stand_ins = &self.stand_ins;
        let outcomes = parallel::map(&sources, |source| compile(source, stand_ins));
        let outcomes = outcomes.into_iter().map(|outcome| outcome.map(Rc::new));
        self.sources = sources.into_iter().zip(outcomes).collect();
    }

    /// Compiles the source at `path`, or the one whose output is gone from there. Returns whether there is one.
    pub fn update(&mut self, path: &Path) -> bool {
        let lost_output = |source: &&PathBuf| output_of(source) == path;
        let source = match self.sources.get_key_value(path) {
            Some((source, _)) => Some(source),
            None if self.stand_ins.contains_key(path) && !path.exists() => self.sources.keys().find(lost_output),
            None => None,
        };
        let Some(source) = source.cloned() else {
            return false;
        };
        let outcome = match source.exists() {
            true => compile(&source, &self.stand_ins),
            // No code is like this, so a build follows, and its search takes the output away.
            false => Ok(Outline::of("")),
        };
        // `rsxc watch` may have written the output before the last build, and cargo goes by its time.
        if outcome.is_ok() && self.is_output(&output_of(&source)) {
            let output = File::options().write(true).open(output_of(&source));
            let _ = output.and_then(|file| file.set_modified(SystemTime::now()));
        }
        self.sources.insert(source, outcome.map(Rc::new));
        true
    }

    /// Whether `path` is an output that is kept current here.
    pub fn is_output(&self, path: &Path) -> bool {
        self.stand_ins.contains_key(path)
    }

    pub fn errors(&self) -> impl Iterator<Item = &str> {
        let errors = self.sources.values().filter_map(|it| it.as_ref().err());
        errors.map(String::as_str)
    }

    pub fn snapshot(&self) -> Snapshot {
        let outlines = self.sources.iter();
        let outlines = outlines.filter_map(|(path, it)| Some((path.clone(), it.clone().ok()?)));
        Snapshot(outlines.collect())
    }
}

/// The sources of a package that are compiled beside themselves, and its Rust files.
///
/// Such a source has its output already. In a fresh checkout it may not, and then it is one that stands among the Rust
/// of a package with no other way to compile it.
fn sources_of(package: &Path, workspace: &Workspace) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let selection = Selection { paths: vec![package.to_owned()], ..Selection::default() };
    let mut found = selection.find();
    let is_inner = |other: &&PathBuf| *other != package && other.starts_with(package);
    let mut foreign: Vec<&PathBuf> = workspace.packages.iter().filter(is_inner).collect();
    foreign.extend(Some(&workspace.ordinary_target).filter(is_inner));
    for files in [&mut found.sources, &mut found.rust_files] {
        files.retain(|file| !foreign.iter().any(|folder| file.starts_with(folder)));
    }
    let mut members = workspace.members.iter();
    let member = members.find(|it| it.folder == package && !it.builds_with_rsxc && !found.sources.is_empty());
    // These come from `--out-dir`.
    let compiled_elsewhere: Vec<String> = (found.rust_files.iter().filter(|_| member.is_some()))
        .filter_map(|file| output::generated_from(file).filter(|name| !file.with_file_name(name).exists()))
        .collect();
    found.sources.retain(|source| {
        let is_among_rust = member.is_some_and(|it| it.source_folders.iter().any(|folder| source.starts_with(folder)));
        output::generated_from(&output_of(source)).is_some()
            || (is_among_rust && !compiled_elsewhere.iter().any(|name| source.ends_with(name)))
    });
    (found.sources, found.rust_files)
}

fn output_of(source: &Path) -> PathBuf {
    source.with_file_name(format!("{}.rs", paths::module_stem(&paths::module_of(source))))
}

/// Writes the output and the stand-in, and outlines the one that rustc reads.
fn compile(path: &Path, stand_ins: &BTreeMap<PathBuf, PathBuf>) -> Result<Outline, String> {
    let explain = |error: Error| report::render_error(&error, console::style());
    let shown = paths::show(&paths::relative(&paths::resolve(Path::new(".")), path));
    let source = input::read_bytes(path).and_then(|bytes| input::decode(shown, bytes));
    let (source, output) = (source.map_err(explain)?, output_of(path));
    let ordinary = rsx_codegen::compile(source.text(), &Options::new(path));
    let messages = report::render_all(&ordinary.diagnostics, &source, console::style());
    if ordinary.has_errors() {
        return Err(messages);
    }
    if output::compare(&output, &ordinary.code).map_err(explain)? != State::Current {
        console::eprint(messages);
        output::write(&output, ordinary.code.as_bytes()).map_err(explain)?;
    }
    let Some(stand_in) = stand_ins.get(&output) else {
        return Ok(Outline::of(&ordinary.code));
    };
    let compiled = rsx_codegen::compile(source.text(), &Options::new(path).dev(hash(&output)));
    let record = Record {
        key: 0,
        source: paths::with_slashes(path),
        source_map: compiled.source_map.encode(),
        dependencies: Vec::new(),
        warnings: Vec::new(),
    };
    record.write(stand_in).map_err(explain)?;
    output::write(stand_in, compiled.code.as_bytes()).map_err(explain)?;
    Ok(Outline::of(&compiled.code))
}
