//! A source or a Rust file that is open in the editor.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rsx_analysis::Settings;
use rsx_build::paths;
use rsx_lexer::Syntax;

use crate::text::Text;

/// One version of the file. A clone shares the text.
#[derive(Clone)]
pub(crate) struct Document {
    /// The URI exactly as the editor spells it, since editors compare URIs as strings.
    pub uri: String,
    /// For a buffer that is not a file, this is its URI.
    pub path: PathBuf,
    pub syntax: Syntax,
    pub settings: Settings,
    pub version: Option<i32>,
    pub text: Arc<Text>,
}

impl Document {
    /// Whether it is a `.rs` file, which only `rsxc lsp --rust` keeps.
    pub fn is_rust_file(&self) -> bool {
        is_rust_file(&self.path)
    }

    /// Whether a build could find this document.
    pub fn is_source_file(&self) -> bool {
        self.path.is_absolute() && paths::syntax_of(&self.path).is_some()
    }
}

pub(crate) fn is_rust_file(path: &Path) -> bool {
    path.is_absolute() && paths::is_rust(path)
}
