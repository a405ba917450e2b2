//! The text of tokens and comments.

use rsx_lexer::Span;

use crate::tree::Snippet;

/// A stretch of one snippet of the tree.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    snippet: &'a Snippet,
    start: u32,
    end: u32,
}

static NOWHERE: Snippet = Snippet::EMPTY;

impl<'a> Text<'a> {
    /// No text, nowhere.
    pub const NONE: Text<'static> = Text { snippet: &NOWHERE, start: 0, end: 0 };

    pub(super) fn new(snippet: &'a Snippet, Span { start, end }: Span) -> Self {
        Self { snippet, start, end }
    }

    /// The characters.
    #[inline]
    pub fn as_str(self) -> &'a str {
        &self.snippet.text[self.start as usize..self.end as usize]
    }

    /// The characters after it, up to the next tag or the end of the code.
    pub fn following(self) -> &'a str {
        &self.snippet.text[self.end as usize..]
    }

    /// Whether it has no characters.
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Its place in the source. In a snippet that a transform has rewritten, only the snippet's place is known.
    pub fn span(self) -> Span {
        let whole = self.snippet.span;
        let is_intact = !whole.is_none() && whole.range().len() == self.snippet.text.len();
        if is_intact { Span { start: whole.start + self.start, end: whole.start + self.end } } else { whole }
    }

    /// Both texts, if `next` starts where this one ends.
    pub fn joined(self, next: Self) -> Option<Self> {
        if self.end == next.start { self.through(next) } else { None }
    }

    /// All from the start of this text to the end of `last`, if they are in one snippet.
    pub fn through(self, last: Self) -> Option<Self> {
        if std::ptr::eq(self.snippet, last.snippet) { Some(Self { end: last.end, ..self }) } else { None }
    }

    /// The empty text at its start.
    pub(super) fn start(self) -> Self {
        Self { end: self.start, ..self }
    }
}

impl Default for Text<'_> {
    fn default() -> Self {
        Text::NONE
    }
}

impl std::fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.as_str().fmt(f)
    }
}

/// The text of `comment`, if it is a doc comment, outer or inner.
pub fn doc_comment(comment: &str) -> Option<&str> {
    let is_doc = matches!(comment.get(..3)?, "///" | "//!" | "/**" | "/*!");
    let is_rule = matches!(comment.get(..4), Some("////" | "/***" | "/**/"));
    if !is_doc || is_rule {
        return None;
    }
    let text = &comment[3..];
    Some(if comment.starts_with("/*") { text.strip_suffix("*/").unwrap_or(text) } else { text })
}

/// The value of a string literal, raw or not. `None` for any other token, and for an escape that Rust lacks.
pub fn string_value(literal: &str) -> Option<String> {
    if let Some(raw) = literal.strip_prefix('r') {
        return Some(raw.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?.to_owned());
    }
    let mut rest = literal.strip_prefix('"')?.strip_suffix('"')?;
    let mut value = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let kind;
        (kind, rest) = escape.split_at_checked(1)?;
        match kind {
            "n" => value.push('\n'),
            "r" => value.push('\r'),
            "t" => value.push('\t'),
            "0" => value.push('\0'),
            "\\" | "\"" | "'" => value.push_str(kind),
            "\n" | "\r" => rest = rest.trim_ascii_start(),
            "x" => {
                let hex;
                (hex, rest) = rest.split_at_checked(2)?;
                value.push(char_by_number(hex).filter(char::is_ascii)?);
            }
            "u" => {
                let hex;
                (hex, rest) = rest.strip_prefix('{')?.split_once('}')?;
                value.push(char_by_number(&hex.replace('_', ""))?);
            }
            _ => return None,
        }
    }
    Some(value + rest)
}

fn char_by_number(hex: &str) -> Option<char> {
    if hex.len() > 6 || hex.starts_with('+') {
        return None;
    }
    char::from_u32(u32::from_str_radix(hex, 16).ok()?)
}
