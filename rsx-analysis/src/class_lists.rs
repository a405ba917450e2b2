//! Tells a prop that is the runtime's `classes![…]` from one that calls another macro of that name.

use rsx_parser::rust::visit::{Visit, walk_statement};
use rsx_parser::rust::{Expr, ExprKind, ItemKind, Rust, Statement, TokenRange};

use crate::{Code, Program};

/// What the name `classes!` means in one file.
pub struct ClassLists {
    is_imported: bool,
}

impl ClassLists {
    pub(crate) fn new(program: &Program<'_>) -> Self {
        let rust = &program.code.rust;
        let mut imports = Imports { rust, has_ours: false, has_another: false };
        imports.block(&rust.root);
        Self { is_imported: imports.has_ours && !imports.has_another }
    }

    /// Whether all of `value` is a call of the runtime's `classes!`.
    pub fn is_one(&self, value: &Code<'_>) -> bool {
        value.rust.root.only_expr().is_some_and(|expr| self.is_call(&value.rust, expr))
    }

    /// Whether `expr` calls rsx's `classes!`.
    pub fn is_call(&self, rust: &Rust<'_>, expr: &Expr) -> bool {
        let ExprKind::Macro(call) = &expr.kind else {
            return false;
        };
        let spells = |words: &[&str]| rust.spells(TokenRange::new(expr.tokens.start, call.name + 1), words);
        spells(&["rsx", "::", "classes"])
            || spells(&["::", "rsx", "::", "classes"])
            || (self.is_imported && spells(&["classes"]))
    }
}

struct Imports<'r> {
    rust: &'r Rust<'r>,
    has_ours: bool,
    has_another: bool,
}

impl<'t> Visit<'t> for Imports<'_> {
    fn statement(&mut self, statement: &'t Statement) {
        let Some(item) = statement.item() else {
            return walk_statement(self, statement);
        };
        let tokens = &self.rust[TokenRange::new(item.keyword, statement.tokens.end)];
        let mut words = tokens.iter().skip(1).map(|token| token.as_str()).filter(|word| *word != "::");
        match item.kind {
            ItemKind::MacroRules => self.has_another |= words.nth(1) == Some("classes"),
            ItemKind::Use if words.clone().next() == Some("rsx") => {
                self.has_ours |= words.nth(1) == Some("*") || tokens.iter().any(|token| token.is("classes"));
            }
            ItemKind::Use => self.has_another |= words.any(|word| word == "classes"),
            _ => walk_statement(self, statement),
        }
    }
}
