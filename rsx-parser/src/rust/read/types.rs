//! Where types, bounds and paths end. Nothing here recurses, as angle brackets can nest without limit.

use super::Reader;
use crate::rust::{TokenKind, TokenRange};

impl Reader<'_, '_> {
    /// The type after a `:`, up to one of `stops`. It is empty if no `:` comes next.
    pub(super) fn type_annotation(&mut self, stops: &[&str]) -> TokenRange {
        if !self.eat(":") {
            return TokenRange::empty(self.at);
        }
        let start = self.at;
        self.skip_types_until(stops);
        self.since(start)
    }

    /// Moves past types and bounds, up to one of `stops` that is outside all brackets.
    pub(super) fn skip_types_until(&mut self, stops: &[&str]) {
        while !self.is_past_all_types() && !stops.contains(&self.peek(0)) {
            if self.is_at("<") {
                self.skip_angles();
            } else {
                // The braces of a macro in a type are no body.
                if self.is_at("!") && self.peek(1) == "{" && self.tokens[self.at - 1].is_name() {
                    self.bump();
                }
                self.bump();
            }
        }
    }

    /// Whether what comes next is in no type, so that a half-typed one ends here.
    fn is_past_all_types(&self) -> bool {
        match self.peek(0) {
            ";" | "let" | "pub" | "struct" | "enum" | "mod" | "trait" => true,
            "fn" => self.peek_kind(1) == TokenKind::Name,
            "#" => !matches!(self.tokens[self.at - 1].as_str(), "<" | "," | "]"),
            _ => self.is_done(),
        }
    }

    /// Moves from a `<` to after its `>`.
    pub(super) fn skip_angles(&mut self) {
        let mut depth = 0_usize;
        while !self.is_past_all_types() {
            match self.peek(0) {
                "<" => depth += 1,
                ">" => depth -= 1,
                // Any other block than a constant argument is the body after a `<` that is never closed.
                "{" if !matches!(self.tokens[self.at - 1].as_str(), "<" | "," | "=" | "!") => return,
                _ => {}
            }
            self.bump();
            if depth == 0 {
                return;
            }
        }
    }

    /// Moves past exactly one type, where no token marks its end. With `takes_bounds`, that goes on after a `+`.
    pub(super) fn skip_type(&mut self, takes_bounds: bool) {
        loop {
            self.skip_type_prefixes();
            match self.peek(0) {
                "!" | "(" | "[" => self.bump(),
                "fn" => {
                    self.bump();
                    self.eat("(");
                }
                "use" if self.peek(1) == "<" => {
                    self.bump();
                    self.skip_angles();
                }
                _ if self.peek_kind(0) == TokenKind::Lifetime => self.bump(),
                _ => self.skip_type_path(),
            }
            let goes_on = self.eat("->") || (takes_bounds && self.eat("+"));
            if !goes_on {
                return;
            }
        }
    }

    fn skip_type_prefixes(&mut self) {
        loop {
            match self.peek(0) {
                "&" | "&&" => {
                    self.bump();
                    self.eat_kind(TokenKind::Lifetime);
                }
                "extern" => {
                    self.bump();
                    self.eat_kind(TokenKind::Literal);
                }
                "for" if self.peek(1) == "<" => {
                    self.bump();
                    self.skip_angles();
                }
                "*" | "?" | "async" | "const" | "dyn" | "impl" | "mut" | "unsafe" => self.bump(),
                _ => return,
            }
        }
    }

    fn skip_type_path(&mut self) {
        if self.is_at("<") {
            self.skip_angles();
        }
        self.eat("::");
        while self.is_at_path_segment() {
            self.bump();
            if self.is_at("::") && matches!(self.peek(1), "<" | "(") {
                self.bump();
            }
            match self.peek(0) {
                "<" => self.skip_angles(),
                "(" => self.bump(),
                "!" if matches!(self.peek_kind(1), TokenKind::Open(..)) => {
                    self.bump();
                    self.bump();
                }
                _ => {}
            }
            if !self.eat("::") {
                return;
            }
        }
    }

    /// Moves past a path in an expression, where only `::<` starts arguments.
    pub(super) fn skip_path(&mut self) {
        if self.is_at("<") {
            self.skip_angles();
        } else if !self.is_at("::") {
            self.bump();
        }
        while self.eat("::") {
            if self.is_at("<") {
                self.skip_angles();
            } else if self.is_at_path_segment() {
                self.bump();
            }
        }
    }
}
