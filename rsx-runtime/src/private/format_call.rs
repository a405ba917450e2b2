//! A `format!` that is a whole value. The compiler has taken its template apart, so it needs no `String`, and its
//! plain pieces need no formatter.
//!
//! It becomes its borrowed arguments, and a closure that writes them. Each piece returns whether its `Display` has
//! succeeded. `ESCAPES` says that the text goes into the page, and not into a `String`.

use std::fmt::{self, Display, Write};

use crate::attribute::{Shape, unescape};
use crate::format::View;
use crate::render::render_through_buffer;
use crate::scratch::Scratch;
use crate::unchecked::{Known, Lent};
use crate::{AttrValue, Buffer, Render};

/// Where the pieces go.
pub struct Pieces<'a, const ESCAPES: bool>(&'a mut Buffer);

impl<const ESCAPES: bool> Pieces<'_, ESCAPES> {
    /// The template's own text, which the compiler has escaped if need be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &'static str) -> bool {
        self.0.text.push(text);
        true
    }

    /// `{}`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value<T: Display + ?Sized>(&mut self, value: &T) -> bool {
        match Known::of(value) {
            Some(Known::Text(text)) => return self.write_str(text).is_ok(),
            Some(Known::Unsigned(number)) => self.0.push(&number),
            Some(Known::Signed(number)) => self.0.push(&number),
            Some(Known::Single(number)) => self.0.push(&number),
            Some(Known::Double(number)) => self.0.push(&number),
            None => return self.any(format_args!("{value}")),
        }
        true
    }

    /// `{:.2}`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn precise<T: Display + ?Sized>(&mut self, value: &T, places: usize) -> bool {
        let is_written = match Known::of(value) {
            Some(Known::Single(number)) => self.0.push_rounded(number.into(), places),
            Some(Known::Double(number)) => self.0.push_rounded(number, places),
            _ => false,
        };
        is_written || self.any(format_args!("{value:.places$}"))
    }

    /// `{:02}`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn padded<T: Display + ?Sized>(&mut self, value: &T, width: usize) -> bool {
        match Known::of(value) {
            Some(Known::Unsigned(number)) => self.0.push_padded(number, width),
            Some(Known::Signed(number @ 0..)) => self.0.push_padded(number.unsigned_abs(), width),
            _ => return self.any(format_args!("{value:0width$}")),
        }
        true
    }

    /// A piece with any other spec.
    #[inline]
    pub fn any(&mut self, piece: fmt::Arguments<'_>) -> bool {
        self.write_fmt(piece).is_ok()
    }
}

impl<const ESCAPES: bool> Write for Pieces<'_, ESCAPES> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if ESCAPES {
            self.0.text.push_escaped(text)
        } else {
            self.0.text.push_any(text)
        }
        Ok(())
    }
}

/// Writes `value` as `{}` would, escaped. It may be a prop's `impl Display`, which is most often text or a number.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn push_text_of<T: Display + ?Sized>(value: &T, out: &mut Buffer) {
    // If its `Display` fails, what it wrote until then stays.
    Pieces::<true>(out).value(value);
}

#[cold]
fn failed() {
    panic!("a formatting trait implementation returned an error in `format!`");
}

/// The text of a call, for a hole or an attribute.
pub struct Escaped<A, F> {
    arguments: A,
    write: F,
    panics: bool,
    /// The number that is all of its text, if one is.
    number: Option<u64>,
}

/// A `format!`, which `panics` if a piece fails, or a `format_args!`, which ends there.
#[inline]
pub fn format_call<A: Copy, F>(panics: bool, arguments: A, write: F) -> Escaped<A, F>
where
    F: Fn(&mut Pieces<'_, true>, A) -> bool,
{
    Escaped { arguments, write, panics, number: None }
}

/// Writes one value. rustc would report a missing `Display` again at each use of an opaque type.
type WriteOne<A> = fn(&mut Pieces<'_, true>, A) -> bool;

/// The same as [`format_call`] where only one `{}` is left, since the markup around it has taken the call's text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn format_one<T: Display + ?Sized>(panics: bool, value: &T) -> Escaped<&T, WriteOne<&T>> {
    let number = if let Some(Known::Unsigned(number)) = Known::of(value) { Some(number) } else { None };
    Escaped { arguments: value, write: |pieces, value| pieces.value(value), panics, number }
}

impl<A: Copy, F: Fn(&mut Pieces<'_, true>, A) -> bool> Render for Escaped<A, F> {
    render_through_buffer!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn render_to(&self, out: &mut Buffer) {
        if !(self.write)(&mut Pieces(out), self.arguments) && self.panics {
            failed();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
        if let Some(number) = self.number {
            return number.__rsx_between(out, before, after);
        }
        out.__rsx_markup(before);
        self.render_to(out);
        out.__rsx_markup(after);
    }
}

impl<A: Copy, F: Fn(&mut Pieces<'_, true>, A) -> bool> AttrValue for Escaped<A, F> {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_text(&self, out: &mut Buffer) {
        self.render_to(out);
    }

    fn __rsx_view(&self) -> View<'_> {
        View::Text(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_text_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
        self.__rsx_between(out, before, after);
    }
}

impl<A: Copy, F: Fn(&mut Pieces<'_, true>, A) -> bool> Display for Escaped<A, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&unescape(self.render().as_str()))
    }
}

/// A `format!` that is a prop. `capacity` is a guess.
#[inline]
pub fn format_string<A>(
    capacity: usize,
    arguments: A,
    write: impl FnOnce(&mut Pieces<'_, false>, A) -> bool,
) -> String {
    let mut out = Buffer::from_string(String::with_capacity(capacity));
    if !write(&mut Pieces(&mut out), arguments) {
        failed();
    }
    out.text.into_string()
}

/// A `&format!` that is a prop, in memory that the thread uses again.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn format_lent<A>(arguments: A, write: impl FnOnce(&mut Pieces<'_, false>, A) -> bool) -> Lent {
    let mut text = Scratch::new();
    if !write(&mut Pieces(text.buffer()), arguments) {
        failed();
    }
    Lent::new(text)
}
