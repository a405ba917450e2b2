//! Rust with tags in it, and holes.

use rsx_lexer::{Token, TokenKind, lex_rust};

use super::Parser;
use super::tag::tag;
use crate::tree::{Code, Part, Snippet};
use crate::{Diagnostic, Span};

pub(super) fn code(parser: &mut Parser<'_>) -> Option<Code> {
    // Most holes have no tag, and so one part.
    let mut parts = Vec::with_capacity(1);
    while let Some(&first) = parser.rest.first() {
        if is_rust(first.kind) {
            parts.push(Part::Rust(rust(parser)));
        } else if first.kind == TokenKind::TagOpen {
            parts.push(Part::Tag(tag(parser)?));
        } else if is_misplaced(first.kind) {
            parser.next();
            if first.kind == TokenKind::Declaration {
                report_declaration(first, parser);
            }
        } else {
            break;
        }
    }
    Some(assemble(parts, parser))
}

/// All the Rust that comes next, which is at least one token.
fn rust(parser: &mut Parser<'_>) -> Snippet {
    let count = parser.rest.iter().take_while(|token| is_rust(token.kind)).count();
    let (tokens, rest) = parser.rest.split_at(count);
    parser.rest = rest;
    parser.snippet(tokens[0].span.to(tokens[count - 1].span))
}

pub(super) fn hole(parser: &mut Parser<'_>) -> Option<Code> {
    let open = parser.eat(TokenKind::HoleOpen)?;
    let code = code(parser)?;
    let close = parser.closer(TokenKind::HoleClose)?;
    Some(close_hole(open, code, close, parser))
}

fn close_hole(open: Token, mut code: Code, close: Token, parser: &mut Parser<'_>) -> Code {
    if close.kind == TokenKind::Unclosed {
        let error = Diagnostic::error(open.span, "this hole is never closed");
        parser.report_unclosed(error.help("end it with `}`, or write `{\"{\"}` for the character"));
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

fn report_declaration(token: Token, parser: &mut Parser<'_>) {
    let opener = Span::new(token.span.start as usize, token.span.start as usize + 2);
    let error = Diagnostic::error(opener, "a doctype, an HTML comment or `<?…?>` can only be a child");
    parser.report(error.help("put it and the tags beside it in a fragment: `<>…</>`"));
}

fn assemble(parts: Vec<Part>, parser: &mut Parser<'_>) -> Code {
    let span_of = |part: Option<&Part>| match part {
        Some(Part::Rust(rust)) => rust.span,
        Some(Part::Tag(tag)) => tag.span,
        None => Span::NONE,
    };
    report_neighbours(&parts, parser);
    Code { span: span_of(parts.first()).to(span_of(parts.last())), parts }
}

/// Reports the first of each row of tags that only whitespace and comments separate.
fn report_neighbours(parts: &[Part], parser: &mut Parser<'_>) {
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
                    parser.report(error.also(first, "the first one").help("wrap them in `<>…</>`"));
                    reported = true;
                }
            }
        }
    }
}
