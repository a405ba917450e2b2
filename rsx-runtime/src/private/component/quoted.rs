//! Quoted props and children, which become whatever type their setter takes.
//!
//! A tag passes `text(0, "…")`. Each type that it can become goes with one integer type, so a setter with an exact type
//! picks both. A generic setter picks neither; Rust then makes the `0` an `i32`, which goes with the default.

use std::borrow::Cow;

use crate::__private::{Body, Formatted, lazy_children};
use crate::{Children, Html, Render};

/// The value of a quoted prop.
#[inline]
pub fn text<Choice: Text<T>, T>(_choice: Choice, text: &'static str) -> T {
    Choice::convert(text)
}

/// Makes a `T` of a quoted prop.
#[diagnostic::on_unimplemented(
    message = "a quoted prop is text, but this prop takes `{T}`",
    label = "expected `{T}`",
    note = "write the value in braces: `name={{value}}`"
)]
pub trait Text<T> {
    /// Converts the text.
    fn convert(text: &'static str) -> T;
}

macro_rules! texts {
    ($($choice:ty, $optional:ty => $to:ty $(where $lifetime:lifetime)?, |$text:ident| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($lifetime)?> Text<$to> for $choice {
            #[inline]
            fn convert($text: &'static str) -> $to {
                $value
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($lifetime)?> Text<Option<$to>> for $optional {
            #[inline]
            fn convert($text: &'static str) -> Option<$to> {
                Some($value)
            }
        }
    )*};
}

texts! {
    i32, u32 => &'a str where 'a, |text| text;
    i8, u8 => String, |text| text.to_owned();
    i16, u16 => Cow<'a, str> where 'a, |text| Cow::Borrowed(text);
    i64, u64 => Html, |text| text.render();
}

/// The value for a tag's children.
#[inline]
pub fn children<'a, Choice: Content<'a, T>, T>(_choice: Choice, body: &'a mut (dyn Body + 'a)) -> T {
    Choice::convert(lazy_children(body))
}

/// Makes a `T` of a tag's children.
#[diagnostic::on_unimplemented(
    message = "this component's `children` are `{T}`, which a tag's children cannot become",
    label = "expected `{T}`",
    note = "children are `Children` or `Html`; for a function, bind its argument with `as={{name}}`"
)]
pub trait Content<'a, T> {
    /// Converts the children, and runs them if `T` is `Html`.
    fn convert(children: Children<'a>) -> T;
}

macro_rules! contents {
    ($($choice:ty => $to:ty, |$children:ident| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Content<'a, $to> for $choice {
            #[inline]
            fn convert($children: Children<'a>) -> $to {
                $value
            }
        }
    )*};
}

contents! {
    i32 => Html, |children| children.into_prop();
    u32 => Option<Html>, |children| Some(children.into_prop());
    i8 => Children<'a>, |children| children;
}

/// The state of a builder whose next prop is quoted.
pub struct Quoted;

/// Settles a generic prop's type at once if the prop is quoted. The default would come too late for a closure that
/// needs the type of its parameter.
pub trait Settles<T> {}

impl<T> Settles<T> for () {}

impl Settles<&str> for Quoted {}

impl<T> Settles<T> for Formatted<false> {}

impl Settles<String> for Formatted<true> {}

/// Makes an `f"…"` lend its text to a prop of type `Option<&str>`, whose setter is generic and would get a `String`.
pub trait Lends<T> {}

impl<T> Lends<T> for () {}

impl<T> Lends<T> for Quoted {}

impl<const SETTLES: bool> Lends<&str> for Formatted<SETTLES> {}
