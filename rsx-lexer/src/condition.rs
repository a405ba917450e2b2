//! Finds the block of an `if`, `match`, `while` or `for`, past any braces in its pattern and its condition.

use crate::{TokenKind, is_keyword};

/// What has been read since the keyword, which counts as the first token.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Condition {
    /// Each keyword is owed a block, and the first one's comes last.
    owed: u32,
    in_pattern: bool,
    /// A `{` here is such a block, and not an operand as in `unsafe { a } < b`.
    may_end: bool,
}

impl Condition {
    pub(crate) fn after_token(self, kind: TokenKind, text: &str) -> Self {
        let is_owed = !self.in_pattern && matches!(text, "if" | "match" | "while" | "for");
        Self {
            owed: self.owed + u32::from(is_owed),
            in_pattern: match text {
                "let" | "for" => true,
                "=" | ">=" | ">>=" | "in" => false,
                _ => self.in_pattern,
            },
            may_end: match kind {
                TokenKind::Word => {
                    !is_keyword(text) || matches!(text, "self" | "Self" | "true" | "false" | "await" | "gen")
                }
                TokenKind::Punct => matches!(text, "?" | ">" | ">>" | ".." | "."),
                _ => true,
            },
        }
    }

    pub(crate) fn after_operand(self) -> Self {
        Self { may_end: true, ..self }
    }

    /// `None` if the group was the block.
    pub(crate) fn after_group(mut self, is_curly: bool) -> Option<Self> {
        self.owed -= u32::from(is_curly && self.may_end && !self.in_pattern);
        (self.owed > 0).then(|| self.after_operand())
    }
}
