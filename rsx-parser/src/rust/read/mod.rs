//! Recursive descent over the tokens. It never goes back, and each loop takes at least one token, so it is linear.

mod control_flow;
mod expressions;
mod items;
mod patterns;
mod statements;
mod types;

use rsx_lexer::MAX_DEPTH;

use super::{Block, Field, Token, TokenKind, TokenRange};
use crate::stack;

/// Closures and conditions nest without brackets, so this is more than the lexer allows. What is deeper is not read.
const DEEPEST: usize = MAX_DEPTH * 5 / 2;

/// Reads all of `tokens` as the inside of a block.
pub(super) fn root(tokens: &[Token<'_>]) -> Block {
    let read = |levels: usize| {
        let mut reader = Reader::new(tokens, TokenRange::new(0, tokens.len() - 1), levels);
        let block = reader.statements();
        (block, reader.ran_out_of_levels)
    };
    match read(stack::SHALLOW) {
        (block, false) => block,
        (_, true) => stack::on_large_stack(|| read(DEEPEST).0),
    }
}

pub(super) fn parameter(tokens: &[Token<'_>]) -> Field {
    Reader::new(tokens, TokenRange::new(0, tokens.len() - 1), 0).field(items::List::Parameters)
}

pub(super) fn leading_type(tokens: &[Token<'_>], range: TokenRange, takes_bounds: bool) -> TokenRange {
    let mut reader = Reader::new(tokens, range, 0);
    reader.skip_type(takes_bounds);
    reader.since(range.start)
}

/// A cursor that sees only the tokens of the innermost pair of brackets.
struct Reader<'t, 'a> {
    tokens: &'t [Token<'a>],
    at: usize,
    /// The index of the closing bracket, or of the end.
    end: usize,
    /// How many more expressions and items may nest.
    levels_left: usize,
    ran_out_of_levels: bool,
}

impl<'t, 'a> Reader<'t, 'a> {
    fn new(tokens: &'t [Token<'a>], range: TokenRange, levels: usize) -> Self {
        Self { tokens, at: range.start, end: range.end, levels_left: levels, ran_out_of_levels: false }
    }

    fn is_done(&self) -> bool {
        self.at >= self.end
    }

    /// The text of the token `ahead` places on, or nothing past the end.
    fn peek(&self, ahead: usize) -> &'a str {
        if self.at + ahead < self.end { self.tokens[self.at + ahead].as_str() } else { "" }
    }

    fn peek_kind(&self, ahead: usize) -> TokenKind {
        if self.at + ahead < self.end { self.tokens[self.at + ahead].kind } else { TokenKind::End }
    }

    #[inline]
    fn is_at(&self, text: &str) -> bool {
        self.peek(0) == text
    }

    fn is_at_path_segment(&self) -> bool {
        !self.is_done() && self.tokens[self.at].is_path_segment()
    }

    /// Takes one token, or one group.
    fn bump(&mut self) {
        if !self.is_done() {
            self.at = self.tokens[self.at].last_index(self.at) + 1;
        }
    }

    /// Takes the next token if it is `text`.
    #[inline]
    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.bump();
        }
        is_there
    }

    /// Takes the next token if it is of `kind`, and returns its index.
    fn eat_kind(&mut self, kind: TokenKind) -> Option<usize> {
        if self.peek_kind(0) != kind {
            return None;
        }
        self.at += 1;
        Some(self.at - 1)
    }

    fn since(&self, start: usize) -> TokenRange {
        TokenRange::new(start, self.at)
    }

    /// The tokens that are left in these brackets.
    fn rest(&self) -> TokenRange {
        TokenRange::new(self.at, self.end)
    }

    /// Runs `read` inside the brackets that come next, and moves past them.
    fn in_group<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let close = self.tokens[self.at].last_index(self.at);
        let outer_end = std::mem::replace(&mut self.end, close);
        self.at += 1;
        let result = read(self);
        self.at = close + 1;
        self.end = outer_end;
        result
    }

    /// Runs `read` one level deeper, unless there is no level left.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.levels_left == 0 {
            self.ran_out_of_levels = true;
            return None;
        }
        self.levels_left -= 1;
        let result = read(self);
        self.levels_left += 1;
        Some(result)
    }
}
