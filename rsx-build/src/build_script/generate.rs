//! Writes the code of each module, and skips a file whose inputs have not changed.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use rsx_codegen::Options;
use rsx_parser::Diagnostic;

use super::freshness::{Freshness, hash, hash_times};
use super::modules::{self, Module};
use super::record::Record;
use super::{Build, BuildError, declarations, dev, entry_point, journal};
use crate::Error;
use crate::report::{self, Message, Source, Style};
use crate::{input, output, paths};

pub(super) struct Generator<'a> {
    build: &'a Build,
    namespaces: Vec<(PathBuf, &'a str)>,
    /// The folder under `OUT_DIR` for this tree alone.
    out: PathBuf,
    /// A hash of what all files depend on.
    shared_key: u64,
    /// Every file that belongs in `out`.
    wanted: HashSet<PathBuf>,
    /// The other files that transforms read.
    dependencies: BTreeSet<String>,
    errors: usize,
    messages: String,
}

impl<'a> Generator<'a> {
    pub fn new(build: &'a Build, out_dir: &Path) -> Result<Self, Error> {
        fs::read_dir(&build.dir).map_err(|error| {
            Error::io("read the folder", &build.dir, &error)
                .help("give the folder of the sources, from the folder that holds Cargo.toml")
        })?;
        entry_point::write(out_dir, &build.dir)?;
        dev::note_call(out_dir)?;
        Ok(Self {
            build,
            namespaces: build.resolved_namespaces()?,
            out: paths::resolve(&out_dir.join(entry_point::tree_folder(&build.dir))),
            shared_key: 0,
            wanted: HashSet::new(),
            dependencies: BTreeSet::new(),
            errors: 0,
            messages: String::new(),
        })
    }

    pub fn run(mut self) -> Result<(), BuildError> {
        let (root, errors) = modules::scan(&self.build.dir);
        errors.iter().for_each(|error| self.fail(error));
        let freshness = Freshness::new(self.build, &root, &self.out);
        self.shared_key = freshness.key;
        let name = paths::module_of(&self.build.dir);
        self.module(&name, &root, &self.out.join(entry_point::INDEX));
        if let Err(error) = freshness.finish(&self.build.dir, &self.dependencies) {
            self.fail(&error);
        }
        self.wanted.insert(freshness.state_file);
        self.prune(&self.out);
        match self.errors {
            0 => Ok(()),
            errors => Err(BuildError::new(&self.build.dir, errors, self.messages)),
        }
    }

    fn module(&mut self, name: &str, module: &Module, file: &Path) {
        self.wanted.insert(file.to_owned());
        let result = match &module.source {
            Some(source) => self.source(name, module, source, file),
            None => {
                let code = declarations::declare(name, module, "");
                output::write_if_changed(file, code.as_bytes())
            }
        };
        if let Err(error) = result {
            self.fail(&error);
        }
        for (name, child) in &module.children {
            let file = paths::folder_of(file).join(declarations::file_of(name, child));
            self.module(name, child, &file);
        }
    }

    fn source(&mut self, name: &str, module: &Module, path: &Path, file: &Path) -> Result<(), Error> {
        self.wanted.insert(Record::path_for(file));
        let source = input::read(path)?;
        let folder = paths::resolve(paths::folder_of(path));
        let real_path = folder.join(path.file_name().unwrap_or_default());
        let from_output = paths::relative(paths::folder_of(file), &real_path);
        let mut namespaces = self.namespaces.iter();
        let namespace = namespaces.rfind(|(dir, _)| real_path.starts_with(dir));
        let namespace = namespace.map(|&(_, module)| module);
        let children = declarations::declare(name, module, "");
        let inputs = (source.text(), path, &from_output, namespace, children);
        let own_key = hash((self.shared_key, inputs));
        let key = |dependencies: &[String]| hash((own_key, hash_times(dependencies)));
        let is_current = |old: &Record| old.key == key(&old.dependencies) && file.exists();
        if let Some(record) = Record::read(file).filter(is_current) {
            self.pass_on(&record);
            return Ok(());
        }

        let options = self.options(path, file, &from_output, namespace);
        let compiled = rsx_codegen::compile(source.text(), &options);
        if compiled.has_errors() {
            self.reject(&compiled.diagnostics, &source);
            return Ok(());
        }
        let dependencies = compiled.dependencies.iter().map(|it| paths::show(it));
        let dependencies: Vec<String> = dependencies.collect();
        let warnings = compiled.diagnostics.iter();
        let record = Record {
            key: key(&dependencies),
            source: paths::with_slashes(&from_output),
            source_map: compiled.source_map.encode(),
            dependencies,
            warnings: warnings.map(|warning| one_line(warning, &source)).collect(),
        };
        self.pass_on(&record);
        let children = declarations::declare(name, module, &compiled.code);
        // If the run is killed here, the old record must not vouch for the new code.
        output::remove(&Record::path_for(file))?;
        output::write_if_changed(file, (compiled.code + &children).as_bytes())?;
        record.write(file)
    }

    fn options(&self, path: &Path, file: &Path, from_output: &Path, namespace: Option<&str>) -> Options {
        let options = dev::options(self.build.options.clone(), file)
            .with_path(path.strip_prefix(".").unwrap_or(path))
            .include_base(paths::with_slashes(paths::folder_of(from_output)))
            .included(file.ends_with(entry_point::INDEX));
        match namespace {
            Some(module) => options.namespace(module),
            None => options,
        }
    }

    /// Removes the code of sources that are gone. Nothing else writes to this folder.
    fn prune(&self, folder: &Path) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.prune(&path);
                let _ = fs::remove_dir(&path);
            } else if !self.wanted.contains(&path) {
                let _ = fs::remove_file(&path);
            }
        }
    }

    /// Cargo must hear these on each run, whether or not the file was compiled.
    fn pass_on(&mut self, record: &Record) {
        self.dependencies.extend(record.dependencies.iter().cloned());
        for warning in &record.warnings {
            println!("cargo::warning={warning}");
        }
    }

    fn reject(&mut self, diagnostics: &[Diagnostic], source: &Source) {
        let errors = diagnostics.iter().filter(|it| it.is_error());
        self.errors += errors.count();
        journal::note(diagnostics.iter().map(|it| Message::from_diagnostic(it, source)));
        self.messages += &report::render_all(diagnostics, source, Style::Plain);
    }

    fn fail(&mut self, error: &Error) {
        self.errors += 1;
        journal::note([Message::from_error(error)]);
        self.messages += &report::render_error(error, Style::Plain);
    }
}

/// Cargo shows a build script's warning as one line, and would obey a second line as a directive.
fn one_line(warning: &Diagnostic, source: &Source) -> String {
    let message = Message::from_diagnostic(warning, source);
    let mut line = message.location_prefix() + &message.text;
    for help in &message.children {
        line += &format!("; {}", help.text);
    }
    if let Some(name) = &message.code {
        line += &format!(" [{name}]");
    }
    line.replace(char::is_control, " ")
}
