//! Class lists.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::rc::Rc;
use std::sync::Arc;

use crate::attribute::Shape;
use crate::format::View;
use crate::render::render_through_buffer;
use crate::scratch::Scratch;
use crate::{AttrValue, Buffer, Render};

/// Joins class names with a space. It borrows its parts and allocates nothing.
///
/// A part is any `Display` value, an `Option` of one, or `(value, bool)`. Empty parts are skipped.
///
/// ```
/// let (size, active) = (String::from("large"), false);
/// let class = rsx::classes!["button", size, ("active", active), Some("wide"), ""];
/// assert_eq!(class.to_string(), "button large wide");
/// ```
#[macro_export]
macro_rules! classes {
    ($($parts:tt)*) => {
        $crate::__private::Classes { parts: $crate::__rsx_class_parts!($($parts)*) }
    };
}

/// Borrows each part, the text of a pair too. Only literal syntax keeps temporaries alive in a `let`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_class_parts {
    () => { () };
    (($text:tt, $on:expr $(,)?) $(, $($rest:tt)*)?) => {
        ($crate::__rsx_class_part!((&$text, $on), $text), $crate::__rsx_class_parts!($($($rest)*)?))
    };
    (($text:expr, $on:expr $(,)?) $(, $($rest:tt)*)?) => {
        ($crate::__rsx_class_part!((&$text, $on)), $crate::__rsx_class_parts!($($($rest)*)?))
    };
    ($part:tt $(, $($rest:tt)*)?) => {
        ($crate::__rsx_class_part!(&$part, $part), $crate::__rsx_class_parts!($($($rest)*)?))
    };
    ($part:expr $(, $($rest:tt)*)?) => {
        ($crate::__rsx_class_part!(&$part), $crate::__rsx_class_parts!($($($rest)*)?))
    };
}

/// One part, and its text if that is one token, which may be a string.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_class_part {
    ($value:expr) => {
        $crate::__private::Part { value: $value, way: 0, is_clean: false }
    };
    ($value:expr, $text:tt) => {
        $crate::__private::Part {
            value: $value,
            way: 0,
            is_clean: const { $crate::__private::is_clean(::core::stringify!($text)) },
        }
    };
}

/// Whether `literal`, as it is spelt in the source, is a string that needs no escaping.
pub const fn is_clean(literal: &str) -> bool {
    let [b'"', text @ .., b'"'] = literal.as_bytes() else {
        return false;
    };
    let mut index = 0;
    while index < text.len() && !matches!(text[index], b'&' | b'<' | b'>' | b'"' | b'\'' | b'\\') {
        index += 1;
    }
    index == text.len()
}

/// What `classes!` makes.
#[derive(Clone, Copy, Debug)]
pub struct Classes<P> {
    /// `(first, (second, ()))`.
    pub parts: P,
}

/// One part of a class list.
///
/// `way` is always `0`. Each way to write a part goes with one integer type, so the part's type picks both. Text fits
/// two ways; Rust then makes the `0` an `i32`, which goes with the one that needs no formatter.
#[derive(Clone, Copy)]
pub struct Part<T, W> {
    /// A borrow of the part, or of its value beside its condition.
    pub value: T,
    /// Picks the way.
    pub way: W,
    /// Its text is known to need no escaping.
    pub is_clean: bool,
}

impl<T: fmt::Debug, W> fmt::Debug for Part<T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

/// A way to write a part of type `T`.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be a part of `classes!`",
    label = "has no text",
    note = "a part is text or any other `Display` value, an `Option` of one, or `(value, bool)`"
)]
pub trait Way<T> {
    /// The part, unless it is switched off.
    fn piece(part: &T) -> Option<Piece<'_>>;
}

/// A part that is switched on.
pub enum Piece<'a> {
    Text(&'a str),
    Displayed(&'a dyn Display),
}

#[diagnostic::do_not_recommend]
impl<T: ClassPart> Way<T> for i32 {
    #[inline]
    fn piece(part: &T) -> Option<Piece<'_>> {
        Some(Piece::Text(part.class()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Display> Way<T> for u8 {
    #[inline]
    fn piece(part: &T) -> Option<Piece<'_>> {
        Some(Piece::Displayed(part))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Switched<Value: Display>> Way<T> for u16 {
    #[inline]
    fn piece(part: &T) -> Option<Piece<'_>> {
        Some(Piece::Displayed(part.if_on()?))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Switched<Value: Switched<Value: Display>>> Way<T> for u32 {
    #[inline]
    fn piece(part: &T) -> Option<Piece<'_>> {
        Some(Piece::Displayed(part.if_on()?.if_on()?))
    }
}

/// An `Option` or a value beside its condition, or a pointer to one.
pub trait Switched {
    /// What it holds.
    type Value;

    /// The value, unless it is switched off.
    fn if_on(&self) -> Option<&Self::Value>;
}

impl<T> Switched for Option<T> {
    type Value = T;

    fn if_on(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T> Switched for (T, bool) {
    type Value = T;

    fn if_on(&self) -> Option<&T> {
        if self.1 { Some(&self.0) } else { None }
    }
}

impl<T> Switched for (T, &bool) {
    type Value = T;

    fn if_on(&self) -> Option<&T> {
        if *self.1 { Some(&self.0) } else { None }
    }
}

/// A part that is text already.
pub trait ClassPart {
    /// The part's text, which is empty if it is switched off.
    fn class(&self) -> &str;
}

impl ClassPart for str {
    #[inline]
    fn class(&self) -> &str {
        self
    }
}

impl ClassPart for String {
    #[inline]
    fn class(&self) -> &str {
        self
    }
}

impl ClassPart for Cow<'_, str> {
    #[inline]
    fn class(&self) -> &str {
        self
    }
}

impl<T: ClassPart> ClassPart for Option<T> {
    #[inline]
    fn class(&self) -> &str {
        self.as_ref().map_or("", T::class)
    }
}

impl<T: ClassPart> ClassPart for (T, bool) {
    #[inline]
    fn class(&self) -> &str {
        if self.1 { self.0.class() } else { "" }
    }
}

impl<T: ClassPart> ClassPart for (T, &bool) {
    #[inline]
    fn class(&self) -> &str {
        if *self.1 { self.0.class() } else { "" }
    }
}

macro_rules! class_inside {
    ($($pointer:ty),*) => {$(
        impl<T: ClassPart + ?Sized> ClassPart for $pointer {
            #[inline]
            fn class(&self) -> &str {
                T::class(self)
            }
        }

        impl<T: Switched + ?Sized> Switched for $pointer {
            type Value = T::Value;

            fn if_on(&self) -> Option<&T::Value> {
                T::if_on(self)
            }
        }
    )*};
}

class_inside!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// All parts of a class list.
pub trait ClassParts {
    /// Writes each part that is not empty, after a space if it `follows` another. `ESCAPES` is for a page.
    fn write<const ESCAPES: bool>(&self, follows: bool, out: &mut Buffer);
}

impl ClassParts for () {
    #[inline]
    fn write<const ESCAPES: bool>(&self, _: bool, _: &mut Buffer) {}
}

impl<T: Copy, W: Way<T>, Rest: ClassParts> ClassParts for (Part<T, W>, Rest) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<const ESCAPES: bool>(&self, follows: bool, out: &mut Buffer) {
        // A formatter is lent this copy. Lent the list, it would keep the other parts from being constants.
        let part = self.0.value;
        let is_written = match W::piece(&part) {
            None | Some(Piece::Text("")) => false,
            Some(Piece::Text(class)) => {
                if follows {
                    out.text.push(" ");
                }
                if ESCAPES && !self.0.is_clean {
                    out.text.push_escaped(class)
                } else {
                    out.text.push(class)
                }
                true
            }
            Some(Piece::Displayed(class)) => write_displayed::<ESCAPES>(class, follows, out),
        };
        self.1.write::<ESCAPES>(follows || is_written, out);
    }
}

/// Returns whether it has any text, which shows only once it is written.
#[inline]
fn write_displayed<const ESCAPES: bool>(class: &dyn Display, follows: bool, out: &mut Buffer) -> bool {
    let before = out.text.len();
    if follows {
        out.text.push(" ");
    }
    let start = out.text.len();
    if ESCAPES {
        out.push_display(class)
    } else {
        out.push_unescaped(class)
    }
    let is_empty = out.text.len() == start;
    if is_empty {
        out.text.truncate(before);
    }
    !is_empty
}

impl<P: ClassParts> Classes<P> {
    /// Its text, not escaped.
    pub(crate) fn text(&self) -> Scratch {
        let mut text = Scratch::new();
        self.parts.write::<false>(false, text.buffer());
        text
    }
}

impl<P: ClassParts> Render for Classes<P> {
    render_through_buffer!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn render_to(&self, out: &mut Buffer) {
        self.parts.write::<true>(false, out);
    }
}

impl<P: ClassParts> AttrValue for Classes<P> {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_text(&self, out: &mut Buffer) {
        self.render_to(out);
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        View::Text(self)
    }
}

impl<P: ClassParts> Display for Classes<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text().as_str())
    }
}

impl<P: ClassParts> From<Classes<P>> for String {
    fn from(classes: Classes<P>) -> Self {
        classes.text().as_str().to_owned()
    }
}
