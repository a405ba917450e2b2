//! Finds the string literals in the user's Rust that can be read from a table instead, with no change of meaning.
//!
//! They are in holes, in `classes!`, and in functions that make markup or return text. A literal stays where rustc needs
//! a constant, and where the program is likely to compute something from it once.

use std::collections::{BTreeMap, HashMap, HashSet};

use rsx_analysis::{Analysis, Code, Id, Program};
use rsx_parser::rust::visit::{Visit, walk_expr};
use rsx_parser::rust::{
    Block, BlockKind, Body, Expr, ExprKind, Item, ItemKind, Macro, Statement, Suffix, TokenKind, string_value,
};

/// The methods that call their closure at once, or for each item. Any other may store its result.
#[rustfmt::skip]
const ADAPTERS: &[&str] = &[
    "all", "and_then", "any", "filter", "filter_map", "find", "find_map", "flat_map", "fold", "for_each", "is_some_and",
    "map", "map_or", "map_or_else", "or_else", "then", "unwrap_or_else",
];

/// A token of the user's that code for `rsxc dev` wraps.
pub(crate) enum Wrapped {
    /// A literal, with its value.
    String(String),
    /// The bracket of an array or a tuple of literals, which rustc would let a borrow keep for ever.
    Promoted,
}

/// The wrapped tokens of each piece of code, by their indexes.
pub(super) type Strings = HashMap<Id, BTreeMap<usize, Wrapped>>;

pub(super) fn find(program: &Program<'_>, analysis: &Analysis<'_>) -> Strings {
    let mut patterns = HashSet::new();
    program
        .for_each_tag(|markup| patterns.extend(markup.binding().and_then(|it| it.code.as_ref()).map(|code| code.id)));
    let mut strings = Strings::new();
    program.for_each_code(|code| {
        if patterns.contains(&code.id) {
            return;
        }
        let is_hole = code.id != program.code.id && code.id != program.added.id;
        let mut finder = Finder { code, analysis, is_wanted: is_hole, found: BTreeMap::new() };
        finder.block(&code.rust.root);
        finder.drop_attributes();
        strings.insert(code.id, finder.found);
    });
    strings
}

struct Finder<'f> {
    code: &'f Code<'f>,
    analysis: &'f Analysis<'f>,
    /// Whether literals here are likely to end up in a page.
    is_wanted: bool,
    found: BTreeMap<usize, Wrapped>,
}

impl<'t> Visit<'t> for Finder<'_> {
    fn item(&mut self, item: &'t Item) {
        let rust = &self.code.rust;
        let Body::Block(body) = &item.body else {
            return;
        };
        if item.kind == ItemKind::MacroRules || rust[item.qualifiers].iter().any(|word| word.is("const")) {
            return;
        }
        let has_tag = rust[body.inside].iter().any(|token| matches!(token.kind, TokenKind::Tag(_)));
        let returns_text = rust[item.return_type].iter().any(|token| token.is("str"));
        self.within(item.kind == ItemKind::Function && (has_tag || returns_text), |finder| finder.block(body));
    }

    fn expr(&mut self, expr: &'t Expr) {
        let rust = &self.code.rust;
        match &expr.kind {
            ExprKind::Literal => self.literal(expr.tokens.start),
            ExprKind::Macro(call) => self.macro_call(expr, call),
            ExprKind::Block(block) if block.kind == BlockKind::Const => {}
            // The length is a constant.
            ExprKind::Array(parts) if parts.len() == 2 && rust.text(parts[0].tokens.end) == ";" => self.expr(&parts[0]),
            ExprKind::Prefix(_) if rust.text(expr.tokens.start + 1) == "mut" => {}
            ExprKind::Prefix(operand) if rust.text(expr.tokens.start).starts_with('&') => self.borrowed(operand),
            ExprKind::Postfix(receiver, suffixes) => self.postfix(receiver, suffixes),
            _ => walk_expr(self, expr),
        }
    }
}

impl Finder<'_> {
    fn within(&mut self, is_wanted: bool, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_wanted, is_wanted);
        visit(self);
        self.is_wanted = outer;
    }

    fn literal(&mut self, index: usize) {
        let rust = &self.code.rust;
        // One that a transform has added has no place by which a fingerprint could leave it out.
        if self.is_wanted
            && !rust.token_span(index).is_none()
            && let Some(value) = string_value(&rsx_html::with_line_feeds(rust.text(index)))
        {
            self.found.insert(index, Wrapped::String(value));
        }
    }

    /// Any other macro than these may need its literals as they are.
    fn macro_call(&mut self, expr: &Expr, call: &Macro) {
        let rust = &self.code.rust;
        let arguments = arguments(&call.arguments);
        if self.analysis.class_lists.is_call(rust, expr) {
            self.within(true, |finder| {
                for part in arguments {
                    match &part.kind {
                        ExprKind::Tuple(pair) => pair.iter().for_each(|half| finder.borrowed(half)),
                        _ => finder.borrowed(part),
                    }
                }
            });
            return;
        }
        match rust.text(call.name) {
            "vec" => arguments.for_each(|argument| self.expr(argument)),
            "format" | "format_args" => arguments.skip(1).for_each(|argument| self.expr(argument)),
            _ => {}
        }
    }

    fn postfix(&mut self, receiver: &Expr, suffixes: &[Suffix]) {
        // A method may borrow its receiver.
        self.borrowed(receiver);
        let skipped = usize::from(suffixes.len() > 1 && self.is_constructor(receiver, suffixes));
        for suffix in &suffixes[skipped..] {
            let (arguments, is_adapter) = match suffix {
                Suffix::Method(name, arguments) => (arguments, ADAPTERS.contains(&self.code.rust.text(*name))),
                Suffix::Call(arguments) | Suffix::Index(arguments) => (arguments, false),
                _ => continue,
            };
            for argument in &arguments.list {
                let runs_later = matches!(&argument.kind, ExprKind::Closure(_))
                    || matches!(&argument.kind, ExprKind::Block(block) if block.kind == BlockKind::Async);
                if is_adapter || !runs_later {
                    self.expr(argument);
                }
            }
        }
    }

    /// A borrow of a constant expression lives for ever, which it would not with a call in it.
    fn borrowed(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Array(_) | ExprKind::Tuple(_) if is_all_literals(expr) => {
                let before = self.found.len();
                self.expr(expr);
                if self.found.len() > before {
                    self.found.insert(expr.tokens.start, Wrapped::Promoted);
                }
            }
            ExprKind::Paren(inner) => self.borrowed(inner),
            ExprKind::Array(_) | ExprKind::Tuple(_) | ExprKind::Struct(_) | ExprKind::Block(_) => {}
            // A range and a cast are constant expressions too.
            ExprKind::Binary(_) => {}
            ExprKind::Postfix(_, suffixes) if matches!(suffixes.last(), Some(Suffix::Cast)) => {}
            ExprKind::Postfix(receiver, suffixes) if self.is_constructor(receiver, suffixes) => {}
            _ => self.expr(expr),
        }
    }

    /// Whether a chain starts as `Some(…)` does.
    fn is_constructor(&self, receiver: &Expr, suffixes: &[Suffix]) -> bool {
        matches!((&receiver.kind, suffixes.first()), (ExprKind::Path, Some(Suffix::Call(_))))
            && self.code.rust.text(receiver.tokens.end - 1).starts_with(|first: char| !first.is_lowercase())
    }

    fn drop_attributes(&mut self) {
        let rust = &self.code.rust;
        for (index, token) in rust.tokens.iter().enumerate().skip(1) {
            let is_attribute = rust.text(index - 1) == "#" || (index > 1 && rust.text(index - 2) == "#");
            if token.is("[") && is_attribute {
                let end = token.last_index(index);
                self.found.retain(|found, _| !(index..end).contains(found));
            }
        }
    }
}

fn arguments(block: &Block) -> impl Iterator<Item = &Expr> {
    block.statements.iter().filter_map(Statement::open_expr).flat_map(|expr| match &expr.kind {
        ExprKind::Sequence(parts) => &parts[..],
        _ => std::slice::from_ref(expr),
    })
}

fn is_all_literals(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Array(parts) | ExprKind::Tuple(parts) => parts.iter().all(is_all_literals),
        kind => matches!(kind, ExprKind::Literal),
    }
}
