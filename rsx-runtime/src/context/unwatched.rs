//! What a release build has in place of `early.rs`. None of it does anything.

use std::any::TypeId;

#[inline]
pub(super) fn note_read(_read: TypeId) {}

#[inline]
pub(super) fn note_provider<T: 'static>() -> impl Sized {}

/// Lives from the start of a tag's early code to the end of its component.
pub struct Early;

/// The early code starts.
#[inline]
pub fn early() -> Early {
    Early
}

impl Early {
    /// The component starts.
    #[inline]
    pub fn call(&mut self) {}

    /// The tag's other children run while the result lives.
    #[inline]
    pub fn children(&self) -> Self {
        Self
    }
}

/// What stands before an `.await` in early code.
pub trait Watch: Sized {
    /// The same future.
    #[inline]
    fn __rsx_watch(self) -> Self
    where
        Self: IntoFuture,
    {
        self
    }
}

impl<T> Watch for T {}
