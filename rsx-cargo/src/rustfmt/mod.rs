//! The user's rustfmt, for sources and for generated code.

mod batch;
mod edition;
mod macro_lines;
mod pretty;
mod process;

use std::path::{Path, PathBuf};
use std::process::Command;

use rsx_build::{Error, paths};
use rsx_fmt::{Diagnostic, Options, Syntax};

use self::batch::Batch;
pub use self::pretty::pretty;
use self::process::Failure;

/// Formats the sources of one folder, with the settings that `cargo fmt` would use there.
pub struct Rustfmt {
    /// The folder in which rustfmt runs. It looks there for `rustfmt.toml`, and rustup looks there for a toolchain.
    folder: PathBuf,
    /// Its settings, as it prints them.
    config: String,
    edition: String,
    options: Options,
}

impl Rustfmt {
    /// A path for each of this many sources fits in a command line, which has 32,767 characters on Windows.
    pub const MOST_SOURCES: usize = 250;

    /// The nearest folder, from `folder` up, that can set rustfmt's configuration, edition or toolchain. Folders that
    /// have the same one, or none, have the same settings.
    pub fn settings_folder(folder: &Path) -> Option<PathBuf> {
        let names = batch::CONFIG_NAMES.iter().chain(&["Cargo.toml", "rust-toolchain", "rust-toolchain.toml"]);
        let has_settings = |folder: &&Path| names.clone().any(|name| folder.join(name).is_file());
        paths::resolve(folder).ancestors().find(has_settings).map(Path::to_owned)
    }

    /// Reads the settings for the sources in `folder`, which need not exist yet.
    pub fn for_folder(folder: &Path) -> Result<Self, Error> {
        let folder = paths::resolve(folder);
        let folder = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(&folder);
        let config = process::printed_config(folder, folder).map_err(|failure| settings_error(folder, &failure))?;
        Ok(Self {
            folder: folder.to_owned(),
            edition: edition::of(folder, &config),
            options: Options::from_printed_config(&config),
            config,
        })
    }

    /// Formats the text of a source in the folder.
    pub fn format(&self, source: &str, syntax: Syntax) -> Result<String, Vec<Diagnostic>> {
        rsx_fmt::format(source, syntax, &self.options, &|rust| self.format_rust(rust))
    }

    /// The same for up to [`Self::MOST_SOURCES`] sources, which share each process.
    pub fn format_all(&self, sources: &[(&str, Syntax)]) -> Vec<Result<String, Vec<Diagnostic>>> {
        match if sources.len() > 1 { Batch::new(self) } else { None } {
            Some(batch) => rsx_fmt::format_all(sources, &self.options, &|texts| batch.format(texts)),
            None => sources.iter().map(|&(source, syntax)| self.format(source, syntax)).collect(),
        }
    }

    fn command(&self) -> Command {
        let mut command = process::command();
        command.current_dir(&self.folder).args(["--edition", &self.edition, "--color", "never"]);
        command
    }

    fn format_rust(&self, rust: &str) -> Result<String, String> {
        process::run(&mut self.command(), rust).map_err(|failure| failure.to_string())
    }
}

/// Says why rustfmt has not printed the settings of `folder`.
fn settings_error(folder: &Path, failure: &Failure) -> Error {
    let reason = failure.to_string();
    let reason = reason.trim_end();
    // Rustup's proxy starts even if rustfmt is missing, so only another call tells that from bad settings.
    if process::run(process::command().current_dir(folder).arg("--version"), "").is_err() {
        return Error::new(format!("cannot run rustfmt: {reason}")).help(process::HOW_TO_INSTALL);
    }
    let settings = match batch::config_file(folder) {
        Some(file) => format!("`{}`", paths::show_relative(&file)),
        None => format!("its settings for `{}`", paths::show(folder)),
    };
    Error::new(format!("rustfmt cannot use {settings}: {reason}"))
}
