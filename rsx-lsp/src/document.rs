//! A source that is open in the editor.

use std::path::PathBuf;
use std::sync::Arc;

use rsx_codegen::Options;
use rsx_lexer::Syntax;
use serde_json::Value;

use super::client::{list, string};
use super::text::{Encoding, Text};
use super::uri;
use rsx_build::paths;

/// One version of the source. A clone shares the text.
#[derive(Clone)]
pub(super) struct Document {
    /// As the editor spells it.
    pub uri: String,
    /// For a buffer that is no file, this is its URI.
    pub path: PathBuf,
    pub syntax: Syntax,
    pub version: Option<i64>,
    pub text: Arc<Text>,
}

impl Document {
    /// Reads a `TextDocumentItem`, unless it is in another language.
    pub fn open(item: &Value, encoding: Encoding) -> Option<Self> {
        let uri = item["uri"].as_str()?.to_owned();
        let path = uri::to_path(&uri).unwrap_or_else(|| PathBuf::from(&uri));
        let syntax = paths::syntax_of(&path).or(match string(&item["languageId"]) {
            "rsx" => Some(Syntax::Rust),
            "rsxt" => Some(Syntax::Template),
            _ => None,
        })?;
        Some(Self {
            uri,
            path,
            syntax,
            version: item["version"].as_i64(),
            text: Arc::new(Text::new(item["text"].as_str()?.to_owned(), encoding)),
        })
    }

    /// Applies the parameters of a `didChange`.
    pub fn change(&mut self, params: &Value) {
        self.version = params["textDocument"]["version"].as_i64();
        for change in list(&params["contentChanges"]) {
            let whole = 0..self.text.as_str().len();
            let range = self.text.offsets(&change["range"]).unwrap_or(whole);
            self.text = Arc::new(self.text.replaced(range, string(&change["text"])));
        }
    }

    /// Whether a build could find it.
    pub fn is_source_file(&self) -> bool {
        self.path.is_absolute() && paths::syntax_of(&self.path).is_some()
    }

    pub fn options(&self) -> Options {
        Options::new(&self.path).syntax(self.syntax)
    }
}
