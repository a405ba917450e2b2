//! What can be the value of an attribute.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::rc::Rc;
use std::sync::Arc;

use crate::format::View;
use crate::{Buffer, Html, Render, Trusted};

/// A value for [`Tag::attr`](crate::Tag::attr) or [`Attrs::set`](crate::Attrs::set).
///
/// These are text, numbers, `bool`, [`Html`], [`Trusted`], [`classes!`](crate::classes), and an `Option`
/// of or a pointer to one. Pass any other `Display` type as `format_args!("{value}")`.
/// The trait is not for other crates to implement.
///
/// ```
/// fn field(value: impl rsx::AttrValue) -> String {
///     rsx::tag("input").attr("value", value).to_string()
/// }
///
/// assert_eq!(field(1.5), r#"<input value="1.5">"#);
/// assert_eq!(field(None::<&str>), "<input>");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute here",
    note = "use text, a number, `bool`, `Html`, `Trusted` or an `Option` of those, or `format_args!` for a `Display` type"
)]
pub trait AttrValue {
    #[doc(hidden)]
    fn __rsx_shape(&self) -> Shape;

    /// Writes what stands between the quotes.
    #[doc(hidden)]
    fn __rsx_text(&self, out: &mut Buffer);

    /// The value for a hole of an `f"…"` to encode.
    #[doc(hidden)]
    fn __rsx_view(&self) -> View<'_>;

    /// The value, if it is a float.
    #[doc(hidden)]
    #[inline]
    fn __rsx_float(&self) -> Option<f64> {
        None
    }

    /// Writes it between two pieces of markup, which a number does faster at once.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_text_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
        out.__rsx_markup(before);
        self.__rsx_text(out);
        out.__rsx_markup(after);
    }
}

/// What the rules need to know about a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `None`.
    Absent,
    /// A `bool`.
    Flag(bool),
    /// The author wrote the name alone.
    Bare,
    /// A number, which can hold no code.
    Number,
    /// Text from anywhere.
    Text,
    /// `Html`.
    Markup,
    /// `Trusted`, or text that the author wrote in quotes.
    Trusted,
}

macro_rules! text_values {
    ($shape:ident, |$value:ident| $view:expr, $float:expr, $($type:ty)*) => {$(
        impl AttrValue for $type {
            #[inline]
            fn __rsx_shape(&self) -> Shape {
                Shape::$shape
            }

            #[inline]
            fn __rsx_text(&self, out: &mut Buffer) {
                self.render_to(out);
            }

            #[inline]
            fn __rsx_view(&self) -> View<'_> {
                let $value = self;
                $view
            }

            #[inline]
            fn __rsx_float(&self) -> Option<f64> {
                $float(self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __rsx_text_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
                self.__rsx_between(out, before, after);
            }
        }
    )*};
}

text_values!(Text, |text| View::Str(text), |_| None, str String Cow<'_, str>);
text_values!(Text, |text| View::Text(text), |_| None, char fmt::Arguments<'_>);
text_values!(Number, |n| integer(*n, n), |_| None, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
text_values!(Number, |n| if n.is_finite() { View::Number(n) } else { View::NotFinite(n) }, float, f32 f64);

#[inline]
fn float(number: &(impl Into<f64> + Copy)) -> Option<f64> {
    Some((*number).into())
}

#[inline]
fn integer(number: impl TryInto<u64>, text: &dyn Display) -> View<'_> {
    number.try_into().map_or(View::Number(text), View::Unsigned)
}

impl AttrValue for bool {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        Shape::Flag(*self)
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        self.render_to(out);
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        View::Flag(*self)
    }
}

impl AttrValue for Html {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        Shape::Markup
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        out.text.push_escaped(self.nested());
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        View::Str(self.nested())
    }
}

impl<T: Display> AttrValue for Trusted<T> {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        Shape::Trusted
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        out.push_display(&self.0);
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        View::Trusted(&self.0)
    }
}

impl<T: AttrValue> AttrValue for Option<T> {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        match self {
            Some(value) => value.__rsx_shape(),
            None => Shape::Absent,
        }
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        if let Some(value) = self {
            value.__rsx_text(out);
        }
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        self.as_ref().map_or(View::Absent, T::__rsx_view)
    }
}

macro_rules! value_inside {
    ($($pointer:ty),*) => {$(
        impl<T: AttrValue + ?Sized> AttrValue for $pointer {
            #[inline]
            fn __rsx_shape(&self) -> Shape {
                T::__rsx_shape(self)
            }

            #[inline]
            fn __rsx_text(&self, out: &mut Buffer) {
                T::__rsx_text(self, out);
            }

            #[inline]
            fn __rsx_view(&self) -> View<'_> {
                T::__rsx_view(self)
            }

            #[inline]
            fn __rsx_float(&self) -> Option<f64> {
                T::__rsx_float(self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __rsx_text_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
                T::__rsx_text_between(self, out, before, after);
            }
        }
    )*};
}

value_inside!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// A value whose text is fit to stand between quotes already.
pub(crate) struct Escaped<'a> {
    pub(crate) shape: Shape,
    pub(crate) text: &'a str,
}

impl<'a> Escaped<'a> {
    /// What the author wrote: a quoted value, or `None` for a bare name.
    pub(super) fn literal(text: Option<&'a str>) -> Self {
        match text {
            Some(text) => Self { shape: Shape::Trusted, text },
            None => Self { shape: Shape::Bare, text: "" },
        }
    }
}

impl AttrValue for Escaped<'_> {
    fn __rsx_shape(&self) -> Shape {
        self.shape
    }

    fn __rsx_text(&self, out: &mut Buffer) {
        out.text.push(self.text);
    }

    /// It only ever goes to an attribute, and never to a hole.
    fn __rsx_view(&self) -> View<'_> {
        View::Str(self.text)
    }
}
