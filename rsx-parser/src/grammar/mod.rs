//! The grammar. The lexer has balanced the tokens and marked what is wrong with them, so every mistake has a
//! production here, and one token decides each choice. Nothing backtracks, which lets productions report as they go.

mod attribute;
mod code;
mod consequences;
mod format;
mod lexical_errors;
mod omitted;
mod tag;

use std::collections::HashSet;

use chumsky::error::EmptyErr;
use chumsky::extra::{Full, SimpleState};
use chumsky::prelude::*;
use rsx_lexer::{Syntax, Token, TokenKind};

use crate::tree::{File, Snippet, Tag};
use crate::{Diagnostic, Span};

type Extra<'s> = Full<EmptyErr, SimpleState<State<'s>>, ()>;

struct State<'s> {
    source: &'s str,
    diagnostics: Vec<Diagnostic>,
    /// A token with no end has taken the rest of the source, which explains every tag that is left open.
    ran_off_the_end: bool,
    /// The error tokens that another mistake explains.
    consequences: HashSet<Span>,
    /// The opening tags that lack an end tag which HTML lets one omit.
    omitted: HashSet<Span>,
    /// The opening tag that is being read has had its error for a `{% … %}`.
    has_template_tag: bool,
}

impl State<'_> {
    fn snippet(&self, span: Span) -> Snippet {
        Snippet::at(&self.source[span.range()], span)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn report_unclosed(&mut self, diagnostic: Diagnostic) {
        if !self.ran_off_the_end {
            self.report(diagnostic);
        }
    }
}

pub(crate) fn parse(source: &str, tokens: &[Token], syntax: Syntax) -> (File, Vec<Diagnostic>) {
    let empty = || {
        let template = (syntax == Syntax::Template).then(Tag::fragment);
        File { template, ..File::default() }
    };
    if let Some(refusal) = tokens.last().and_then(|last| lexical_errors::limit(*last)) {
        return (empty(), vec![refusal]);
    }
    let mut state = SimpleState(State {
        source,
        diagnostics: Vec::new(),
        ran_off_the_end: false,
        consequences: consequences::find(source, tokens),
        omitted: HashSet::new(),
        has_template_tag: false,
    });
    lexical_errors::report(tokens, &mut state);
    let Some(mut file) = file(syntax).parse_with_state(tokens, &mut state).into_output() else {
        state.report(Diagnostic::error(Span::new(0, 0), "this file could not be parsed"));
        return (empty(), state.0.diagnostics);
    };
    match &mut file.template {
        Some(template) => template.span = Span::new(file.code.span.or(Span::new(0, 0)).end as usize, source.len()),
        None => file.code.span = Span::new(0, source.len()),
    }
    omitted::report(&file, &mut state);
    (file, state.0.diagnostics)
}

fn file<'s>(syntax: Syntax) -> Boxed<'s, 's, &'s [Token], File, Extra<'s>> {
    let tag = recursive(|tag| tag::tag(tag.boxed())).boxed();
    if syntax != Syntax::Template {
        return code::code(tag).map(|code| File { code, ..File::default() }).boxed();
    }
    let header = token(TokenKind::Fence)
        .or(token(TokenKind::UnterminatedHeader))
        .then(code::code(tag.clone()))
        .then(token(TokenKind::Fence).or_not())
        .map(|((first, mut code), second)| {
            code.span = first.span.to(second.map_or(code.span, |fence| fence.span));
            code
        });
    token(TokenKind::Whitespace)
        .repeated()
        .ignore_then(header.or_not())
        .then(tag::children(tag))
        .map(|(code, children)| File {
            code: code.unwrap_or_default(),
            template: Some(Tag { children, ..Tag::fragment() }),
            ..File::default()
        })
        .boxed()
}

fn token<'s>(kind: TokenKind) -> impl Parser<'s, &'s [Token], Token, Extra<'s>> + Clone {
    any().filter(move |token: &Token| token.kind == kind)
}

fn token_where<'s>(test: fn(TokenKind) -> bool) -> impl Parser<'s, &'s [Token], Token, Extra<'s>> + Clone {
    any().filter(move |token: &Token| test(token.kind))
}

type TagParser<'s> = Boxed<'s, 's, &'s [Token], Box<Tag>, Extra<'s>>;

/// At most this much of a name is quoted in a message.
fn clipped(text: &str) -> &str {
    &text[..text.floor_char_boundary(80)]
}
