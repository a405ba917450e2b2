//! Class lists.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use crate::attribute::Shape;
use crate::format::View;
use crate::render::render_through_buffer;
use crate::{AttrValue, Buffer, Render};

/// Joins class names with a space. It borrows its parts and allocates nothing.
///
/// A part is text, an `Option` of text, or `(text, bool)`. Empty parts are skipped.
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
    (($text:expr, $on:expr $(,)?) $(, $($rest:tt)*)?) => {
        ((&$text, $on), $crate::__rsx_class_parts!($($($rest)*)?))
    };
    ($part:expr $(, $($rest:tt)*)?) => {
        (&$part, $crate::__rsx_class_parts!($($($rest)*)?))
    };
}

/// What `classes!` makes.
#[derive(Clone, Copy, Debug)]
pub struct Classes<P> {
    /// `(first, (second, ()))`.
    pub parts: P,
}

/// One part of a class list.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a part of `classes!`",
    note = "a part is text, an `Option` of text, or `(text, bool)`"
)]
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
    )*};
}

class_inside!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// All parts of a class list.
pub trait ClassParts {
    /// Passes each part that is not empty to `write`, with whether one came before it.
    fn each(&self, follows: bool, write: &mut impl FnMut(bool, &str));
}

impl ClassParts for () {
    #[inline]
    fn each(&self, _: bool, _: &mut impl FnMut(bool, &str)) {}
}

impl<First: ClassPart, Rest: ClassParts> ClassParts for (First, Rest) {
    #[inline]
    fn each(&self, follows: bool, write: &mut impl FnMut(bool, &str)) {
        let class = self.0.class();
        if !class.is_empty() {
            write(follows, class);
        }
        self.1.each(follows || !class.is_empty(), write);
    }
}

impl<P: ClassParts> Render for Classes<P> {
    render_through_buffer!();

    #[inline]
    fn render_to(&self, out: &mut Buffer) {
        self.parts.each(false, &mut |follows, class| {
            if follows {
                out.text.push(" ");
            }
            out.text.push_escaped(class);
        });
    }
}

impl<P: ClassParts> AttrValue for Classes<P> {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        self.render_to(out);
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        View::Text(self)
    }
}

impl<P: ClassParts> fmt::Display for Classes<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut result = Ok(());
        self.parts.each(false, &mut |follows, class| {
            let space = if follows { " " } else { "" };
            result = result.and_then(|()| write!(f, "{space}{class}"));
        });
        result
    }
}

impl<P: ClassParts> From<Classes<P>> for String {
    fn from(classes: Classes<P>) -> Self {
        classes.to_string()
    }
}
