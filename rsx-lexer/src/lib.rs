//! Turns rsx source into tokens.
//!
//! The tokens cover the text exactly, and their tags and holes are balanced whatever the text is: where the source
//! leaves one open, an empty token closes it.
//!
//! ```
//! use rsx_lexer::{Syntax, TokenKind, lex};
//!
//! let kinds: Vec<_> = lex("<br>", Syntax::Rust).iter().map(|token| token.kind).collect();
//! assert_eq!(kinds, [TokenKind::TagOpen, TokenKind::TagName, TokenKind::VoidClose]);
//! ```
#![forbid(unsafe_code)]

mod condition;
#[doc(hidden)]
pub mod foreign;
mod modes;
mod names;
mod position;
mod qualified_path;
mod rust;
mod span;
mod token;

pub use names::{end_tag_name, is_component_name, is_identifier, is_keyword, names_match};
pub use rust::lex_rust;
pub use span::Span;
pub use token::{Bracket, Token, TokenKind};

/// The most levels of tags, holes and brackets, counted together, that a source may nest.
pub const MAX_DEPTH: usize = 256;

/// The most bytes that a source may have.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// The two kinds of source file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// `.rsx`: Rust with tags.
    #[default]
    Rust,
    /// `.rsxt`: markup, after an optional header.
    Template,
}

/// Splits `source` into tokens. It takes any text, with or without a byte-order mark, and any line ends.
///
/// A source over a limit ends in one [`TokenKind::TooLarge`] or [`TokenKind::TooDeep`] token, and is not balanced.
pub fn lex(source: &str, syntax: Syntax) -> Vec<Token> {
    if source.len() > MAX_SOURCE_BYTES {
        return vec![Token { kind: TokenKind::TooLarge, span: Span::new(0, source.len()) }];
    }
    let tokens = modes::Lexer::new(source, syntax).run();
    if tokens.last().is_some_and(|last| last.kind == TokenKind::TooDeep) {
        // A long list that omits its `</li>` only seems deep.
        let flat = modes::Lexer::new(source, syntax).implying_end_tags().run();
        if !flat.iter().any(|token| matches!(token.kind, TokenKind::TooDeep | TokenKind::StrayEndTag)) {
            return flat;
        }
    }
    tokens
}
