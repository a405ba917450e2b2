//! End tags, and the guesses that let the lexer carry on where one is wrong or missing.

use super::{Closer, Lexer, Mode};
use crate::foreign::is_computed_name;
use crate::names::name_length;
use crate::{TokenKind, names_match};

impl<'s> Lexer<'s> {
    /// Closes the innermost mode, whose end is missing.
    pub(super) fn abandon_frame(&mut self) {
        let frame = *self.top();
        match frame.mode {
            Mode::Rust { closer: Closer::Bracket(_), .. } => {
                self.attempts.fail(&self.stack, &self.tokens);
                self.tokens[frame.opener].kind = TokenKind::UnclosedBracket;
            }
            Mode::Tag { .. } => self.push(TokenKind::UnfinishedTag, 0),
            Mode::Rust { .. } | Mode::Text { .. } | Mode::Format { .. } => self.push(TokenKind::Unclosed, 0),
        }
        self.close();
    }

    pub(super) fn end_tag(&mut self) {
        let after = &self.rest()[2..];
        let mut length = name_length(after);
        if after[length..].starts_with('{') {
            let is_it = |open: &&str| is_computed_name(open) && after.starts_with(open);
            length = self.open_names().flatten().find(is_it).map_or(length, str::len);
        }
        let (name, after_name) = after.split_at(length);
        let length = match after_name.trim_ascii_start().strip_prefix('>') {
            Some(following) => self.rest().len() - following.len(),
            None => {
                self.attempts.fail(&self.stack, &self.tokens);
                2 + name.len()
            }
        };
        let innermost = self.open_names().next().flatten();
        let reach = if self.attempts.is_open() { 1 } else { usize::MAX };
        let matching = self.open_names().take(reach).position(|open| open.is_some_and(|open| names_match(open, name)));
        let unclosed = match matching {
            None if !self.attempts.is_open() => {
                // It is a misspelling of the innermost tag's end, unless that end is still to come.
                let is_void = rsx_html::is_void(name) && !self.top().directives.xml;
                (innermost.is_some() && !is_void && !self.innermost_ends_later()).then_some(0)
            }
            _ => matching,
        };
        let Some(unclosed) = unclosed else {
            self.note_likely_end();
            return self.push(TokenKind::StrayEndTag, length);
        };
        for _ in 0..unclosed {
            if self.end_hole_earlier() {
                return;
            }
            self.abandon_frame();
        }
        self.push(TokenKind::EndTag, length);
        self.close();
    }

    /// A `}` among children is either meant as text, or ends the Rust around a tag that was never closed.
    pub(super) fn brace_in_text(&mut self) {
        let in_brackets = |mode| matches!(mode, Mode::Rust { closer: Closer::Hole | Closer::Bracket(_), .. });
        if self.attempts.is_open()
            || self.innermost_ends_later()
            || !self.stack.iter().any(|frame| in_brackets(frame.mode))
        {
            self.push(TokenKind::StrayBrace, 1);
        } else {
            self.abandon_frame();
        }
    }

    /// For each frame, from the innermost: the name of the tag whose children it is.
    pub(super) fn open_names(&self) -> impl Iterator<Item = Option<&'s str>> {
        self.stack.iter().rev().map(|frame| match frame.mode {
            Mode::Text { name, .. } => name,
            _ => None,
        })
    }

    /// Whether the rest of the source has an end tag for the innermost tag, beside those for its namesakes.
    fn innermost_ends_later(&mut self) -> bool {
        let Mode::Text { name: Some(name), ends_later } = self.top().mode else {
            return true;
        };
        if ends_later || self.lookahead_left == 0 {
            return ends_later;
        }
        let mut open = self.open_names().filter(|other| *other == Some(name)).count();
        let rest = self.rest();
        let found = rest.match_indices('<').map(|(at, _)| at).find(|&at| {
            let after = &rest[at + 1..];
            let (inside, is_end) = after.strip_prefix('/').map_or((after, false), |inside| (inside, true));
            let other = &inside[..name_length(inside)];
            if is_end && names_match(name, other) {
                open -= 1;
            } else if other == name && (!name.is_empty() || inside.starts_with('>')) && !closes_itself(inside) {
                open += 1;
            }
            open == 0
        });
        self.lookahead_left = self.lookahead_left.saturating_sub(found.unwrap_or(rest.len()));
        self.top().mode = Mode::Text { name: Some(name), ends_later: found.is_some() };
        found.is_some()
    }
}

fn closes_itself(tag: &str) -> bool {
    tag.find(['<', '>']).is_some_and(|at| tag[..at].ends_with('/'))
}
