//! Values in a URL, none of which can change its scheme, its host or its route.

use std::fmt::Display;

use rsx_html::{UrlPart, UrlUse, always_has_host, is_ignored_in_url};

use super::{Escaping, View, css, unencoded};
use crate::attribute::url::{check, refuse};
use crate::url::Base;
use crate::{Buffer, Trusted};

/// What percent-encoding keeps, beside letters, digits and `-._~`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kept {
    Nothing,
    Slashes,
    /// The `@` and `+` of a mail address or a phone number.
    Address,
}

/// For each byte, whether it is a letter, a digit or one of `-._~`.
static IS_UNRESERVED: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~');
        byte += 1;
    }
    table
};

/// Passes `text` to `write` in runs, percent-encoded.
#[inline]
pub(crate) fn percent_encode(text: &str, kept: Kept, mut write: impl FnMut(&str)) {
    let is_kept = |byte: u8| match byte {
        b'/' => kept == Kept::Slashes,
        b'@' | b'+' => kept == Kept::Address,
        _ => IS_UNRESERVED[usize::from(byte)],
    };
    let mut rest = text;
    while let Some(at) = rest.bytes().position(|byte| !is_kept(byte)) {
        write(&rest[..at]);
        let length = rest[at..].bytes().take_while(|byte| !is_kept(*byte)).count();
        for byte in rest[at..at + length].bytes() {
            let digit = |number: u8| b"0123456789ABCDEF"[usize::from(number)];
            write(str::from_utf8(&[b'%', digit(byte >> 4), digit(byte & 0xF)]).unwrap_or_default());
        }
        rest = &rest[at + length..];
    }
    write(rest);
}

/// Writes a value beside a URL in `srcset`.
pub fn descriptor(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    push_encoded(value, Kept::Nothing, out, escaping);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn push_encoded(value: View<'_>, kept: Kept, out: &mut Buffer, escaping: Escaping) {
    match value {
        View::Segments(_) | View::Trusted(_) => unencoded(value, out, escaping),
        _ => value.write(out, |out, piece| push_text(piece, kept, out)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn push_text(text: &str, kept: Kept, out: &mut Buffer) {
    if is_unreserved(text) {
        out.text.push_any(text);
    } else {
        push_in_runs(text, kept, out);
    }
}

#[inline(never)]
fn is_unreserved(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & IS_UNRESERVED[usize::from(byte)])
}

#[inline(never)]
fn push_in_runs(text: &str, kept: Kept, out: &mut Buffer) {
    percent_encode(text, kept, |run| out.text.push(run));
}

/// What may give a URL its scheme and its host.
#[diagnostic::on_unimplemented(
    message = "only `rsx::url::base(text)` or `rsx::Trusted(text)` can give a URL its scheme or its host, not `{Self}`",
    label = "this could lead anywhere",
    note = "wrap it in `rsx::url::base(…)`, or put `./` before a relative path"
)]
pub trait Origin {
    /// The text.
    fn origin(&self) -> View<'_>;
}

impl<T: Display> Origin for Base<T> {
    fn origin(&self) -> View<'_> {
        View::Text(&self.0)
    }
}

impl<T: Display> Origin for Trusted<T> {
    fn origin(&self) -> View<'_> {
        View::Trusted(&self.0)
    }
}

/// A URL that is being written at the end of a buffer.
pub struct Url {
    start: usize,
    /// The compiler has seen that its start needs no check.
    is_anchored: bool,
    /// The end of what the author and a base have chosen. It is past any end until the first hole.
    chosen_end: usize,
    /// A base has been written, which may have left the host open.
    is_after_origin: bool,
    /// A value that is empty or only dots. What follows it decides whether its segment is too.
    suspect: Option<Suspect>,
    is_invalid: bool,
}

#[derive(Clone, Copy)]
struct Suspect {
    at: usize,
    /// It is from `segments`, so it may be empty at the path's end.
    may_end_path: bool,
}

impl Url {
    /// Starts a URL at the end of `out`.
    #[inline]
    pub fn start(out: &Buffer, is_anchored: bool) -> Self {
        Self {
            start: out.text.len(),
            is_anchored,
            chosen_end: usize::MAX,
            is_after_origin: false,
            suspect: None,
            is_invalid: false,
        }
    }

    /// Writes a base, or `Trusted` text where the scheme or the host is.
    pub fn origin(&mut self, value: &impl Origin, out: &mut Buffer, escaping: Escaping, is_in_css: bool) {
        match value.origin() {
            text @ View::Text(_) if is_in_css => text.write(out, |out, piece| css::push_escaped(out, piece, false)),
            text => unencoded(text, out, escaping),
        }
        self.chosen_end = self.chosen_end.min(out.text.len());
        self.is_after_origin = true;
    }

    /// Writes any other value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&mut self, value: View<'_>, out: &mut Buffer, escaping: Escaping, part: UrlPart) {
        let at = out.text.len();
        self.chosen_end = self.chosen_end.min(at);
        if self.is_after_origin && !matches!(value, View::Trusted(_)) {
            self.is_after_origin = false;
            self.is_invalid |= is_in_host(out.since(self.start));
        }
        push_encoded(value, if part == UrlPart::Address { Kept::Address } else { Kept::Nothing }, out, escaping);
        match (value, part) {
            (View::Unsigned(_) | View::Trusted(_), _) | (_, UrlPart::Query) => {}
            (View::Segments(_), _) => self.note_segments(out, at),
            (_, UrlPart::Path) if is_only_dots(out.since(at)) => self.note(out, Suspect { at, may_end_path: false }),
            _ => {}
        }
    }

    /// Ends the URL, and replaces it if a value has steered it, or if it could run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self, out: &mut Buffer, url_use: UrlUse) {
        // A value may have completed a start such as `/a`, which has no scheme and no host.
        let is_anchored = self.is_anchored
            || matches!(out.text.as_str().as_bytes().get(self.start..), Some([b'/', b'0'..=b'9' | b'a'..=b'z', ..]));
        if !is_anchored || self.is_invalid || self.suspect.is_some() {
            self.check(out, url_use);
        }
    }

    fn check(self, out: &mut Buffer, url_use: UrlUse) {
        let url = out.since(self.start);
        let has_new_host =
            starts_with_host(url) && !starts_with_host(&url[..url.len().min(self.chosen_end - self.start)]);
        if self.is_invalid || has_new_host || self.suspect.is_some_and(|suspect| self.leads_elsewhere(out, suspect)) {
            refuse(out, self.start);
        } else {
            check(out, self.start, url_use);
        }
    }

    fn note_segments(&mut self, out: &Buffer, mut at: usize) {
        for segment in out.since(at).split('/') {
            if is_only_dots(segment) {
                self.note(out, Suspect { at, may_end_path: true });
            }
            at += segment.len() + 1;
        }
    }

    #[cold]
    fn note(&mut self, out: &Buffer, mut next: Suspect) {
        match self.suspect {
            Some(last) if out.text.as_str()[last.at..next.at].contains(is_slash) => {
                self.is_invalid = self.is_invalid || self.leads_elsewhere(out, last);
            }
            Some(last) => next.may_end_path &= last.may_end_path,
            None => {}
        }
        self.suspect = Some(next);
    }

    #[cold]
    fn leads_elsewhere(&self, out: &Buffer, suspect: Suspect) -> bool {
        self.is_removed(out, suspect) && !has_left_path(&out.text.as_str()[self.start..suspect.at])
    }

    /// Whether the segment around `suspect`, which is whole by now, is one that a browser or a server would remove.
    fn is_removed(&self, out: &Buffer, suspect: Suspect) -> bool {
        let (before, after) = out.since(self.start).split_at(suspect.at - self.start);
        let before = before.trim_start_matches(is_trimmed).rsplit(is_slash).next().unwrap_or_default();
        let after = after.trim_end_matches(is_trimmed);
        let (after, following) =
            after.split_at(after.find(|c| is_slash(c) || matches!(c, '?' | '#')).unwrap_or(after.len()));
        let segment = || before.bytes().chain(after.bytes()).filter(|byte| !is_ignored_in_url(*byte));
        if segment().next().is_none() {
            return !suspect.may_end_path || following.starts_with(is_slash);
        }
        let spellings = [".", "..", "%2e", ".%2e", "%2e.", "%2e%2e"];
        spellings.iter().any(|dots| segment().map(|byte| byte.to_ascii_lowercase()).eq(dots.bytes()))
    }
}

/// Whether a query or a fragment has started, as a base or `Trusted` text can make one. An escape's `&#` starts none.
fn has_left_path(url: &str) -> bool {
    url.match_indices(['?', '#']).any(|(at, sign)| sign == "?" || !url[..at].ends_with('&'))
}

#[inline]
fn is_slash(c: char) -> bool {
    matches!(c, '/' | '\\')
}

/// Whether a browser removes the character from both ends of a URL.
#[inline]
fn is_trimmed(c: char) -> bool {
    c <= ' '
}

#[inline]
fn is_only_dots(text: &str) -> bool {
    text.bytes().all(|byte| byte == b'.')
}

/// Whether `url` starts with `//`, as a browser reads it.
#[inline]
fn starts_with_host(url: &str) -> bool {
    let mut read = url.bytes().skip_while(|byte| *byte <= b' ').filter(|byte| !is_ignored_in_url(*byte));
    matches!(read.next(), Some(b'/' | b'\\')) && matches!(read.next(), Some(b'/' | b'\\'))
}

/// Whether what is written after `url` would be a part of its host.
fn is_in_host(url: &str) -> bool {
    let url = url.trim_start_matches(is_trimmed);
    let is_in_scheme = |c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.');
    let (scheme, rest) = match url.split_once(':') {
        Some((scheme, rest)) if scheme.chars().all(is_in_scheme) => (scheme, rest),
        _ => ("", url),
    };
    let host = rest.trim_start_matches(|c| is_slash(c) || is_trimmed(c));
    (always_has_host(scheme) || starts_with_host(rest)) && !host.contains(|c| is_slash(c) || matches!(c, '?' | '#'))
}
