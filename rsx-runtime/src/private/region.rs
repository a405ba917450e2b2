//! Stretches of a buffer that may be taken back or corrected.

use crate::page::{Annotation, Kind};
use crate::{Buffer, Html};

/// A position in a buffer.
#[derive(Clone, Copy)]
pub struct Mark {
    pub(crate) text: usize,
    /// The number of annotations before it, since some take up no text.
    pub(crate) annotations: usize,
}

/// The present end of `out`.
#[inline]
pub fn mark(out: &Buffer) -> Mark {
    Mark { text: out.text.len(), annotations: out.annotations.len() }
}

#[inline]
fn take_back(out: &mut Buffer, mark: Mark) {
    out.text.truncate(mark.text);
    out.annotations.truncate(mark.annotations);
}

/// The marker that a body returns when its markup is in the buffer already.
#[inline]
pub const fn written() -> Html {
    Html::written()
}

/// Keeps what was written since `mark` if `html` is the marker, and else puts `html` in its place.
#[inline]
pub fn settle(out: &mut Buffer, mark: Mark, html: Html) {
    if html.is_written() {
        // The marker owns nothing, and this spares each caller the code of a drop.
        std::mem::forget(html);
    } else {
        replace(out, mark, html);
    }
}

#[inline]
fn replace(out: &mut Buffer, mark: Mark, html: Html) {
    take_back(out, mark);
    out.push(&html);
}

/// Runs a body that may return early.
#[inline]
pub fn region(out: &mut Buffer, body: impl FnOnce(&mut Buffer) -> Html) {
    let start = mark(out);
    let html = body(out);
    settle(out, start, html);
}

/// Takes a half-written tag back when a `break` or `continue` leaves it.
pub struct Guard<'a> {
    out: &'a mut Buffer,
    start: Mark,
}

/// Guards what is written from here on.
#[inline]
pub fn guard(out: &mut Buffer) -> Guard<'_> {
    Guard { start: mark(out), out }
}

impl Guard<'_> {
    /// Where the tag is written.
    #[inline]
    pub fn buffer(&mut self) -> &mut Buffer {
        self.out
    }

    /// The tag is whole.
    #[inline]
    pub fn commit(self) {
        std::mem::forget(self);
    }
}

impl Drop for Guard<'_> {
    #[inline]
    fn drop(&mut self) {
        take_back(self.out, self.start);
    }
}

/// Doubles a line break at `mark`, since a browser drops the first one of a `pre` or `textarea`.
pub fn keep_line_break(out: &mut Buffer, mark: Mark) {
    if out.annotations.get(mark.annotations).is_some_and(|first| first.at == mark.text) {
        // What comes first may yet move, or be replaced.
        out.annotations.edit().insert(mark.annotations, Annotation { at: mark.text, kind: Kind::KeepLineBreak });
    } else if out.since(mark.text).starts_with(['\n', '\r']) {
        let tail = out.text.len();
        out.text.push("\n");
        out.text.move_tail(tail, mark.text..mark.text);
        out.annotations.since_mut(mark.annotations).iter_mut().for_each(|annotation| annotation.at += 1);
    }
}
