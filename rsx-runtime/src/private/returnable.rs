//! The result of a component, where its spelling does not show whether it is `Html`.

use std::pin::Pin;

use super::{Called, Done, Mark, Root, finish, settle};
use crate::{Buffer, Html};

/// What a component may return under an alias.
#[diagnostic::on_unimplemented(
    message = "a component cannot return `{Self}`",
    label = "expected `Html`, or a `Result`, an `Option` or a future of it"
)]
pub trait Returnable {
    /// What its builder's `__rsx_write` gives.
    type Written;

    /// Ends a call that has written into `out` since `start`.
    fn settle(self, out: &mut Buffer, start: Mark) -> Self::Written;

    /// Ends a call that has written into `root`.
    fn or_written(self, root: Root) -> Self;
}

impl Returnable for Html {
    type Written = Done;

    #[inline]
    fn settle(self, out: &mut Buffer, start: Mark) -> Done {
        settle(out, start, self);
        Done::new()
    }

    #[inline]
    fn or_written(self, root: Root) -> Self {
        if self.is_written() { finish(root) } else { self }
    }
}

// Only a body that returns `Html` can have written anything.
macro_rules! passed_on {
    ($([$($parameters:tt)*] $type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> Returnable for $type {
            type Written = Called<Self>;

            #[inline]
            fn settle(self, _out: &mut Buffer, _start: Mark) -> Called<Self> {
                Called(self)
            }

            #[inline]
            fn or_written(self, _root: Root) -> Self {
                self
            }
        }
    )*};
}

passed_on!([T: Returnable] Option<T>, [T: Returnable, E] Result<T, E>, [F: Future + ?Sized] Pin<Box<F>>);

/// What a template's signature may return. Its markup is the success.
#[diagnostic::on_unimplemented(
    message = "a template cannot return `{Self}`",
    label = "expected `Html`, or a `Result` or an `Option` of it"
)]
pub trait Success {
    /// Wraps `html`.
    fn of(html: Html) -> Self;
}

impl Success for Html {
    #[inline]
    fn of(html: Html) -> Self {
        html
    }
}

impl<T: Success> Success for Option<T> {
    #[inline]
    fn of(html: Html) -> Self {
        Some(T::of(html))
    }
}

impl<T: Success, E> Success for Result<T, E> {
    #[inline]
    fn of(html: Html) -> Self {
        Ok(T::of(html))
    }
}

/// The type `R`, as the result of a method of `Builder`.
///
/// A method whose result names its props' types gets the bounds that those need, such as `T: 'a` for `&'a T`. Given
/// `where Self: Gives<Props>`, the method cannot see through this type, so it still names them. Its callers see `R`.
pub type Given<Builder, Props, R> = <Builder as Gives<Props>>::Type<R>;

/// Every type has it.
pub trait Gives<Props> {
    /// It is `R`.
    type Type<R>;

    /// Returns its argument.
    fn give<R>(result: R) -> Self::Type<R>;
}

impl<Builder, Props> Gives<Props> for Builder {
    type Type<R> = R;

    #[inline]
    fn give<R>(result: R) -> R {
        result
    }
}
