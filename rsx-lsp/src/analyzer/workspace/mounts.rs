//! Finds where a project mounts a tree that its build script compiles.
//!
//! rust-analyzer is not pointed at `OUT_DIR`, which holds only saved text, and only after a build
//! that succeeded. It is shown the mounting file with the macro replaced by a path to our own code.

use std::ops::Range;

use rsx_lexer::{Token, lex_rust};

use crate::model::TextEdit;

/// A call of `include_modules!`.
pub(super) struct Mount {
    /// The macro's argument.
    pub folder: String,
    /// The whole statement.
    call: Range<usize>,
    /// The start of `mod name {`, and its braces, if the call is all that is in them.
    module: Option<(usize, Range<usize>)>,
}

impl Mount {
    /// Whether the top of the tree has to be included, and so cannot have inner attributes.
    pub fn is_included(&self) -> bool {
        self.module.is_none()
    }

    /// Mounts the file `index` instead. rust-analyzer does more for a module than for an `include!`.
    pub fn redirect(&self, index: &str) -> Vec<TextEdit> {
        let edit = |range, new_text| TextEdit { range, new_text };
        match self.module.clone() {
            Some((start, braces)) => {
                vec![edit(start..start, format!("#[path = {index:?}] ")), edit(braces, ";".to_owned())]
            }
            None => vec![edit(self.call.clone(), format!("include!({index:?});"))],
        }
    }
}

pub(super) fn mounts(rust: &str) -> Vec<Mount> {
    if !rust.contains("include_modules") {
        return Vec::new();
    }
    let (tokens, words) = words(rust);
    let span = |first: usize, end: usize| tokens[first].span.to(tokens[end - 1].span).range();
    let (mut mounts, mut depth) = (Vec::new(), 0);
    for at in 0..words.len() {
        depth += i32::from(words[at] == "{") - i32::from(words[at] == "}");
        let ["include_modules", "!", _, literal, rest @ ..] = &words[at..] else {
            continue;
        };
        let length = match rest {
            [",", ")" | "]" | "}", ";", ..] => 3,
            [",", ")" | "]" | "}", ..] | [")" | "]" | "}", ";", ..] => 2,
            [")" | "]" | "}", ..] => 1,
            _ => continue,
        };
        let (start, end) = (path_start(&words[..at]), at + 4 + length);
        let module = match (&words[..start], words.get(end)) {
            // In a nested module, rust-analyzer does not follow an absolute `#[path]`.
            ([before @ .., "mod", _, "{"], Some(&"}")) if depth == 1 => {
                let item = tokens[visibility_start(before)].span.start as usize;
                Some((item, span(start - 1, end + 1)))
            }
            _ => None,
        };
        mounts.extend(string_value(literal).map(|folder| Mount { folder, call: span(start, end), module }));
    }
    mounts
}

/// The folder and the module of each `.namespace("…", "…")` in a build script.
pub(super) fn namespaces(script: &str) -> Vec<(String, String)> {
    let (_, words) = words(script);
    let calls = words.windows(6).filter_map(|call| match call {
        [".", "namespace", "(", folder, ",", module] => string_value(folder).zip(string_value(module)),
        _ => None,
    });
    calls.collect()
}

fn words(rust: &str) -> (Vec<Token>, Vec<&str>) {
    let tokens = lex_rust(rust).filter(|token| !token.kind.is_trivia());
    tokens.map(|token| (token, token.text(rust))).unzip()
}

fn path_start(before: &[&str]) -> usize {
    match before {
        [rest @ .., "::", _, "::"] | [rest @ .., _, "::"] => rest.len(),
        _ => before.len(),
    }
}

fn visibility_start(before: &[&str]) -> usize {
    match before {
        [rest @ .., "pub"] => rest.len(),
        [.., ")"] => (before.iter().rposition(|&word| word == "pub")).unwrap_or(before.len()),
        _ => before.len(),
    }
}

fn string_value(literal: &str) -> Option<String> {
    match literal.strip_prefix('r') {
        Some(raw) => Some(raw.trim_matches('#').trim_matches('"').to_owned()),
        // The escapes that a path may have are JSON's too.
        None => serde_json::from_str(literal).ok(),
    }
}
