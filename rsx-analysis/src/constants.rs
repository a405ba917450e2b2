//! The tags that rustc may evaluate while it compiles.

use std::collections::HashSet;

use rsx_parser::rust::visit::{Visit, walk_expr, walk_item};
use rsx_parser::rust::{BlockKind, Expr, ExprKind, Item, ItemKind};

use crate::{Code, Id, Program};

/// The tags in `const` and `static` items, `const fn` and `const` blocks.
pub fn constant_tags(program: &Program<'_>) -> HashSet<Id> {
    let mut found = HashSet::new();
    program.for_each_code(|code| {
        if !code.tags.is_empty() {
            Finder { code, is_in_constant: false, found: &mut found }.block(&code.rust.root);
        }
    });
    found
}

struct Finder<'f> {
    code: &'f Code<'f>,
    is_in_constant: bool,
    found: &'f mut HashSet<Id>,
}

impl<'t> Visit<'t> for Finder<'_> {
    fn item(&mut self, item: &'t Item) {
        let outer = self.is_in_constant;
        self.is_in_constant |= matches!(item.kind, ItemKind::Const | ItemKind::Static)
            || self.code.rust[item.qualifiers].iter().any(|word| word.is("const"));
        walk_item(self, item);
        self.is_in_constant = outer;
    }

    fn expr(&mut self, expr: &'t Expr) {
        let outer = self.is_in_constant;
        match &expr.kind {
            ExprKind::Tag(index) if outer => {
                self.found.insert(self.code.tags[*index].id);
            }
            ExprKind::Block(block) => self.is_in_constant |= block.kind == BlockKind::Const,
            _ => {}
        }
        walk_expr(self, expr);
        self.is_in_constant = outer;
    }
}
