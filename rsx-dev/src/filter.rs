//! The files that the user has named in `--restart-on`, `--ignore` and git's ignore files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use globset::GlobMatcher;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use rsx_build::paths;

use crate::Settings;

pub(crate) struct Filter {
    restart_on: Vec<GlobMatcher>,
    ignore: Vec<GlobMatcher>,
    /// Globs are relative to this folder.
    working_folder: PathBuf,
    /// Git's rules hold from this folder down.
    repository: PathBuf,
    /// The rules that each folder's `.gitignore` has.
    git_rules: HashMap<PathBuf, Gitignore>,
    /// The repository's `info/exclude`, and the user's own rules.
    outer_git_rules: [Gitignore; 2],
}

impl Filter {
    pub fn new(settings: &Settings, root: &Path) -> Self {
        let repository = root.ancestors().find(|folder| folder.join(".git").exists()).unwrap_or(root);
        let mut excluded = GitignoreBuilder::new(repository);
        excluded.add(repository.join(".git/info/exclude"));
        let excluded = excluded.build().unwrap_or_else(|_| Gitignore::empty());
        Self {
            restart_on: settings.restart_on.to_vec(),
            ignore: settings.ignore.to_vec(),
            working_folder: paths::resolve(Path::new(".")),
            repository: repository.to_owned(),
            git_rules: HashMap::new(),
            outer_git_rules: [excluded, GitignoreBuilder::new(repository).build_global().0],
        }
    }

    pub fn is_ignored(&self, file: &Path) -> bool {
        self.matches(&self.ignore, file)
    }

    /// Whether the app reads `file` only as it starts.
    pub fn needs_restart(&self, file: &Path) -> bool {
        file.ends_with(".env") || self.matches(&self.restart_on, file)
    }

    /// The paths that `--restart-on` spells out before its first wildcard. They may be hidden, or outside the project.
    pub fn restart_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.restart_on.iter().map(|glob| {
            let parts = Path::new(glob.glob().glob()).iter();
            let plain: PathBuf =
                parts.take_while(|part| !part.to_string_lossy().contains(['*', '?', '[', '{'])).collect();
            paths::resolve(&self.working_folder.join(plain))
        })
    }

    /// Call it for each file that changes.
    pub fn update(&mut self, file: &Path) {
        if file.ends_with(".gitignore") {
            self.git_rules.remove(paths::folder_of(file));
        }
    }

    /// As in git, nothing in an ignored folder can be included again.
    pub fn is_ignored_by_git(&mut self, file: &Path) -> bool {
        let repository = self.repository.clone();
        let mut places = file.ancestors().take_while(|path| path.starts_with(&repository) && *path != repository);
        places.any(|path| self.has_git_rule(path, path != file))
    }

    /// The nearest file with a rule for `path` decides.
    fn has_git_rule(&mut self, path: &Path, is_folder: bool) -> bool {
        for folder in path.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.repository)) {
            let read = || Gitignore::new(folder.join(".gitignore")).0;
            let rule = self.git_rules.entry(folder.to_owned()).or_insert_with(read).matched(path, is_folder);
            if !rule.is_none() {
                return rule.is_ignore();
            }
        }
        let mut rules = self.outer_git_rules.iter().map(|rules| rules.matched(path, is_folder));
        rules.find(|rule| !rule.is_none()).is_some_and(|rule| rule.is_ignore())
    }

    /// A glob may match the name or the path of the file, or of a folder above it in the project.
    fn matches(&self, globs: &[GlobMatcher], file: &Path) -> bool {
        let mut places = file.ancestors().take_while(|path| !self.working_folder.starts_with(path));
        places.any(|path| {
            let name = Path::new(path.file_name().unwrap_or_default());
            let relative = paths::relative(&self.working_folder, path);
            globs.iter().any(|glob| [name, &relative, path].iter().any(|spelling| glob.is_match(spelling)))
        })
    }
}
