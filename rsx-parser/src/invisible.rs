//! Finds characters that cannot be seen and cannot stand in Rust, as text pasted from a page or a terminal has.

use rsx_lexer::{Span, Token, TokenKind};

use crate::Diagnostic;

/// An error for the first of them, which explains whatever else then fails to parse.
pub(crate) fn first(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    if source.is_ascii() && !source.contains('\u{1b}') {
        return None;
    }
    let mut code = tokens.iter().filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Punct));
    code.find_map(|token| {
        source[token.span.range()].char_indices().find_map(|(at, character)| {
            let (name, fix) = match character {
                '\u{1b}' => ("a terminal's escape code", "remove the colour codes"),
                '\u{200b}' | '\u{2060}' => ("a zero-width space", "remove it"),
                '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => {
                    ("a no-break or typographic space", "use a plain space")
                }
                _ => return None,
            };
            let start = token.span.range().start + at;
            let span = Span::new(start, start + character.len_utf8());
            let message = format!("{name} (U+{:04X}) cannot stand in Rust code", u32::from(character));
            Some(Diagnostic::error(span, message).help(format!("{fix}, here and wherever else it was pasted")))
        })
    })
}
