//! The files that rustc's diagnostics name.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use rsx_build::report::Source;
use rsx_build::{input, output, paths};

use crate::diagnostics::packages::Packages;
use crate::wording::{Project, SourceFile};
use crate::{Diagnostic, GeneratedFile, Span, workspace_root};

/// Each file is read once, so one value serves one build.
#[derive(Default)]
pub(crate) struct Files {
    /// The folder that rustc's relative paths start from.
    root: Option<PathBuf>,
    /// A folder whose files rustc read in place of those under `root`.
    pub overlay: Option<PathBuf>,
    /// The packages that cargo has named so far.
    pub packages: Packages,
    /// The files by rustc's names for them.
    by_name: BTreeMap<String, File>,
    has_stale: bool,
    /// Warnings for the user about generated files that cannot be mapped.
    pub warnings: Vec<String>,
}

enum File {
    Generated(Box<GeneratedFile>),
    /// Rust that a person wrote, or generated code that cannot be mapped.
    Plain(Source),
    Unreadable,
}

impl Project for Files {
    fn sources(&self) -> &[SourceFile] {
        self.packages.sources(|path| self.read_source(path))
    }
}

impl Files {
    /// Finds the workspace of the first package that has a diagnostic. One build has only one workspace.
    pub fn find_root(&mut self, package: &Path) {
        self.root.get_or_insert_with(|| workspace_root(package));
    }

    /// Loads each file that `diagnostic` names, and returns whether any of them is generated.
    pub fn load_all(&mut self, diagnostic: &Diagnostic) -> bool {
        let mut has_generated = false;
        for span in &diagnostic.spans {
            has_generated |= self.load(span);
        }
        for child in &diagnostic.children {
            has_generated |= self.load_all(child);
        }
        has_generated
    }

    fn load(&mut self, span: &Span) -> bool {
        let name = &span.file_name;
        if !self.by_name.contains_key(name) {
            let file = self.read(name);
            self.by_name.insert(name.clone(), file);
        }
        let mut has_generated = matches!(self.by_name[name], File::Generated(_));
        if let Some(expansion) = &span.expansion {
            has_generated |= self.load(&expansion.span);
            if let Some(definition) = &expansion.def_site_span {
                has_generated |= self.load(definition);
            }
        }
        has_generated
    }

    fn read(&mut self, name: &str) -> File {
        let path = self.path_of(name);
        let Ok(code) = fs::read_to_string(&path) else {
            return File::Unreadable;
        };
        if let Some(source_name) = output::source_name(&code) {
            if let Some(file) = GeneratedFile::new(&path, name.to_owned(), &code, |source| self.name_of(source)) {
                return File::Generated(Box::new(file));
            }
            self.has_stale = true;
            self.warnings.push(format!(
                "`{name}` is stale or was built with `--pretty`, so its messages are not shown on `{source_name}`; \
                 run `rsxc build`"
            ));
        }
        File::Plain(Source::new(name.to_owned(), code))
    }

    /// The file and the range in its code, if `span` is in generated code.
    pub fn locate(&self, span: &Span) -> Option<(&GeneratedFile, Range<usize>)> {
        match self.by_name.get(&span.file_name)? {
            File::Generated(file) => Some((file, file.range_of(span)?)),
            File::Plain(_) | File::Unreadable => None,
        }
    }

    /// The generated files among those that are loaded.
    pub fn generated(&self) -> impl Iterator<Item = &GeneratedFile> {
        self.by_name.values().filter_map(|file| match file {
            File::Generated(file) => Some(&**file),
            File::Plain(_) | File::Unreadable => None,
        })
    }

    /// The text of a loaded file, or of the source of one.
    pub fn text(&self, name: &str) -> Option<&Source> {
        if let Some(file) = self.generated().find(|file| file.source.name() == name) {
            return Some(&file.source);
        }
        if let Some(source) = self.packages.loaded_sources().iter().find(|source| source.name() == name) {
            return Some(source);
        }
        match self.by_name.get(name)? {
            File::Generated(file) => Some(&file.code),
            File::Plain(text) => Some(text),
            File::Unreadable => None,
        }
    }

    /// Whether any generated file could not be mapped.
    pub fn has_stale(&self) -> bool {
        self.has_stale
    }

    /// Whether `span` is in the runtime's own code.
    pub fn is_in_runtime(&self, span: &Span) -> bool {
        self.packages.is_in_runtime(&self.path_of(&span.file_name))
    }

    /// Reads a source, under the name that rustc would give it.
    pub fn read_source(&self, path: &Path) -> Option<Source> {
        input::read_as(path, self.name_of(path)).ok()
    }

    /// The name that rustc would give a file. It starts at the workspace's root if the file is under that.
    pub fn name_of(&self, path: &Path) -> String {
        paths::show(path.strip_prefix(self.root()).unwrap_or(path))
    }

    /// The file that rustc read under this name.
    fn path_of(&self, name: &str) -> PathBuf {
        let path = paths::resolve(&self.root().join(name));
        if let Some(overlay) = &self.overlay
            && let Ok(relative) = path.strip_prefix(self.root())
            && overlay.join(relative).is_file()
        {
            return overlay.join(relative);
        }
        path
    }

    fn root(&self) -> &Path {
        self.root.as_deref().unwrap_or(Path::new("."))
    }
}
