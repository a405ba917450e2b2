//! The edition of Rust in which rustfmt reads a source.
//!
//! The manifests are read here, not by `cargo metadata`, so that formatting is quick and works in a broken workspace.

use std::fs;
use std::path::Path;

use serde::Deserialize;

const LATEST: &str = "2024";

#[derive(Deserialize)]
struct Manifest {
    package: Option<Settings>,
    workspace: Option<Workspace>,
}

#[derive(Deserialize)]
struct Workspace {
    package: Option<Settings>,
}

/// A `[package]` table, a `[workspace.package]` table, or rustfmt's configuration.
#[derive(Deserialize)]
struct Settings {
    edition: Option<Edition>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Edition {
    Year(String),
    /// The manifest says `edition.workspace = true`.
    Inherited {},
}

impl Settings {
    fn year(self) -> Option<String> {
        match self.edition? {
            Edition::Year(year) => Some(year),
            Edition::Inherited {} => None,
        }
    }
}

/// The package's edition, as for `cargo fmt`. Without one it is that of rustfmt's printed `config`, or else the latest.
pub(super) fn of(folder: &Path, config: &str) -> String {
    of_package(folder).or_else(|| of_config(config)).unwrap_or_else(|| LATEST.to_owned())
}

fn of_package(folder: &Path) -> Option<String> {
    let manifests = || folder.ancestors().filter_map(read_manifest);
    match manifests().find_map(|manifest| manifest.package)?.edition? {
        Edition::Year(year) => Some(year),
        Edition::Inherited {} => manifests().find_map(|manifest| manifest.workspace)?.package?.year(),
    }
}

fn read_manifest(folder: &Path) -> Option<Manifest> {
    toml::from_str(&fs::read_to_string(folder.join("Cargo.toml")).ok()?).ok()
}

fn of_config(config: &str) -> Option<String> {
    let year = toml::from_str::<Settings>(config).ok()?.year()?;
    // Rustfmt prints 2015 when nothing is set, and rsx does not build in that edition.
    if year == "2015" { None } else { Some(year) }
}
