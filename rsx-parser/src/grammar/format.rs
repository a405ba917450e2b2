//! Values with holes: `f"…"`, `url"…"` and `js"…"`.

use chumsky::prelude::*;
use rsx_lexer::{Token, TokenKind};

use super::code::code;
use super::{Extra, State, TagParser, token, token_where};
use crate::tree::{Code, Format, FormatPart, Prefix};
use crate::{Diagnostic, Span};

/// What stands between a value's quotes.
enum Item {
    Part(Box<FormatPart>),
    /// A part, and the mistake in it.
    Wrong(Option<Box<FormatPart>>, Box<Diagnostic>),
}

pub(super) fn format<'s>(tag: TagParser<'s>) -> Boxed<'s, 's, &'s [Token], Format, Extra<'s>> {
    use TokenKind::*;
    recursive(|format| {
        let text = token(FormatText).map_with(|token, extra| {
            let state: &mut State<'_> = extra.state();
            Item::Part(Box::new(FormatPart::Text(state.snippet(token.span))))
        });
        let hole = token(HoleOpen)
            .then(token(Whitespace).or_not().ignore_then(format).map(Box::new).or_not())
            .then(code(tag))
            .then(token(FormatSpec).or_not())
            .then(token_where(|kind| matches!(kind, HoleClose | Unclosed)))
            .map_with(|((((open, nested), code), spec), close), extra| {
                hole([open, close], nested, code, spec, extra.state())
            });
        token(FormatOpen)
            .then(
                choice((text, hole.boxed(), token(StrayBrace).map(lone_brace), token(StrayCharacter).map(inner_quote)))
                    .repeated()
                    .collect(),
            )
            .then(token_where(|kind| matches!(kind, FormatClose | Unclosed)))
            .map_with(|((open, items), close), extra| assemble(open, items, close, extra.state()))
            .boxed()
    })
    .boxed()
}

fn lone_brace(brace: Token) -> Item {
    let error = Diagnostic::error(brace.span, "this `}` closes no hole").help("write `}}` for the character");
    Item::Wrong(None, Box::new(error))
}

fn inner_quote(quote: Token) -> Item {
    let error = Diagnostic::error(quote.span, "this quote would end the value, but more of it follows");
    let fix = "for the character, use the other kind of quote around the value, as in `f'…'`, since `\\` escapes nothing; \
        or add a closing quote that is missing before it";
    Item::Wrong(None, Box::new(error.help(fix)))
}

fn hole(
    [open, close]: [Token; 2],
    nested: Option<Box<Format>>,
    mut code: Code,
    spec: Option<Token>,
    state: &State<'_>,
) -> Item {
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
    let part = Box::new(match nested {
        Some(nested) => FormatPart::Nested(*nested),
        None => {
            FormatPart::Hole(code, spec.map(|spec| state.snippet(Span { start: spec.span.start + 1, ..spec.span })))
        }
    });
    match error {
        Some(error) => Item::Wrong(Some(part), Box::new(error)),
        None => Item::Part(part),
    }
}

/// Reports only the first mistake, since one wrong brace leaves others wrong.
fn assemble(open: Token, items: Vec<Item>, close: Token, state: &mut State<'_>) -> Format {
    let (prefix, quote) = open.text(state.source).split_at(open.span.range().len() - 1);
    let span = open.span.to(close.span);
    let mut parts = Vec::with_capacity(items.len());
    let mut first_error = None;
    for item in items {
        match item {
            Item::Part(part) => parts.push(*part),
            Item::Wrong(part, error) => {
                parts.extend(part.map(|part| *part));
                first_error.get_or_insert(*error);
            }
        }
    }
    if let Some(error) = first_error {
        state.report_unclosed(error);
    } else if close.kind == TokenKind::Unclosed {
        let error = Diagnostic::error(span, "this value has no closing quote");
        state.report_unclosed(error.help(format!("end it with `{quote}`")));
    }
    let prefix = [Prefix::Url, Prefix::Js].into_iter().find(|known| known.as_str() == prefix).unwrap_or(Prefix::F);
    Format { prefix, parts, span }
}
