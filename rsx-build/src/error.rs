//! A failure that has no span in a source: a file that cannot be read, decoded or written.

use std::io;
use std::path::Path;

use crate::paths;

/// What went wrong, naming the file, and how to put it right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub message: String,
    pub help: Option<String>,
    pub place: Option<Place>,
}

/// A position in a file whose text cannot be quoted. Both numbers start at 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, place: None }
    }

    /// "cannot `verb` `path`: `error`".
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {verb} `{}`: {error}", paths::show(path)))
    }

    /// Two sources, or a source and a folder, that want one module.
    pub fn same_module(first: &Path, second: &Path, module: &str) -> Self {
        let (first, second) = (paths::show(first), paths::show(second));
        Self::new(format!("`{first}` and `{second}` would both be the module `{module}`")).help("rename one of them")
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn at(mut self, file: &str, line: usize, column: usize) -> Self {
        self.place = Some(Place { file: file.to_owned(), line, column });
        self
    }
}
