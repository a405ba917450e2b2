//! A `classes![…]` as a prop. By the device of quoted props, it becomes text if its setter takes text.
//!
//! A generic setter gets the list itself.

use std::borrow::Cow;

use super::{Lends, OptionProp, Settles};
use crate::__private::{Classes, Scratch, Texts};
use crate::classes::ClassParts;

/// The value of a prop that is a `classes![…]`. `keeper` holds the text, if the prop only borrows it.
#[inline]
pub fn class_list<'a, Choice: ClassText<'a, P, T>, P, T>(
    _choice: Choice,
    list: Classes<P>,
    keeper: impl Keeper<'a>,
) -> T {
    Choice::convert(list, keeper)
}

/// Lends a text for `'a`.
pub trait Keeper<'a> {
    /// Takes the text.
    fn lend(self, text: Scratch) -> &'a str;
}

impl<'a> Keeper<'a> for &'a mut Option<Scratch> {
    fn lend(self, text: Scratch) -> &'a str {
        self.insert(text).as_str()
    }
}

impl<'a> Keeper<'a> for &'a Texts {
    fn lend(self, text: Scratch) -> &'a str {
        self.hold(text)
    }
}

/// Makes a `T` of a class list.
#[diagnostic::on_unimplemented(message = "`classes![…]` is text, but this prop takes `{T}`", label = "expected `{T}`")]
pub trait ClassText<'a, P, T> {
    /// Converts the list.
    fn convert(list: Classes<P>, keeper: impl Keeper<'a>) -> T;
}

#[diagnostic::do_not_recommend]
impl<'a, P> ClassText<'a, P, Classes<P>> for i32 {
    #[inline]
    fn convert(list: Classes<P>, _: impl Keeper<'a>) -> Classes<P> {
        list
    }
}

macro_rules! texts {
    ($($choice:ty, $optional:ty => $to:ty $(where $lifetime:lifetime)?, |$list:ident, $keeper:pat_param| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($lifetime,)? P: ClassParts> ClassText<'a, P, $to> for $choice {
            fn convert($list: Classes<P>, $keeper: impl Keeper<'a>) -> $to {
                $value
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, $($lifetime,)? P: ClassParts> ClassText<'a, P, Option<$to>> for $optional {
            fn convert($list: Classes<P>, $keeper: impl Keeper<'a>) -> Option<$to> {
                Some($value)
            }
        }
    )*};
}

texts! {
    i8, u8 => &'a str, |list, keeper| keeper.lend(list.text());
    i16, u16 => String, |list, _| list.into();
    i64, u64 => Cow<'b, str> where 'b, |list, _| Cow::Owned(list.into());
}

// The setter of an `Option` is generic, so it gets the list.
#[diagnostic::do_not_recommend]
impl<P: ClassParts> OptionProp<String> for Classes<P> {
    fn into_option(self) -> Option<String> {
        Some(self.into())
    }
}

#[diagnostic::do_not_recommend]
impl<'a, P: ClassParts> OptionProp<Cow<'a, str>> for Classes<P> {
    fn into_option(self) -> Option<Cow<'a, str>> {
        Some(Cow::Owned(self.into()))
    }
}

/// The state of a builder whose next prop is a `classes![…]`.
pub struct ClassList;

impl<P> Settles<Classes<P>> for ClassList {}

impl Lends<&str> for ClassList {}
