//! A hole with no `}` runs on into the markup after it. Once that shows, the lexer goes back to where the markup starts.

use super::{Closer, Frame, Lexer, Mode};
use crate::names::starts_tag;

impl Lexer<'_> {
    /// Notes the token that comes next, if it may be markup that is being read as Rust.
    pub(super) fn note_likely_end(&mut self) {
        if self.top().likely_end.is_some() || !matches!(self.top().mode, Mode::Rust { .. }) {
            return;
        }
        let (before, rest) = self.source.split_at(self.at);
        let is_likely = match rest.strip_prefix('<') {
            Some(after) if after.starts_with('/') => true,
            // Not the generics of `Vec<u8>` or `f::<u8>`.
            Some(after) => !before.ends_with(|c: char| c.is_alphanumeric() || c == ':') && starts_tag(after, false),
            None => {
                let in_tag = matches!(self.stack[..], [.., Frame { mode: Mode::Tag { .. }, .. }, _]);
                in_tag && (rest.starts_with("/>") || (rest.starts_with('>') && !before.ends_with(' ')))
            }
        };
        self.top().likely_end = is_likely.then_some(self.tokens.len());
    }

    /// If the innermost mode is a hole that has run into markup, or brackets in one: ends the hole there.
    /// It does the same for an `f"…"`.
    pub(super) fn end_hole_earlier(&mut self) -> bool {
        if self.end_format_earlier() {
            return true;
        }
        let hole = self.frame_around_brackets();
        let is_hole = matches!(self.stack[hole].mode, Mode::Rust { closer: Closer::Hole, .. });
        if !is_hole || self.attempts.is_open() || self.lookahead_left == 0 {
            return false;
        }
        let mut frames = self.stack.iter().enumerate().skip(hole);
        let Some((frame, token)) = frames.find_map(|(index, frame)| Some((index, frame.likely_end?))) else {
            return false;
        };
        let end = self.tokens[token].span.start as usize;
        self.lookahead_left = self.lookahead_left.saturating_sub(self.at - end);
        self.at = end;
        self.tokens.truncate(token);
        self.stack.truncate(frame + 1);
        while self.stack.len() > hole {
            self.abandon_frame();
        }
        true
    }
}
