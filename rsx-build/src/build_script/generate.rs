//! Writes the code of each module, and skips a file whose inputs have not changed.

use std::collections::BTreeSet;
use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use rsx_codegen::Options;
use rsx_parser::Diagnostic;

use super::freshness::{Freshness, hash_stamps};
use super::guard::Guard;
use super::layout::{Layout, ModuleFile};
use super::modules::{self, Module};
use super::record::Record;
use super::settings::Settings;
use super::{Build, BuildError, declarations, dev, entry_point, journal};
use crate::Error;
use crate::output::Job;
use crate::report::{self, Message, Source, Style};
use crate::stamp::{Stamp, hash};
use crate::{input, output, paths};

pub(super) struct Generator<'a> {
    build: &'a Build,
    namespaces: Vec<(PathBuf, &'a str)>,
    /// The folder under `OUT_DIR` for this tree alone.
    out: PathBuf,
    /// A hash of what all files depend on.
    shared_key: u64,
    /// The stamp of the script's own executable.
    script: Option<Stamp>,
    guard: Guard,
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
        let script = env::current_exe().ok().and_then(|path| Stamp::of(&path));
        let guard = Guard::new(script);
        entry_point::write(out_dir, &build.dir, &guard)?;
        dev::save_call(out_dir)?;
        let namespaces = build.resolved_namespaces()?;
        if !dev::is_on() {
            let namespaces = namespaces.iter().map(|(folder, module)| (folder.clone(), module.to_string())).collect();
            Settings { tree: paths::resolve(&build.dir), namespaces, levels: build.levels.clone() }.write(out_dir);
        }
        Ok(Self {
            build,
            namespaces,
            out: paths::resolve(&out_dir.join(entry_point::tree_folder(&build.dir))),
            shared_key: 0,
            script,
            guard,
            dependencies: BTreeSet::new(),
            errors: 0,
            messages: String::new(),
        })
    }

    pub fn run(mut self) -> Result<(), BuildError> {
        self.report_unknown_names();
        // What hooks make of a file may depend on other files.
        let stands_alone = self.build.is_incremental && !self.build.has_hooks;
        match dev::saved_modules(&self.build.dir) {
            Some(saved) if stands_alone => self.write_saved(&saved),
            _ => self.write_tree(),
        }
        if self.errors == 0 { Ok(()) } else { Err(BuildError::new(&self.build.dir, self.errors, self.messages)) }
    }

    fn write_saved(&mut self, root: &Module) {
        self.shared_key = Freshness::new(self.build, self.script, root, &self.out).key;
        for module in &Layout::new(paths::module_of(&self.build.dir), root, &self.out).modules {
            if module.module.source.is_some()
                && let Err(error) = self.write_module(module)
            {
                self.report_error(&error);
            }
        }
    }

    fn write_tree(&mut self) {
        let (root, errors) = modules::scan(&self.build.dir);
        let layout = Layout::new(paths::module_of(&self.build.dir), &root, &self.out);
        for error in errors.iter().chain(&layout.errors) {
            self.report_error(error);
        }
        let freshness = Freshness::new(self.build, self.script, &root, &self.out);
        self.shared_key = freshness.key;
        layout.prune(&self.out);
        for module in &layout.modules {
            if let Err(error) = self.write_module(module) {
                self.report_error(&error);
            }
        }
        if let Err(error) = freshness.finish(&self.build.dir, &self.dependencies) {
            self.report_error(&error);
        }
    }

    fn write_module(&mut self, ModuleFile { name, module, file }: &ModuleFile<'_>) -> Result<(), Error> {
        if let Some(source) = &module.source {
            return self.write_source(name, module, source, file);
        }
        output::write_if_changed(file, declarations::declare(name, module, &[]).as_bytes())?;
        self.guard.watch(file);
        Ok(())
    }

    fn write_source(&mut self, name: &str, module: &Module, path: &Path, file: &Path) -> Result<(), Error> {
        let source = input::read(path)?;
        let real_path = paths::resolve_folder(path);
        let relative_path = paths::relative(paths::folder_of(file), &real_path);
        let namespace = self.namespace_of(&real_path);
        let children = declarations::declare(name, module, &[]);
        let own_key = hash((self.shared_key, source.text(), path, &relative_path, namespace, children));
        let key = |record: &Record| hash((own_key, hash_stamps(&record.dependencies)));
        if let Some(record) = Record::read(file)
            && record.key == key(&record)
            && self.guard.is_untouched(file)
        {
            self.tell_cargo(&record);
            self.guard.watch(file);
            return Ok(());
        }

        let job = Job::elsewhere(path.to_owned(), file.to_owned(), &real_path, file);
        let mut compiled = rsx_codegen::compile(source.text(), &self.options(&job, namespace));
        self.build.levels.apply(&mut compiled.diagnostics);
        if compiled.has_errors() {
            self.report_diagnostics(&compiled.diagnostics, &source);
            return Ok(());
        }
        let children = declarations::declare(name, module, &compiled.declared_modules);
        compiled.code += &children;
        compiled.patchable = compiled.patchable.map(|patchable| patchable.followed_by(children.as_bytes()));
        let mut record = Record::new(&relative_path, &compiled);
        record.key = key(&record);
        let warnings = compiled.diagnostics.iter().map(|warning| Message::from_diagnostic(warning, &source));
        record.warnings = warnings.map(|warning| one_line(&warning)).collect();
        self.tell_cargo(&record);
        if dev::is_for_save() {
            // On ext4, a file that replaces another goes to the disk at once, which can take milliseconds.
            output::remove(file)?;
        }
        record.write_with_code(file, &compiled.code)?;
        self.guard.watch(file);
        Ok(())
    }

    fn namespace_of(&self, real_path: &Path) -> Option<&'a str> {
        let (_, module) = self.namespaces.iter().rfind(|(dir, _)| real_path.starts_with(dir))?;
        Some(module)
    }

    fn options(&self, job: &Job, namespace: Option<&str>) -> Options {
        let path = job.source.strip_prefix(".").unwrap_or(&job.source);
        let is_included = job.output.ends_with(entry_point::INDEX);
        let mut options = job.configure(self.build.options.clone().with_path(path)).included(is_included);
        if let Some(module) = namespace {
            options = options.namespace(module);
        }
        if dev::is_on() {
            options = dev::with_gaps(options, &job.output);
        }
        options
    }

    /// Cargo needs the dependencies and the warnings on each run, whether or not the file was compiled.
    fn tell_cargo(&mut self, record: &Record) {
        self.dependencies.extend(record.dependencies.iter().cloned());
        for warning in &record.warnings {
            println!("cargo::warning={warning}");
        }
    }

    fn report_diagnostics(&mut self, diagnostics: &[Diagnostic], source: &Source) {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        self.errors += errors.count();
        journal::append(diagnostics.iter().map(|diagnostic| Message::from_diagnostic(diagnostic, source)));
        self.messages += &report::render_all(diagnostics, source, Style::Plain);
    }

    fn report_unknown_names(&mut self) {
        for diagnostic in self.build.levels.unknown_names(self.build.has_transforms) {
            let mut message = Message::without_source(&diagnostic);
            message.text.insert_str(0, "in the build script, ");
            if diagnostic.is_error() {
                self.fail_with(message);
            } else {
                println!("cargo::warning={}", one_line(&message));
            }
        }
    }

    fn report_error(&mut self, error: &Error) {
        self.fail_with(Message::from_error(error));
    }

    fn fail_with(&mut self, error: Message) {
        self.errors += 1;
        self.messages += &error.render(Style::Plain);
        journal::append([error]);
    }
}

/// Cargo shows a build script's warning as one line, and would obey a second line as a directive.
fn one_line(message: &Message) -> String {
    let mut line = message.location_prefix() + &message.text;
    for help in &message.children {
        line += &format!("; {}", help.text);
    }
    if let Some(name) = &message.code {
        line += &format!(" [{name}]");
    }
    line.replace(char::is_control, " ")
}
