//! Whether control can leave a piece of Rust other than through its end. Such code cannot go in a closure.

use rsx_parser::rust::visit::{Visit, walk_all, walk_expr, walk_item};
use rsx_parser::rust::{Block, BlockKind, Expr, ExprKind, Item, ItemKind, Suffix};

use crate::Code;

/// The ways in which control leaves some code.
#[derive(Clone, Default)]
pub struct Jumps<'a> {
    /// It has a `return`, a `?` or an `.await`.
    pub leaves_function: bool,
    /// It calls a macro that may hide any jump.
    pub has_unknown_macro: bool,
    /// It has a `break` or a `continue` with no label.
    leaves_innermost_loop: bool,
    /// The labels outside it that it jumps to.
    labels: Vec<&'a str>,
}

/// Macros that are known to hide no jump.
#[rustfmt::skip]
const PLAIN_MACROS: &[&str] = &[
    "assert", "assert_eq", "assert_ne", "cfg", "classes", "column", "concat", "dbg", "debug_assert", "env", "eprintln",
    "file", "format", "format_args", "include_bytes", "include_str", "line", "matches", "panic", "println",
    "stringify", "todo", "unimplemented", "unreachable", "vec", "write", "writeln",
];

impl<'a> Jumps<'a> {
    /// The jumps out of `expr`, which is in `code`.
    pub fn of(code: &Code<'a>, expr: &Expr) -> Self {
        let mut finder = Finder { code, found: Self::default() };
        finder.expr(expr);
        finder.found
    }

    pub(crate) fn of_code(code: &Code<'a>) -> Self {
        let mut finder = Finder { code, found: Self::default() };
        finder.block(&code.rust.root);
        finder.found
    }

    /// Whether control is seen to leave.
    pub fn any(&self) -> bool {
        self.leaves_function || self.leaves_loop()
    }

    /// Whether it has a `break` or a `continue` for a loop or a block around it.
    pub fn leaves_loop(&self) -> bool {
        self.leaves_innermost_loop || !self.labels.is_empty()
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.leaves_function |= other.leaves_function;
        self.leaves_innermost_loop |= other.leaves_innermost_loop;
        self.has_unknown_macro |= other.has_unknown_macro;
        for label in &other.labels {
            self.add_label(label);
        }
    }

    fn add_label(&mut self, label: &'a str) {
        // More labels than levels of nesting cannot all be real.
        if self.labels.len() <= rsx_lexer::MAX_DEPTH && !self.labels.contains(&label) {
            self.labels.push(label);
        }
    }
}

struct Finder<'c, 'a> {
    code: &'c Code<'a>,
    found: Jumps<'a>,
}

impl Finder<'_, '_> {
    /// Adds the jumps out of a loop's body or a labelled block, but for those that end it.
    fn target(&mut self, block: &Block, label: Option<usize>, is_loop: bool) {
        let outer = std::mem::take(&mut self.found);
        self.block(block);
        if is_loop {
            self.found.leaves_innermost_loop = false;
        }
        if let Some(label) = label {
            self.found.labels.retain(|other| *other != self.code.rust.text(label));
        }
        self.found.add(&outer);
    }
}

impl<'t> Visit<'t> for Finder<'_, '_> {
    fn item(&mut self, item: &'t Item) {
        if item.kind != ItemKind::Function {
            walk_item(self, item);
        }
    }

    fn expr(&mut self, expr: &'t Expr) {
        let rust = &self.code.rust;
        match &expr.kind {
            ExprKind::Closure(_) => return,
            ExprKind::Block(block) if block.kind == BlockKind::Async => return,
            ExprKind::Block(block) => return self.target(&block.block, block.label, false),
            ExprKind::Loop(repeat) => {
                walk_all(self, repeat.head.as_slice());
                return self.target(&repeat.block, repeat.label, true);
            }
            ExprKind::Tag(index) => self.found.add(&self.code.tags[*index].jumps),
            ExprKind::Macro(call) => self.found.has_unknown_macro |= !PLAIN_MACROS.contains(&rust.text(call.name)),
            ExprKind::Postfix(_, suffixes) => {
                self.found.leaves_function |=
                    suffixes.iter().any(|suffix| matches!(suffix, Suffix::Try | Suffix::Await(_)));
            }
            ExprKind::Jump(jump) => match jump.label {
                _ if jump.is_return => self.found.leaves_function = true,
                Some(label) => self.found.add_label(rust.text(label)),
                None => self.found.leaves_innermost_loop = true,
            },
            _ => {}
        }
        walk_expr(self, expr);
    }
}
