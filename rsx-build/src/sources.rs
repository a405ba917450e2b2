//! Finds the sources that a command's paths name.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use globset::GlobMatcher;
use rsx_codegen::Options;

use crate::Error;
use crate::report::Source;
use crate::walk::{self, Entry, Kind, Visitor};
use crate::{input, output, package, paths};

/// Where to look for sources.
#[derive(Default)]
pub struct Selection {
    /// Sources, and folders to search. `-` is standard input.
    pub paths: Vec<PathBuf>,
    /// Files and folders are skipped if their name or path matches one of these.
    pub exclude: Vec<GlobMatcher>,
}

/// What a search found, in the order of the paths and then by name.
#[derive(Default)]
pub struct Found {
    /// The `.rsx` and `.rsxt` files.
    pub sources: Vec<PathBuf>,
    /// Plain `.rs` files, some of which may be outputs.
    pub rust_files: Vec<PathBuf>,
    /// Temporary files of rsxc, which a killed run may have left.
    pub(crate) temporary_files: Vec<PathBuf>,
    /// The paths that could not be searched.
    pub errors: Vec<Error>,
}

impl Selection {
    /// Searches all the paths. Each source is listed once.
    pub fn find(&self) -> Found {
        let mut found = Found::default();
        for path in &self.paths {
            self.search(path, &mut found, &mut |_| {});
        }
        if self.paths.len() > 1 {
            let mut seen = HashSet::new();
            found.sources.retain(|path| seen.insert(paths::resolve(path)));
        }
        found
    }

    /// Adds what is at or under `root`. `on_folder` is called with each folder that matters, before it is read.
    pub(crate) fn search(&self, root: &Path, found: &mut Found, on_folder: &mut dyn FnMut(&Path)) {
        if is_stdin(root) {
            return found.sources.push(root.to_owned());
        }
        let mut search = Search { selection: self, root, found, on_folder };
        match fs::metadata(root) {
            Err(error) => search.error(Error::io("read", root, &error)),
            Ok(metadata) if metadata.is_dir() => walk::walk(root, &mut search),
            Ok(_) if search.is_excluded(root) => {}
            Ok(_) if paths::syntax_of(root).is_some() => search.add_source(root, root.is_symlink()),
            Ok(_) => search.error(
                Error::new(format!("`{}` is not a source", paths::show(root)))
                    .help("a source's name ends in `.rsx` or `.rsxt`"),
            ),
        }
    }
}

/// Whether `path` is `-`, which stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads a file, or standard input for `-`, and gives the options that its name implies.
pub fn read(path: &Path, stdin_name: Option<&Path>) -> Result<(Source, Options), Error> {
    let source = if is_stdin(path) {
        let shown = stdin_name.map_or_else(|| input::STDIN_NAME.to_owned(), paths::show);
        input::decode(shown, input::read_stdin_bytes()?)?
    } else {
        input::read(path)?
    };
    Ok((source, options(path, stdin_name)))
}

/// The options that the name and the place of a source imply.
pub fn options(path: &Path, stdin_name: Option<&Path>) -> Options {
    let name = if is_stdin(path) { stdin_name.unwrap_or(Path::new("stdin.rsx")) } else { path };
    Options::new(name).transforms_elsewhere(package::may_have_transforms)
}

struct Search<'a> {
    selection: &'a Selection,
    root: &'a Path,
    found: &'a mut Found,
    on_folder: &'a mut dyn FnMut(&Path),
}

impl Search<'_> {
    fn is_excluded(&self, path: &Path) -> bool {
        self.selection.exclude.iter().any(|glob| {
            let name = Path::new(path.file_name().unwrap_or_default());
            let from_root = path.strip_prefix(self.root).unwrap_or(name);
            let as_given = path.strip_prefix(".").unwrap_or(path);
            [name, from_root, as_given].iter().any(|candidate| glob.is_match(candidate))
        })
    }

    fn add_source(&mut self, path: &Path, is_link: bool) {
        if is_link {
            (self.on_folder)(paths::folder_of(&paths::resolve(path)));
        }
        self.found.sources.push(path.to_owned());
    }
}

impl Visitor for Search<'_> {
    fn enter(&mut self, folder: &Path) -> bool {
        let is_wanted = folder == self.root || !self.is_excluded(folder);
        if is_wanted {
            (self.on_folder)(folder);
        }
        is_wanted
    }

    fn entries(&mut self, _: &Path, entries: &[Entry]) {
        for entry in entries {
            let path = &entry.path;
            let name = path.file_name().unwrap_or_default();
            match entry.kind {
                Kind::Folder => {}
                _ if self.is_excluded(path) => {}
                Kind::Source => self.add_source(path, entry.is_link),
                Kind::Other if output::is_temporary(name) => {
                    self.found.temporary_files.push(path.clone());
                }
                Kind::Other if paths::is_rust(path) => {
                    self.found.rust_files.push(path.clone());
                }
                Kind::Other => {}
            }
        }
    }

    fn error(&mut self, error: Error) {
        self.found.errors.push(error);
    }
}
