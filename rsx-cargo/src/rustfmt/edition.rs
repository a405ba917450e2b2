//! The edition of Rust in which `rustfmt` reads a source.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

/// The package's, as for `cargo fmt`; else the one in `rustfmt`'s printed `config`; else the
/// latest.
pub(super) fn of(folder: &Path, config: &str) -> String {
    let configured = || Some(config.parse::<Table>().ok()?.get("edition")?.as_str()?.to_owned());
    // rustfmt prints 2015 when nothing is set, and rsx does not build in that edition.
    let edition = of_package(folder).or_else(|| configured().filter(|edition| edition != "2015"));
    edition.unwrap_or_else(|| "2024".to_owned())
}

fn of_package(folder: &Path) -> Option<String> {
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok()?.parse::<Table>().ok();
    let manifests = || folder.ancestors().filter_map(read);
    let edition = match manifests().find_map(|mut manifest| manifest.remove("package"))?.get("edition")? {
        Value::Table(_) => {
            manifests().find_map(|mut manifest| manifest.remove("workspace"))?.get("package")?.get("edition")?.clone()
        }
        own => own.clone(),
    };
    edition.as_str().map(str::to_owned)
}
