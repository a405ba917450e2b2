//! The `.await`s at which early code is suspended. A debug build follows what that code reads across them.

use std::collections::HashMap;

use rsx_parser::rust::visit::{Visit, walk_expr};
use rsx_parser::rust::{BlockKind, Expr, ExprKind, Item, Suffix};

use crate::{Child, Code, EarlyStep, Id, Markup};

#[derive(Default)]
pub(crate) struct Awaits(HashMap<Id, Vec<usize>>);

impl Awaits {
    pub(crate) fn add(&mut self, step: EarlyStep<'_>) {
        match step {
            EarlyStep::Slots(child) => self.child(child),
            EarlyStep::Component(markup, _) => self.tag(markup),
            EarlyStep::Hole(code) | EarlyStep::BorrowedValue(code) | EarlyStep::MovedValue(code) => self.code(code),
        }
    }

    /// The index of each one's dot, in order.
    pub(crate) fn of(&self, code: &Code<'_>) -> &[usize] {
        self.0.get(&code.id).map_or(&[], Vec::as_slice)
    }

    fn child(&mut self, child: &Child<'_>) {
        match child {
            Child::Tag(markup) => self.tag(markup),
            Child::Hole(code, _) => self.code(code),
            _ => {}
        }
    }

    fn tag(&mut self, markup: &Markup<'_>) {
        if markup.jumps.leaves_function {
            markup.values().for_each(|value| self.code(value));
            markup.children.iter().for_each(|child| self.child(child));
        }
    }

    fn code(&mut self, code: &Code<'_>) {
        if code.jumps.leaves_function && !self.0.contains_key(&code.id) {
            let mut finder = Finder { code, awaits: self, dots: Vec::new() };
            finder.block(&code.rust.root);
            let mut dots = finder.dots;
            rsx_parser::sort::by_key(&mut dots, |&dot| dot as u64);
            self.0.insert(code.id, dots);
        }
    }
}

struct Finder<'f> {
    code: &'f Code<'f>,
    awaits: &'f mut Awaits,
    dots: Vec<usize>,
}

impl<'t> Visit<'t> for Finder<'_> {
    fn item(&mut self, _item: &'t Item) {}

    fn expr(&mut self, expr: &'t Expr) {
        match &expr.kind {
            ExprKind::Closure(_) => return,
            ExprKind::Block(block) if block.kind == BlockKind::Async => return,
            // Another macro may read or print its arguments, which must then stay as they are.
            ExprKind::Macro(call) if !matches!(self.code.rust.text(call.name), "format" | "vec") => return,
            ExprKind::Tag(index) => self.awaits.tag(&self.code.tags[*index]),
            ExprKind::Postfix(_, suffixes) => {
                for suffix in suffixes {
                    if let Suffix::Await(dot) = suffix {
                        self.dots.push(*dot);
                    }
                }
            }
            _ => {}
        }
        walk_expr(self, expr);
    }
}
