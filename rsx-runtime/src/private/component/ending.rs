//! How a builder runs a function component: in a tag's buffer, or for plain Rust in a new one.

use std::borrow::BorrowMut;
use std::fmt;
use std::marker::PhantomData;

use crate::__private::{Done, Mark, Returnable, mark, settle};
use crate::{Buffer, Html, Render};

/// A mode in which a builder can end.
///
/// The component runs between [`start`](Self::start) and `Call::end`, and not inside either. In a debug build, a
/// component that calls itself would otherwise keep their frames on the stack, each with a copy of the props.
pub trait Ending: Sized {
    /// What `build` gives. It names the `Props` that need a bound such as `T: 'a`, which implies that bound.
    type Output<Props>;
    /// The buffer that the component writes to.
    type Out: BorrowMut<Buffer>;

    /// Starts the call of a component that returns `Html`.
    fn start(self) -> Call<Self>;

    /// The result, once `out` holds the component.
    fn output<Props>(out: Self::Out) -> Self::Output<Props>;

    /// A whole call. Only outputs for `V3` use this method.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end<Props>(self, write: impl FnOnce(&mut Buffer) -> Html) -> Self::Output<Props> {
        let mut call = self.start();
        let html = write(call.buffer());
        call.end(html)
    }
}

impl Ending for &mut Buffer {
    type Output<Props> = Done<Props>;
    type Out = Self;

    #[inline]
    fn start(self) -> Call<Self> {
        Call { start: mark(self), out: self }
    }

    #[inline]
    fn output<Props>(_: Self) -> Done<Props> {
        Done::new()
    }
}

impl Ending for () {
    type Output<Props> = Built<Props>;
    type Out = Buffer;

    #[inline]
    fn start(self) -> Call<Self> {
        let out = Buffer::new();
        Call { start: mark(&out), out }
    }

    fn output<Props>(out: Buffer) -> Built<Props> {
        Built(out.into(), PhantomData)
    }
}

/// The call of a component, while it runs.
pub struct Call<Mode: Ending> {
    out: Mode::Out,
    start: Mark,
}

impl<Mode: Ending> Call<Mode> {
    /// Where the component writes.
    #[inline]
    pub fn buffer(&mut self) -> &mut Buffer {
        self.out.borrow_mut()
    }

    /// Takes what the component has returned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end<Props>(mut self, html: Html) -> Mode::Output<Props> {
        settle(self.out.borrow_mut(), self.start, html);
        Mode::output(self.out)
    }
}

/// A builder calls its component as `mark(out).returned(writer(out, …), out)`, in which the mark is taken first.
impl Mark {
    /// Ends the call of a component that returns `Html`. Only outputs for `V2` use this method.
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
