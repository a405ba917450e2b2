//! `file:` URIs and the paths that they name.

use std::path::{Path, PathBuf};

use rsx_build::paths;
use url::Url;

/// The path as the URI spells it. Returns `None` if the URI is not that of a file.
pub(crate) fn to_path(uri: &str) -> Option<PathBuf> {
    // A file has no query or fragment, so an editor that leaves these unescaped means them as part of the name.
    let url = Url::parse(&uri.replace('?', "%3F").replace('#', "%23")).ok()?;
    if url.scheme() != "file" {
        return None;
    }
    url.to_file_path().ok()
}

pub(crate) fn to_normal_path(uri: &str) -> Option<PathBuf> {
    to_path(uri).map(|path| normalize(&path))
}

/// Gives a file one path however it is spelt, which on macOS and Windows includes the letter case. A source that is
/// itself a link is not followed, because its place decides its module.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    if path.is_symlink() && !path.is_dir() { paths::resolve_folder(path) } else { paths::resolve(path) }
}

pub(crate) fn from_path(path: &Path) -> String {
    match Url::from_file_path(path) {
        Ok(url) => url.into(),
        // The path of a buffer that is not a file is its URI already.
        Err(()) => path.to_string_lossy().into_owned(),
    }
}

/// The editor's folders, each resolved and as the editor spells it. They differ if a link leads to the folder.
#[derive(Clone, Default)]
pub(crate) struct Spellings(Vec<(PathBuf, PathBuf)>);

impl Spellings {
    pub fn of<'u>(folder_uris: impl Iterator<Item = &'u String>) -> Self {
        let folders = folder_uris.filter_map(|uri| to_path(uri)).map(|spelt| (normalize(&spelt), spelt));
        Self(folders.filter(|(resolved, spelt)| resolved != spelt).collect())
    }

    /// The URI of a resolved path, if the editor knows it by another path.
    pub fn respelt(&self, path: &Path) -> Option<String> {
        self.0.iter().find_map(|(resolved, spelt)| Some(from_path(&spelt.join(path.strip_prefix(resolved).ok()?))))
    }

    pub fn uri(&self, path: &Path) -> String {
        self.respelt(path).unwrap_or_else(|| from_path(path))
    }
}
