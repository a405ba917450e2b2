//! Reads as much of the user's Rust as generating code needs. It never rejects any: that is rustc's job.

pub(crate) mod escapes;
pub(crate) mod extent;
pub(crate) mod form;
mod tokens;
pub(crate) mod variables;

pub(crate) use tokens::{Text, Token, TokenKind, Tokens, span_of};

/// Whether a group that follows `before` holds the arguments of `include!`, `include_str!` or `include_bytes!`.
pub(crate) fn is_include(before: &[Token<'_>]) -> bool {
    matches!(before, [.., name, bang] if bang.is("!") && matches!(name.as_str(), "include" | "include_str" | "include_bytes"))
}

/// The text of `comment`, if it is a doc comment, outer or inner.
pub(crate) fn doc_comment(comment: &str) -> Option<&str> {
    let is_doc = matches!(comment.get(..3)?, "///" | "//!" | "/**" | "/*!");
    let is_rule = matches!(comment.get(..4), Some("////" | "/***" | "/**/"));
    let text = comment.get(3..).filter(|_| is_doc && !is_rule)?;
    Some(if comment.starts_with("/*") { text.strip_suffix("*/").unwrap_or(text) } else { text })
}
