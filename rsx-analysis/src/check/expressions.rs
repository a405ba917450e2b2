//! Errors in the Rust around a tag.

use rsx_parser::rust::visit::{Visit, walk_block, walk_expr};
use rsx_parser::rust::{Block, Expr, ExprKind, StatementKind, Token, TokenKind};
use rsx_parser::{Diagnostic, Span};

use super::Errors;
use crate::{Child, Code, Form, Markup, Role};

pub(super) fn check(code: &Code<'_>, errors: &mut Errors<'_>) {
    if !code.tags.is_empty() {
        Checker { code, errors }.block(&code.rust.root);
    }
}

/// Reports `a || b && "text"` in the holes of `parent`. Anywhere else it is Rust, for rustc to judge.
pub(super) fn check_holes(parent: &Markup<'_>, errors: &mut Errors<'_>) {
    for child in &parent.children {
        let Child::Hole(code, Role::Value) = child else {
            continue;
        };
        code.for_each_form(&mut |expr, form| {
            if let Form::And(condition, Expr { kind: ExprKind::Literal, .. }) = form
                && let ExprKind::Binary(operands) = &expr.kind
                && let Some(before) = operands.iter().find(|operand| code.rust.text(operand.tokens.end) == "||")
            {
                let message = "`&&` binds more tightly than `||`, so this is not one condition for the text";
                let whole = code.rust.span(*condition);
                let error = Diagnostic::error(code.rust.token_span(before.tokens.end), message)
                    .help("write `(a || b) && \"text\"`")
                    .edit(Span { end: whole.start, ..whole }, "(")
                    .edit(Span { start: whole.end, ..whole }, ")");
                errors.push(error);
            }
        });
    }
}

struct Checker<'c, 'd> {
    code: &'c Code<'c>,
    errors: &'c mut Errors<'d>,
}

impl Checker<'_, '_> {
    /// Reports `a || b && <tag />`.
    fn condition(&mut self, operands: &[Expr]) {
        let rust = &self.code.rust;
        let mut first_or = None;
        for pair in operands.windows(2) {
            // Released programs may have a `||` before a block, a tag or a `|`, so the search stops there.
            let has_block = rust.outermost(pair[0].tokens).any(|index| matches!(rust.text(index), "{" | ","));
            if has_block || self.code.has_outermost_tag(pair[0].tokens) {
                first_or = None;
            }
            let operator = pair[0].tokens.end;
            match (rust.text(operator), first_or) {
                ("|", _) => first_or = None,
                ("||", None) => first_or = Some(operator),
                ("&&", Some(or)) if matches!(pair[1].kind, ExprKind::Tag(_)) => self.errors.report(
                    rust.token_span(or),
                    "`&&` binds more tightly than `||`, so this is not one condition for the tag",
                    "write `(a || b) && <tag/>`",
                ),
                _ => {}
            }
        }
    }
}

impl<'t> Visit<'t> for Checker<'_, '_> {
    fn block(&mut self, block: &'t Block) {
        for statement in block.statements.iter().filter(|statement| statement.attributes.is_empty()) {
            // A tag that follows another has its own error, and the `;` may end a `let` around both.
            if let StatementKind::Expr { expr: Expr { kind: ExprKind::Tag(index), tokens }, has_semicolon: true } =
                statement.kind
                && !matches!(self.code.rust.tokens[..tokens.start], [.., Token { kind: TokenKind::Tag(_), .. }])
            {
                self.errors.report(
                    self.code.tags[index].tag.opening,
                    "this tag is thrown away by the `;` after it",
                    "remove the `;`; for several tags, use a fragment: `<>…</>`",
                );
            }
        }
        walk_block(self, block);
    }

    fn expr(&mut self, expr: &'t Expr) {
        match &expr.kind {
            // A `;` can mean anything to a macro, as in `vec![<hr>; 3]`.
            ExprKind::Macro(call) => return walk_block(self, &call.arguments),
            ExprKind::Binary(operands) => self.condition(operands),
            _ => {}
        }
        walk_expr(self, expr);
    }
}
