//! An `f"…"` as a prop. It becomes whatever type its setter takes, by the same device as a quoted prop.

use std::borrow::Cow;

use crate::{Html, Render};

/// The value of a prop that is an `f"…"`.
#[inline]
pub fn formatted<'a, Choice: FormattedText<'a, T>, T>(_choice: Choice, text: &'a str) -> T {
    Choice::convert(text)
}

/// Makes a `T` of the finished text.
#[diagnostic::on_unimplemented(
    message = "an `f\"…\"` is text, but this prop takes `{T}`",
    label = "expected `{T}`",
    note = "write the value in braces: `name={{value}}`"
)]
pub trait FormattedText<'a, T> {
    /// Converts the text.
    fn convert(text: &'a str) -> T;
}

macro_rules! texts {
    ($($choice:ty, $optional:ty => $to:ty, |$text:ident| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> FormattedText<'a, $to> for $choice {
            #[inline]
            fn convert($text: &'a str) -> $to {
                $value
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> FormattedText<'a, Option<$to>> for $optional {
            #[inline]
            fn convert($text: &'a str) -> Option<$to> {
                Some($value)
            }
        }
    )*};
}

texts! {
    i32, u32 => String, |text| text.to_owned();
    i8, u8 => &'a str, |text| text;
    i64, u64 => Html, |text| text.render();
}

// It is owned, so that it fits `Cow<'static, str>` too.
#[diagnostic::do_not_recommend]
impl<'b> FormattedText<'_, Cow<'b, str>> for i16 {
    #[inline]
    fn convert(text: &str) -> Cow<'b, str> {
        Cow::Owned(text.to_owned())
    }
}

#[diagnostic::do_not_recommend]
impl<'b> FormattedText<'_, Option<Cow<'b, str>>> for u16 {
    #[inline]
    fn convert(text: &str) -> Option<Cow<'b, str>> {
        Some(Cow::Owned(text.to_owned()))
    }
}

/// The state of a builder whose next prop is an `f"…"`. With `SETTLES`, a generic prop is a `String` at once.
pub struct Formatted<const SETTLES: bool>;
