//! Tells `<T as Trait>::f` and `<Vec<u8>>::new` from a tag.

use crate::{Bracket, TokenKind, lex_rust};

/// In bytes. It keeps the lexer linear, and no real type comes near it.
const LONGEST_TYPE: usize = 8192;

/// Whether `text`, which follows a `<`, goes on as a type, a `>` and a `::`.
pub(crate) fn is_qualified_path(text: &str) -> bool {
    let tokens = lex_rust(&text[..text.floor_char_boundary(LONGEST_TYPE)]).filter(|token| !token.kind.is_trivia());
    let (mut angles, mut brackets) = (1_usize, 0_usize);
    let mut after_name = false;
    for token in tokens {
        let word = token.text(text);
        let outermost = angles == 1 && brackets == 0;
        match (token.kind, word) {
            (TokenKind::Open(Bracket::Curly), _) if outermost && after_name => return false,
            (TokenKind::Open(_), _) => brackets += 1,
            (TokenKind::Close(_), _) if brackets == 0 => return false,
            (TokenKind::Close(_), _) => brackets -= 1,
            _ if brackets > 0 => {}
            (_, "<" | "<<") => angles += word.len(),
            (_, ">" | ">>") if word.len() >= angles => {
                let inside = &text[..token.span.start as usize];
                let is_tag =
                    inside.is_empty() || rsx_html::is_element(inside) && !inside.starts_with(char::is_uppercase);
                return word.len() == angles && !is_tag && starts_with_colons(&text[token.span.end as usize..]);
            }
            (_, ">" | ">>") => angles -= word.len(),
            // As in `A<B<u8>= u8>`.
            (_, ">=" | ">>=") if word.len() <= angles => angles -= word.len() - 1,
            (TokenKind::Word, _) if outermost && after_name && word != "as" => return false,
            (TokenKind::Punct, "::" | "&" | "&&" | "*" | "+" | "!" | "->" | "?") => {}
            (TokenKind::Punct, "," | "=" | ":" | "-") if !outermost => {}
            (TokenKind::Word | TokenKind::Lifetime | TokenKind::Literal, _) => {}
            _ => return false,
        }
        after_name = token.kind == TokenKind::Word && !crate::is_keyword(word);
    }
    false
}

fn starts_with_colons(text: &str) -> bool {
    // This may be a tag's text, in which a `/*` never ends.
    const LONGEST_COMMENT: usize = 256;
    let text = text.trim_start();
    let near = &text[..text.floor_char_boundary(LONGEST_COMMENT)];
    lex_rust(near).find(|token| !token.kind.is_trivia()).is_some_and(|token| token.text(near) == "::")
}
