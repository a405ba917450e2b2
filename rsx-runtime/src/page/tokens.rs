//! Reads the tags of rendered markup.
//!
//! A page without annotations allocates nothing for them, so a plain `head` or `template` has none, and must be found
//! in the text. Data cannot look like a tag there, since it is escaped.

use std::borrow::Cow;
use std::ops::Range;

use rsx_html::lengths::{comment_length, raw_text_length};
use rsx_html::{has_prefix, parsing};

/// Names are in lower case.
pub(crate) enum Token<'a> {
    Doctype,
    Start(Cow<'a, str>),
    End(Cow<'a, str>),
    /// An empty element of XML, such as `<title/>`.
    Whole(Cow<'a, str>),
    /// All that is in an element which can hold no tags.
    Content,
    /// Text that is not all whitespace.
    Text,
}

/// The tokens with their places. Comments are left out.
pub(crate) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// The content of the element that has just started, if that can hold no tags.
    content: Option<Range<usize>>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: text.len() - text.trim_start_matches('\u{feff}').len(), content: None }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = (Token<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(content) = self.content.take() {
            return Some((Token::Content, content));
        }
        loop {
            let rest = self.text[self.at..].trim_ascii_start();
            if rest.is_empty() {
                return None;
            }
            let start = self.text.len() - rest.len();
            let (token, length) = read(rest);
            self.at = start + length;
            let range = start..self.at;
            if let Some(Token::Start(name)) = &token
                && (matches!(&**name, "script" | "style") || parsing::holds_only_text(name))
            {
                self.at += raw_text_length(&rest[length..], name);
                self.content = Some(range.end..self.at);
            }
            if let Some(token) = token {
                return Some((token, range));
            }
        }
    }
}

/// What `text` starts with, and its length.
fn read(text: &str) -> (Option<Token<'_>>, usize) {
    let through = |closer: &str| text.find(closer).map_or(text.len(), |at| at + closer.len());
    match text.as_bytes() {
        [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => {
            (Some(Token::End(lower_case(split_name(&text[2..]).0))), through(">"))
        }
        [b'<', first, ..] if first.is_ascii_alphabetic() => {
            let (name, mut rest) = split_name(&text[1..]);
            while next_attribute(&mut rest).is_some() {}
            let length = text.len() - rest.len().saturating_sub(1);
            let token = if text[..length].ends_with("/>") { Token::Whole } else { Token::Start };
            (Some(token(lower_case(name))), length)
        }
        _ if text.starts_with("<!--") => (None, comment_length(text).unwrap_or(text.len())),
        _ if text.starts_with("<![CDATA[") => (None, through("]]>")),
        _ if has_prefix(text, "<!doctype") => (Some(Token::Doctype), through(">")),
        [b'<', b'!' | b'?', ..] => (None, through(">")),
        _ => (Some(Token::Text), text.match_indices('<').find(|(at, _)| *at > 0).map_or(text.len(), |(at, _)| at)),
    }
}

/// The value of the attribute `wanted` in the start tag that `text` starts with, as it is written.
pub(crate) fn attribute<'a>(text: &'a str, wanted: &str) -> Option<&'a str> {
    let (_, mut rest) = split_name(text.strip_prefix('<')?);
    let mut attributes = std::iter::from_fn(|| next_attribute(&mut rest));
    attributes.find(|(name, _)| name.eq_ignore_ascii_case(wanted)).map(|(_, value)| value)
}

/// Takes a name and a value off `rest`. After the last, `rest` starts with the tag's `>`, or is empty.
fn next_attribute<'a>(rest: &mut &'a str) -> Option<(&'a str, &'a str)> {
    (_, *rest) = split_before(rest, |byte| !byte.is_ascii_whitespace() && byte != b'/');
    if rest.is_empty() || rest.starts_with('>') {
        return None;
    }
    let (name, after) = split_before(rest, |byte| ends_name(byte) || byte == b'=');
    let Some(after) = after.trim_ascii_start().strip_prefix('=').map(str::trim_ascii_start) else {
        *rest = after;
        return Some((name, ""));
    };
    let (value, after) = match after.as_bytes().first() {
        Some(&quote @ (b'"' | b'\'')) => after[1..].split_once(char::from(quote)).unwrap_or((&after[1..], "")),
        _ => split_before(after, |byte| byte.is_ascii_whitespace() || byte == b'>'),
    };
    *rest = after;
    Some((name, value))
}

fn split_name(text: &str) -> (&str, &str) {
    split_before(text, ends_name)
}

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')
}

fn split_before(text: &str, is_end: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(is_end).unwrap_or(text.len()))
}

fn lower_case(name: &str) -> Cow<'_, str> {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) { name.to_ascii_lowercase().into() } else { name.into() }
}
