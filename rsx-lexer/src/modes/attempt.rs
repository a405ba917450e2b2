//! In a macro's arguments a tag counts only if it is complete, so the lexer tries it and goes back if it is not.

use std::collections::HashSet;

use super::{Closer, Frame, Lexer, Mode};
use crate::{Bracket, Token, TokenKind};

#[derive(Default)]
pub(super) struct Attempts {
    open: Vec<Checkpoint>,
    /// The innermost attempt has met an error.
    failed: bool,
    /// Where a `<` is known to start no complete tag.
    incomplete: HashSet<usize>,
}

#[derive(Clone, Copy)]
struct Checkpoint {
    at: usize,
    tokens: usize,
    frames: usize,
    before: Mode<'static>,
}

impl Attempts {
    pub(super) fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Notes an error. Every tag that is open inside the attempt would meet it too, so none is tried again.
    pub(super) fn fail(&mut self, stack: &[Frame<'_>], tokens: &[Token]) {
        if !self.failed
            && let Some(checkpoint) = self.open.last()
        {
            let openers = stack.iter().skip(checkpoint.frames).map(|frame| tokens[frame.opener].span.start as usize);
            self.incomplete.extend(openers);
            self.failed = true;
        }
    }
}

impl Lexer<'_> {
    /// Starts an attempt at the `<` that comes next, unless it is known to fail.
    pub(super) fn start_attempt(&mut self) -> bool {
        let Mode::Rust { closer, region, position } = self.top().mode else {
            return false;
        };
        if self.lookahead_left == 0 || self.attempts.incomplete.contains(&self.at) {
            return false;
        }
        let before = Mode::Rust { closer, region, position };
        self.attempts.open.push(Checkpoint {
            at: self.at,
            tokens: self.tokens.len(),
            frames: self.stack.len(),
            before,
        });
        true
    }

    /// In `m!(<a>); m!(</a>);` neither macro has a complete tag. That shows in text, the next `length` bytes, that
    /// follows an opening tag, closes the macro's bracket and goes on like Rust. `m!(<b>)</b>)` does have one.
    pub(super) fn fail_if_past_the_macro(&mut self, length: usize) {
        let closer = match self.attempts.open.last().map(|checkpoint| checkpoint.before) {
            Some(Mode::Rust { closer: Closer::Bracket(Bracket::Round), .. }) => ')',
            Some(Mode::Rust { closer: Closer::Bracket(Bracket::Square), .. }) => ']',
            _ => return,
        };
        let (text, after) = self.rest().split_at(length);
        let follows_opening =
            matches!(self.tokens.last().map(|last| last.kind), Some(TokenKind::TagClose | TokenKind::VoidClose));
        let is_rust = || {
            text.contains("!(") || text.contains("![") || (text.trim_end().ends_with("=>") && after.starts_with('{'))
        };
        if follows_opening && text.trim_start().starts_with(closer) && is_rust() {
            self.attempts.fail(&self.stack, &self.tokens);
        }
    }

    /// Ends the innermost attempt if its tag has closed or failed.
    pub(super) fn settle_attempt(&mut self) {
        let Some(&checkpoint) = self.attempts.open.last() else {
            return;
        };
        if std::mem::take(&mut self.attempts.failed) {
            self.lookahead_left = self.lookahead_left.saturating_sub(self.at - checkpoint.at);
            self.too_deep = self.too_deep.filter(|&opener| opener < checkpoint.tokens);
            self.at = checkpoint.at;
            self.attempts.incomplete.insert(checkpoint.at);
            self.tokens.truncate(checkpoint.tokens);
            self.stack.truncate(checkpoint.frames);
            self.top().mode = checkpoint.before;
        }
        if self.stack.len() == checkpoint.frames {
            self.attempts.open.pop();
        }
    }
}
