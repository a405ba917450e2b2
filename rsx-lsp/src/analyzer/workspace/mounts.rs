//! Finds where a project mounts a tree that its build script compiles.
//!
//! rust-analyzer is not pointed at `OUT_DIR`, which holds only saved text, and only after a build
//! that succeeded. It gets the mounting file with the macro replaced by a path to our virtual files.

use std::ops::Range;

use rsx_parser::rust::{Body, Expr, ExprKind, ItemKind, Rust, Suffix, TokenRange, string_value};

use crate::markup::{for_each_expr, with_plain_rust};
use crate::model::TextEdit;

pub(super) const MOUNT_MACRO: &str = "include_modules";

/// A call of `include_modules!`.
pub(super) struct Mount {
    /// The macro's argument.
    pub folder: String,
    /// The call, with its `;`.
    call: Range<usize>,
    module: Option<WrappingModule>,
}

/// A top-level module that holds nothing but the call.
struct WrappingModule {
    /// The offset of its visibility, or of `mod`.
    start: usize,
    braces: Range<usize>,
}

impl Mount {
    /// Whether the tree's top file has to be included, and so cannot have inner attributes.
    pub fn is_included(&self) -> bool {
        self.module.is_none()
    }

    /// The edits that mount the file `index` instead. rust-analyzer does more for a module than for an `include!`.
    ///
    /// They keep the line ends of `text`, so that all else stays on its line.
    pub fn redirect(&self, text: &str, index: &str) -> Vec<TextEdit> {
        let replace = |range: &Range<usize>, new: String| {
            let line_ends = text[range.clone()].matches(['\r', '\n']);
            TextEdit { range: range.clone(), new_text: line_ends.chain([new.as_str()]).collect() }
        };
        match &self.module {
            Some(WrappingModule { start, braces }) => {
                vec![replace(&(*start..*start), format!("#[path = {index:?}] ")), replace(braces, ";".to_owned())]
            }
            None => vec![replace(&self.call, format!("include!({index:?});"))],
        }
    }
}

pub(super) fn mounts(text: &str) -> Vec<Mount> {
    // This runs on every Rust file of the project, and few of them mount anything.
    if !text.contains(MOUNT_MACRO) {
        return Vec::new();
    }
    with_plain_rust(text, |rust| {
        let mut mounts = Vec::new();
        for_each_expr(rust, |expr| mounts.extend(as_mount(rust, expr)));
        mounts
    })
}

fn as_mount(rust: &Rust, expr: &Expr) -> Option<Mount> {
    let ExprKind::Macro(call) = &expr.kind else {
        return None;
    };
    if rust.text(call.name) != MOUNT_MACRO {
        return None;
    }
    let folder = match &rust[call.arguments.inside] {
        [literal] => string_value(literal.as_str())?,
        [literal, comma] if comma.is(",") => string_value(literal.as_str())?,
        _ => return None,
    };
    let mut statement = expr.tokens;
    if rust.text(statement.end) == ";" {
        statement.end += 1;
    }
    Some(Mount { folder, call: rust.span(statement).range(), module: wrapping_module(rust, statement) })
}

/// Only a top-level module counts, because rust-analyzer does not follow an absolute `#[path]` in a nested one.
fn wrapping_module(rust: &Rust, statement: TokenRange) -> Option<WrappingModule> {
    let mut items = rust.root.statements.iter().filter_map(|statement| statement.item());
    let module = items.find(|item| {
        item.kind == ItemKind::Module && matches!(&item.body, Body::Block(block) if block.inside == statement)
    })?;
    Some(WrappingModule {
        start: rust.span(module.signature).range().start,
        braces: rust.span(TokenRange::new(statement.start - 1, statement.end + 1)).range(),
    })
}

/// The folder and the module of each `.namespace("…", "…")` in a build script that has left no record yet.
pub(super) fn namespaces(script: &str) -> Vec<(String, String)> {
    with_plain_rust(script, |rust| {
        let literal = |expr: &Expr| match &rust[expr.tokens] {
            [token] => string_value(token.as_str()),
            _ => None,
        };
        let mut namespaces = Vec::new();
        for_each_expr(rust, |expr| {
            let ExprKind::Postfix(_, suffixes) = &expr.kind else {
                return;
            };
            for suffix in suffixes {
                if let Suffix::Method(name, arguments) = suffix
                    && rust.text(*name) == "namespace"
                    && let [folder, module] = &arguments.list[..]
                {
                    namespaces.extend(literal(folder).zip(literal(module)));
                }
            }
        });
        namespaces
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn redirected(text: &str) -> String {
        let edits: Vec<_> = mounts(text).iter().flat_map(|mount| mount.redirect(text, &mount.folder)).collect();
        let mut result = text.to_owned();
        for edit in edits.iter().rev() {
            result.replace_range(edit.range.clone(), &edit.new_text);
        }
        result
    }

    #[test]
    fn each_form_of_mount_is_redirected() {
        for (text, expected) in [
            (
                r#"#[cfg(a)] pub(crate) mod v { ::rsx::include_modules!("a\u{e9}",); }"#,
                r#"#[cfg(a)] #[path = "aé"] pub(crate) mod v ;"#,
            ),
            ("mod v {\r\n include_modules!(\"a\");\n}", "#[path = \"a\"] mod v \r\n\n;"),
            (r#"mod v { include_modules! { r"a" } }"#, r#"#[path = "a"] mod v ;"#),
            (r#"mod v { use a::B; rsx::include_modules!("a"); }"#, r#"mod v { use a::B; include!("a"); }"#),
            (r#"mod u { mod v { include_modules!("a"); } }"#, r#"mod u { mod v { include!("a"); } }"#),
            (r#"use a:: ; include_modules!["a"]; fn half("#, r#"use a:: ; include!("a"); fn half("#),
            (
                r#"include_modules!(DIR); // include_modules!("a");"#,
                r#"include_modules!(DIR); // include_modules!("a");"#,
            ),
        ] {
            assert_eq!(redirected(text), expected);
        }
    }

    #[test]
    fn namespaces_are_read_from_literals() {
        let script = r#"fn main() { let b = Build::new("v").namespace("v/a", r"crate::a",); b.namespace(dir, "b")."#;
        assert_eq!(namespaces(script), [("v/a".to_owned(), "crate::a".to_owned())]);
    }
}
