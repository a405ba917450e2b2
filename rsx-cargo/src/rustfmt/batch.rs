//! Has one rustfmt process format many texts. Its standard input takes only one, so they go in temporary files.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_lexer::lex_rust;
use tempfile::TempDir;

use super::{Rustfmt, process};

/// A temporary folder in which rustfmt has the same settings as in a folder of sources.
pub(super) struct Batch<'a> {
    rustfmt: &'a Rustfmt,
    folder: TempDir,
}

impl<'a> Batch<'a> {
    /// `None` if there can be no such folder. Each text then needs a process of its own.
    pub(super) fn new(rustfmt: &'a Rustfmt) -> Option<Self> {
        let folder = TempDir::with_prefix("rsxc-fmt-").ok()?;
        if let Some(file) = config_file(&rustfmt.folder) {
            fs::write(folder.path().join("rustfmt.toml"), fs::read(file).ok()?).ok()?;
        }
        let config = process::printed_config(&rustfmt.folder, folder.path()).ok()?;
        if config == rustfmt.config { Some(Self { rustfmt, folder }) } else { None }
    }

    /// The same results as from a process for each.
    pub(super) fn format(&self, texts: &[String]) -> Vec<Result<String, String>> {
        let shared = Vec::from_iter(texts.iter().filter(|text| !declares_module(text)).map(String::as_str));
        let mut results = self.halving(&shared).into_iter();
        let result_of = |text: &String| if declares_module(text) { None } else { results.next() };
        let results = texts.iter().map(result_of).zip(texts);
        results.map(|(result, text)| result.unwrap_or_else(|| self.rustfmt.format_rust(text))).collect()
    }

    /// An exit status does not say which text has failed, so the halves are tried until that one is alone.
    fn halving(&self, texts: &[&str]) -> Vec<Result<String, String>> {
        if texts.len() < 2 {
            return texts.iter().map(|text| self.rustfmt.format_rust(text)).collect();
        }
        if let Some(formatted) = self.together(texts) {
            return formatted.into_iter().map(Ok).collect();
        }
        let (first, second) = texts.split_at(texts.len() / 2);
        [self.halving(first), self.halving(second)].concat()
    }

    fn together(&self, texts: &[&str]) -> Option<Vec<String>> {
        let paths = Vec::from_iter((0..texts.len()).map(|number| self.folder.path().join(format!("{number}.rs"))));
        for (path, text) in paths.iter().zip(texts) {
            fs::write(path, text).ok()?;
        }
        process::run(self.rustfmt.command().args(["--emit", "files"]).args(&paths), "").ok()?;
        paths.iter().map(|path| fs::read_to_string(path).ok()).collect()
    }
}

/// The names of rustfmt's configuration, in the order in which it tries them.
pub(super) const CONFIG_NAMES: [&str; 2] = [".rustfmt.toml", "rustfmt.toml"];

pub(super) fn config_file(folder: &Path) -> Option<PathBuf> {
    folder.ancestors().flat_map(|folder| CONFIG_NAMES.map(|name| folder.join(name))).find(|file| file.is_file())
}

/// Whether it has a `mod name;`. Given a file, rustfmt would look for that module and rewrite it too.
fn declares_module(rust: &str) -> bool {
    if !rust.contains("mod") {
        return false;
    }
    let words = Vec::from_iter(lex_rust(rust).filter(|token| !token.kind.is_trivia()).map(|token| token.text(rust)));
    words.array_windows().any(|words| matches!(words, ["mod", _, ";"]))
}
