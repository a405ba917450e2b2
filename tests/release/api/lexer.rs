//! The public items of `rsx-lexer`.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use rsx_lexer::{
    Bracket, MAX_DEPTH, MAX_SOURCE_BYTES, Span, Syntax, Token, TokenKind, end_tag_name, is_component_name,
    is_identifier, is_keyword, lex, lex_rust, names_match,
};

use crate::AutoTraits;

fn span(span: Span) {
    let _: u32 = span.start;
    let _: u32 = span.end;
    let _ = Span { start: span.start, end: span.end };
    const _: Span = Span::NONE;
    let _: fn(usize, usize) -> Span = Span::new;
    let _: fn(Span) -> Range<usize> = Span::range;
    let _: fn(Span) -> bool = Span::is_empty;
    let _: fn(Span) -> bool = Span::is_none;
    let _: fn(Span, Span) -> Span = Span::or;
    let _: fn(Span, Span) -> Span = Span::to;
    implements!(Span: Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, AutoTraits);
}

fn bracket(bracket: Bracket) {
    let _: Bracket = Bracket::Round;
    let _: Bracket = Bracket::Square;
    let _: Bracket = Bracket::Curly;
    // The enum is exhaustive, so a new variant would break a match.
    let (Bracket::Round | Bracket::Square | Bracket::Curly) = bracket;
    implements!(Bracket: Clone, Copy, Debug, PartialEq, Eq, AutoTraits);
}

fn token(token: Token) {
    let _: TokenKind = token.kind;
    let _: Span = token.span;
    let _ = Token { kind: token.kind, span: token.span };
    let _: fn(Token, &str) -> &str = Token::text;
    implements!(Token: Clone, Copy, Debug, PartialEq, Eq, AutoTraits);
}

fn token_kind() {
    let _: TokenKind = TokenKind::Whitespace;
    let _: TokenKind = TokenKind::Comment;
    let _: TokenKind = TokenKind::Word;
    let _: TokenKind = TokenKind::Lifetime;
    let _: TokenKind = TokenKind::Literal;
    let _: TokenKind = TokenKind::Punct;
    let _: fn(Bracket) -> TokenKind = TokenKind::Open;
    let _: fn(Bracket) -> TokenKind = TokenKind::Close;
    let _: TokenKind = TokenKind::TagOpen;
    let _: TokenKind = TokenKind::TagName;
    let _: TokenKind = TokenKind::AttributeName;
    let _: TokenKind = TokenKind::Equals;
    let _: TokenKind = TokenKind::QuotedValue;
    let _: TokenKind = TokenKind::UnquotedValue;
    let _: TokenKind = TokenKind::TagClose;
    let _: TokenKind = TokenKind::VoidClose;
    let _: TokenKind = TokenKind::SelfClose;
    let _: TokenKind = TokenKind::EndTag;
    let _: TokenKind = TokenKind::HoleOpen;
    let _: TokenKind = TokenKind::HoleClose;
    let _: TokenKind = TokenKind::Text;
    let _: TokenKind = TokenKind::RawText;
    let _: TokenKind = TokenKind::Declaration;
    let _: TokenKind = TokenKind::Fence;
    let _: TokenKind = TokenKind::Unclosed;
    let _: TokenKind = TokenKind::UnfinishedTag;
    let _: TokenKind = TokenKind::UnclosedBracket;
    let _: TokenKind = TokenKind::StrayBracket;
    let _: TokenKind = TokenKind::StrayEndTag;
    let _: TokenKind = TokenKind::StrayBrace;
    let _: TokenKind = TokenKind::StrayCharacter;
    let _: TokenKind = TokenKind::UnterminatedLiteral;
    let _: TokenKind = TokenKind::UnterminatedComment;
    let _: TokenKind = TokenKind::UnterminatedValue;
    let _: TokenKind = TokenKind::UnterminatedDeclaration;
    let _: TokenKind = TokenKind::UnterminatedHeader;
    let _: TokenKind = TokenKind::TooDeep;
    let _: TokenKind = TokenKind::TooLarge;
    let _: fn(TokenKind) -> bool = TokenKind::is_trivia;
    let _: fn(TokenKind) -> bool = TokenKind::is_error;
    implements!(TokenKind: Clone, Copy, Debug, PartialEq, Eq, AutoTraits);
}

fn syntax() {
    let _: Syntax = Syntax::Rust;
    let _: Syntax = Syntax::Template;
    implements!(Syntax: Clone, Copy, Debug, Default, PartialEq, Eq, AutoTraits);
}

fn functions() {
    let _: fn(&str) -> &str = end_tag_name;
    let _: fn(&str) -> bool = is_component_name;
    let _: fn(&str) -> bool = is_identifier;
    let _: fn(&str) -> bool = is_keyword;
    let _: fn(&str, &str) -> bool = names_match;
    let _: fn(&str) -> Option<Token> = |source| lex_rust(source).next();
    let _: fn(&str, Syntax) -> Vec<Token> = lex;
}

fn constants() {
    const _: usize = MAX_DEPTH;
    const _: usize = MAX_SOURCE_BYTES;
}
