//! A flat list of tokens, each with the comments before it, in which every bracket knows its partner.

use std::ops::Range;

use rsx_lexer::foreign::template_literal_length;
use rsx_lexer::{Bracket, Span, TokenKind as Lexed, is_keyword, lex_rust};

use super::Text;
use crate::tree::Snippet;

/// A token of Rust, or a whole tag.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// The whitespace and comments before it.
    pub lead: Text<'a>,
    /// Empty for a tag, for the end, and for a closing bracket that the source lacks.
    pub text: Text<'a>,
    /// What it is.
    pub kind: TokenKind,
    /// The characters of `text`. Every pass compares them, so they are cut out only once.
    spelling: &'a str,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// An identifier that is no keyword, or `_`.
    Name,
    /// A keyword.
    Keyword,
    /// A lifetime or a label.
    Lifetime,
    /// A number, a character or a string, or a template literal in backticks.
    Literal,
    /// An operator. `<<`, `>>`, `>=` and `>>=` are a token for each character, since a type can end inside them.
    Punct,
    /// An opening bracket, and the index of the one that closes it.
    Open(Bracket, usize),
    /// A closing bracket.
    Close(Bracket),
    /// A tag, by its index in [`Rust::tags`](super::Rust::tags).
    Tag(usize),
    /// The end, which holds the last comments.
    End,
}

impl<'a> Token<'a> {
    /// Its text.
    #[inline]
    pub fn as_str(&self) -> &'a str {
        self.spelling
    }

    /// Whether its text is `text`.
    #[inline]
    pub fn is(&self, text: &str) -> bool {
        self.as_str() == text
    }

    /// Whether it is an identifier that is no keyword.
    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Name
    }

    /// Whether it can stand between the `::` of a path.
    pub fn is_path_segment(&self) -> bool {
        self.is_name() || matches!(self.as_str(), "self" | "Self" | "super" | "crate")
    }

    /// Whether it is an opening bracket.
    pub fn is_open(&self) -> bool {
        matches!(self.kind, TokenKind::Open(..))
    }

    /// Given its own index: that of its closing bracket, or its own if it opens nothing.
    pub fn last_index(&self, index: usize) -> usize {
        if let TokenKind::Open(_, close) = self.kind { close } else { index }
    }
}

/// Some neighbouring tokens, by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenRange {
    /// The index of the first.
    pub start: usize,
    /// The index after the last.
    pub end: usize,
}

impl TokenRange {
    /// The tokens from `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// No tokens, before the one at `index`.
    pub fn empty(index: usize) -> Self {
        Self::new(index, index)
    }

    /// The one token at `index`.
    pub fn one(index: usize) -> Self {
        Self::new(index, index + 1)
    }

    /// The indices.
    pub fn indices(self) -> Range<usize> {
        self.start..self.end
    }

    /// How many tokens it has.
    pub fn len(self) -> usize {
        self.end - self.start
    }

    /// Whether it has no token.
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// Rust's tokens, with a template literal as one, so that the quotes and brackets in it harm nothing after it.
fn lex(text: &str) -> impl Iterator<Item = rsx_lexer::Token> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let first = lex_rust(rest).next()?;
        let literal = if rest.starts_with('`') { template_literal_length(rest) } else { None };
        let (kind, length) = literal.map_or((first.kind, first.span.end as usize), |length| (Lexed::Foreign, length));
        start += length;
        Some(rsx_lexer::Token { kind, span: Span::new(start - length, start) })
    })
}

#[derive(Default)]
pub(super) struct Tokenizer<'a> {
    tokens: Vec<Token<'a>>,
    lead: Text<'a>,
    /// The brackets that are open, each with its index.
    open: Vec<(Bracket, usize)>,
    /// How many of each kind are open, so that a stray bracket needs no search.
    open_counts: [usize; 3],
}

impl<'a> Tokenizer<'a> {
    /// It has room for the tokens that so much Rust most often has.
    pub(super) fn for_bytes(length: usize) -> Self {
        Self { tokens: Vec::with_capacity(length / 3 + 4), ..Self::default() }
    }

    pub(super) fn snippet(&mut self, snippet: &'a Snippet) {
        for token in lex(&snippet.text) {
            let text = Text::new(snippet, token.span);
            match token.kind {
                Lexed::Whitespace | Lexed::Comment => self.lead = self.lead.joined(text).unwrap_or(text),
                // `gen` is a keyword only from edition 2024 on, and stable Rust has no use for it.
                Lexed::Word if is_keyword(text.as_str()) && text.as_str() != "gen" => {
                    self.push(text, TokenKind::Keyword);
                }
                Lexed::Word => self.push(text, TokenKind::Name),
                Lexed::Lifetime => self.push(text, TokenKind::Lifetime),
                Lexed::Literal | Lexed::Foreign => self.push(text, TokenKind::Literal),
                Lexed::Open(bracket) => {
                    self.open.push((bracket, self.tokens.len()));
                    self.open_counts[bracket as usize] += 1;
                    self.push(text, TokenKind::Punct);
                }
                Lexed::Close(bracket) => self.close(bracket, text),
                _ if matches!(text.as_str(), "<<" | ">>" | ">=" | ">>=") => {
                    for offset in token.span.range() {
                        self.push(Text::new(snippet, Span::new(offset, offset + 1)), TokenKind::Punct);
                    }
                }
                _ => self.push(text, TokenKind::Punct),
            }
        }
    }

    pub(super) fn tag(&mut self, index: usize) {
        self.push(Text::NONE, TokenKind::Tag(index));
    }

    pub(super) fn finish(mut self) -> Vec<Token<'a>> {
        while !self.open.is_empty() {
            self.close_innermost(Text::NONE);
        }
        self.push(Text::NONE, TokenKind::End);
        self.tokens
    }

    #[inline]
    fn push(&mut self, text: Text<'a>, kind: TokenKind) {
        let lead = std::mem::take(&mut self.lead);
        let lead = if lead.is_empty() { text.start() } else { lead };
        self.tokens.push(Token { lead, text, kind, spelling: text.as_str() });
    }

    /// A bracket that closes nothing is left out. The parser has reported it.
    fn close(&mut self, bracket: Bracket, text: Text<'a>) {
        if self.open_counts[bracket as usize] == 0 {
            return;
        }
        while self.open.last().is_some_and(|(open, _)| *open != bracket) {
            self.close_innermost(Text::NONE);
        }
        self.close_innermost(text);
    }

    fn close_innermost(&mut self, text: Text<'a>) {
        if let Some((bracket, index)) = self.open.pop() {
            self.open_counts[bracket as usize] -= 1;
            self.tokens[index].kind = TokenKind::Open(bracket, self.tokens.len());
            self.push(text, TokenKind::Close(bracket));
        }
    }
}
