//! The library for build.rs: a folder of sources becomes a tree of modules under `OUT_DIR`.

pub mod declarations;
pub mod dev;
mod entry_point;
mod error;
mod freshness;
mod generate;
mod guard;
pub mod journal;
mod layout;
pub mod modules;
pub mod record;
pub mod settings;

use std::path::{Path, PathBuf};
use std::{env, fmt, process};

use rsx_codegen::{Options, Resolver, Transform};

pub use error::BuildError;

use crate::Error;
use crate::levels::{Levels, WarningLevel};
use crate::report::Message;
use crate::{paths, stack};
use generate::Generator;

/// Compiles every `.rsx` and `.rsxt` file under `dir`, for `rsx::include_modules!(dir)`.
///
/// Call it from `build.rs`; `dir` is relative to the package. On errors it prints them and ends
/// the build script with a failure. [`Build`] is the long form.
///
/// ```no_run
/// rsxc::build("src/views");
/// ```
pub fn build(dir: impl AsRef<Path>) {
    if let Err(error) = Build::new(dir).run() {
        eprintln!("{}error: {}", error.messages(), error.summary());
        process::exit(1);
    }
}

/// The long form of [`build`], with transforms, a resolver, namespaces and the levels of warnings.
///
/// ```no_run
/// fn main() -> Result<(), rsxc::Error> {
///     rsxc::Build::new("src/views")
///         .namespace("src/views/admin", "crate::views::admin::parts")
///         .run()
/// }
/// ```
#[must_use = "nothing is compiled until `run` is called"]
pub struct Build {
    dir: PathBuf,
    options: Options,
    /// Whether there is a transform or a resolver, which may depend on more than the file that it is given.
    has_hooks: bool,
    has_transforms: bool,
    levels: Levels,
    namespaces: Vec<(PathBuf, String)>,
    is_incremental: bool,
}

impl Build {
    /// Starts a build of the sources under `dir`, which is relative to the package.
    pub fn new(dir: impl AsRef<Path>) -> Self {
        Self {
            dir: dir.as_ref().to_owned(),
            options: Options::new("mod.rsx"),
            has_hooks: false,
            has_transforms: false,
            levels: Levels::default(),
            namespaces: Vec::new(),
            is_incremental: true,
        }
    }

    /// Runs `transform` on each file's tree, after those added earlier and before the checks.
    ///
    /// It is not run again on a file that has not changed, so it must name any other file that it
    /// reads to [`Context::depends_on`](rsx_codegen::Context::depends_on). If it gathers something from
    /// all the files, turn [`incremental`](Self::incremental) off.
    pub fn transform(mut self, transform: impl Transform + 'static) -> Self {
        self.options = self.options.transform(transform);
        self.has_hooks = true;
        self.has_transforms = true;
        self
    }

    /// Lets `resolver` decide whether a tag is an element or a component, and which path it names.
    pub fn resolver(mut self, resolver: impl Resolver + 'static) -> Self {
        self.options = self.options.resolver(resolver);
        self.has_hooks = true;
        self
    }

    /// Lets the files under `dir` use the components of `module` with no `use`.
    ///
    /// `dir` is relative to the package, or else to the folder being built. Where several hold a
    /// file, the most specific wins.
    pub fn namespace(mut self, dir: impl AsRef<Path>, module: impl Into<String>) -> Self {
        self.namespaces.push((dir.as_ref().to_owned(), module.into()));
        self
    }

    /// Does not report the warning `name`, which may be a transform's.
    ///
    /// The last level that a name is given counts. `"warnings"` stands for all that have no level of their own.
    pub fn allow(mut self, name: impl Into<String>) -> Self {
        self.levels.set(name.into(), WarningLevel::Allow);
        self
    }

    /// Makes the warning `name` an error, except where `rsx:allow` silences it. Names are as for [`allow`](Self::allow).
    ///
    /// ```no_run
    /// fn main() -> Result<(), rsxc::Error> {
    ///     rsxc::Build::new("src/views").deny("warnings").allow("invalid-nesting").run()
    /// }
    /// ```
    pub fn deny(mut self, name: impl Into<String>) -> Self {
        self.levels.set(name.into(), WarningLevel::Deny);
        self
    }

    /// Whether a file that has not changed since the last run is skipped. The default is `true`.
    pub fn incremental(mut self, is_incremental: bool) -> Self {
        self.is_incremental = is_incremental;
        self
    }

    /// Compiles the tree, passes warnings on to cargo, and tells it when to run again.
    ///
    /// # Errors
    ///
    /// If a source has errors, a file cannot be read or written, or this is not a build script.
    /// The error holds every message; none has been printed.
    pub fn run(self) -> Result<(), BuildError> {
        // Hooks need not be `Send`, so they stay on the caller's thread, and so do the options that could hold them.
        if self.has_hooks {
            return self.run_on_this_thread();
        }
        let Self { dir, levels, namespaces, is_incremental, .. } = self;
        stack::on_large_stack(|| {
            let build =
                Self { levels: levels.clone(), namespaces: namespaces.clone(), is_incremental, ..Self::new(&dir) };
            build.run_on_this_thread()
        })
    }

    fn run_on_this_thread(&self) -> Result<(), BuildError> {
        match self.start() {
            Ok(generator) => generator.run(),
            Err(error) => {
                journal::append([Message::from_error(&error)]);
                Err(BuildError::from_error(&self.dir, &error))
            }
        }
    }

    fn start(&self) -> Result<Generator<'_>, Error> {
        let Some(out_dir) = env::var_os("OUT_DIR") else {
            return Err(
                Error::new("`OUT_DIR` is not set").help("call rsxc from build.rs, or use the command `rsxc build`")
            );
        };
        // For a folder, cargo looks at the times of all that is in it, subfolders too.
        println!("cargo::rerun-if-changed={}", self.dir.display());
        Generator::new(self, Path::new(&out_dir))
    }

    /// The namespaces with their folders resolved, the most specific last.
    fn resolved_namespaces(&self) -> Result<Vec<(PathBuf, &str)>, Error> {
        let root = paths::resolve(&self.dir);
        let mut resolved = Vec::new();
        for (dir, module) in &self.namespaces {
            let candidates = [paths::resolve(dir), paths::resolve(&root.join(dir))];
            let applies = |found: &PathBuf| found.exists() && (found.starts_with(&root) || root.starts_with(found));
            let found = candidates.into_iter().find(applies).ok_or_else(|| {
                let dir = paths::show(dir);
                let root = paths::show(&self.dir);
                Error::new(format!("the namespace `{module}` is for `{dir}`, which is not a folder in `{root}`"))
            })?;
            resolved.push((found, module.as_str()));
        }
        resolved.sort_by_key(|(dir, _)| dir.components().count());
        Ok(resolved)
    }
}

impl fmt::Debug for Build {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Build").field("dir", &self.dir).field("namespaces", &self.namespaces).finish_non_exhaustive()
    }
}
