//! Attributes, props and spreads.

use chumsky::prelude::*;
use rsx_lexer::foreign::template_sign;
use rsx_lexer::{Token, TokenKind, is_identifier, is_keyword, lex_rust};

use super::code::hole;
use super::format::format;
use super::{Extra, State, TagParser, clipped, token, token_where};
use crate::tree::{Attribute, AttributeKind, Code, Part, Snippet, Value};
use crate::{Diagnostic, Span};

/// An `=`, and the value after it with its quotes or braces.
type Assignment = (Token, Option<(Value, Span)>);

pub(super) fn attributes<'s>(tag: TagParser<'s>) -> Boxed<'s, 's, &'s [Token], Vec<Attribute>, Extra<'s>> {
    use TokenKind::*;
    let space = token(Whitespace).or_not();
    let text = token_where(|kind| matches!(kind, QuotedValue | UnquotedValue | UnterminatedValue))
        .map_with(|token, extra| (text_value(token, extra.state()), token.span));
    let code = hole(tag.clone()).map(|code| {
        let span = code.span;
        (Value::Code(code), span)
    });
    let format = format(tag.clone()).map(|format| {
        let span = format.span;
        (Value::Format(format), span)
    });
    let assignment = token(Equals).then_ignore(space.clone()).then(choice((text, code, format)).or_not()).boxed();
    choice((
        token_where(|kind| matches!(kind, Whitespace | StrayCharacter | UnterminatedComment)).to(None),
        token(AttributeName)
            .then_ignore(space)
            .then(assignment.clone().or_not())
            .map_with(|(name, assignment), extra| named(name, assignment, extra.state())),
        hole(tag).map_with(|code, extra| braced(code, extra.state())),
        token(Comment).map_with(|token, extra| Some(comment(token.span, extra.state()))),
        assignment.map_with(|(equals, _), extra| nameless(equals, extra.state())),
    ))
    .repeated()
    .collect::<Vec<_>>()
    .map(|attributes| attributes.into_iter().flatten().map(|attribute| *attribute).collect())
    .boxed()
}

fn text_value(token: Token, state: &State<'_>) -> Value {
    let Span { start, end } = token.span;
    Value::Text(state.snippet(match token.kind {
        TokenKind::QuotedValue => Span { start: start + 1, end: end - 1 },
        TokenKind::UnterminatedValue => Span { start: start + 1, end },
        _ => token.span,
    }))
}

// The attributes are boxed to keep the parser's stack frames small in an unoptimised build.
fn named(name: Token, assignment: Option<Assignment>, state: &mut State<'_>) -> Option<Box<Attribute>> {
    let name = state.snippet(name.span);
    let (value, end) = match assignment {
        Some((_, Some(value))) => value,
        Some((equals, None)) => {
            let error = Diagnostic::error(equals.span, format!("`{}=` has no value", clipped(&name.text)));
            state.report(error.help("add `\"text\"` or `{value}`, or remove the `=`"));
            (Value::None, equals.span)
        }
        None => (Value::None, name.span),
    };
    Some(Box::new(Attribute { kind: AttributeKind::Named, span: name.span.to(end), name, value }))
}

fn nameless(equals: Token, state: &mut State<'_>) -> Option<Box<Attribute>> {
    let error = Diagnostic::error(equals.span, "this `=` follows no attribute's name");
    state.report(error.help("write `name=\"text\"`; for a name chosen at run time, `{..[(name, value)]}`"));
    None
}

fn comment(span: Span, state: &State<'_>) -> Box<Attribute> {
    let value = Value::Text(state.snippet(span));
    Box::new(Attribute { kind: AttributeKind::Comment, name: no_name(span), value, span })
}

/// `{name}`, `{..pairs}` or `{/* comment */}`.
fn braced(mut code: Code, state: &mut State<'_>) -> Option<Box<Attribute>> {
    let span = code.span;
    let is_plain = code.as_rust().is_some();
    let Some(Part::Rust(rust)) = code.parts.first_mut() else {
        return unknown_braces(span, state);
    };
    if template_sign(&rust.text).is_some() {
        return template_tag(span, state);
    }
    let offset = rust.span.start;
    let words: Vec<Token> = lex_rust(&rust.text).filter(|token| !token.kind.is_trivia()).take(2).collect();
    let (kind, name) = match words[..] {
        [] if is_plain => return Some(comment(rust.span, state)),
        [word] if is_plain && is_identifier(word.text(&rust.text)) => {
            let written = word.text(&rust.text);
            let place = Span { start: offset + word.span.start, end: offset + word.span.end };
            let name = Snippet::at(written.trim_start_matches("r#"), place);
            if needs_raw(written) {
                code.parts = with_raw_name(rust.span, &name, state);
            }
            (AttributeKind::Shorthand, name)
        }
        [dots, ..] if matches!(dots.text(&rust.text), ".." | "...") => {
            let dots_span = Span { start: offset + dots.span.start, end: offset + dots.span.end };
            if dots.text(&rust.text) == "..." {
                let error = Diagnostic::error(dots_span, "a spread has two dots");
                state.report(error.help("write `{..pairs}`").edit(dots_span, ".."));
            }
            *rust = state.snippet(Span { start: dots_span.end, ..rust.span });
            let before = state.snippet(Span { start: offset, end: dots_span.start });
            if !before.text.trim().is_empty() {
                code.parts.insert(0, Part::Rust(before));
            }
            (AttributeKind::Spread, no_name(span))
        }
        _ => return unknown_braces(span, state),
    };
    Some(Box::new(Attribute { kind, name, value: Value::Code(code), span }))
}

/// Whether `word` is a keyword that can name a variable after `r#`, and that is no expression by itself.
fn needs_raw(word: &str) -> bool {
    let stays =
        matches!(word, "true" | "false" | "self" | "Self" | "super" | "crate" | "break" | "continue" | "return");
    is_keyword(word) && !stays
}

/// The Rust at `whole`, with `r#` before `name`.
fn with_raw_name(whole: Span, name: &Snippet, state: &State<'_>) -> Vec<Part> {
    let snippets = [
        state.snippet(Span { end: name.span.start, ..whole }),
        Snippet::at(format!("r#{}", name.text), name.span),
        state.snippet(Span { start: name.span.end, ..whole }),
    ];
    snippets.into_iter().filter(|snippet| !snippet.text.is_empty()).map(Part::Rust).collect()
}

fn unknown_braces(span: Span, state: &mut State<'_>) -> Option<Box<Attribute>> {
    let error = Diagnostic::error(span, "this value has no attribute's name");
    state.report(error.help("write `name={value}`, where `false` or `None` leaves it out; `{name}` for `name={name}`; or `{..pairs}` for a spread"));
    None
}

fn template_tag(span: Span, state: &mut State<'_>) -> Option<Box<Attribute>> {
    if !std::mem::replace(&mut state.has_template_tag, true) {
        state.report(Diagnostic::error(span, "this is a template language's tag, which rsx does not have").help(
            "give the attribute a `bool` or an `Option`, as in `checked={on}`; for a comment, write `{/* … */}`",
        ));
    }
    None
}

fn no_name(span: Span) -> Snippet {
    Snippet::at("", Span { end: span.start, ..span })
}
