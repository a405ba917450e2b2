//! The files that rustc's messages name, and the source and map behind a generated one.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use rsx_codegen::{Options, SourceMap};

use rsx_build::build_script::record::Record;
use rsx_build::report::Source;
use rsx_build::{input, output, paths};

/// A file that rustc read.
pub struct File {
    /// Under the name that rustc gives it.
    pub text: Source,
    pub origin: Option<Origin>,
}

/// Where generated code came from.
pub struct Origin {
    /// Named as rustc would name it: from the workspace's root, if it is under that.
    pub source: Source,
    pub map: SourceMap,
}

/// Each file is read once, so one value serves one run of cargo.
#[derive(Default)]
pub struct Files {
    /// The folder that rustc's relative paths start from.
    root: Option<PathBuf>,
    /// Holds files that rustc read in the place of those under `root`.
    pub stand_ins: Option<PathBuf>,
    by_name: HashMap<String, Option<File>>,
    /// For the user: generated files that cannot be mapped.
    pub notes: Vec<String>,
}

impl Files {
    /// Finds the workspace of the first package that has a message; cargo builds only one.
    pub fn set_package(&mut self, manifest: &Path) {
        self.root.get_or_insert_with(|| {
            let cargo = std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
            let found = Command::new(cargo)
                .args(["locate-project", "--workspace", "--message-format=plain"])
                .arg("--manifest-path")
                .arg(manifest)
                .output();
            let found = found.ok().filter(|found| found.status.success());
            let text = found.and_then(|found| String::from_utf8(found.stdout).ok());
            let manifest = text.as_ref().map_or(manifest, |it| it.trim_end().as_ref());
            paths::resolve(paths::folder_of(manifest))
        });
    }

    pub fn load(&mut self, name: &str) {
        if !self.by_name.contains_key(name) {
            let file = self.read(name);
            self.by_name.insert(name.to_owned(), file);
        }
    }

    pub fn get(&self, name: &str) -> Option<&File> {
        self.by_name.get(name)?.as_ref()
    }

    /// The generated files among those loaded.
    pub fn generated(&self) -> impl Iterator<Item = (&Source, &Origin)> {
        let files = self.by_name.values().flatten();
        files.filter_map(|file| Some((&file.text, file.origin.as_ref()?)))
    }

    /// The text of a loaded file, or of the source of one.
    pub fn text(&self, name: &str) -> Option<&Source> {
        let mut sources = self.generated().map(|(_, origin)| &origin.source);
        let source = sources.find(|source| source.name() == name);
        source.or_else(|| Some(&self.get(name)?.text))
    }

    fn root(&self) -> &Path {
        self.root.as_deref().unwrap_or(Path::new("."))
    }

    fn read(&mut self, name: &str) -> Option<File> {
        let path = paths::resolve(&self.root().join(name));
        let stand_in = self.stand_ins.as_ref().zip(path.strip_prefix(self.root()).ok());
        let stand_in = stand_in.map(|(folder, inner)| folder.join(inner));
        let path = stand_in.filter(|it| it.is_file()).unwrap_or(path);
        let code = fs::read_to_string(&path).ok()?;
        let origin = output::source_name(&code).and_then(|source_name| {
            let origin = self.recorded(&path).or_else(|| self.recompiled(&path, &code));
            if origin.is_none() {
                self.notes.push(format!(
                    "`{name}` is stale or was built with `--pretty`, so its messages are not \
                     shown on `{source_name}`; run `rsxc build`"
                ));
            }
            origin
        });
        let text = Source::new(name.to_owned(), code);
        Some(File { text, origin })
    }

    /// For the output of a build script.
    fn recorded(&self, generated: &Path) -> Option<Origin> {
        let record = Record::read(generated)?;
        Some(Origin { source: self.read_source(&record.source_path(generated))?, map: record.source_map()? })
    }

    /// For the output of `rsxc build`: the source that its marker names must still give this code.
    fn recompiled(&self, generated: &Path, code: &str) -> Option<Origin> {
        let path = output::source_of(generated)?;
        let source = self.read_source(&path)?;
        let mut options = Options::new(&path);
        let real = paths::resolve(paths::folder_of(&path)).join(path.file_name()?);
        if let Some(base) = paths::include_base(&real, generated) {
            options = options.include_base(base);
        }
        if let Some((folder, _)) = output::way_to_source(code)?.rsplit_once('/') {
            options = options.source_folder(folder);
        }
        let compiled = rsx_codegen::compile(source.text(), &options);
        let map = (compiled.code == code.replace("\r\n", "\n")).then_some(compiled.source_map)?;
        Some(Origin { source, map })
    }

    pub fn read_source(&self, path: &Path) -> Option<Source> {
        input::decode(self.name_of(path), input::read_bytes(path).ok()?).ok()
    }

    /// As rustc would name it: from the workspace's root, if it is under that.
    pub fn name_of(&self, path: &Path) -> String {
        paths::show(path.strip_prefix(self.root()).unwrap_or(path))
    }
}
