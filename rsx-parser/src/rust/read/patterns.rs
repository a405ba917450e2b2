//! Where a pattern ends, and which names it binds.

use super::Reader;
use crate::rust::{Binding, Pattern, TokenKind, TokenRange};

impl Reader<'_, '_> {
    /// Without `takes_alternatives`, a `|` ends the pattern, as it does a closure's parameters.
    pub(super) fn pattern(&mut self, takes_alternatives: bool) -> Pattern {
        let start = self.at;
        while !self.is_done() {
            match self.peek(0) {
                "<" => self.skip_angles(),
                "|" if takes_alternatives => self.bump(),
                "&" | "&&" | "@" | "-" | "!" | "::" | "." | ".." | "..=" | "..." | "(" | "[" => self.bump(),
                "box" | "crate" | "false" | "mut" | "ref" | "self" | "Self" | "super" | "true" => self.bump(),
                "{" if self.at > start && self.takes_braces(self.at - 1) => self.bump(),
                _ if matches!(self.peek_kind(0), TokenKind::Name | TokenKind::Literal | TokenKind::Lifetime) => {
                    self.bump();
                }
                _ => break,
            }
        }
        let tokens = self.since(start);
        Pattern { tokens, bindings: self.bindings(tokens) }
    }

    /// Whether the token at `index` can end the path of a struct or a macro.
    fn takes_braces(&self, index: usize) -> bool {
        let token = &self.tokens[index];
        token.is_path_segment() || token.is(">") || token.is("!")
    }

    fn bindings(&self, pattern: TokenRange) -> Vec<Binding> {
        let text = |index: usize| if pattern.indices().contains(&index) { self.tokens[index].as_str() } else { "" };
        let is_range = |text: &str| matches!(text, ".." | "..=" | "...");
        let mut bindings = Vec::new();
        let mut angles = 0_usize;
        let mut index = pattern.start;
        while index < pattern.end {
            let token = &self.tokens[index];
            let before = text(index.wrapping_sub(1));
            let after = text(index + 1);
            match token.as_str() {
                "<" => angles += 1,
                ">" => angles = angles.saturating_sub(1),
                // Nothing is known of what stands in a macro call or an attribute.
                _ if token.is_open() && matches!(before, "!" | "#") => index = token.last_index(index),
                "_" => {}
                name if angles == 0 && (token.is_name() || name == "self") => {
                    let is_path = before == "::" || matches!(after, "::" | "(" | "{" | "!");
                    let is_field = after == ":";
                    if !(is_path || is_field || is_range(before) || is_range(after)) {
                        let is_in_reference = text(index.wrapping_sub(2)).starts_with(['&', '\'']);
                        bindings.push(Binding { name: index, is_mutable: before == "mut" && !is_in_reference });
                    }
                }
                _ => {}
            }
            index += 1;
        }
        bindings
    }
}
