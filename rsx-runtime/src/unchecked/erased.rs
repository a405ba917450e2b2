//! A `Box<dyn Any>` that keeps its type's id beside it, so that a downcast needs no virtual call.

use std::any::{Any, TypeId};

pub(crate) struct Erased {
    id: TypeId,
    value: Box<dyn Any>,
}

impl Erased {
    pub(crate) fn new<T: 'static>(value: T) -> Self {
        Self { id: TypeId::of::<T>(), value: Box::new(value) }
    }

    #[inline]
    pub(crate) fn get<T: 'static>(&self) -> Option<&T> {
        // SAFETY: `id` is that of the value, and neither is ever replaced.
        (self.id == TypeId::of::<T>()).then(|| unsafe { &*std::ptr::from_ref(&*self.value).cast() })
    }

    pub(crate) fn get_mut<T: 'static>(&mut self) -> Option<&mut T> {
        self.value.downcast_mut()
    }
}
