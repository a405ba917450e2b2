//! Memory that a thread uses again, so that rendering allocates only its result.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::thread::LocalKey;

/// The most bytes that a thread keeps in spares of one type.
const MOST_BYTES: usize = 256 << 10;

/// The most that one spare has. Whoever takes it next may keep it for long, with little in it.
const MOST_BYTES_IN_ONE: usize = 32 << 10;

/// A value that a thread keeps spares of. [`spares!`] defines the constants.
pub(crate) trait Reusable: Default + 'static {
    const SPARES: &'static LocalKey<Spares<Self>>;
    const OWNER: &'static LocalKey<Owner<Self>>;

    /// Empties it, and returns how many bytes it still owns. `None` if it cannot be used again.
    fn clear(&mut self) -> Option<usize>;
}

macro_rules! spares {
    ($type:ty) => {
        const SPARES: &'static std::thread::LocalKey<$crate::unchecked::pool::Spares<Self>> = {
            thread_local!(static SPARES: $crate::unchecked::pool::Spares<$type> = const { $crate::unchecked::pool::Spares::new() });
            &SPARES
        };
        const OWNER: &'static std::thread::LocalKey<$crate::unchecked::pool::Owner<Self>> = {
            thread_local!(static OWNER: $crate::unchecked::pool::Owner<$type> = const { $crate::unchecked::pool::Owner::new() });
            &OWNER
        };
    };
}
pub(crate) use spares;

/// A list, so that taking one moves only a pointer. It has no `Drop`, which would cost a check at each use.
pub(crate) struct Spares<T> {
    first: Cell<Link<T>>,
    /// How many more bytes it may take. That is none while it has no [`Owner`].
    room: Cell<usize>,
    has_had_owner: Cell<bool>,
}

/// It owns the node that it leads to.
type Link<T> = Option<NonNull<Node<T>>>;

#[derive(Default)]
struct Node<T> {
    value: T,
    /// It means nothing while the node is in no list.
    next: Link<T>,
    /// How much room it takes as a spare.
    bytes: usize,
}

impl<T> Spares<T> {
    pub(crate) const fn new() -> Self {
        Self { first: Cell::new(None), room: Cell::new(0), has_had_owner: Cell::new(false) }
    }

    #[inline(always)]
    fn pop(&self) -> Option<Box<Node<T>>> {
        // SAFETY: the list owned the node, and now leaves it out.
        let node = unsafe { Box::from_raw(self.first.get()?.as_ptr()) };
        self.first.set(node.next);
        self.room.set(self.room.get() + node.bytes);
        Some(node)
    }
}

/// Frees a thread's spares when it ends.
pub(crate) struct Owner<T: Reusable>(PhantomData<T>);

impl<T: Reusable> Owner<T> {
    pub(crate) const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: Reusable> Drop for Owner<T> {
    fn drop(&mut self) {
        let _ = T::SPARES.try_with(|spares| {
            while spares.pop().is_some() {}
            spares.room.set(0);
        });
    }
}

/// An empty value, which goes back to the thread's spares when it is dropped.
///
/// It owns its node as a `Box` would. Behind a pointer, clippy does not find the cells in a buffer's annotations, and so
/// does not warn of a map with `Html` for a key.
pub(crate) struct Pooled<T: Reusable>(NonNull<Node<T>>);

// SAFETY: it owns the value alone.
unsafe impl<T: Reusable + Send> Send for Pooled<T> {}
// SAFETY: a shared reference gives only a shared one.
unsafe impl<T: Reusable + Sync> Sync for Pooled<T> {}

impl<T: Reusable> Pooled<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new() -> Self {
        let spare = T::SPARES.try_with(Spares::pop).ok().flatten();
        Self::of(spare.unwrap_or_else(|| allocate()))
    }

    #[inline(always)]
    fn of(node: Box<Node<T>>) -> Self {
        Self(NonNull::from(Box::leak(node)))
    }
}

/// It cannot unwind, for the same reason as a text's `grow`.
#[cold]
#[inline(never)]
extern "C" fn allocate<T: Default>() -> Box<Node<T>> {
    Box::default()
}

/// Keeps the node for the next user, if it may.
#[inline(never)]
fn give_back<T: Reusable>(mut node: Box<Node<T>>) {
    let Some(owned) = node.value.clear() else {
        return free(node);
    };
    if owned > MOST_BYTES_IN_ONE {
        return free(node);
    }
    node.bytes = owned + size_of::<Node<T>>();
    let _ = T::SPARES.try_with(|spares| match spares.room.get().checked_sub(node.bytes) {
        Some(room) => {
            spares.room.set(room);
            node.next = spares.first.get();
            spares.first.set(Some(NonNull::from(Box::leak(node))));
        }
        None => give_back_without_room(spares, node),
    });
}

#[cold]
#[inline(never)]
fn give_back_without_room<T: Reusable>(spares: &Spares<T>, node: Box<Node<T>>) {
    // The first use of the owner makes the thread drop it at its end.
    if !spares.has_had_owner.replace(true) && T::OWNER.try_with(|_| ()).is_ok() {
        spares.room.set(MOST_BYTES);
        give_back(node);
    }
}

#[cold]
#[inline(never)]
fn free<T>(node: Box<Node<T>>) {
    drop(node);
}

impl<T: Reusable> Drop for Pooled<T> {
    /// No call is given its address, so whatever holds it can stay in registers.
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: it owns the node, and does not use it again.
        give_back(unsafe { Box::from_raw(self.0.as_ptr()) });
    }
}

impl<T: Reusable> Deref for Pooled<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: it owns the node.
        unsafe { &self.0.as_ref().value }
    }
}

impl<T: Reusable> DerefMut for Pooled<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: it owns the node.
        unsafe { &mut self.0.as_mut().value }
    }
}

impl<T: Reusable + Clone> Clone for Pooled<T> {
    fn clone(&self) -> Self {
        Self::of(Box::new(Node { value: T::clone(self), next: None, bytes: 0 }))
    }
}

/// Any number of values that are given back together. Adding one allocates nothing.
#[derive(Default)]
pub(crate) struct Held<T: Reusable>(Option<Pooled<T>>);

impl<T: Reusable> Held<T> {
    #[inline]
    pub(crate) fn push(&mut self, mut value: Pooled<T>) {
        // SAFETY: the value owns its node.
        unsafe { value.0.as_mut() }.next = self.0.take().map(|next| ManuallyDrop::new(next).0);
        self.0 = Some(value);
    }
}

impl<T: Reusable> Drop for Held<T> {
    #[inline]
    fn drop(&mut self) {
        while let Some(value) = self.0.take() {
            // SAFETY: the value owns its node, which `push` has made the owner of the next.
            self.0 = unsafe { value.0.as_ref() }.next.map(Pooled);
        }
    }
}
