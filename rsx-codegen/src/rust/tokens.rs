//! Token trees that keep their comments and their places.

use rsx_lexer::{Bracket, Span, TokenKind as Lexed, is_keyword, lex_rust};
use rsx_parser::tree::{Code, Part, Snippet, Tag};

use crate::markup::Markup;

/// A stretch of one snippet of the tree.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    snippet: &'a Snippet,
    start: u32,
    end: u32,
}

/// The inside of a hole, a value, a file or a pair of brackets.
pub(crate) struct Tokens<'a> {
    pub list: Vec<Token<'a>>,
    /// The whitespace and comments after the last token.
    pub trail: Text<'a>,
}

pub(crate) struct Token<'a> {
    /// The whitespace and comments before it.
    pub lead: Text<'a>,
    /// For a group, its opening bracket; for a tag, nothing.
    pub text: Text<'a>,
    pub kind: TokenKind<'a>,
}

pub(crate) enum TokenKind<'a> {
    Word,
    Lifetime,
    Literal,
    Punct,
    Group(Box<Group<'a>>),
    Tag(Box<Markup<'a>>),
}

pub(crate) struct Group<'a> {
    pub bracket: Bracket,
    pub inner: Tokens<'a>,
    /// The group with its brackets, if it can be copied to the output as it is.
    pub verbatim: Option<Text<'a>>,
    pub close: Text<'a>,
}

static NOWHERE: Snippet = Snippet::EMPTY;

impl<'a> Text<'a> {
    pub(crate) const NONE: Text<'static> = Text { snippet: &NOWHERE, start: 0, end: 0 };

    pub(crate) fn as_str(self) -> &'a str {
        &self.snippet.text[self.start as usize..self.end as usize]
    }

    /// Its place in the source. In a snippet that a transform has rewritten, only the snippet's place is known.
    pub(crate) fn span(self) -> Span {
        let whole = self.snippet.span;
        let is_intact = !whole.is_none() && whole.range().len() == self.snippet.text.len();
        if is_intact { Span { start: whole.start + self.start, end: whole.start + self.end } } else { whole }
    }

    /// Both, if `next` starts where this ends.
    pub(crate) fn joined(self, next: Self) -> Option<Self> {
        (std::ptr::eq(self.snippet, next.snippet) && self.end == next.start).then_some(Self { end: next.end, ..self })
    }
}

impl<'a> Token<'a> {
    pub(crate) fn as_str(&self) -> &'a str {
        self.text.as_str()
    }

    pub(crate) fn is(&self, text: &str) -> bool {
        self.as_str() == text
    }

    /// Whether it is an identifier that is no keyword.
    pub(crate) fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Word) && !is_keyword(self.as_str())
    }

    pub(crate) fn is_jump(&self) -> bool {
        matches!(self.as_str(), "break" | "continue" | "return")
    }

    pub(crate) fn group(&self) -> Option<&Group<'a>> {
        if let TokenKind::Group(group) = &self.kind { Some(group) } else { None }
    }

    pub(crate) fn bracketed(&self, bracket: Bracket) -> Option<&Tokens<'a>> {
        self.group().filter(|group| group.bracket == bracket).map(|group| &group.inner)
    }

    pub(crate) fn is_block(&self) -> bool {
        self.bracketed(Bracket::Curly).is_some()
    }

    pub(crate) fn markup(&self) -> Option<&Markup<'a>> {
        if let TokenKind::Tag(markup) = &self.kind { Some(markup) } else { None }
    }

    /// Whether an operator, and not an operand, comes after it.
    pub(crate) fn ends_operand(&self) -> bool {
        match self.kind {
            TokenKind::Word => self.is_name() || matches!(self.as_str(), "self" | "Self" | "true" | "false" | "await"),
            TokenKind::Punct => matches!(self.as_str(), "?" | ">" | ">>"),
            _ => true,
        }
    }

    pub(crate) fn span(&self) -> Span {
        match &self.kind {
            TokenKind::Group(group) => self.text.span().to(group.close.span()),
            TokenKind::Tag(markup) => markup.tag.span,
            _ => self.text.span(),
        }
    }

    /// Its text, if it can be copied to the output as it is.
    pub(crate) fn verbatim(&self) -> Option<Text<'a>> {
        match &self.kind {
            TokenKind::Group(group) => group.verbatim,
            TokenKind::Tag(_) => None,
            TokenKind::Word if self.is("component") => None,
            _ => Some(self.text),
        }
    }
}

pub(crate) fn span_of(tokens: &[Token<'_>]) -> Span {
    tokens.first().zip(tokens.last()).map_or(Span::NONE, |(first, last)| first.span().to(last.span()))
}

impl<'a> Tokens<'a> {
    /// Reads `code`, and has `lower` read each tag in it.
    pub(crate) fn read(code: &'a Code, lower: &mut dyn FnMut(&'a Tag) -> Box<Markup<'a>>) -> Self {
        let mut reader = Reader { list: Vec::new(), lead: Text::NONE, open: Vec::new() };
        for part in &code.parts {
            match part {
                Part::Rust(snippet) => reader.snippet(snippet),
                Part::Tag(tag) => reader.push(Text::NONE, TokenKind::Tag(lower(tag))),
                _ => {}
            }
        }
        while !reader.open.is_empty() {
            reader.close(Text::NONE);
        }
        Self { list: reader.list, trail: reader.lead }
    }
}

struct Reader<'a> {
    list: Vec<Token<'a>>,
    lead: Text<'a>,
    /// For each open bracket, the tokens before it. The last of them is the bracket.
    open: Vec<(Bracket, Vec<Token<'a>>)>,
}

impl<'a> Reader<'a> {
    fn snippet(&mut self, snippet: &'a Snippet) {
        for token in lex_rust(&snippet.text) {
            let text = Text { snippet, start: token.span.start, end: token.span.end };
            match token.kind {
                Lexed::Whitespace | Lexed::Comment => self.lead = self.lead.joined(text).unwrap_or(text),
                Lexed::Word => self.push(text, TokenKind::Word),
                Lexed::Lifetime => self.push(text, TokenKind::Lifetime),
                Lexed::Literal => self.push(text, TokenKind::Literal),
                Lexed::Open(bracket) => {
                    self.push(text, TokenKind::Punct);
                    self.open.push((bracket, std::mem::take(&mut self.list)));
                }
                Lexed::Close(bracket) => {
                    // A bracket that closes nothing has been reported, and is left out.
                    if let Some(unclosed) = self.open.iter().rev().position(|(open, _)| *open == bracket) {
                        (0..unclosed).for_each(|_| self.close(Text::NONE));
                        self.close(text);
                    }
                }
                _ => self.push(text, TokenKind::Punct),
            }
        }
    }

    fn take_lead(&mut self, before: Text<'a>) -> Text<'a> {
        let lead = std::mem::replace(&mut self.lead, Text::NONE);
        if lead.start == lead.end { Text { end: before.start, ..before } } else { lead }
    }

    fn push(&mut self, text: Text<'a>, kind: TokenKind<'a>) {
        let lead = self.take_lead(text);
        self.list.push(Token { lead, text, kind });
    }

    fn close(&mut self, close: Text<'a>) {
        let Some((bracket, outer)) = self.open.pop() else {
            return;
        };
        let inner = Tokens { trail: self.take_lead(close), list: std::mem::replace(&mut self.list, outer) };
        let Some((opener, before)) = self.list.split_last_mut() else {
            return;
        };
        let is_plain = std::ptr::eq(opener.text.snippet, close.snippet)
            && !super::is_include(before)
            && inner.list.iter().all(|token| token.verbatim().is_some());
        let verbatim = is_plain.then_some(Text { end: close.end, ..opener.text });
        opener.kind = TokenKind::Group(Box::new(Group { bracket, inner, verbatim, close }));
    }
}
