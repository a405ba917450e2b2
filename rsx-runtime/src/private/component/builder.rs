//! The states of a builder's props, and the ways in which a builder ends.

use std::convert::Infallible;
use std::fmt;
use std::marker::PhantomData;

use crate::__private::{Done, Mark, Returnable, settle};
use crate::{Buffer, Html, Render};

/// The state of a prop of type `T`: `()` until it is set, and then `(T,)`.
pub trait Prop<T>: Sized {
    /// The value, if it was set.
    fn given(self) -> Option<T>;

    /// The value of a prop that a bound has shown to be set.
    #[inline]
    fn required(self) -> T {
        match self.given() {
            Some(value) => value,
            None => unreachable!("a tag without a required prop does not compile"),
        }
    }

    /// The value of a prop that is optional because of its type.
    #[inline]
    fn or_default(self) -> T
    where
        T: Default,
    {
        self.given().unwrap_or_default()
    }

    /// The value of a prop that has a `#[default(…)]`. Through a pointer, all props of one type share this code.
    #[inline]
    fn or_else(self, default: fn() -> T) -> T {
        self.given().unwrap_or_else(default)
    }
}

impl<T> Prop<T> for () {
    #[inline]
    fn given(self) -> Option<T> {
        None
    }
}

impl<T> Prop<T> for (T,) {
    #[inline]
    fn given(self) -> Option<T> {
        Some(self.0)
    }
}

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

/// A builder calls its component as `mark(out).done(writer(out, …), out)`, in which the mark is taken first.
impl Mark {
    /// Ends the call of a component that returns `Html`.
    #[inline]
    pub fn done<Props>(self, html: Html, out: &mut Buffer) -> Done<Props> {
        settle(out, self, html);
        Done::new()
    }

    /// Ends the call of a component that may return something else.
    #[inline]
    pub fn returned<R: Returnable>(self, result: R, out: &mut Buffer) -> R::Written {
        result.settle(out, self)
    }
}

/// A function component that its builder has rendered. `Html::from` takes the result out.
#[must_use]
pub struct Built<Props>(Html, PhantomData<fn() -> Props>);

impl<Props> Built<Props> {
    #[doc(hidden)]
    pub fn __rsx_of<B, X>(builder: B, write: impl FnOnce(B, &mut Buffer) -> Done<X>) -> Self {
        let mut out = Buffer::new();
        write(builder, &mut out);
        Self(out.into(), PhantomData)
    }
}

impl<Props> From<Built<Props>> for Html {
    fn from(built: Built<Props>) -> Self {
        built.0
    }
}

impl<Props> Render for Built<Props> {
    fn render(&self) -> Html {
        self.0.clone()
    }

    fn render_to(&self, out: &mut Buffer) {
        out.push(&self.0);
    }
}

impl<Props> fmt::Debug for Built<Props> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A builder's methods. A tag leaves most of them unused, and `#[allow(dead_code)]` is an error where that lint is
/// forbidden. rustc does not report a function whose `fn` comes from another crate's macro.
///
/// A last entry of the form `build […] (…) […]` adds the `build` of a function component, for plain Rust.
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
