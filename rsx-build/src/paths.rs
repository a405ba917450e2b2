//! Helpers for paths: what a name says about a source, resolving links, and relative paths.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf, Prefix};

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

/// The syntax in which a tool reads `path`. A name that is not a source's, such as `<stdin>`, is read as `.rsx`.
pub fn assumed_syntax(path: &Path) -> Syntax {
    syntax_of(path).unwrap_or(Syntax::Rust)
}

/// Whether a file name starts with a dot.
pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

/// Whether the name ends in `.rs`.
pub fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

/// Whether the name is that of a source or of a Rust file.
pub fn is_code(path: &Path) -> bool {
    is_rust(path) || syntax_of(path).is_some()
}

/// The identifier of the module for a source or a folder, raw if it is a keyword.
pub fn module_of(path: &Path) -> String {
    rsx_codegen::module_name(&path.file_name().unwrap_or_default().to_string_lossy())
}

/// The name under which rustc looks for a module's file or folder.
pub(crate) fn module_stem(module: &str) -> &str {
    module.strip_prefix("r#").unwrap_or(module)
}

/// A path for a message, without a leading `./`.
pub fn show(path: &Path) -> String {
    let short = path.strip_prefix(".").unwrap_or(path);
    or_current(short).display().to_string()
}

/// A resolved path for a message, relative to the working folder.
pub fn show_relative(path: &Path) -> String {
    show(&relative(&resolve(Path::new(".")), path))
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
        return without_verbatim_prefix(real);
    }
    match path.components().next_back() {
        Some(Component::Normal(name)) => resolve(folder_of(path)).join(name),
        Some(Component::ParentDir) => folder_of(&resolve(folder_of(path))).to_owned(),
        _ => path.to_owned(),
    }
}

/// On Windows, `canonicalize` gives `\\?\C:\…`. In such a path `/` and `..` are plain characters, and MSVC refuses it.
///
/// A long path loses the prefix too, so that it still starts with its short parents. The standard library puts it back.
fn without_verbatim_prefix(path: PathBuf) -> PathBuf {
    let mut components = path.components();
    let Some(Component::Prefix(prefix)) = components.next() else {
        return path;
    };
    let mut plain = match prefix.kind() {
        Prefix::VerbatimDisk(letter) => PathBuf::from(format!("{}:\\", char::from(letter))),
        Prefix::VerbatimUNC(server, share) => format!("\\\\{}\\{}\\", server.display(), share.display()).into(),
        _ => return path,
    };
    plain.extend(components.filter(|component| *component != Component::RootDir));
    // Without the prefix, Windows drops a dot or a space at the end of a name, and takes `NUL` for a device.
    if std::path::absolute(&plain).is_ok_and(|same| same == plain) { plain } else { path }
}

/// Like [`resolve`], but if `file` itself is a link it stays one.
pub fn resolve_folder(file: &Path) -> PathBuf {
    resolve(folder_of(file)).join(file.file_name().unwrap_or_default())
}

/// The path of `to` relative to the folder `from`. Both must be resolved. On another drive it is `to` itself.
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
    if cfg!(windows) && !text.starts_with(r"\\?\") { text.replace('\\', "/") } else { text.into_owned() }
}

/// The folder of `source` relative to that of `output`, or `None` if they are one. Both must be resolved.
///
/// The path is relative so that it survives a move of the whole project.
pub(crate) fn include_base(source: &Path, output: &Path) -> Option<String> {
    let base = with_slashes(&relative(folder_of(output), folder_of(source)));
    if base.is_empty() { None } else { Some(base) }
}

#[cfg(all(test, windows))]
mod tests {
    use super::*;

    #[test]
    fn a_path_keeps_its_verbatim_prefix_only_if_it_needs_it() {
        let long = format!(r"C:\{}a", r"folder\".repeat(50));
        for (verbatim, expected) in [
            (r"\\?\C:\", r"C:\"),
            (r"\\?\C:\a b\c", r"C:\a b\c"),
            (r"\\?\UNC\server\share\a", r"\\server\share\a"),
            (&format!(r"\\?\{long}"), &long),
            (r"\\?\C:\ends.", r"\\?\C:\ends."),
            (r"\\?\Volume{1}\a", r"\\?\Volume{1}\a"),
        ] {
            assert_eq!(without_verbatim_prefix(verbatim.into()).as_os_str(), expected);
        }
    }
}
