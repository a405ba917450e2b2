//! The list of changed files that pages get. Only a page knows which files it uses, so it decides what to do.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::Serialize;

use crate::changes::Change;
use crate::pages::milliseconds;

/// A longer list would not fit in a socket's buffer.
const MAX_FILES: usize = 200;
/// A file that is removed this soon after it was created is an editor's temporary one.
const TEMPORARY_TIME: Duration = Duration::from_secs(1);
/// Stylesheets, and what tools make them from.
const STYLE_EXTENSIONS: [&str; 6] = ["css", "less", "pcss", "sass", "scss", "styl"];

/// A file that has changed, as a page sees it.
#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct File {
    name: String,
    /// When it was written, and when pages could first get it.
    written: u64,
    noticed: u64,
    is_style: bool,
    /// Whether the app has been restarted for it.
    is_built: bool,
    /// Whether only a page that has loaded it should care.
    needs_use: bool,
    #[serde(skip)]
    path: PathBuf,
    #[serde(skip)]
    is_created: bool,
}

impl File {
    /// A file that the app reads when it needs it.
    pub fn served(change: &Change, needs_use: bool) -> Self {
        let path = change.path.clone();
        Self {
            name: path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            written: milliseconds(change.time()),
            noticed: 0,
            is_style: is_style(&path),
            is_built: false,
            needs_use,
            is_created: change.is_created,
            path,
        }
    }

    pub fn built(change: &Change) -> Self {
        Self { is_built: true, ..Self::served(change, false) }
    }
}

/// The latest change to each file, the oldest first. A page that is loading gets those that it has missed.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Files(Vec<File>);

impl Files {
    pub fn has_change_after(&self, time: SystemTime) -> bool {
        self.0.iter().any(|file| file.written > milliseconds(time))
    }

    pub fn add(&mut self, mut file: File) {
        let now = SystemTime::now();
        file.noticed = milliseconds(now);
        if let Some(index) = self.0.iter().position(|old| old.path == file.path) {
            let old = self.0.remove(index);
            file.is_created = old.is_created && old.noticed > milliseconds(now - TEMPORARY_TIME);
            if file.is_created && !file.path.exists() {
                return;
            }
        }
        self.0.push(file);
        if self.0.len() > MAX_FILES {
            self.0.remove(self.0.iter().position(|file| file.needs_use && !file.is_style).unwrap_or(0));
        }
    }
}

pub(crate) fn is_style(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    STYLE_EXTENSIONS.iter().any(|style| extension.eq_ignore_ascii_case(style))
}
