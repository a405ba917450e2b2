//! What a prop of type `Option<T>` takes.

use std::borrow::Cow;

use crate::{Html, Render};

/// A `T`, an `Option<T>`, or one of the few values that are coerced to a `T`.
#[diagnostic::on_unimplemented(
    message = "this prop takes `{T}` or `Option<{T}>`, not `{Self}`",
    label = "expected `{T}` or `Option<{T}>`",
    note = "an optional prop takes its value, or an `Option` of exactly that type",
    note = "an `Option<&String>` needs `.map(String::as_str)`, and an `Option<&Vec<T>>` needs `.map(Vec::as_slice)`"
)]
pub trait OptionProp<T> {
    /// The prop's value.
    fn into_option(self) -> Option<T>;
}

/// A `T` or an `Option<T>`. For a generic `T`, which coercions would leave ambiguous.
pub trait ExactOption<T> {
    /// The prop's value.
    fn into_option(self) -> Option<T>;
}

macro_rules! conversions {
    ($($Trait:ident<$($lifetime:lifetime,)? $($T:ident)? $(; $N:ident)?> $from:ty => $to:ty, |$value:ident| $option:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($lifetime,)? $($T,)? $(const $N: usize)?> $Trait<$to> for $from {
            #[inline]
            fn into_option(self) -> Option<$to> {
                let $value = self;
                $option
            }
        }
    )*};
}

conversions! {
    ExactOption<T> T => T, |value| Some(value);
    ExactOption<T> Option<T> => T, |option| option;
    OptionProp<T> T => T, |value| Some(value);
    OptionProp<T> Option<T> => T, |option| option;
    OptionProp<'a,> &'a String => &'a str, |text| Some(text);
    OptionProp<'a, T> &'a Vec<T> => &'a [T], |items| Some(items);
    OptionProp<'a, T; N> &'a [T; N] => &'a [T], |items| Some(items);
    OptionProp<'a,> &'a Option<String> => &'a str, |text| text.as_deref();
    OptionProp<'a, T> &'a Option<Vec<T>> => &'a [T], |items| items.as_deref();
    // For quoted props.
    OptionProp<> &'static str => String, |text| Some(text.to_owned());
    OptionProp<'a,> &'static str => Cow<'a, str>, |text| Some(Cow::Borrowed(text));
    OptionProp<> &'static str => Html, |text| Some(text.render());
    // For `f"…"`.
    OptionProp<'a,> String => Cow<'a, str>, |text| Some(Cow::Owned(text));
    OptionProp<> String => Html, |text| Some(text.render());
}
