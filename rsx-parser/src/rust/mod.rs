//! The one reader of Rust, for the compiler and the tools. It is internal to rsx: any release may change it.
//!
//! It finds items, signatures, blocks, tails, expressions and bindings in a [`Code`], with each tag as one expression.
//! It reads any text in linear time and never reports an error, since that is rustc's job. What is half typed becomes
//! [`ExprKind::Sequence`], [`ExprKind::Unknown`] or [`Body::Missing`], and the Rust after it is still read.
//!
//! ```
//! use rsx_parser::rust::{ExprKind, Rust};
//! use rsx_parser::tree::Code;
//!
//! let code = Code::parse("let shown = a > { 1 }; if shown { <hr> }").unwrap();
//! let rust = Rust::read(&code);
//! assert!(matches!(rust.root.tail().unwrap().kind, ExprKind::If(_)));
//! ```

mod ast;
mod read;
mod text;
mod tokens;
pub mod visit;

use std::ops::Index;

pub use ast::*;
use rsx_lexer::{Span, lex_rust};
pub use text::{Text, doc_comment, string_value};
pub use tokens::{Token, TokenKind, TokenRange};

use crate::tree::{Code, Part, Snippet, Tag};

/// The Rust of a file, a hole or a value. Its nodes name tokens by their indices, so no text or comment is lost.
#[derive(Debug)]
pub struct Rust<'a> {
    /// Every token, with balanced brackets. The last is [`TokenKind::End`].
    pub tokens: Vec<Token<'a>>,
    /// The outermost tags, in order.
    pub tags: Vec<&'a Tag>,
    /// All of it, read as the inside of a block.
    pub root: Block,
}

impl<'a> Rust<'a> {
    /// Reads Rust with tags in it.
    pub fn read(code: &'a Code) -> Self {
        let length = |part: &Part| if let Part::Rust(snippet) = part { snippet.text.len() } else { 1 };
        let mut tokenizer = tokens::Tokenizer::for_bytes(code.parts.iter().map(length).sum());
        let mut tags = Vec::new();
        for part in &code.parts {
            match part {
                Part::Rust(snippet) => tokenizer.snippet(snippet),
                Part::Tag(tag) => {
                    tokenizer.tag(tags.len());
                    tags.push(&**tag);
                }
            }
        }
        let tokens = tokenizer.finish();
        Self { root: read::root(&tokens), tokens, tags }
    }

    /// Reads Rust that holds no tag, such as a `.rs` file.
    pub fn read_plain(snippet: &'a Snippet) -> Self {
        let mut tokenizer = tokens::Tokenizer::for_bytes(snippet.text.len());
        tokenizer.snippet(snippet);
        let tokens = tokenizer.finish();
        Self { root: read::root(&tokens), tokens, tags: Vec::new() }
    }

    /// The text of the token at `index`. A tag has none.
    #[inline]
    pub fn text(&self, index: usize) -> &'a str {
        self.tokens[index].as_str()
    }

    /// Whether the tokens in `range` are exactly `words`.
    pub fn spells(&self, range: TokenRange, words: &[&str]) -> bool {
        self[range].iter().map(Token::as_str).eq(words.iter().copied())
    }

    /// Where the token at `index` stands in the source.
    pub fn token_span(&self, index: usize) -> Span {
        match self.tokens[index].kind {
            TokenKind::Tag(tag) => self.tags[tag].span,
            _ => self.tokens[index].text.span(),
        }
    }

    /// Where `range` stands in the source, or [`Span::NONE`] if it is empty.
    pub fn span(&self, range: TokenRange) -> Span {
        if range.is_empty() {
            return Span::NONE;
        }
        if range.len() == 1 {
            return self.token_span(range.start);
        }
        // A bracket that is never closed has no place, so its group ends at the last token that has one.
        let mut ends = range.indices().rev().map(|index| self.token_span(index));
        self.token_span(range.start).to(ends.find(|span| !span.is_none()).unwrap_or(Span::NONE))
    }

    /// The indices of the tokens in `range` that are in no bracket there. An opening bracket stands for its group.
    pub fn outermost(&self, range: TokenRange) -> impl Iterator<Item = usize> {
        let next = |&index: &usize| Some(self.tokens.get(index)?.last_index(index) + 1);
        std::iter::successors(Some(range.start), next).take_while(move |&index| index < range.end)
    }

    /// The index of the name and the arguments of each macro call, in types and patterns too.
    pub fn macro_calls(&self) -> impl Iterator<Item = (usize, TokenRange)> {
        self.tokens.windows(3).enumerate().filter_map(|(index, tokens)| match tokens[2].kind {
            TokenKind::Open(_, close) if tokens[0].is_name() && tokens[1].is("!") => {
                Some((index, TokenRange::new(index + 3, close)))
            }
            _ => None,
        })
    }

    /// Whether the last token is a `;`.
    pub fn ends_in_semicolon(&self) -> bool {
        self[self.root.inside].last().is_some_and(|last| last.is(";"))
    }

    /// The first name in an attribute: `cfg` in `#[cfg(test)]`.
    pub fn attribute_name(&self, attribute: &Attribute) -> &'a str {
        self[attribute.body].first().map_or("", Token::as_str)
    }

    /// The text of each doc comment before or among `attributes`, which the token at `next` follows.
    pub fn docs(&self, attributes: &[Attribute], next: usize) -> impl Iterator<Item = &'a str> {
        let starts = attributes.iter().map(|attribute| attribute.tokens.start).chain([next]);
        let leads = starts.map(|index| self.tokens[index].lead.as_str()).filter(|lead| lead.contains('/'));
        leads.flat_map(|lead| lex_rust(lead).filter_map(|token| doc_comment(token.text(lead))))
    }

    /// The type that starts `range`. Without `takes_bounds`, it ends before a `+`.
    pub fn leading_type(&self, range: TokenRange, takes_bounds: bool) -> TokenRange {
        read::leading_type(&self.tokens, range, takes_bounds)
    }

    /// All of it, read as one parameter of a closure. The value of `as={…}` is one.
    pub fn as_parameter(&self) -> Field {
        read::parameter(&self.tokens)
    }

    /// The last name and the arguments of a type that is a path: `Option` and `T` for `std::option::Option<T>`.
    pub fn path_type(&self, range: TokenRange) -> Option<(&'a str, TokenRange)> {
        let is_in_path = |token: &&Token<'_>| token.is("::") || token.is_path_segment();
        let path_end = range.start + self[range].iter().take_while(is_in_path).count();
        let name = self.tokens[range.start..path_end].iter().rfind(|token| !token.is("::"))?.as_str();
        let arguments = match &self.tokens[path_end..range.end] {
            [] => TokenRange::empty(path_end),
            [open, .., comma, close] if open.is("<") && comma.is(",") && close.is(">") => {
                TokenRange::new(path_end + 1, range.end - 2)
            }
            [open, .., close] if open.is("<") && close.is(">") => TokenRange::new(path_end + 1, range.end - 1),
            _ => return None,
        };
        Some((name, arguments))
    }

    /// The last item, if it is a function with no body and no `;`, as a template's signature is.
    pub fn open_signature(&self) -> Option<&Item> {
        let item = self.root.statements.last()?.item()?;
        if item.kind == ItemKind::Function && matches!(item.body, Body::Missing) { Some(item) } else { None }
    }
}

impl<'a> Index<TokenRange> for Rust<'a> {
    type Output = [Token<'a>];

    fn index(&self, range: TokenRange) -> &Self::Output {
        &self.tokens[range.indices()]
    }
}
