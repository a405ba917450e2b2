//! Writes the holes of an `f"…"`. The compiler has found where each stands, and calls the function for that place.

mod css;
mod holes;
mod js;
mod prop;
mod spec;
mod url;

use std::fmt::{self, Display, Write};

pub use css::{css_comment, css_function};
pub use holes::{anchored, css_name, css_string, css_value, descriptor, js_literal, js_string, plain, url};
pub use prop::{Formatted, formatted};
pub use spec::{with_precision, with_spec, with_trait};
pub(crate) use url::{Kept, percent_encode};

use crate::{AttrValue, Buffer};

/// What is done to a value after it is encoded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escaping {
    /// It is escaped, to stand between an attribute's quotes.
    Attribute,
    /// Nothing: it is in a prop, the body of a `script` or a `style`, or another `f"…"`.
    None,
}

impl Escaping {
    #[inline]
    fn push(self, out: &mut Buffer, text: &str) {
        match self {
            Self::Attribute => out.text.push_escaped(text),
            Self::None => out.text.push_any(text),
        }
    }
}

/// A value as the encoders see it, before any escaping.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// `None`.
    Absent,
    /// A `bool`.
    Flag(bool),
    /// An integer that is not negative.
    Unsigned(u64),
    /// Any other finite number.
    Number(&'a dyn Display),
    /// An infinity or a NaN.
    NotFinite(&'a dyn Display),
    /// Text that is in memory.
    Str(&'a str),
    /// Any other text.
    Text(&'a dyn Display),
    /// `url::segments`, whose text is percent-encoded already.
    Segments(&'a dyn Display),
    /// `Trusted`.
    Trusted(&'a dyn Display),
    /// `json`.
    Json(&'a dyn JsonText),
}

/// JSON that is written piece by piece, and can fail halfway.
pub trait JsonText: Display {
    /// Passes each piece to `write`. Returns `false` if `null` must replace them.
    fn each_piece(&self, write: &mut dyn FnMut(&str)) -> bool;
}

/// The view of a hole's value.
#[inline]
pub fn view(value: &impl AttrValue) -> View<'_> {
    value.__rsx_view()
}

impl View<'_> {
    /// Passes the text to `write`, piece by piece.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, out: &mut Buffer, mut write: impl FnMut(&mut Buffer, &str)) {
        match self {
            Self::Absent => {}
            // No encoding changes a digit.
            Self::Unsigned(number) => out.text.push_integer(number),
            Self::Str(text) => write(out, text),
            _ => self.write_slowly(out, &mut write),
        }
    }

    fn write_slowly(self, out: &mut Buffer, write: &mut dyn FnMut(&mut Buffer, &str)) {
        if let Self::Json(json) = self {
            let start = out.text.len();
            if !json.each_piece(&mut |piece| write(out, piece)) {
                out.text.truncate(start);
                out.text.push("null");
            }
        } else {
            // If its `Display` fails, what it wrote until then stays, as in any hole.
            let _ = write!(Pieces(&mut |piece| write(out, piece)), "{self}");
        }
    }
}

/// The value's own text, with the formatter's width and precision.
impl Display for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Absent => Ok(()),
            Self::Flag(flag) => flag.fmt(f),
            Self::Unsigned(number) => number.fmt(f),
            Self::Str(text) => text.fmt(f),
            Self::Number(text)
            | Self::NotFinite(text)
            | Self::Text(text)
            | Self::Segments(text)
            | Self::Trusted(text) => text.fmt(f),
            Self::Json(json) => json.fmt(f),
        }
    }
}

struct Pieces<'a>(&'a mut dyn FnMut(&str));

impl Write for Pieces<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0(piece);
        Ok(())
    }
}

/// Writes a hole of a text attribute, and the static markup on both sides.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text_between(value: &impl AttrValue, out: &mut Buffer, before: &'static str, after: &'static str) {
    value.__rsx_text_between(out, before, after);
}

/// Writes a value's text with no encoding.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unencoded(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    value.write(out, |out, piece| escaping.push(out, piece));
}

/// Writes `text`, but for each character that `is_kept` refuses, which goes to `escape`.
#[inline]
fn in_runs(out: &mut Buffer, text: &str, is_kept: impl Fn(char) -> bool, escape: impl Fn(&mut Buffer, char)) {
    let mut rest = text;
    while let Some((at, c)) = rest.char_indices().find(|(_, c)| !is_kept(*c)) {
        out.text.push(&rest[..at]);
        escape(out, c);
        rest = &rest[at + c.len_utf8()..];
    }
    out.text.push(rest);
}

/// Writes the last `count` hexadecimal digits of `c`, in lower case.
fn push_hex(out: &mut Buffer, c: char, count: u32) {
    for place in (0..count).rev() {
        let digit = (u32::from(c) >> (4 * place) & 0xF) as usize;
        out.text.push(&"0123456789abcdef"[digit..=digit]);
    }
}
