//! `file:` URIs and the paths that they name.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use rsx_build::paths;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The path with its folder resolved, so that one file has one path however it is spelt.
pub(super) fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest = rest.strip_prefix("//localhost").unwrap_or(rest);
    let decoded = percent_decode_str(rest).decode_utf8().ok()?;
    let path = match decoded.strip_prefix("///") {
        Some(with_drive) if cfg!(windows) => with_drive,
        Some(_) => &decoded[2..],
        None => &decoded,
    };
    Some(normalize(Path::new(path)))
}

/// A source that is a link stays where it is, since its place decides its module.
pub(super) fn normalize(path: &Path) -> PathBuf {
    match path.file_name().filter(|_| !path.is_dir()) {
        Some(name) => paths::resolve(paths::folder_of(path)).join(name),
        None => paths::resolve(path),
    }
}

pub(super) fn from_path(path: &Path) -> String {
    let path = plain(path);
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    format!("{start}{}", percent_encode(path.as_bytes(), ESCAPED))
}

/// An absolute path with `/`, and without the prefix that resolving adds on Windows.
pub(super) fn plain(path: &Path) -> String {
    let text = path.to_string_lossy();
    if !cfg!(windows) {
        return text.into_owned();
    }
    let text = text.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "");
    text.replace('\\', "/")
}
