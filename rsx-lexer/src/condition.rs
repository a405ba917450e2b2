//! Finds the block of an `if`, `match`, `while` or `for`, past any braces in its pattern and its condition.

use crate::{TokenKind, is_keyword};

/// What has been read since the keyword, which counts as the first token.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Condition {
    /// Blocks still expected. In `if match x { .. } { .. }` the first belongs to `match`.
    expected_blocks: u32,
    /// Open angle brackets. They tell the `>` of `f::<T> { .. }` from that of `a > { b }`.
    angles: u32,
    in_pattern: bool,
    /// The tokens since `as` can all be one type, so a `<` starts its arguments.
    in_cast: bool,
    /// The last token ends an operand, so a `{` is an expected block. In `unsafe { a } < b` it is not.
    after_operand: bool,
}

impl Condition {
    pub(crate) fn after_token(self, kind: TokenKind, text: &str) -> Self {
        let expects_block = !self.in_pattern && matches!(text, "if" | "match" | "while" | "for");
        let angles = match text {
            "<" | "<<" if self.angles > 0 || self.in_cast || !self.after_operand => self.angles + text.len() as u32,
            ">" | ">=" => self.angles.saturating_sub(1),
            ">>" | ">>=" => self.angles.saturating_sub(2),
            _ => self.angles,
        };
        Self {
            expected_blocks: self.expected_blocks + u32::from(expects_block),
            angles,
            in_pattern: match text {
                "let" | "for" => true,
                "=" | ">=" | ">>=" | "in" => false,
                _ => self.in_pattern,
            },
            in_cast: match text {
                "as" => true,
                "::" => self.in_cast,
                "&" | "*" => self.in_cast && !self.after_operand,
                _ => self.in_cast && kind != TokenKind::Punct,
            },
            after_operand: match kind {
                TokenKind::Word => {
                    !is_keyword(text) || matches!(text, "self" | "Self" | "true" | "false" | "await" | "gen")
                }
                TokenKind::Punct if matches!(text, ">" | ">>") => self.angles > 0,
                TokenKind::Punct => matches!(text, "?" | ".." | "."),
                _ => true,
            },
        }
    }

    pub(crate) fn after_operand(self) -> Self {
        Self { after_operand: true, ..self }
    }

    /// `None` if the group was the block.
    pub(crate) fn after_group(mut self, is_curly: bool) -> Option<Self> {
        if is_curly && self.after_operand && !self.in_pattern {
            self.expected_blocks -= 1;
        }
        if self.expected_blocks > 0 { Some(self.after_operand()) } else { None }
    }
}
