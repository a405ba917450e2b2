//! Where generated code needs a space. It has no others, as the user's lines must stay short.

/// Whether a space goes between text that ends in the byte `last` and text that starts with `next`.
#[inline]
pub(crate) fn between_texts(last: u8, next: u8) -> bool {
    let needs_space = match class(last) {
        Class::Word => class(next) == Class::Word || next == b'#',
        Class::Operator => class(next) == Class::Operator,
        Class::Separator => true,
        Class::Other => false,
    };
    needs_space && !next.is_ascii_whitespace()
}

/// The same where `next` starts a token of the compiler's own. A bracket then needs none, even after a separator.
#[inline]
pub(crate) fn between_tokens(last: u8, next: u8) -> bool {
    class(next) != Class::Other && between_texts(last, next)
}

/// What a character can join into one token with.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Word,
    Operator,
    Separator,
    Other,
}

/// This is asked twice for each token, so it is a table.
fn class(byte: u8) -> Class {
    const TABLE: [Class; 256] = {
        let mut table = [Class::Word; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            table[byte as usize] = ascii_class(byte as char);
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

const fn ascii_class(c: char) -> Class {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '"' | '\'' => Class::Word,
        '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' | '=' | '!' | '<' | '>' | '.' | ':' | '#' | '?' => {
            Class::Operator
        }
        ';' | ',' => Class::Separator,
        _ => Class::Other,
    }
}
