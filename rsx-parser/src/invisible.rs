//! Finds characters that cannot be seen and cannot stand in Rust, as text pasted from a page or a terminal has.

use rsx_lexer::{Span, Token, TokenKind};

use crate::Diagnostic;

/// An error for the first of them, which explains whatever else then fails to parse. Its edits mend them all.
pub(crate) fn first(source: &str, tokens: &[Token]) -> Option<Diagnostic> {
    if source.is_ascii() && !source.contains('\u{1b}') {
        return None;
    }
    let code = tokens.iter().filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Punct));
    let suspects =
        code.filter(|token| source.as_bytes()[token.span.range()].iter().any(|byte| !byte.is_ascii_graphic()));
    let characters = suspects.flat_map(|token| {
        let start = token.span.range().start;
        token.text(source).char_indices().map(move |(at, character)| (start + at, character))
    });
    let mut first = None;
    for (start, character) in characters {
        let (name, fix, replacement) = match character {
            '\u{1b}' => ("a terminal's escape code", "remove the colour codes", None),
            '\u{200b}' | '\u{2060}' => ("a zero-width space", "remove it", Some("")),
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => {
                ("a no-break or typographic space", "use a plain space", Some(" "))
            }
            _ => continue,
        };
        let span = Span::new(start, start + character.len_utf8());
        let mut error = first.unwrap_or_else(|| {
            let message = format!("{name} (U+{:04X}) cannot stand in Rust code", u32::from(character));
            Diagnostic::error(span, message).help(format!("{fix}, here and wherever else it was pasted"))
        });
        let Some(replacement) = replacement else {
            // An escape code goes on after this character, so the file cannot be mended.
            error.edits.clear();
            return Some(error);
        };
        first = Some(error.edit(span, replacement));
    }
    first
}
