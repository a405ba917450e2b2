//! A source's tokens, with the end of each bracket, hole and tag.

use std::ops::Range;

use rsx_lexer::{Syntax, Token, TokenKind};

pub(crate) struct Tokens<'s> {
    pub source: &'s str,
    pub list: Vec<Token>,
    /// For each token, the index of the one that closes it, or else its own.
    pub ends: Vec<usize>,
}

impl<'s> Tokens<'s> {
    pub fn new(source: &'s str, syntax: Syntax) -> Self {
        use TokenKind::*;
        let list = rsx_lexer::lex(source, syntax);
        let mut ends = Vec::from_iter(0..list.len());
        let mut open = Vec::new();
        for (index, token) in list.iter().enumerate() {
            match token.kind {
                Open(_) | HoleOpen | TagOpen | FormatOpen => open.push(index),
                Close(_) | HoleClose | FormatClose | SelfClose | VoidClose | EndTag | Unclosed | UnfinishedTag => {
                    if let Some(opener) = open.pop() {
                        ends[opener] = index;
                    }
                }
                _ => {}
            }
        }
        Self { source, list, ends }
    }

    pub fn kind(&self, index: usize) -> TokenKind {
        self.list[index].kind
    }

    pub fn text(&self, index: usize) -> &'s str {
        self.list[index].text(self.source)
    }

    /// The bytes of a token, and of all that it encloses.
    pub fn extent(&self, index: usize) -> Range<usize> {
        let last = self.list[self.ends[index]];
        self.list[index].span.to(last.span).range()
    }

    /// The top-level tokens among `indices`, without whitespace and comments.
    pub fn outermost(&self, indices: Range<usize>) -> Vec<usize> {
        let mut found = Vec::new();
        let mut index = indices.start;
        while index < indices.end {
            if !self.kind(index).is_trivia() {
                found.push(index);
            }
            index = self.ends[index] + 1;
        }
        found
    }

    /// The tokens that open what `offset` is in, innermost first.
    pub fn openers_around(&self, offset: usize) -> impl Iterator<Item = usize> {
        let before = self.list.partition_point(|token| token.span.end as usize <= offset);
        (0..before)
            .rev()
            .filter(move |&at| self.ends[at] != at && self.list[self.ends[at]].span.start as usize >= offset)
    }

    /// The tokens directly in the bracket, hole or tag that `opener` starts.
    pub fn inside(&self, opener: usize) -> Vec<usize> {
        self.outermost(opener + 1..self.ends[opener])
    }
}
