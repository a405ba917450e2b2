//! The user's rustfmt, for sources and for generated code.

mod edition;
mod macro_lines;
mod pretty;
mod process;

use std::path::{Path, PathBuf};

use rsx_build::{Error, paths};
use rsx_fmt::{Diagnostic, Options, Syntax};

pub use pretty::pretty;

/// Formats the sources of one folder, with the settings that `cargo fmt` would use there.
pub struct Rustfmt {
    /// The folder in which rustfmt runs. It looks there for `rustfmt.toml`, and rustup looks there for a toolchain.
    folder: PathBuf,
    edition: String,
    options: Options,
}

impl Rustfmt {
    /// Reads the settings for the sources in `folder`, which need not exist yet.
    pub fn for_folder(folder: &Path) -> Result<Self, Error> {
        let folder = paths::resolve(folder);
        let folder = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(&folder);
        let mut command = process::command();
        command.current_dir(folder).args(["--print-config", "current"]).arg(folder.join("source.rs"));
        let config = process::run(&mut command, "").map_err(|failure| {
            Error::new(format!("cannot run rustfmt: {}", failure.to_string().trim_end())).help(
                "check `rustfmt.toml`; or install it with `rustup component add rustfmt`, or name it in `RUSTFMT`",
            )
        })?;
        Ok(Self {
            folder: folder.to_owned(),
            edition: edition::of(folder, &config),
            options: Options::from_printed_config(&config),
        })
    }

    /// Formats the text of a source in the folder.
    pub fn format(&self, source: &str, syntax: Syntax) -> Result<String, Vec<Diagnostic>> {
        rsx_fmt::format(source, syntax, &self.options, &|rust| self.format_rust(rust))
    }

    fn format_rust(&self, rust: &str) -> Result<String, String> {
        let mut command = process::command();
        command.current_dir(&self.folder).args(["--edition", &self.edition, "--color", "never"]);
        process::run(&mut command, rust).map_err(|failure| failure.to_string())
    }
}
