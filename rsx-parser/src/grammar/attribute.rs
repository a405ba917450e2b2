//! Attributes, props and spreads.

use rsx_lexer::foreign::template_sign;
use rsx_lexer::{Token, TokenKind, is_identifier, is_keyword, lex_rust};

use super::code::hole;
use super::format::format;
use super::{Parser, clipped};
use crate::tree::{Attribute, AttributeKind, Code, Part, Snippet, Value};
use crate::{Diagnostic, Span};

/// An `=`, and the value after it with its quotes or braces.
type Assignment = (Token, Option<(Value, Span)>);

pub(super) fn attributes(parser: &mut Parser<'_>) -> Option<Vec<Attribute>> {
    use TokenKind::*;
    let mut attributes = Vec::new();
    loop {
        match parser.peek() {
            Some(Whitespace | StrayCharacter | UnterminatedComment) => {
                parser.next();
            }
            Some(AttributeName) => attributes.push(named(parser)?),
            Some(HoleOpen) => attributes.extend(braced(hole(parser)?, parser)),
            Some(Comment) => attributes.push(comment(parser.next()?.span, parser)),
            Some(Equals) => nameless(assignment(parser)?.0, parser),
            _ => return Some(attributes),
        }
    }
}

fn assignment(parser: &mut Parser<'_>) -> Option<Assignment> {
    use TokenKind::*;
    let equals = parser.eat(Equals)?;
    parser.eat(Whitespace);
    let (span, value) = match parser.peek() {
        Some(QuotedValue | UnquotedValue | UnterminatedValue) => {
            let token = parser.next()?;
            (token.span, text_value(token, parser))
        }
        Some(HoleOpen) => hole(parser).map(|code| (code.span, Value::Code(code)))?,
        Some(FormatOpen) => format(parser).map(|format| (format.span, Value::Format(format)))?,
        _ => return Some((equals, None)),
    };
    Some((equals, Some((value, span))))
}

fn text_value(token: Token, parser: &Parser<'_>) -> Value {
    let Span { start, end } = token.span;
    Value::Text(parser.snippet(match token.kind {
        TokenKind::QuotedValue => Span { start: start + 1, end: end - 1 },
        TokenKind::UnterminatedValue => Span { start: start + 1, end },
        _ => token.span,
    }))
}

fn named(parser: &mut Parser<'_>) -> Option<Attribute> {
    let name = parser.next_snippet()?;
    parser.eat(TokenKind::Whitespace);
    let assignment = if parser.peek() == Some(TokenKind::Equals) { Some(assignment(parser)?) } else { None };
    let (value, end) = match assignment {
        Some((_, Some(value))) => value,
        Some((equals, None)) => {
            let error = Diagnostic::error(equals.span, format!("`{}=` has no value", clipped(&name.text)));
            parser.report(error.help("add `\"text\"` or `{value}`, or remove the `=`"));
            (Value::None, equals.span)
        }
        None => (Value::None, name.span),
    };
    Some(Attribute { kind: AttributeKind::Named, span: name.span.to(end), name, value })
}

fn nameless(equals: Token, parser: &mut Parser<'_>) {
    let error = Diagnostic::error(equals.span, "this `=` follows no attribute's name");
    parser.report(error.help("write `name=\"text\"`; for a name chosen at run time, `{..[(name, value)]}`"));
}

fn comment(span: Span, parser: &Parser<'_>) -> Attribute {
    let value = Value::Text(parser.snippet(span));
    Attribute { kind: AttributeKind::Comment, name: no_name(span), value, span }
}

/// `{name}`, `{..pairs}` or `{/* comment */}`.
fn braced(mut code: Code, parser: &mut Parser<'_>) -> Option<Attribute> {
    let span = code.span;
    let is_plain = code.as_rust().is_some();
    let Some(Part::Rust(rust)) = code.parts.first_mut() else {
        return unknown_braces(span, parser);
    };
    if template_sign(&rust.text).is_some() {
        return template_tag(span, parser);
    }
    let offset = rust.span.start;
    let words: Vec<Token> = lex_rust(&rust.text).filter(|token| !token.kind.is_trivia()).take(2).collect();
    let (kind, name) = match words[..] {
        [] if is_plain => return Some(comment(rust.span, parser)),
        [word] if is_plain && is_identifier(word.text(&rust.text)) => {
            let written = word.text(&rust.text);
            let place = Span { start: offset + word.span.start, end: offset + word.span.end };
            let name = Snippet::at(written.trim_start_matches("r#"), place);
            if needs_raw(written) {
                code.parts = with_raw_name(rust.span, &name, parser);
            }
            (AttributeKind::Shorthand, name)
        }
        [dots, ..] if matches!(dots.text(&rust.text), ".." | "...") => {
            let dots_span = Span { start: offset + dots.span.start, end: offset + dots.span.end };
            if dots.text(&rust.text) == "..." {
                let error = Diagnostic::error(dots_span, "a spread has two dots");
                parser.report(error.help("write `{..pairs}`").edit(dots_span, ".."));
            }
            *rust = parser.snippet(Span { start: dots_span.end, ..rust.span });
            let before = parser.snippet(Span { start: offset, end: dots_span.start });
            if !before.text.trim().is_empty() {
                code.parts.insert(0, Part::Rust(before));
            }
            (AttributeKind::Spread, no_name(span))
        }
        _ => return unknown_braces(span, parser),
    };
    Some(Attribute { kind, name, value: Value::Code(code), span })
}

/// Whether `word` is a keyword that can name a variable after `r#`, and that is no expression by itself.
fn needs_raw(word: &str) -> bool {
    let stays =
        matches!(word, "true" | "false" | "self" | "Self" | "super" | "crate" | "break" | "continue" | "return");
    is_keyword(word) && !stays
}

/// The Rust at `whole`, with `r#` before `name`.
fn with_raw_name(whole: Span, name: &Snippet, parser: &Parser<'_>) -> Vec<Part> {
    let snippets = [
        parser.snippet(Span { end: name.span.start, ..whole }),
        Snippet::at(format!("r#{}", name.text), name.span),
        parser.snippet(Span { start: name.span.end, ..whole }),
    ];
    snippets.into_iter().filter(|snippet| !snippet.text.is_empty()).map(Part::Rust).collect()
}

fn unknown_braces(span: Span, parser: &mut Parser<'_>) -> Option<Attribute> {
    let error = Diagnostic::error(span, "this value has no attribute's name");
    parser.report(error.help("write `name={value}`, where `false` or `None` leaves it out; `{name}` for `name={name}`; or `{..pairs}` for a spread"));
    None
}

fn template_tag(span: Span, parser: &mut Parser<'_>) -> Option<Attribute> {
    if !std::mem::replace(&mut parser.has_template_tag, true) {
        parser.report(Diagnostic::error(span, "this is a template language's tag, which rsx does not have").help(
            "give the attribute a `bool` or an `Option`, as in `checked={on}`; for a comment, write `{/* … */}`",
        ));
    }
    None
}

fn no_name(span: Span) -> Snippet {
    Snippet::at("", Span { end: span.start, ..span })
}
