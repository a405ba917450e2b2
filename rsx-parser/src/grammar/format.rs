//! Values with holes: `f"…"`, `url"…"` and `js"…"`.

use rsx_lexer::{Token, TokenKind};

use super::Parser;
use super::code::code;
use crate::tree::{Code, Format, FormatPart, Prefix};
use crate::{Diagnostic, Span};

/// It is boxed to keep the frames of the recursion small.
type Mistake = Box<Diagnostic>;

pub(super) fn format(parser: &mut Parser<'_>) -> Option<Format> {
    let open = parser.eat(TokenKind::FormatOpen)?;
    let mut parts = Vec::new();
    // Only the first mistake is reported, since one wrong brace leaves others wrong.
    let mut first_error = None;
    loop {
        let error = match parser.peek() {
            Some(TokenKind::FormatText) => {
                parts.push(FormatPart::Text(parser.next_snippet()?));
                None
            }
            Some(TokenKind::HoleOpen) => {
                let (part, error) = hole(parser)?;
                parts.push(part);
                error
            }
            Some(TokenKind::StrayBrace) => Some(lone_brace(parser.next()?)),
            Some(TokenKind::StrayCharacter) => Some(inner_quote(parser.next()?)),
            _ => break,
        };
        first_error = first_error.or(error);
    }
    let close = parser.closer(TokenKind::FormatClose)?;
    Some(assemble([open, close], parts, first_error, parser))
}

/// A hole, and the mistake in it.
fn hole(parser: &mut Parser<'_>) -> Option<(FormatPart, Option<Mistake>)> {
    let open = parser.eat(TokenKind::HoleOpen)?;
    if let [_, Token { kind: TokenKind::FormatOpen, .. }, ..] = parser.rest {
        parser.eat(TokenKind::Whitespace);
    }
    let nested = if parser.peek() == Some(TokenKind::FormatOpen) { Some(format(parser)?) } else { None };
    let code = code(parser)?;
    let spec = parser.eat(TokenKind::FormatSpec);
    let close = parser.closer(TokenKind::HoleClose)?;
    Some(assemble_hole([open, close], nested, code, spec, parser))
}

fn lone_brace(brace: Token) -> Mistake {
    let error = Diagnostic::error(brace.span, "this `}` closes no hole").help("write `}}` for the character");
    Box::new(error)
}

fn inner_quote(quote: Token) -> Mistake {
    let error = Diagnostic::error(quote.span, "this quote would end the value, but more of it follows");
    let fix = "for the character, use the other kind of quote around the value, as in `f'…'`, since `\\` escapes nothing; \
        or add a closing quote that is missing before it";
    Box::new(error.help(fix))
}

fn assemble_hole(
    [open, close]: [Token; 2],
    nested: Option<Format>,
    mut code: Code,
    spec: Option<Token>,
    parser: &Parser<'_>,
) -> (FormatPart, Option<Mistake>) {
    let is_blank = spec.is_none() && code.as_rust().is_some_and(|rust| rust.trim().is_empty());
    let error = if close.kind == TokenKind::Unclosed {
        let error = Diagnostic::error(open.span, "this hole is never closed");
        Some(error.help("end it with `}`, or write `{{` for the character"))
    } else if let Some(nested) = &nested
        && !is_blank
    {
        let prefix = nested.prefix.as_str();
        let after = Span { start: nested.span.end, end: close.span.start };
        let error = Diagnostic::error(after, format!("a nested `{prefix}\"…\"` is all that its hole can hold"));
        Some(error.help("remove this"))
    } else {
        None
    };
    code.span = open.span.to(close.span);
    let part = match nested {
        Some(nested) => FormatPart::Nested(nested),
        None => {
            FormatPart::Hole(code, spec.map(|spec| parser.snippet(Span { start: spec.span.start + 1, ..spec.span })))
        }
    };
    (part, error.map(Box::new))
}

fn assemble(
    [open, close]: [Token; 2],
    parts: Vec<FormatPart>,
    mistake: Option<Mistake>,
    parser: &mut Parser<'_>,
) -> Format {
    let (prefix, quote) = open.text(parser.source).split_at(open.span.range().len() - 1);
    let span = open.span.to(close.span);
    if let Some(error) = mistake {
        parser.report_unclosed(*error);
    } else if close.kind == TokenKind::Unclosed {
        let error = Diagnostic::error(span, "this value has no closing quote");
        parser.report_unclosed(error.help(format!("end it with `{quote}`")));
    }
    let prefix = [Prefix::Url, Prefix::Js].into_iter().find(|known| known.as_str() == prefix).unwrap_or(Prefix::F);
    Format { prefix, parts, span }
}
