//! An error that has no span in a source, such as a file that cannot be read, decoded or written.

use std::io;
use std::path::Path;

use crate::paths;

/// What went wrong, and how to put it right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The headline. It names the file.
    pub message: String,
    /// A suggested fix.
    pub help: Option<String>,
    /// Where in the file the error is.
    pub place: Option<Place>,
    /// Whether a later try may succeed with no change to any file.
    pub is_transient: bool,
}

/// Whether another program may have the file open. On Windows an editor, a virus scanner or rustc then bars others.
pub(crate) fn is_in_use(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    const USER_MAPPED_FILE: i32 = 1224;
    let is_barred =
        matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION | USER_MAPPED_FILE));
    (cfg!(windows) && is_barred) || error.kind() == io::ErrorKind::ResourceBusy
}

/// A position in a file whose text cannot be quoted. Both numbers start at 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The path, as messages show it.
    pub file: String,
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl Error {
    /// An error with no help and no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, place: None, is_transient: false }
    }

    /// An error that reads "cannot `verb` `path`: `error`".
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        let is_full = matches!(error.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded);
        let is_transient = is_full || is_in_use(error);
        Self { is_transient, ..Self::new(format!("cannot {verb} `{}`: {error}", paths::show(path))) }
    }

    /// The error for two sources or folders that map to one module.
    pub(crate) fn same_module(first: &Path, second: &Path, module: &str) -> Self {
        let first = paths::show(first);
        let second = paths::show(second);
        Self::new(format!("`{first}` and `{second}` would both be the module `{module}`")).help("rename one of them")
    }

    /// The error for two sources or folders whose outputs differ only in case.
    pub(crate) fn same_but_for_case(first: &Path, second: &Path) -> Self {
        let first = paths::show(first);
        let second = paths::show(second);
        Self::new(format!("`{first}` and `{second}` would have one output, since this file system ignores case"))
            .help("rename one of them")
    }

    /// Adds a suggested fix.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub(crate) fn at(mut self, file: &str, line: usize, column: usize) -> Self {
        self.place = Some(Place { file: file.to_owned(), line, column });
        self
    }
}
