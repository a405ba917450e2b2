//! Blocks, statements and attributes.

use super::Reader;
use super::expressions::Context;
use crate::rust::{Attribute, Block, Expr, ExprKind, Let, Statement, StatementKind, TokenKind, TokenRange};

impl Reader<'_, '_> {
    /// Reads the brackets that come next as a block.
    pub(super) fn block(&mut self) -> Block {
        self.in_group(Self::statements)
    }

    /// Reads a block if a `{` comes next.
    pub(super) fn braced_block(&mut self) -> Option<Block> {
        if self.is_at("{") { Some(self.block()) } else { None }
    }

    pub(super) fn statements(&mut self) -> Block {
        let inside = self.rest();
        let last_semicolon = self.last_semicolon();
        // Most blocks are one expression.
        let mut statements = Vec::with_capacity(1);
        while !self.is_done() {
            let may_be_tail = last_semicolon.is_none_or(|semicolon| self.at > semicolon);
            statements.push(self.statement(may_be_tail));
        }
        Block { inside, statements }
    }

    fn last_semicolon(&mut self) -> Option<usize> {
        let start = self.at;
        let mut last = None;
        while !self.is_done() {
            if self.is_at(";") {
                last = Some(self.at);
            }
            self.bump();
        }
        self.at = start;
        last
    }

    fn statement(&mut self, may_be_tail: bool) -> Statement {
        let start = self.at;
        if self.is_at("#") && self.peek(1) == "!" && self.peek(2) == "[" {
            let attributes = vec![self.attribute()];
            return Statement { tokens: self.since(start), attributes, kind: StatementKind::InnerAttribute };
        }
        let attributes = self.attributes();
        let kind = if self.eat(";") {
            StatementKind::Empty
        } else if self.is_at("let") && !may_be_tail {
            self.let_statement()
        } else if let Some(item) = self.item() {
            StatementKind::Item(item)
        } else {
            self.expression_statement(may_be_tail)
        };
        Statement { tokens: self.since(start), attributes, kind }
    }

    fn let_statement(&mut self) -> StatementKind {
        let mut binding = self.binding(Context::PLAIN);
        if self.eat("else") {
            binding.otherwise = self.nested(Self::braced_block).flatten();
        }
        self.eat(";");
        StatementKind::Let(binding)
    }

    /// Reads from `let` to the end of its value.
    pub(super) fn binding(&mut self, context: Context) -> Box<Let> {
        self.bump();
        let pattern = self.pattern(true);
        let declared_type = self.type_annotation(&["=", "else"]);
        let value = if self.eat("=") { Some(self.expr(context)) } else { None };
        Box::new(Let { pattern, declared_type, value, otherwise: None })
    }

    fn expression_statement(&mut self, may_be_tail: bool) -> StatementKind {
        let mut expr = self.expr(Context { starts_statement: true, ..Context::PLAIN });
        if expr.tokens.is_empty() {
            self.bump();
            expr = self.finish(expr.tokens.start, ExprKind::Unknown);
        }
        let is_braced_macro = self.is_braced_macro(&expr);
        // A hole that ends in `cfg! { … } && <b />` is one expression, though Rust would end a statement at the `}`.
        if is_braced_macro && may_be_tail && self.operator_length() > 0 && !self.is_at("<") && !self.is_at_prefix() {
            expr = self.operators(expr, Context::PLAIN);
        } else if !expr.is_block_like() && !is_braced_macro {
            expr = self.rest_of_sequence(expr, |reader| reader.is_at(";") || reader.is_at_statement());
        }
        StatementKind::Expr { expr, has_semicolon: self.eat(";") }
    }

    /// Whether a line starts here with an operator that touches its operand, as in `&value`.
    fn is_at_prefix(&self) -> bool {
        matches!(self.peek(0), "&" | "*" | "-")
            && self.tokens[self.at].lead.as_str().contains('\n')
            && self.tokens.get(self.at + 1).is_some_and(|operand| operand.lead.is_empty())
    }

    pub(super) fn is_braced_macro(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Macro(call) if self.tokens[call.arguments.opener()].is("{"))
    }

    /// Whether what comes next can only start a statement, so that half-typed code before it ends here.
    fn is_at_statement(&mut self) -> bool {
        self.is_at("let") || (self.is_at("#") && self.peek(1) == "[") || self.is_at_item()
    }

    pub(super) fn attributes(&mut self) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while self.is_at("#") && self.peek(1) == "[" {
            attributes.push(self.attribute());
        }
        attributes
    }

    /// Moves past outer and inner attributes.
    pub(super) fn skip_attributes(&mut self) {
        while self.is_at("#") && (self.peek(1) == "[" || (self.peek(1) == "!" && self.peek(2) == "[")) {
            self.bump();
            self.eat("!");
            self.bump();
        }
    }

    fn attribute(&mut self) -> Attribute {
        let start = self.at;
        self.bump();
        self.eat("!");
        let (body, arguments) = self.in_group(Self::attribute_body);
        Attribute { tokens: self.since(start), body, arguments }
    }

    fn attribute_body(&mut self) -> (TokenRange, Option<Block>) {
        let body = self.rest();
        self.bump();
        match self.peek_kind(0) {
            TokenKind::Open(_, close) if close + 1 == self.end => (body, self.nested(Self::block)),
            _ => (body, None),
        }
    }
}
