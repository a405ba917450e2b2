//! What most builders have in common, apart from their states.

use std::convert::Infallible;

/// `<fn(&()) -> Row as At<'a>>::Type` is `Row<'a>`, whether or not `Row` has a lifetime.
pub trait At<'a> {
    /// The function's result.
    type Type;
}

impl<'a, F: FnOnce(&'a ()) -> R, R> At<'a> for F {
    type Type = R;
}

/// Gives `match` something to open, so that it can keep the temporaries of `value` alive.
#[inline]
pub fn open<T>(value: T) -> Result<T, Infallible> {
    Ok(value)
}

/// A builder's methods. A tag leaves most of them unused, and `#[allow(dead_code)]` is an error where that lint is
/// forbidden. rustc does not report a function whose `fn` comes from another crate's macro.
///
/// Outputs for `V2` may have a last entry of the form `build […] (…) […]`, which makes `build` of `__rsx_write`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_methods {
    (
        $($(#$attribute:tt)* fn $name:ident [$($signature:tt)*] $body:tt)*
        $(build [$($parameters:tt)*] $types:tt [$($bounds:tt)*])?
    ) => {
        $($(#$attribute)* pub fn $name $($signature)* $body)*
        $(
            /// Renders the component. `Html::from` takes the result.
            pub fn build<$($parameters)*>(self) -> $crate::__private::Built<$types>
            where
                $($bounds)*
            {
                $crate::__private::Built::__rsx_of(self, Self::__rsx_write)
            }
        )?
    };
}

/// Lets any builder pass through the calls that only some of ours answer, with inherent methods, which win.
pub trait ForeignProps: Sized {
    /// The next prop is quoted.
    #[inline]
    fn __rsx_quoted(self) -> Self {
        self
    }

    /// The next prop is an `f"…"` or a `classes![…]`.
    #[inline]
    fn __rsx_formatted<State>(self, _state: State) -> Self {
        self
    }

    /// The tag has filled these slots on every path.
    #[inline]
    fn __rsx_filled<List>(self, _slots: List) -> Self {
        self
    }

    /// The children come next, as the closure of an `as`.
    #[inline]
    fn __rsx_as(self) -> Self {
        self
    }
}

impl<B> ForeignProps for B {}

/// Nothing implements it: it words the error for an `as` that has nothing to bind.
#[diagnostic::on_unimplemented(
    message = "this component passes nothing to its children, so its tag cannot have `as`",
    label = "has nothing to bind",
    note = "remove `as`, or give the component `children: impl Fn(T) -> Html`"
)]
pub trait PassesValue {}

/// Takes the rest of a tag after an error, so that there is no second one.
pub struct Refused;

impl Refused {
    /// Takes any children.
    #[must_use]
    pub fn children<F>(self, _children: F) -> Self {
        self
    }

    /// Builds nothing.
    pub fn build(self) {}
}
