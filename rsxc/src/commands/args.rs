//! Arguments that several commands share.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use globset::{GlobBuilder, GlobMatcher};
use rsx_build::Error;
use rsx_build::report::Source;
use rsx_build::sources::{self, Found, Selection};
use rsx_codegen::Options;

/// The arguments that choose sources.
#[derive(clap::Args)]
pub(super) struct SourceArgs {
    /// Sources, and folders to search for .rsx and .rsxt files; `-` is standard input
    #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,

    /// Skip the files and folders whose name or path matches GLOB; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = parse_glob)]
    exclude: Vec<GlobMatcher>,

    /// The file name to assume for standard input; NAME.rsxt makes it a template
    #[arg(long, value_name = "NAME")]
    pub stdin_name: Option<PathBuf>,
}

impl SourceArgs {
    pub fn to_selection(&self) -> Selection {
        Selection { paths: self.paths.clone(), exclude: self.exclude.clone() }
    }

    pub fn find(&self) -> Found {
        self.to_selection().find()
    }

    pub fn read(&self, path: &Path) -> Result<(Source, Options), Error> {
        sources::read(path, self.stdin_name.as_deref())
    }
}

fn parse_glob(glob: &str) -> Result<GlobMatcher, globset::Error> {
    let glob = glob.strip_prefix("./").unwrap_or(glob);
    let mut builder = GlobBuilder::new(glob.trim_end_matches('/'));
    Ok(builder.literal_separator(true).build()?.compile_matcher())
}
