//! Tag mode: from a tag's `<` to its `>`.

use logos::Logos;

use super::{Directives, Lexer, Mode};
use crate::names::name_length;
use crate::rust::{first_token, line_length};
use crate::{TokenKind, is_component_name};

include!("../generated/tag.rs");

impl<'s> Lexer<'s> {
    /// `computed` is the length of the name, if that has a hole in it.
    pub(super) fn open_tag(&mut self, computed: Option<usize>) {
        let after = &self.rest()[1..];
        let name = &after[..computed.unwrap_or_else(|| name_length(after))];
        if self.implies_end_tags {
            self.imply_end_tags(name);
        }
        let marked = self.top().directives;
        self.open(TokenKind::TagOpen, 1, Mode::Tag { name, expects_value: false, marked });
        if !name.is_empty() {
            self.push(TokenKind::TagName, name.len());
        }
    }

    pub(super) fn in_tag(&mut self, name: &'s str, mut marked: Directives) {
        let mut lexer = Lexeme::lexer(self.rest());
        let lexeme = lexer.next().and_then(Result::ok);
        let length = lexer.span().end;
        match lexeme {
            Some(Lexeme::Whitespace) => self.push(TokenKind::Whitespace, length),
            Some(Lexeme::Comment) => {
                let (kind, length) = first_token(self.rest()).unwrap_or((TokenKind::Comment, length));
                self.push(kind, length);
            }
            Some(Lexeme::Name) => {
                marked.verbatim |= lexer.slice().eq_ignore_ascii_case("rsx:verbatim");
                marked.xml |= lexer.slice().eq_ignore_ascii_case("rsx:xml");
                self.top().mode = Mode::Tag { name, expects_value: false, marked };
                self.push(TokenKind::AttributeName, length);
            }
            Some(Lexeme::Equals) => {
                self.top().mode = Mode::Tag { name, expects_value: true, marked };
                self.push(TokenKind::Equals, length);
            }
            Some(Lexeme::HoleOpen) => self.open_hole(),
            Some(Lexeme::Close) => self.start_children(name, marked),
            Some(Lexeme::SelfClose) => {
                self.push(TokenKind::SelfClose, length);
                self.close();
            }
            Some(Lexeme::Beyond) => self.abandon_frame(),
            None => self.push(TokenKind::StrayCharacter, stray_length(self.rest())),
        }
    }

    /// After an `=`, where `//` starts a value, not a comment.
    pub(super) fn in_value(&mut self) {
        let rest = self.rest();
        let spaces = rest.len() - rest.trim_ascii_start().len();
        if spaces > 0 {
            return self.push(TokenKind::Whitespace, spaces);
        }
        if let Mode::Tag { expects_value, .. } = &mut self.top().mode {
            *expects_value = false;
        }
        if rest.starts_with('{') {
            self.open_hole();
        } else if rest.starts_with(['"', '\'']) {
            let (kind, length) = quoted_value(rest);
            self.push(kind, length);
        } else if !self.open_format()
            && let length @ 1.. = unquoted_length(rest)
        {
            self.push(TokenKind::UnquotedValue, length);
        }
    }

    fn start_children(&mut self, name: &'s str, marked: Directives) {
        let is_html = !marked.xml && !is_component_name(name);
        if is_html && rsx_html::is_void(name) {
            self.push(TokenKind::VoidClose, 1);
            return self.close();
        }
        self.push(TokenKind::TagClose, 1);
        let top = self.top();
        (top.mode, top.directives) = (Mode::Text { name: Some(name), ends_later: false }, marked);
        if is_html && rsx_html::is_raw_text(name) {
            self.raw_text(name);
        }
    }
}

/// Text in quotes is one mistake, not one for each quote.
fn stray_length(text: &str) -> usize {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''));
    let end = quote.and_then(|quote| text[1..].find([quote, '>', '=', '\n']));
    end.filter(|&at| text[1 + at..].starts_with(&text[..1])).map_or(1, |at| at + 2)
}

fn unquoted_length(text: &str) -> usize {
    // A tag that was left unfinished has no value, and what follows it is not one.
    if text.starts_with(['<', '}']) {
        return 0;
    }
    let end = text.bytes().position(|byte| byte.is_ascii_whitespace() || byte == b'>').unwrap_or(text.len());
    end - usize::from(text[end..].starts_with('>') && text[..end].ends_with('/'))
}

/// A value whose closing quote is missing runs to some later opening quote. That shows in the `>` that it has
/// swallowed, and in the text that follows it with no space.
fn quoted_value(text: &str) -> (TokenKind, usize) {
    let closed = text[1..].find(char::from(text.as_bytes()[0])).map(|at| at + 2);
    let is_sound = |&length: &usize| {
        let next = text.as_bytes().get(length);
        next.is_none_or(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte))
            || !(text[..length].contains('>') && text[..length - 1].trim_end().ends_with(['=', '{', '(', ',']))
    };
    match closed.filter(is_sound) {
        Some(length) => (TokenKind::QuotedValue, length),
        None => {
            let tag_end = text.find('>').unwrap_or(text.len());
            (TokenKind::UnterminatedValue, line_length(&text[..tag_end]))
        }
    }
}
