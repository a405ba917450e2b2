//! The header of a `.rsxt` template, between two `---` lines.

use super::{Lexer, Mode};
use crate::TokenKind;
use crate::rust::line_length;

const FENCE: &str = "---";
const MARKUP: Mode<'static> = Mode::Text { name: None, ends_later: true };

impl Lexer<'_> {
    pub(super) fn start_template(&mut self) {
        let start = self.rest().trim_ascii_start();
        let Some(length) = fence_length(start) else {
            self.top().mode = MARKUP;
            return;
        };
        if let blank @ 1.. = self.rest().len() - start.len() {
            self.push(TokenKind::Whitespace, blank);
        }
        if start[length..].split(['\n', '\r']).any(|line| fence_length(line).is_some()) {
            self.header = Some(self.tokens.len());
            self.push(TokenKind::Fence, length);
        } else {
            self.push(TokenKind::UnterminatedHeader, length);
            self.top().mode = MARKUP;
        }
    }

    /// Takes the `-` that comes next if it starts the header's second fence.
    pub(super) fn end_header(&mut self) -> bool {
        let may_end =
            self.header.is_some() && !self.attempts.is_open() && self.source[..self.at].ends_with(['\n', '\r']);
        if !may_end {
            return false;
        }
        let Some(length) = fence_length(self.rest()) else {
            return false;
        };
        while self.stack.len() > 1 {
            self.abandon_frame();
        }
        self.push(TokenKind::Fence, length);
        self.header = None;
        self.top().mode = MARKUP;
        true
    }
}

fn fence_length(text: &str) -> Option<usize> {
    let after = text.strip_prefix(FENCE)?;
    let length = line_length(after);
    after[..length].trim_ascii().is_empty().then_some(FENCE.len() + length)
}
