//! The habits of other languages. Each is read as its author meant it, so that it gets one error and the rest of the
//! file is read rightly.
//!
//! None of this happens in a macro's arguments, where what is not a complete tag is the macro's own syntax.

use super::{Closer, Lexer, Mode};
use crate::TokenKind;
use crate::foreign::{self, braced_length};
use crate::names::name_length;

impl<'s> Lexer<'s> {
    /// The rest of the source, if a slip may be looked for in it.
    fn ahead(&self) -> Option<&'s str> {
        if self.attempts.is_open() || self.slip_lookahead_left == 0 { None } else { Some(self.rest()) }
    }

    fn spend(&mut self, bytes: usize) {
        self.slip_lookahead_left = self.slip_lookahead_left.saturating_sub(bytes);
    }

    pub(super) fn is_in_hole(&self) -> bool {
        self.stack.iter().rev().any(|frame| matches!(frame.mode, Mode::Rust { closer: Closer::Hole, .. }))
    }

    /// Takes all of the hole that has just opened, if it holds no Rust.
    pub(super) fn foreign_hole(&mut self, is_child: bool) {
        let Some(inside) = self.ahead() else {
            return;
        };
        if foreign::is_field_path(inside) {
            return;
        }
        let is_object = inside.trim_ascii_start().strip_prefix('{').is_some_and(foreign::starts_with_key);
        let is_shown = |lexer: &Self| lexer.open_names().flatten().any(rsx_html::shows_code);
        let length = if foreign::template_sign(inside).is_some() {
            foreign::template_tag_length(inside)
        } else if is_object
            || (is_child && foreign::starts_with_key(inside))
            || (is_child && is_shown(self) && foreign::is_other_language(inside))
        {
            braced_length(inside, true)
        } else if is_child {
            return self.prose();
        } else {
            return;
        };
        match length {
            Some(length) => self.push(TokenKind::Foreign, length),
            None => self.spend(inside.len()),
        }
    }

    /// Takes all that is in the braces that have just opened, if they are in a hole and it is words.
    pub(super) fn prose(&mut self) {
        if self.is_in_hole()
            && let Some(length) = self.ahead().and_then(foreign::prose_length)
        {
            self.push(TokenKind::Foreign, length);
        }
    }

    /// The length of the name after the `<` that comes next, if it has a hole in it and can only be meant as a name.
    ///
    /// `<h{level}>` is also `h` with the attribute `level`, and `<{tag}>` is also text, so the end tag decides.
    pub(super) fn computed_name_length(&mut self, starts_expression: bool) -> Option<usize> {
        const LONGEST: usize = 96;
        let after = &self.ahead()?[1..];
        // Among children, a `<` that starts no tag is text.
        if !after.starts_with(|c: char| c.is_alphabetic() || c == '{') {
            return None;
        }
        let prefix = &after[..name_length(after)];
        let inside = after[prefix.len()..].strip_prefix('{')?;
        let hole = braced_length(&inside[..inside.floor_char_boundary(LONGEST)], false)?;
        let length = prefix.len() + hole + "{}".len();
        let (name, rest) = after.split_at(length + name_length(&after[length..]));
        if starts_expression && prefix.is_empty() {
            return Some(name.len());
        }
        // It must not depend on a later item.
        let item = rest.find("\n}").map_or(rest, |end| &rest[..end]);
        self.spend(item.len());
        let is_open = item.find('>').is_some_and(|at| !item[..at].ends_with('/'));
        let next_heading = item.split("</h").nth(1).unwrap_or("");
        let ends_as_heading = prefix == "h" && next_heading.starts_with(|c: char| c.is_ascii_digit());
        let is_name = is_open && (ends_as_heading || item.split("</").skip(1).any(|end| end.starts_with(name)));
        if is_name && foreign::is_computed_name(name) { Some(name.len()) } else { None }
    }

    /// Ends the open tags that a browser would end at the tag `name`.
    pub(super) fn imply_end_tags(&mut self, name: &str) {
        let name = name.to_ascii_lowercase();
        let open = self.open_names().map_while(|open| open.map(str::to_ascii_lowercase));
        let omissible = open.take_while(|open| rsx_html::parsing::may_omit_end_tag(open)).enumerate();
        if let Some((last, _)) = omissible.filter(|(_, open)| rsx_html::parsing::is_ended_by(open, &name)).last() {
            for _ in 0..=last {
                self.abandon_frame();
            }
        }
    }

    /// Takes a script whose first end tag, after `length` bytes, is in a string, if the script's own comes later.
    pub(super) fn script_with_end_tag(&mut self, length: usize) -> bool {
        let Some(body) = self.ahead() else {
            return false;
        };
        let start = self.at;
        let mut in_strings = Vec::new();
        let (mut opened, mut end) = (0, None);
        let mut reader = ScriptReader { text: body.as_bytes(), at: 0, within: None };
        while let Some((at, within)) = reader.next_tag() {
            if at < length {
                continue;
            }
            let is_end_tag = rsx_html::has_prefix(&body[at..], "</script");
            let is_in_string = within.is_some_and(|opener| b"\"'`".contains(&opener));
            if is_end_tag && is_in_string {
                in_strings.push(at);
            } else if is_end_tag && within.is_none() {
                end = Some(at);
                break;
            } else if in_strings.is_empty() {
                break;
            } else if rsx_html::has_prefix(&body[at..], "<script") {
                opened += 1;
            }
        }
        self.spend(reader.at);
        // If each later end tag has an opening tag, they may be other scripts, and the quote a regular expression's.
        if opened >= in_strings.len() {
            return false;
        }
        let Some(end) = end else {
            return false;
        };
        for at in in_strings {
            if start + at > self.at {
                self.push(TokenKind::RawText, start + at - self.at);
            }
            self.push(TokenKind::EndTagInString, "</script".len());
        }
        self.push(TokenKind::RawText, start + end - self.at);
        true
    }
}

/// Follows JavaScript's strings and comments.
struct ScriptReader<'s> {
    text: &'s [u8],
    at: usize,
    /// The quote of the string, or the second character of the comment, that is open.
    within: Option<u8>,
}

impl ScriptReader<'_> {
    /// The place of the next `<`, and what is open there. A string that outlasts its line ends the reading.
    fn next_tag(&mut self) -> Option<(usize, Option<u8>)> {
        loop {
            let rest = self.text.get(self.at..)?;
            self.at += 1;
            match (self.within, rest) {
                (_, []) | (Some(b'"' | b'\''), [b'\n', ..]) => return None,
                (_, [b'<', ..]) => return Some((self.at - 1, self.within)),
                (_, [b'\\', b'\r', b'\n', ..]) => self.at += 2,
                (_, [b'\\', next, ..]) if *next != b'<' => self.at += 1,
                (None, [quote @ (b'"' | b'\'' | b'`'), ..]) | (None, [b'/', quote @ (b'/' | b'*'), ..]) => {
                    self.within = Some(*quote);
                }
                (Some(b'/'), [b'\n', ..]) | (Some(b'*'), [b'*', b'/', ..]) => self.within = None,
                (Some(quote @ (b'"' | b'\'' | b'`')), [byte, ..]) if *byte == quote => self.within = None,
                _ => {}
            }
        }
    }
}
