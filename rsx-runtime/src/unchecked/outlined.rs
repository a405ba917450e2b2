//! A box for what few pages have, whose drop is one call.

use std::mem::ManuallyDrop;
use std::ops::Deref;

/// The code that drops its holder stays small enough to inline, and no call is given the holder's address.
pub(crate) struct Outlined<T: ?Sized>(ManuallyDrop<Box<T>>);

impl<T: ?Sized> Outlined<T> {
    pub(crate) fn new(value: Box<T>) -> Self {
        Self(ManuallyDrop::new(value))
    }

    pub(crate) fn into_box(self) -> Box<T> {
        // SAFETY: `self` is not dropped, so the box has one owner.
        unsafe { ManuallyDrop::take(&mut ManuallyDrop::new(self).0) }
    }
}

impl<T: ?Sized> Deref for Outlined<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: ?Sized> Drop for Outlined<T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        free(unsafe { ManuallyDrop::take(&mut self.0) });
    }
}

#[cold]
#[inline(never)]
fn free<T: ?Sized>(value: Box<T>) {
    drop(value);
}
