//! The end of a component's tag: `component(&builder.__rsx_write(out).build(), out)`.

use std::marker::PhantomData;

use crate::{Buffer, Render};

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
    pub fn build(self) {}
}

/// Lets any other builder pass through `__rsx_write`. Ours have an inherent method, which wins.
pub trait ForeignBuilder: Sized {
    /// Does nothing.
    #[inline]
    fn __rsx_write(self, _out: &mut Buffer) -> Self {
        self
    }
}

impl<B> ForeignBuilder for B {}
