//! Operands and operators.

use super::Reader;
use crate::rust::{Arguments, Expr, ExprKind, Macro, Suffix, TokenKind, TokenRange};

/// Where an expression stands, as far as that decides where it ends.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// In a condition, the `{` after a path starts the block and not a struct.
    pub in_condition: bool,
    /// At the start of a statement or an arm, an expression that ends in a block is whole.
    pub starts_statement: bool,
    /// The value of a `let` in a condition ends before `&&` or `||`.
    pub ends_at_logic: bool,
}

impl Context {
    pub const PLAIN: Self = Self { in_condition: false, starts_statement: false, ends_at_logic: false };
    pub const CONDITION: Self = Self { in_condition: true, ..Self::PLAIN };

    /// The context of an expression that ends another, such as a closure's body.
    pub fn inner(self) -> Self {
        Self { in_condition: self.in_condition, ..Self::PLAIN }
    }
}

impl Reader<'_, '_> {
    /// Reads one expression. It is empty if none comes next.
    pub(super) fn expr(&mut self, context: Context) -> Expr {
        let expr = self.nested(|reader| {
            let first = reader.operand(context);
            if first.tokens.is_empty() || reader.ends_statement(&first, context) {
                return first;
            }
            reader.operators(first, context)
        });
        expr.unwrap_or_else(|| self.finish(self.at, ExprKind::Unknown))
    }

    /// Reads all up to where `is_end` holds, which in valid Rust is one expression.
    pub(super) fn sequence(&mut self, is_end: fn(&mut Self) -> bool) -> Expr {
        if is_end(self) {
            return self.finish(self.at, ExprKind::Unknown);
        }
        let first = self.expr(Context::PLAIN);
        self.rest_of_sequence(first, is_end)
    }

    pub(super) fn rest_of_sequence(&mut self, first: Expr, is_end: fn(&mut Self) -> bool) -> Expr {
        if self.is_done() || is_end(self) {
            return first;
        }
        let start = first.tokens.start;
        let mut parts = vec![first];
        loop {
            let part = self.expr(Context::PLAIN);
            if part.tokens.is_empty() {
                self.bump();
                parts.push(self.finish(part.tokens.start, ExprKind::Unknown));
            } else {
                parts.push(part);
            }
            if self.is_done() || is_end(self) {
                return self.finish(start, ExprKind::Sequence(parts));
            }
        }
    }

    pub(super) fn finish(&self, start: usize, kind: ExprKind) -> Expr {
        Expr { tokens: self.since(start), kind }
    }

    fn ends_statement(&self, expr: &Expr, context: Context) -> bool {
        context.starts_statement && (expr.is_block_like() || self.is_braced_macro(expr))
    }

    /// Reads the operators and operands that follow `first`.
    pub(super) fn operators(&mut self, first: Expr, context: Context) -> Expr {
        let goes_on = |reader: &Self| {
            reader.operator_length() > 0 && !(context.ends_at_logic && matches!(reader.peek(0), "&&" | "||"))
        };
        if !goes_on(self) {
            return first;
        }
        let start = first.tokens.start;
        let mut operands = vec![first];
        while goes_on(self) {
            let is_range = self.is_at("..");
            self.at += self.operator_length();
            operands.push(if is_range { self.end_of_range(context) } else { self.operand(context.inner()) });
        }
        self.finish(start, ExprKind::Binary(operands))
    }

    /// How many tokens the binary operator that comes next takes, or 0.
    pub(super) fn operator_length(&self) -> usize {
        let touches =
            |ahead: usize, text: &str| self.peek(ahead) == text && self.tokens[self.at + ahead].lead.is_empty();
        match self.peek(0) {
            "<" => 1 + usize::from(touches(1, "<")),
            ">" if touches(1, ">") => 2 + usize::from(touches(2, "=")),
            ">" => 1 + usize::from(touches(1, "=")),
            "+" | "-" | "*" | "/" | "%" | "^" | "&" | "|" | "&&" | "||" | "==" | "!=" | "<=" | "=" | ".." | "..=" => 1,
            "+=" | "-=" | "*=" | "/=" | "%=" | "^=" | "&=" | "|=" | "<<=" => 1,
            _ => 0,
        }
    }

    /// In `for n in 1.. { … }` the range has no end.
    fn end_of_range(&mut self, context: Context) -> Expr {
        if context.in_condition && self.is_at("{") {
            return self.finish(self.at, ExprKind::Unknown);
        }
        self.operand(context.inner())
    }

    fn operand(&mut self, context: Context) -> Expr {
        let start = self.at;
        self.skip_prefixes();
        if self.at == start {
            return self.postfix(context);
        }
        let is_open_range = context.in_condition && self.is_at("{") && self.tokens[self.at - 1].is("..");
        let operand =
            if is_open_range { self.finish(self.at, ExprKind::Unknown) } else { self.postfix(context.inner()) };
        self.finish(start, ExprKind::Prefix(Box::new(operand)))
    }

    fn skip_prefixes(&mut self) {
        loop {
            match self.peek(0) {
                "&" | "&&" if self.peek(1) == "raw" && matches!(self.peek(2), "const" | "mut") => self.at += 3,
                "&" | "&&" if self.peek(1) == "mut" => self.at += 2,
                "&" | "&&" | "*" | "-" | "!" | ".." | "..=" => self.at += 1,
                "#" if self.peek(1) == "[" => self.skip_attributes(),
                _ => return,
            }
        }
    }

    fn postfix(&mut self, context: Context) -> Expr {
        let start = self.at;
        let kind = self.primary(context);
        let receiver = self.finish(start, kind);
        let is_whole = self.ends_statement(&receiver, context) && !matches!(self.peek(0), "." | "?");
        if receiver.tokens.is_empty() || is_whole {
            return receiver;
        }
        let mut suffixes = Vec::new();
        while let Some(suffix) = self.suffix() {
            suffixes.push(suffix);
        }
        if suffixes.is_empty() { receiver } else { self.finish(start, ExprKind::Postfix(Box::new(receiver), suffixes)) }
    }

    fn suffix(&mut self) -> Option<Suffix> {
        Some(match self.peek(0) {
            "(" => Suffix::Call(self.arguments()),
            "[" => Suffix::Index(self.arguments()),
            "?" => {
                self.bump();
                Suffix::Try
            }
            "as" => {
                self.bump();
                self.skip_type(false);
                Suffix::Cast
            }
            "." => {
                self.bump();
                self.member()
            }
            _ => return None,
        })
    }

    /// Reads what follows a `.`. Nothing does in `1.`, or while the user is typing.
    fn member(&mut self) -> Suffix {
        if self.eat("await") {
            return Suffix::Await(self.at - 2);
        }
        if self.peek_kind(0) != TokenKind::Name {
            self.eat_kind(TokenKind::Literal);
            return Suffix::Field;
        }
        let name = self.at;
        self.skip_path();
        if self.is_at("(") { Suffix::Method(name, self.arguments()) } else { Suffix::Field }
    }

    /// Reads the values in the brackets that come next.
    fn arguments(&mut self) -> Arguments {
        self.in_group(|reader| {
            let mut arguments = Arguments { inside: reader.rest(), list: Vec::new() };
            while !reader.is_done() {
                arguments.list.push(reader.sequence(|reader| matches!(reader.peek(0), "," | ";")));
                reader.bump();
            }
            arguments
        })
    }

    fn primary(&mut self, context: Context) -> ExprKind {
        if let TokenKind::Tag(index) = self.peek_kind(0) {
            self.bump();
            return ExprKind::Tag(index);
        }
        match self.peek(0) {
            "(" => self.parenthesised(),
            "[" => ExprKind::Array(self.arguments().list),
            "<" | "::" => self.after_path(context),
            _ if self.is_at_path_segment() => self.after_path(context),
            word if self.peek_kind(0) == TokenKind::Literal || matches!(word, "true" | "false") => {
                self.skip_literal();
                ExprKind::Literal
            }
            // `r#try!` was written so before edition 2018.
            "try" if self.peek(1) == "!" => self.after_path(context),
            _ => self.control_flow(context),
        }
    }

    /// The lexer cuts `1e-3` into three tokens.
    fn skip_literal(&mut self) {
        let is_decimal = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b'_'));
        let has_exponent = self.peek(0).strip_suffix(['e', 'E']).is_some_and(is_decimal);
        self.bump();
        if has_exponent && (self.eat("+") || self.eat("-")) {
            self.eat_kind(TokenKind::Literal);
        }
    }

    fn parenthesised(&mut self) -> ExprKind {
        let Arguments { inside, mut list } = self.arguments();
        match list.pop_if(|only| only.tokens == inside) {
            Some(only) => ExprKind::Paren(Box::new(only)),
            None => ExprKind::Tuple(list),
        }
    }

    /// Reads a path, and the macro call or the struct that it may start.
    fn after_path(&mut self, context: Context) -> ExprKind {
        self.skip_path();
        if self.is_at("!") && matches!(self.peek_kind(1), TokenKind::Open(..)) {
            let name = self.at - 1;
            self.bump();
            ExprKind::Macro(Box::new(Macro { name, arguments: self.block() }))
        } else if self.is_at("{") && !context.in_condition {
            ExprKind::Struct(self.in_group(Self::field_values))
        } else {
            ExprKind::Path
        }
    }

    fn field_values(&mut self) -> Vec<Expr> {
        let mut values = Vec::new();
        while !self.is_done() {
            self.skip_attributes();
            if matches!(self.peek_kind(0), TokenKind::Name | TokenKind::Literal) && self.peek(1) == ":" {
                self.at += 2;
            }
            values.push(self.sequence(|reader| reader.is_at(",")));
            self.bump();
        }
        values
    }

    /// The tokens from an arrow up to a body, or nothing.
    pub(super) fn return_type(&mut self) -> TokenRange {
        let start = self.at;
        if self.eat("->") {
            self.skip_type(true);
        }
        self.since(start)
    }
}
