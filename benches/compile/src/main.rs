//! `compile trees` times `rsxc build` beside esbuild. `compile projects` times `cargo build` beside maud and askama.
//! `compile formatting` times `rsxc fmt` beside rustfmt.

mod formatting;
mod measure;
mod projects;
mod trees;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    match env::args().nth(1).as_deref() {
        Some("trees") => trees::run(),
        Some("projects") => projects::run(),
        Some("formatting") => formatting::run(),
        _ => Err(io::Error::other("say `trees`, `projects` or `formatting`")),
    }
}

fn repository() -> PathBuf {
    let ancestors = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    ancestors.take(3).last().expect("a path is its own ancestor").to_owned()
}

/// As `cargo install` builds it.
fn rsxc() -> io::Result<PathBuf> {
    let arguments = ["build", "--quiet", "--release", "-p", "rsxc", "--target-dir", "target"];
    measure::measure(Command::new(env!("CARGO")).args(arguments).current_dir(repository()))?;
    Ok(repository().join("target/release/rsxc"))
}

/// A folder for generated files, which git ignores.
fn scratch(name: &str) -> PathBuf {
    repository().join("benches/target/scratch").join(name)
}

fn remove(folder: &Path) -> io::Result<()> {
    if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) }
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}

/// The component `number`, after `edits` edits of its text.
fn sample(text: &str, number: usize, edits: usize) -> String {
    text.replace("@N", &number.to_string()).replace("@EDIT", &format!("(version {edits})"))
}
