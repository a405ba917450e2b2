//! Rust's own tokens, told apart only as far as finding tags needs.

use logos::{Lexer, Logos};

use crate::{Bracket, Span, Token, TokenKind};

include!("generated/rust.rs");

/// The tokens of Rust that holds no tag. Brackets are not matched.
///
/// ```
/// let source = "a <= 'b'";
/// let tokens = rsx_lexer::lex_rust(source).filter(|token| !token.kind.is_trivia());
/// assert!(tokens.map(|token| token.text(source)).eq(["a", "<=", "'b'"]));
/// ```
pub fn lex_rust(source: &str) -> impl Iterator<Item = Token> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (kind, length) = first_token(&source[start..])?;
        start += length;
        Some(Token { kind, span: Span::new(start - length, start) })
    })
}

/// The kind and the length of the token that `text` starts with.
#[inline]
pub(crate) fn first_token(text: &str) -> Option<(TokenKind, usize)> {
    // Half of all tokens are one byte that needs no automaton.
    let kind = match text.as_bytes() {
        [b'(', ..] => TokenKind::Open(Bracket::Round),
        [b'[', ..] => TokenKind::Open(Bracket::Square),
        [b'{', ..] => TokenKind::Open(Bracket::Curly),
        [b')', ..] => TokenKind::Close(Bracket::Round),
        [b']', ..] => TokenKind::Close(Bracket::Square),
        [b'}', ..] => TokenKind::Close(Bracket::Curly),
        [b',' | b';', ..] => TokenKind::Punct,
        [b' ', b'!'..=b'~', ..] => TokenKind::Whitespace,
        _ => return first_lexeme(text),
    };
    Some((kind, 1))
}

fn first_lexeme(text: &str) -> Option<(TokenKind, usize)> {
    let mut lexer = Lexeme::lexer(text);
    match lexer.next()? {
        Ok(Lexeme::Any(kind)) => Some((kind, lexer.span().end)),
        Err(()) => Some((TokenKind::Punct, text.chars().next()?.len_utf8())),
    }
}

/// The length of the first line of `text`, without its line end.
pub(crate) fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

fn line_comment(lexer: &mut Lexer<'_, Lexeme>) -> TokenKind {
    lexer.bump(line_length(lexer.remainder()));
    TokenKind::Comment
}

fn block_comment(lexer: &mut Lexer<'_, Lexeme>) -> TokenKind {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 && at < rest.len() {
        match rest[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    lexer.bump(at);
    if depth == 0 { TokenKind::Comment } else { TokenKind::UnterminatedComment }
}

fn string(lexer: &mut Lexer<'_, Lexeme>) -> TokenKind {
    let rest = lexer.remainder().as_bytes();
    let mut at = 0;
    while at < rest.len() && rest[at] != b'"' {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    end_literal(lexer, (at < rest.len()).then_some(at + 1))
}

fn raw_string(lexer: &mut Lexer<'_, Lexeme>) -> TokenKind {
    let closer = format!("\"{}", "#".repeat(lexer.slice().matches('#').count()));
    let end = lexer.remainder().find(&closer).map(|at| at + closer.len());
    end_literal(lexer, end)
}

fn end_literal(lexer: &mut Lexer<'_, Lexeme>, end: Option<usize>) -> TokenKind {
    lexer.bump(end.unwrap_or(lexer.remainder().len()));
    if end.is_some() { TokenKind::Literal } else { TokenKind::UnterminatedLiteral }
}

fn character_or_lifetime(lexer: &mut Lexer<'_, Lexeme>) -> TokenKind {
    const LONGEST_ESCAPE: usize = 32;
    let rest = lexer.remainder();
    let closing_quote = match rest.chars().next() {
        Some('\\') => rest.bytes().take(LONGEST_ESCAPE).skip(2).position(|byte| byte == b'\'').map(|at| at + 2),
        Some(first) => rest[first.len_utf8()..].starts_with('\'').then_some(first.len_utf8()),
        None => None,
    };
    if let Some(at) = closing_quote {
        lexer.bump(at + 1);
        return TokenKind::Literal;
    }
    let raw = if rest.starts_with("r#") { 2 } else { 0 };
    let length = rest[raw..].find(|c: char| !c.is_alphanumeric() && c != '_').map_or(rest.len(), |at| at + raw);
    lexer.bump(length);
    if length > 0 { TokenKind::Lifetime } else { TokenKind::Punct }
}
