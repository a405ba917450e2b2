//! The `Render` trait, and how text, wrappers and sequences implement it.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::fmt;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use crate::{Buffer, Html};

/// A value that knows its own HTML. In a hole it wins over `Display`.
///
/// ```
/// use rsx::{Html, Render};
///
/// struct Price(u32);
///
/// impl Render for Price {
///     fn render(&self) -> Html {
///         rsx::tag("b").child('$').child(self.0).into()
///     }
/// }
///
/// assert_eq!([Price(1), Price(2)].render().as_str(), "<b>$1</b><b>$2</b>");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `rsx::Render`",
    label = "cannot be written as HTML"
)]
pub trait Render {
    /// The value's HTML.
    fn render(&self) -> Html;

    /// Appends the value's HTML to `out`. Override it to spare the allocation of [`render`](Self::render).
    #[inline]
    fn render_to(&self, out: &mut Buffer) {
        self.render().write(out);
    }

    /// Writes the value between two pieces of markup. A number does so with one check of the capacity.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
        out.__rsx_markup(before);
        self.render_to(out);
        out.__rsx_markup(after);
    }

    /// Writes the value into a `script` or `style`, or returns `false` if it may not stand there.
    #[doc(hidden)]
    #[inline]
    fn __rsx_program(&self, _out: &mut Buffer) -> bool {
        false
    }
}

/// Defines `render` for a type that overrides `render_to`.
macro_rules! render_through_buffer {
    () => {
        #[inline]
        fn render(&self) -> $crate::Html {
            let mut out = $crate::Buffer::new();
            self.render_to(&mut out);
            out.into()
        }
    };
}
pub(crate) use render_through_buffer;

impl Render for Html {
    #[inline]
    fn render(&self) -> Html {
        self.clone()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn render_to(&self, out: &mut Buffer) {
        self.write(out);
    }
}

macro_rules! render_as {
    ($($type:ty => |$value:pat_param, $out:pat_param| $write:expr;)*) => {$(
        impl Render for $type {
            render_through_buffer!();

            #[inline]
            fn render_to(&self, $out: &mut Buffer) {
                let $value = self;
                $write
            }
        }
    )*};
}
pub(crate) use render_as;

render_as! {
    str => |text, out| out.text.push_escaped(text);
    String => |text, out| out.text.push_escaped(text);
    char => |letter, out| out.text.push_escaped(letter.encode_utf8(&mut [0; 4]));
    bool => |flag, out| out.text.push(if *flag { "true" } else { "false" });
    fmt::Arguments<'_> => |text, out| out.push_display(text);
    () => |_, _| {};
}

macro_rules! render_inside {
    ($($pointer:ty $(where T: $bound:ident)?),*) => {$(
        impl<T: Render + ?Sized $(+ $bound)?> Render for $pointer {
            #[inline]
            fn render(&self) -> Html {
                T::render(self)
            }

            #[inline]
            fn render_to(&self, out: &mut Buffer) {
                T::render_to(self, out);
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __rsx_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
                T::__rsx_between(self, out, before, after);
            }

            #[inline]
            fn __rsx_program(&self, out: &mut Buffer) -> bool {
                T::__rsx_program(self, out)
            }
        }
    )*};
}

render_inside!(&T, &mut T, Box<T>, Rc<T>, Arc<T>, Cow<'_, T> where T: ToOwned);

macro_rules! render_forced {
    ($($Lazy:ident),*) => {$(
        impl<T: Render, F: FnOnce() -> T> Render for $Lazy<T, F> {
            #[inline]
            fn render(&self) -> Html {
                T::render(self)
            }

            #[inline]
            fn render_to(&self, out: &mut Buffer) {
                T::render_to(self, out);
            }
        }
    )*};
}

render_forced!(LazyLock, LazyCell);

macro_rules! render_each {
    ($($sequence:ty $(where $length:ident)?),*) => {$(
        impl<T: Render $(, const $length: usize)?> Render for $sequence {
            render_through_buffer!();

            #[inline]
            fn render_to(&self, out: &mut Buffer) {
                for item in self.iter() {
                    item.render_to(out);
                }
            }

            #[inline]
            fn __rsx_program(&self, out: &mut Buffer) -> bool {
                self.iter().all(|item| item.__rsx_program(out))
            }
        }
    )*};
}

render_each!(Option<T>, [T], Vec<T>, [T; N] where N);
