//! Rust with tags in it, and holes.

use chumsky::prelude::*;
use rsx_lexer::{Token, TokenKind, lex_rust};

use super::{Extra, State, TagParser, token, token_where};
use crate::tree::{Code, Part};
use crate::{Diagnostic, Span};

type CodeParser<'s> = Boxed<'s, 's, &'s [Token], Code, Extra<'s>>;

pub(super) fn code(tag: TagParser<'_>) -> CodeParser<'_> {
    let rust = token_where(is_rust).repeated().at_least(1).to_slice().map_with(|tokens: &[Token], extra| {
        let state: &mut State<'_> = extra.state();
        Some(Part::Rust(state.snippet(tokens[0].span.to(tokens[tokens.len() - 1].span))))
    });
    let misplaced = token_where(is_misplaced).map_with(|token: Token, extra| {
        if token.kind == TokenKind::Declaration {
            report_declaration(token, extra.state());
        }
        None
    });
    choice((rust, tag.map(|tag| Some(Part::Tag(tag))), misplaced))
        .repeated()
        .collect::<Vec<_>>()
        .map_with(|parts, extra| assemble(parts, extra.state()))
        .boxed()
}

pub(super) fn hole(tag: TagParser<'_>) -> CodeParser<'_> {
    token(TokenKind::HoleOpen)
        .then(code(tag))
        .then(token_where(|kind| matches!(kind, TokenKind::HoleClose | TokenKind::Unclosed)))
        .map_with(|((open, code), close), extra| close_hole(open, code, close, extra.state()))
        .boxed()
}

fn close_hole(open: Token, mut code: Code, close: Token, state: &mut State<'_>) -> Code {
    if close.kind == TokenKind::Unclosed {
        let error = Diagnostic::error(open.span, "this hole is never closed");
        state.report_unclosed(error.help("end it with `}`, or write `{\"{\"}` for the character"));
    }
    code.span = open.span.to(close.span);
    code
}

fn is_rust(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(
        kind,
        Whitespace
            | Comment
            | Word
            | Lifetime
            | Literal
            | Punct
            | Open(_)
            | Close(_)
            | UnclosedBracket
            | StrayBracket
            | Foreign
    )
}

/// What is reported and then left out of the tree.
fn is_misplaced(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(kind, StrayEndTag | Declaration | UnterminatedDeclaration | UnterminatedLiteral | UnterminatedComment)
}

fn report_declaration(token: Token, state: &mut State<'_>) {
    let opener = Span::new(token.span.start as usize, token.span.start as usize + 2);
    let error = Diagnostic::error(opener, "a doctype, an HTML comment or `<?…?>` can only be a child");
    state.report(error.help("put it and the tags beside it in a fragment: `<>…</>`"));
}

fn assemble(parts: Vec<Option<Part>>, state: &mut State<'_>) -> Code {
    let parts: Vec<Part> = parts.into_iter().flatten().collect();
    let span_of = |part: Option<&Part>| match part {
        Some(Part::Rust(rust)) => rust.span,
        Some(Part::Tag(tag)) => tag.span,
        None => Span::NONE,
    };
    report_neighbours(&parts, state);
    Code { span: span_of(parts.first()).to(span_of(parts.last())), parts }
}

/// Reports the first of each row of tags that only whitespace and comments separate.
fn report_neighbours(parts: &[Part], state: &mut State<'_>) {
    let (mut previous, mut reported) = (None, false);
    for part in parts {
        match part {
            Part::Rust(rust) => {
                if previous.is_some() && lex_rust(&rust.text).any(|token| !token.kind.is_trivia()) {
                    (previous, reported) = (None, false);
                }
            }
            Part::Tag(tag) => {
                if let Some(first) = previous.replace(tag.opening)
                    && !reported
                {
                    let error = Diagnostic::error(tag.opening, "two tags side by side need a fragment around them");
                    state.report(error.also(first, "the first one").help("wrap them in `<>…</>`"));
                    reported = true;
                }
            }
        }
    }
}
