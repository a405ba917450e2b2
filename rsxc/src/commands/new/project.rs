//! A small axum project that runs at once.

use std::path::Path;

use rsx_build::{Error, console, paths};
use rsx_lexer::is_keyword;

use super::origin::Origin;
use super::write_new;

const FILES: [(&str, &str); 6] = [
    (".gitignore", "/target\n"),
    ("build.rs", include_str!("template/build.rs.in")),
    ("src/main.rs", include_str!("template/main.rs.in")),
    ("src/views/card.rsx", include_str!("template/card.rsx.in")),
    ("src/views/home.rsx", include_str!("template/home.rsx.in")),
    ("src/views/layout.rsx", include_str!("template/layout.rsx.in")),
];

/// Names that cargo refuses for a program, or that a dependency has.
#[rustfmt::skip]
const TAKEN_NAMES: &[&str] = &[
    "alloc", "axum", "build", "core", "deps", "examples", "incremental", "rsx", "rsx-runtime", "rsxc", "std", "test",
    "tokio",
];

pub(super) fn create(folder: &Path, origin: &Origin) -> Result<(), Error> {
    let real = paths::resolve(folder);
    let name = package_name(&real.file_name().unwrap_or_default().to_string_lossy());
    let runtime = origin.keys("rsx-runtime");
    let rsxc = origin.keys("rsxc");
    let mut manifest = format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"

[dependencies]
axum = {{ version = "0.8", default-features = false, features = ["form", "http1", "query", "tokio"] }}
rsx-runtime = {{ {runtime}, features = ["axum"] }}
tokio = {{ version = "1", features = ["macros", "net", "rt-multi-thread"] }}

[build-dependencies]
rsxc = {{ {rsxc}, default-features = false }}
"#
    );
    if real.ancestors().skip(1).any(|above| above.join("Cargo.toml").exists()) {
        manifest += "\n# Remove this to make the package a member of the workspace around it.\n[workspace]\n";
    }
    let mut files = vec![(folder.join("Cargo.toml"), manifest)];
    files.extend(FILES.map(|(path, text)| (folder.join(path), text.to_owned())));
    write_new(&files)?;
    console::eprint(format!("created `{name}`; run `rsxc dev` in `{}`\n", paths::show(folder)));
    Ok(())
}

fn package_name(folder_name: &str) -> String {
    let words = folder_name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    if name.is_empty() {
        "app".to_owned()
    } else if name.starts_with(|c: char| !c.is_ascii_alphabetic()) || is_keyword(&name) || TAKEN_NAMES.contains(&&*name)
    {
        format!("app-{name}")
    } else {
        name
    }
}
