//! What a path says about a source, and arithmetic on paths.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use rsx_lexer::Syntax;

/// The syntax that a file's extension names, in any letter case.
pub fn syntax_of(path: &Path) -> Option<Syntax> {
    let extension = path.extension()?;
    if extension.eq_ignore_ascii_case("rsx") {
        Some(Syntax::Rust)
    } else if extension.eq_ignore_ascii_case("rsxt") {
        Some(Syntax::Template)
    } else {
        None
    }
}

pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

/// The identifier of the module for a source or a folder, raw if it is a keyword.
pub fn module_of(path: &Path) -> String {
    rsx_codegen::module_name(&path.file_name().unwrap_or_default().to_string_lossy())
}

/// The name under which rustc looks for a module's file or folder.
pub fn module_stem(module: &str) -> &str {
    module.strip_prefix("r#").unwrap_or(module)
}

/// A path for a message, without a leading `./`.
pub fn show(path: &Path) -> String {
    let short = path.strip_prefix(".").unwrap_or(path);
    or_current(short).display().to_string()
}

/// The folder that holds `path`, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    or_current(path.parent().unwrap_or(path))
}

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

/// The absolute path with links resolved, as far as it exists.
pub fn resolve(path: &Path) -> PathBuf {
    let path = or_current(path);
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    match path.components().next_back() {
        Some(Component::Normal(name)) => resolve(folder_of(path)).join(name),
        Some(Component::ParentDir) => folder_of(&resolve(folder_of(path))).to_owned(),
        _ => path.to_owned(),
    }
}

/// The way from the folder `from` to `to`, both resolved; `to` itself if it is on another drive.
pub fn relative(from: &Path, to: &Path) -> PathBuf {
    let pairs = from.components().zip(to.components());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return to.to_owned();
    }
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
}

/// The path written with `/` on every platform.
pub fn with_slashes(path: &Path) -> String {
    let text = path.to_string_lossy();
    if cfg!(windows) && path.is_relative() { text.replace('\\', "/") } else { text.into_owned() }
}

/// What an `include…!` in `output` must put before a path that is meant from `source`, both
/// resolved. It is relative, so that it survives a move of the whole project.
pub fn include_base(source: &Path, output: &Path) -> Option<String> {
    let base = relative(folder_of(output), folder_of(source));
    Some(with_slashes(&base)).filter(|base| !base.is_empty())
}
