//! `compile trees` times `rsxc build` beside esbuild. `compile projects` times `cargo build` beside maud and askama.

mod measure;
mod projects;
mod trees;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    match env::args().nth(1).as_deref() {
        Some("trees") => trees::run(),
        Some("projects") => projects::run(),
        _ => Err(io::Error::other("say `trees` or `projects`")),
    }
}

fn repository() -> PathBuf {
    let ancestors = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    ancestors.take(3).last().expect("a path is its own ancestor").to_owned()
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
