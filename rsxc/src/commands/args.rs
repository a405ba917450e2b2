//! Arguments that several commands share.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::ValueHint;
use clap::builder::{PathBufValueParser, TypedValueParser};
use globset::{GlobBuilder, GlobMatcher};
use rsx_build::batch::{Compiler, Mode, Plan};
use rsx_build::report::Source;
use rsx_build::sources::{self, Found, Selection};
use rsx_build::{Error, input, paths};
use rsx_codegen::Options;

use super::levels::LevelArgs;
use super::wildcards;

/// The arguments that choose sources.
#[derive(clap::Args)]
pub(super) struct SourceArgs {
    /// Sources, and folders to search for .rsx and .rsxt files; `-` is standard input
    #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,

    #[arg(skip)]
    expanded_paths: OnceLock<Vec<PathBuf>>,

    /// Skip the files and folders whose name or path matches GLOB; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = parse_glob)]
    exclude: Vec<GlobMatcher>,

    /// The file name to assume for standard input; NAME.rsxt makes it a template
    #[arg(long, value_name = "NAME")]
    pub stdin_name: Option<PathBuf>,
}

impl SourceArgs {
    /// The paths, as a shell of Unix would pass them.
    pub fn paths(&self) -> &[PathBuf] {
        if !cfg!(windows) {
            return &self.paths;
        }
        self.expanded_paths.get_or_init(|| self.paths.iter().flat_map(|path| wildcards::expand(path)).collect())
    }

    fn to_selection(&self) -> Selection {
        Selection { paths: self.paths().to_vec(), exclude: self.exclude.clone() }
    }

    pub fn find(&self) -> Found {
        self.to_selection().find()
    }

    /// The path that names a source in messages, and decides its syntax and settings.
    pub fn name_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        if !sources::is_stdin(path) {
            return path;
        }
        self.stdin_name.as_deref().unwrap_or(Path::new(input::STDIN_NAME))
    }

    pub fn read(&self, path: &Path) -> Result<(Source, Options), Error> {
        sources::read(path, self.stdin_name.as_deref())
    }
}

pub(super) fn parse_glob(glob: &str) -> Result<GlobMatcher, globset::Error> {
    let glob = paths::with_slashes(Path::new(glob));
    let glob = glob.strip_prefix("./").unwrap_or(&glob);
    let mut builder = GlobBuilder::new(glob.trim_end_matches('/'));
    Ok(builder.literal_separator(true).build()?.compile_matcher())
}

/// The arguments of `rsxc build` and `rsxc watch`.
#[derive(clap::Args)]
pub(super) struct BuildArgs {
    #[command(flatten)]
    pub sources: SourceArgs,

    /// Mirror the tree in DIR, instead of writing beside the sources
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,

    /// Print the code and write nothing
    #[arg(short = 'o', long, conflicts_with_all = ["out_dir", "ignore_path", "check"])]
    pub stdout: bool,

    /// Format the code with rustfmt; its lines then no longer match the source's
    #[arg(short, long)]
    pretty: bool,

    /// Keep the generated files listed in FILE, such as .gitignore
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(refuse_code))]
    pub ignore_path: Option<PathBuf>,

    /// Write nothing; exit with 1 if an output is missing, stale or orphaned
    #[arg(long)]
    pub check: bool,

    #[command(flatten)]
    pub levels: LevelArgs,
}

impl BuildArgs {
    pub fn reads_stdin(&self) -> bool {
        self.sources.paths().iter().any(|path| sources::is_stdin(path))
    }

    pub fn mode(&self) -> Mode {
        if self.stdout || self.reads_stdin() {
            Mode::Print
        } else if self.check {
            Mode::Check
        } else {
            Mode::Write
        }
    }

    pub fn plan(&self, on_folder: &mut dyn FnMut(&Path)) -> Plan {
        Plan::new(&self.sources.to_selection(), self.out_dir.as_deref(), on_folder)
    }

    pub fn compiler(&self) -> Compiler<'_> {
        Compiler {
            mode: self.mode(),
            stdin_name: self.sources.stdin_name.as_deref(),
            formatter: if self.pretty { Some(rsx_cargo::pretty) } else { None },
            levels: &self.levels.0,
        }
    }
}

/// `rsxc -i *.rsx` would otherwise write the list into the first source.
fn refuse_code(path: PathBuf) -> Result<PathBuf, &'static str> {
    if paths::is_code(&path) {
        return Err("this file is code; name an ignore file, as in `-i .gitignore`");
    }
    Ok(path)
}
