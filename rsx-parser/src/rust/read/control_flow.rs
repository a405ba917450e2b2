//! The expressions that start with a keyword, a label, a `{` or a `|`.
//!
//! One that lacks its block becomes a sequence of the expressions that it does have.

use super::Reader;
use super::expressions::Context;
use crate::rust::{
    Arm, BlockExpr, BlockKind, Branch, Closure, Expr, ExprKind, Field, Jump, Loop, Match, TokenKind, TokenRange,
};

impl Reader<'_, '_> {
    /// Takes no token if none of these expressions comes next.
    pub(super) fn control_flow(&mut self, context: Context) -> ExprKind {
        let label = self.label();
        match (self.peek(0), self.peek(1)) {
            ("{", _) => self.block_expr(BlockKind::Plain, label),
            ("unsafe", "{") => self.block_expr(BlockKind::Unsafe, label),
            ("const", "{") => self.block_expr(BlockKind::Const, label),
            ("async", "{") => self.block_expr(BlockKind::Async, label),
            ("async", "move") if self.peek(2) == "{" => self.block_expr(BlockKind::Async, label),
            ("if", _) => self.branches(),
            ("match", _) => self.matching(),
            ("for", "<") if self.peek_kind(2) == TokenKind::Lifetime || self.peek(2) == ">" => self.closure(context),
            ("for" | "while" | "loop", _) => self.repeat(label),
            ("|" | "||", _) | ("move" | "async" | "static", "|" | "||" | "move") => self.closure(context),
            ("let", _) => ExprKind::Let(self.binding(Context { ends_at_logic: true, ..context.inner() })),
            ("return" | "break" | "continue", _) => self.jump(context),
            _ => ExprKind::Unknown,
        }
    }

    fn label(&mut self) -> Option<usize> {
        if self.peek(1) != ":" {
            return None;
        }
        let label = self.eat_kind(TokenKind::Lifetime)?;
        self.bump();
        Some(label)
    }

    fn block_expr(&mut self, kind: BlockKind, label: Option<usize>) -> ExprKind {
        while !self.is_at("{") {
            self.bump();
        }
        ExprKind::Block(Box::new(BlockExpr { kind, label, block: self.block() }))
    }

    fn branches(&mut self) -> ExprKind {
        let mut branches = Vec::new();
        loop {
            let condition = if self.eat("if") { Some(self.expr(Context::CONDITION)) } else { None };
            let Some(block) = self.braced_block() else {
                return unfinished_if(branches, condition);
            };
            let is_last = condition.is_none() || !self.eat("else");
            branches.push(Branch { condition, block });
            if is_last {
                return ExprKind::If(branches);
            }
        }
    }

    fn matching(&mut self) -> ExprKind {
        self.bump();
        let scrutinee = self.expr(Context::CONDITION);
        if !self.is_at("{") {
            return ExprKind::Sequence(vec![scrutinee]);
        }
        self.in_group(|reader| {
            let mut matching = Box::new(Match { scrutinee, inside: reader.rest(), arms: Vec::new() });
            while !reader.is_done() {
                matching.arms.push(reader.arm());
            }
            ExprKind::Match(matching)
        })
    }

    fn arm(&mut self) -> Arm {
        let start = self.at;
        self.skip_attributes();
        let pattern = self.pattern(true);
        let guard = if self.eat("if") { Some(self.expr(Context::PLAIN)) } else { None };
        let has_arrow = self.eat("=>");
        let mut body = self.expr(Context { starts_statement: true, ..Context::PLAIN });
        if self.is_braced_macro(&body) {
            body = self.operators(body, Context::PLAIN);
        }
        if !body.is_block_like() {
            body = self.rest_of_sequence(body, |reader| reader.is_at(","));
        }
        self.eat(",");
        Arm { tokens: self.since(start), pattern, guard, has_arrow, body }
    }

    fn repeat(&mut self, label: Option<usize>) -> ExprKind {
        let keyword = self.peek(0);
        self.bump();
        let pattern = if keyword == "for" { Some(self.pattern(true)) } else { None };
        if keyword == "for" && !self.eat("in") {
            return ExprKind::Unknown;
        }
        let head = if keyword == "loop" { None } else { Some(self.expr(Context::CONDITION)) };
        match self.braced_block() {
            Some(block) => ExprKind::Loop(Box::new(Loop { label, pattern, head, block })),
            None => ExprKind::Sequence(Vec::from_iter(head)),
        }
    }

    fn closure(&mut self, context: Context) -> ExprKind {
        if self.eat("for") {
            self.skip_angles();
        }
        self.eat("static");
        let is_async = self.eat("async");
        let is_move = self.eat("move");
        let parameters = self.closure_parameters();
        let return_type = self.return_type();
        // After a return type the body is a block, and no operator after that belongs to it.
        let body = self.expr(Context { starts_statement: !return_type.is_empty(), ..context.inner() });
        ExprKind::Closure(Box::new(Closure { is_async, is_move, parameters, return_type, body }))
    }

    fn closure_parameters(&mut self) -> Vec<Field> {
        let mut parameters = Vec::new();
        if self.eat("||") || !self.eat("|") {
            return parameters;
        }
        while !self.is_done() && !self.is_at("|") {
            let start = self.at;
            let attributes = self.attributes();
            let pattern = self.pattern(false);
            let declared_type = self.type_annotation(&[",", "|", "||"]);
            let declaration = self.since(pattern.tokens.start);
            let has_more = self.eat(",");
            parameters.push(Field { tokens: self.since(start), attributes, declaration, pattern, declared_type });
            if !has_more {
                break;
            }
        }
        self.eat("|");
        parameters
    }

    fn jump(&mut self, context: Context) -> ExprKind {
        let keyword = self.peek(0);
        self.bump();
        // In `break 'a: loop {}` the label is the value's.
        let label = if self.peek(1) == ":" { None } else { self.eat_kind(TokenKind::Lifetime) };
        let takes_value = keyword == "return" || (keyword == "break" && !(context.in_condition && self.is_at("{")));
        let mut value = if takes_value { Some(self.expr(context.inner())) } else { None };
        value.take_if(|value| value.tokens.is_empty());
        ExprKind::Jump(Box::new(Jump { is_return: keyword == "return", label, value }))
    }
}

fn unfinished_if(branches: Vec<Branch>, condition: Option<Expr>) -> ExprKind {
    let mut parts = Vec::new();
    if let (Some(first), Some(last)) = (branches.first(), branches.last()) {
        // The `if` is the token before its condition.
        let start = first.condition.as_ref().map_or(first.block.opener(), |condition| condition.tokens.start - 1);
        let tokens = TokenRange::new(start, last.block.inside.end + 1);
        parts.push(Expr { tokens, kind: ExprKind::If(branches) });
    }
    parts.extend(condition);
    ExprKind::Sequence(parts)
}
