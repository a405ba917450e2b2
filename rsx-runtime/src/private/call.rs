//! The end of a component's tag.
//!
//! Where it is written, that is `component(&builder.__rsx_write(out).build(), out)`. Where its value is wanted, it is
//! `builder.__rsx_write(out).build().__rsx_keep(out).__rsx_end(root)`. A component that returns `Html` has written
//! itself by then. Any other has given a [`Called`], whose inherent methods win over those of the traits.

use std::marker::PhantomData;

use super::hole::{Here, Inside};
use super::{Root, finish, written};
use crate::{Buffer, Html, Render};

/// Renders what a builder built.
#[inline]
pub fn component<T: Render + ?Sized>(built: &T, out: &mut Buffer) {
    built.render_to(out);
}

/// What one of our builders becomes once it has written its component.
pub struct Done<X = ()>(PhantomData<fn() -> X>);

impl<X> Done<X> {
    /// The component is in the buffer.
    #[inline]
    #[expect(clippy::new_without_default, reason = "only generated code makes one")]
    pub const fn new() -> Self {
        Self(PhantomData)
    }

    /// Nothing is left to render.
    #[inline]
    pub fn build(self) -> Self {
        self
    }
}

impl<X> Render for Done<X> {
    fn render(&self) -> Html {
        Html::default()
    }

    #[inline]
    fn render_to(&self, _out: &mut Buffer) {}
}

/// Lets any other builder pass through `__rsx_write`. Ours have an inherent method, which wins.
pub trait ForeignBuilder: Sized {
    /// Does nothing.
    #[inline]
    fn __rsx_write(self, _out: &mut Buffer) -> Self {
        self
    }

    /// Writes what a builder built, in a tag whose value is wanted.
    #[inline]
    fn __rsx_keep(self, out: &mut Buffer) -> InBuffer
    where
        Self: Render,
    {
        self.render_to(out);
        InBuffer
    }
}

impl<B> ForeignBuilder for B {}

/// The tag's value is what its buffer holds.
pub struct InBuffer;

impl InBuffer {
    /// The value.
    #[inline]
    pub fn __rsx_end(self, root: Root) -> Html {
        finish(root)
    }
}

/// The tag's value is the result of its component, such as a future.
pub struct Called<R>(pub R);

impl<R> Called<R> {
    /// The component has been called.
    #[inline]
    pub fn build(self) -> Self {
        self
    }

    /// Writes nothing.
    #[inline]
    pub fn __rsx_keep(self, _out: &mut Buffer) -> Self {
        self
    }

    /// The value.
    #[inline]
    pub fn __rsx_end(self, _root: Root) -> R {
        self.0
    }
}

impl<R: Finished> Render for Called<R> {
    fn render(&self) -> Html {
        self.0.html().cloned().unwrap_or_default()
    }

    #[inline]
    fn render_to(&self, out: &mut Buffer) {
        out.push(&self.0.html());
    }
}

/// A component's result that can be written as it is.
#[diagnostic::on_unimplemented(
    message = "this tag gives `{Self}`, which cannot be written as it is",
    label = "its component waits, or can fail",
    note = "put it in a hole, with `.await` for a future and `?` for a `Result`, as in `{{<Name />.await?}}`; \
        or send the page without waiting, with `<rsx::Defer content={{<Name />}}>`"
)]
pub trait Finished {
    /// The markup, if there is any.
    fn html(&self) -> Option<&Html>;
}

#[diagnostic::do_not_recommend]
impl Finished for Html {
    #[inline]
    fn html(&self) -> Option<&Html> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Finished> Finished for Option<T> {
    #[inline]
    fn html(&self) -> Option<&Html> {
        self.as_ref()?.html()
    }
}

/// A component's tag as the tail of a component that returns an `R`, which may be `Html` under another name.
#[diagnostic::on_unimplemented(
    message = "this tag does not give the `{R}` that its component returns",
    note = "write `.await` after a future or give it to `rsx::Defer`, `?` after a `Result`, and `Ok(…)` around `Html`"
)]
pub trait Tail<R> {
    /// The result.
    fn into_result(self, out: &mut Buffer) -> R;
}

#[diagnostic::do_not_recommend]
impl Tail<Html> for InBuffer {
    #[inline]
    fn into_result(self, _out: &mut Buffer) -> Html {
        written()
    }
}

#[diagnostic::do_not_recommend]
impl Tail<Html> for Called<Option<Html>> {
    #[inline]
    fn into_result(self, out: &mut Buffer) -> Html {
        out.push(&self.0);
        written()
    }
}

#[diagnostic::do_not_recommend]
impl<R> Tail<R> for Called<R> {
    #[inline]
    fn into_result(self, _out: &mut Buffer) -> R {
        self.0
    }
}

/// The result of a component whose tail is a component's tag.
#[inline]
pub fn tail<R>(kept: impl Tail<R>, out: &mut Buffer) -> R {
    kept.into_result(out)
}

/// The value of a `map` or a `then` that is the tail of a component that returns an `R`, which may be `Html`.
#[diagnostic::on_unimplemented(message = "this gives `{Self}`, but its component returns `{R}`")]
pub trait MappedTail<R, Path> {
    /// The result.
    fn into_result(self, out: &mut Buffer) -> R;
}

#[diagnostic::do_not_recommend]
impl<R> MappedTail<R, Here> for R {
    #[inline]
    fn into_result(self, _out: &mut Buffer) -> R {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: IntoIterator<Item: Render> + Drained<Path>, Path> MappedTail<Html, Inside<Path>> for T {
    #[inline]
    fn into_result(self, out: &mut Buffer) -> Html {
        self.into_iter().for_each(|item| out.push(&item));
        written()
    }
}

/// What a hole takes `map` on. A `Result` is none of them, since its error would vanish.
pub trait Drained<Path> {}

impl<I: Iterator> Drained<Inside<Here>> for I {}

impl<T> Drained<Here> for Option<T> {}

impl<T, const N: usize> Drained<Here> for [T; N] {}

/// The result of such a component.
#[inline]
pub fn mapped_tail<R, Path>(mapped: impl MappedTail<R, Path>, out: &mut Buffer) -> R {
    mapped.into_result(out)
}
