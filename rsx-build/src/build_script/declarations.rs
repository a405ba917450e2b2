//! The `pub mod` lines that follow a folder's own items.

use std::fmt::Write;
use std::path::PathBuf;

use rsx_lexer::Syntax;

use super::modules::Module;
use crate::paths;

/// Where a module's code goes, relative to the folder of its parent's code. Rustc looks there by default.
pub fn file_of(name: &str, module: &Module) -> PathBuf {
    let stem = paths::module_stem(name);
    match module.folder {
        Some(_) => [stem, "mod.rs"].iter().collect(),
        None => format!("{stem}.rs").into(),
    }
}

/// Declares the children of `module`, except those that its source has `declared` to choose their visibility or `cfg`.
pub fn declare(name: &str, module: &Module, declared: &[String]) -> String {
    if module.children.is_empty() {
        return String::new();
    }
    // The user's last line may be a comment with no line end.
    let mut text = String::from("\n");
    for (child_name, child) in &module.children {
        let stem = paths::module_stem(child_name);
        if declared.iter().any(|name| name == stem) {
            continue;
        }
        let is_template = |path: &PathBuf| paths::syntax_of(path) == Some(Syntax::Template);
        if child.source.as_ref().is_none_or(is_template) {
            let _ = writeln!(text, "/// The markup of `{stem}`.");
        }
        if stem.chars().any(char::is_uppercase) || stem.trim_matches('_').contains("__") {
            text.push_str("#[allow(non_snake_case)]\n");
        }
        if child_name == name {
            text.push_str("#[allow(clippy::module_inception)]\n");
        }
        // Without `#[path]`, rustc refuses a name that is not ASCII.
        let file = paths::with_slashes(&file_of(child_name, child));
        let _ = writeln!(text, "#[path = {file:?}]\npub mod {child_name};");
    }
    text
}
