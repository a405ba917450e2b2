//! Which slots a tag fills on every path, as a required slot must be.

use rsx_parser::rust::{Block, Expr, ExprKind, Statement, StatementKind, Token};

use crate::names::slot_method;
use crate::{Child, Code, Flow, Form, Kind, Markup, Role};

/// Macros that never return: the standard library's, and that of anyhow and eyre.
const PANICS: [&str; 5] = ["bail", "panic", "todo", "unimplemented", "unreachable"];

/// The [methods](slot_method) of the slots that are sure to be filled when the component or the slot `parent` is built.
pub fn filled_slots(parent: &Markup<'_>) -> Vec<String> {
    match in_children(parent) {
        Filled::These(slots) => slots,
        // The tag is never built, so any answer is true.
        Filled::NeverEnds => union(Vec::new(), parent.children.iter().flat_map(named_in).collect()),
    }
}

/// The slots that have been filled when control reaches the end of some code.
enum Filled {
    /// They are sorted, and each is there once.
    These(Vec<String>),
    /// The code leaves the whole tag. A jump that stays in the tag is in a loop, which counts for nothing.
    NeverEnds,
}

impl Filled {
    const NOTHING: Self = Self::These(Vec::new());

    fn then(self, next: Self) -> Self {
        let (Self::These(first), Self::These(second)) = (self, next) else {
            return Self::NeverEnds;
        };
        Self::These(union(first, second))
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::These(mut first), Self::These(second)) => {
                first.retain(|slot| second.binary_search(slot).is_ok());
                Self::These(first)
            }
            (Self::NeverEnds, only) | (only, Self::NeverEnds) => only,
        }
    }
}

/// `sorted` with each of `more` that it lacks in its place.
fn union(mut sorted: Vec<String>, more: Vec<String>) -> Vec<String> {
    for slot in more {
        if let Err(place) = sorted.binary_search(&slot) {
            sorted.insert(place, slot);
        }
    }
    sorted
}

fn in_children(parent: &Markup<'_>) -> Filled {
    let each = parent.children.iter().map(|child| match child {
        Child::Tag(markup) => in_tag(markup),
        Child::Hole(code, Role::Slots) => in_block(code, &code.rust.root),
        _ => Filled::NOTHING,
    });
    each.fold(Filled::NOTHING, Filled::then)
}

fn in_tag(markup: &Markup<'_>) -> Filled {
    match &markup.kind {
        Kind::Slot(name) => Filled::These(vec![slot_method(name)]),
        Kind::Fragment => in_children(markup),
        Kind::Element(_) | Kind::Component(_) => Filled::NOTHING,
    }
}

fn in_block<'t>(code: &'t Code<'t>, block: &'t Block) -> Filled {
    if let Some(Statement { kind: StatementKind::Expr { expr, .. }, attributes, .. }) = block.statements.last()
        && attributes.is_empty()
        && never_ends(code, expr)
    {
        return Filled::NeverEnds;
    }
    let may_be_left_out = |statement: &Statement| {
        statement.attributes.iter().any(|attribute| matches!(code.rust.attribute_name(attribute), "cfg" | "cfg_attr"))
    };
    let tails = code.tails(block).filter(|tail| !may_be_left_out(tail)).filter_map(Statement::open_expr);
    tails.map(|tail| in_tail(code, tail)).fold(Filled::NOTHING, Filled::then)
}

fn in_tail<'t>(code: &'t Code<'t>, tail: &'t Expr) -> Filled {
    match code.form(tail) {
        Form::Tag(markup) => in_tag(markup),
        Form::Paren(inner) => in_tail(code, inner),
        Form::Blocks(blocks, Flow::One) => {
            blocks.into_iter().map(|block| in_block(code, block)).fold(Filled::NeverEnds, Filled::or)
        }
        Form::Match(matching) => {
            matching.arms.iter().map(|arm| in_tail(code, &arm.body)).fold(Filled::NeverEnds, Filled::or)
        }
        Form::Value if never_ends(code, tail) => Filled::NeverEnds,
        Form::Value | Form::Empty | Form::Blocks(..) | Form::And(..) | Form::Map(_) => Filled::NOTHING,
    }
}

fn never_ends(code: &Code<'_>, expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Jump(_) => true,
        ExprKind::Macro(call) => PANICS.contains(&code.rust.text(call.name)),
        ExprKind::Postfix(callee, _) if ends_process(&code.rust[callee.tokens]) => true,
        _ => code.is_certain_failure(expr),
    }
}

fn ends_process(path: &[Token<'_>]) -> bool {
    matches!(path, [.., module, _, function] if module.is("process") && (function.is("exit") || function.is("abort")))
}

/// The methods of the slots that `child` may fill.
fn named_in(child: &Child<'_>) -> Vec<String> {
    let in_tag = |markup: &Markup<'_>| match &markup.kind {
        Kind::Slot(name) => vec![slot_method(name)],
        Kind::Fragment => markup.children.iter().flat_map(named_in).collect(),
        Kind::Element(_) | Kind::Component(_) => Vec::new(),
    };
    match child {
        Child::Tag(markup) => in_tag(markup),
        Child::Hole(code, Role::Slots) => code.tags.iter().flat_map(in_tag).collect(),
        _ => Vec::new(),
    }
}
