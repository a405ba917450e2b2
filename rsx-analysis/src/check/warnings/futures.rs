//! `rsx::provide` around a future, which runs only after the context is gone.

use rsx_parser::Diagnostic;
use rsx_parser::rust::visit::{Visit, walk_expr};
use rsx_parser::rust::{BlockKind, Expr, ExprKind, Suffix};

use super::known::Known;
use crate::{Code, Form};

pub(super) fn check(code: &Code<'_>, known: &Known<'_>, found: &mut Vec<Diagnostic>) {
    if code.rust.tokens.iter().any(|token| token.is("provide")) {
        Finder { code, known, found }.block(&code.rust.root);
    }
}

struct Finder<'f, 'k> {
    code: &'f Code<'f>,
    known: &'f Known<'k>,
    found: &'f mut Vec<Diagnostic>,
}

impl<'f> Finder<'f, '_> {
    /// The segments of a path, without its type arguments.
    fn path(&self, expr: &Expr) -> Vec<&'f str> {
        let tokens = self.code.rust[expr.tokens].iter().map(|token| token.as_str());
        match expr.kind {
            ExprKind::Path => tokens.take_while(|text| *text != "<").filter(|text| *text != "::").collect(),
            _ => Vec::new(),
        }
    }

    fn is_async_function(&self, expr: &Expr) -> bool {
        matches!(self.path(expr)[..], [name] | ["Self" | "self", name] if self.known.items().is_async(name))
    }

    fn gives_future(&self, function: &'f Expr) -> bool {
        match &function.kind {
            ExprKind::Closure(closure) => closure.is_async || self.is_future(&closure.body),
            _ => self.is_async_function(function),
        }
    }

    /// Only a future that the closure returns is lost: one that it runs to its end, as `block_on` does, sees the value.
    fn is_future(&self, expr: &'f Expr) -> bool {
        let rust = &self.code.rust;
        match (&expr.kind, self.code.form(expr)) {
            (ExprKind::Block(block), _) if block.kind == BlockKind::Async => true,
            (ExprKind::Paren(inner), _) => self.is_future(inner),
            (ExprKind::Postfix(receiver, suffixes), _) => match &suffixes[..] {
                [Suffix::Call(arguments)] => match self.path(receiver)[..] {
                    ["Box", "pin"] | [.., "spawn"] => arguments.list.iter().any(|argument| self.is_future(argument)),
                    _ => self.is_async_function(receiver),
                },
                [.., Suffix::Method(name, _)] => {
                    let is_own = self.path(receiver) == ["self"] && suffixes.len() == 1;
                    matches!(rust.text(*name), "boxed" | "boxed_local")
                        || (is_own && self.known.items().is_async(rust.text(*name)))
                }
                _ => false,
            },
            (_, Form::Blocks(blocks, _)) => {
                blocks.iter().filter_map(|block| block.tail()).any(|tail| self.is_future(tail))
            }
            (_, Form::Match(matching)) => matching.arms.iter().any(|arm| self.is_future(&arm.body)),
            _ => false,
        }
    }
}

impl<'f> Visit<'f> for Finder<'f, '_> {
    fn expr(&mut self, expr: &'f Expr) {
        if let ExprKind::Postfix(callee, suffixes) = &expr.kind
            && let [Suffix::Call(arguments), ..] = &suffixes[..]
            && let [_, function] = &arguments.list[..]
            && match self.path(callee)[..] {
                ["rsx", "provide"] => true,
                ["provide"] => self.known.items().is_from_runtime("provide"),
                _ => false,
            }
            && self.gives_future(function)
        {
            let message = "the value is provided only while the closure makes its future, and is gone when that runs";
            let fix = "give it the future itself: `rsx::provide_async(value, future)`";
            let span = self.code.rust.span(callee.tokens);
            self.found.push(Diagnostic::warning("provide-around-future", span, message).help(fix));
        }
        walk_expr(self, expr);
    }
}
