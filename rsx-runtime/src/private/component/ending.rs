//! How a builder runs a function component: in a tag's buffer, or for plain Rust in a new one.

use std::fmt;
use std::marker::PhantomData;

use crate::__private::{Done, Mark, Returnable, mark, settle};
use crate::{Buffer, Html, Render};

/// A mode in which a builder can end.
pub trait Ending {
    /// What `build` gives. It names the `Props` that need a bound such as `T: 'a`, which implies that bound.
    type Output<Props>;

    /// Runs a component that returns `Html`.
    fn end<Props>(self, write: impl FnOnce(&mut Buffer) -> Html) -> Self::Output<Props>;
}

impl Ending for &mut Buffer {
    type Output<Props> = Done<Props>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end<Props>(self, write: impl FnOnce(&mut Buffer) -> Html) -> Done<Props> {
        mark(self).done(write(self), self)
    }
}

impl Ending for () {
    type Output<Props> = Built<Props>;

    fn end<Props>(self, write: impl FnOnce(&mut Buffer) -> Html) -> Built<Props> {
        Built::__rsx_of(write, |write, out| out.end::<()>(write))
    }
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
