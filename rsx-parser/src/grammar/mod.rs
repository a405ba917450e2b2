//! The grammar, by recursive descent. The lexer has balanced the tokens and marked what is wrong with them, so every
//! mistake has a production here, and the next token decides each choice. Nothing backtracks, which lets productions
//! report as they go. One gives `None` only for tokens that the lexer never makes.

mod attribute;
mod code;
mod consequences;
mod format;
mod lexical_errors;
mod omitted;
mod tag;

use std::collections::HashSet;

use rsx_lexer::{Syntax, Token, TokenKind};

use crate::tree::{Code, File, Snippet, Tag};
use crate::{Diagnostic, Span};

struct Parser<'s> {
    source: &'s str,
    /// The tokens that have not been taken yet.
    rest: &'s [Token],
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

impl Parser<'_> {
    fn peek(&self) -> Option<TokenKind> {
        Some(self.rest.first()?.kind)
    }

    fn next(&mut self) -> Option<Token> {
        self.rest.split_off_first().copied()
    }

    /// Takes the next token if it is of `kind`.
    fn eat(&mut self, kind: TokenKind) -> Option<Token> {
        if self.peek() == Some(kind) { self.next() } else { None }
    }

    /// Takes a closing token of `kind`, or the one that stands for it where the source lacks it.
    fn closer(&mut self, kind: TokenKind) -> Option<Token> {
        self.eat(kind).or_else(|| self.eat(TokenKind::Unclosed))
    }

    fn snippet(&self, span: Span) -> Snippet {
        Snippet::at(&self.source[span.range()], span)
    }

    fn next_snippet(&mut self) -> Option<Snippet> {
        let token = self.next()?;
        Some(self.snippet(token.span))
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
    let mut parser = Parser {
        source,
        rest: tokens,
        diagnostics: Vec::new(),
        ran_off_the_end: false,
        consequences: HashSet::new(),
        omitted: HashSet::new(),
        has_template_tag: false,
    };
    if tokens.iter().any(|token| token.kind.is_error()) {
        parser.consequences = consequences::find(source, tokens);
        lexical_errors::report(tokens, &mut parser);
    }
    let Some(mut file) = file(&mut parser, syntax) else {
        parser.report(Diagnostic::error(Span::new(0, 0), "this file could not be parsed"));
        return (empty(), parser.diagnostics);
    };
    match &mut file.template {
        Some(template) => template.span = Span::new(file.code.span.or(Span::new(0, 0)).end as usize, source.len()),
        None => file.code.span = Span::new(0, source.len()),
    }
    omitted::report(&file, &mut parser);
    (file, parser.diagnostics)
}

fn file(parser: &mut Parser<'_>, syntax: Syntax) -> Option<File> {
    let mut file = File::default();
    if syntax == Syntax::Template {
        file.code = header(parser)?;
        file.template = Some(Tag { children: tag::children(parser)?, ..Tag::fragment() });
    } else {
        file.code = code::code(parser)?;
    }
    if parser.rest.is_empty() { Some(file) } else { None }
}

/// The Rust between a template's fences, which is empty if it has none.
fn header(parser: &mut Parser<'_>) -> Option<Code> {
    while parser.eat(TokenKind::Whitespace).is_some() {}
    let Some(first) = parser.eat(TokenKind::Fence).or_else(|| parser.eat(TokenKind::UnterminatedHeader)) else {
        return Some(Code::default());
    };
    let mut code = code::code(parser)?;
    code.span = first.span.to(parser.eat(TokenKind::Fence).map_or(code.span, |second| second.span));
    Some(code)
}

/// At most this much of a name is quoted in a message.
fn clipped(text: &str) -> &str {
    &text[..text.floor_char_boundary(80)]
}
