//! Memory that a thread uses again, so that rendering allocates only its result.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

const MOST_SPARE: usize = 16;

/// A value that a thread keeps spares of.
pub(crate) trait Reusable: Default + 'static {
    /// The thread's spares.
    const SPARES: &'static LocalKey<Spares<Self>>;

    /// Empties it, or returns `false` if it has grown too large to keep.
    fn clear(&mut self) -> bool;
}

/// A list, so that taking one moves only a pointer.
pub(crate) struct Spares<T>(Cell<Link<T>>);

type Link<T> = Option<Box<Node<T>>>;

#[derive(Default)]
struct Node<T> {
    value: T,
    next: Link<T>,
    /// The number of nodes after it.
    depth: usize,
}

impl<T> Spares<T> {
    pub(crate) const fn new() -> Self {
        Self(Cell::new(None))
    }
}

/// An empty value, which goes back to the thread's spares when it is dropped. It is `None` only then.
pub(crate) struct Pooled<T: Reusable>(Option<ManuallyDrop<Box<Node<T>>>>);

impl<T: Reusable> Pooled<T> {
    #[inline]
    pub(crate) fn new() -> Self {
        let spare = T::SPARES.try_with(|spares| {
            let mut node = spares.0.take()?;
            // The cell is empty, and this spares the code of a drop.
            mem::forget(spares.0.replace(node.next.take()));
            Some(node)
        });
        Self(Some(ManuallyDrop::new(spare.ok().flatten().unwrap_or_else(allocate))))
    }
}

#[cold]
#[inline(never)]
fn allocate<T: Default>() -> Box<Node<T>> {
    Box::default()
}

#[cold]
#[inline(never)]
fn free<T>(node: Box<Node<T>>) {
    drop(node);
}

/// Keeps the node for the next user, if it may.
#[inline(never)]
fn give_back<T: Reusable>(mut node: Box<Node<T>>) {
    // A thread that is ending may have dropped its spares.
    if !node.value.clear() || T::SPARES.try_with(|_| ()).is_err() {
        return free(node);
    }
    T::SPARES.with(|spares| {
        let next = spares.0.take();
        node.depth = next.as_ref().map_or(0, |next| next.depth + 1);
        if node.depth == MOST_SPARE {
            mem::forget(spares.0.replace(next));
            return free(node);
        }
        mem::forget(mem::replace(&mut node.next, next));
        mem::forget(spares.0.replace(Some(node)));
    });
}

impl<T: Reusable> Drop for Pooled<T> {
    /// No call is given its address, so whatever holds it can stay in registers.
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(node) = self.0.take() {
            give_back(ManuallyDrop::into_inner(node));
        }
    }
}

impl<T: Reusable> Deref for Pooled<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0.as_ref().expect("it is there until it is dropped").value
    }
}

impl<T: Reusable> DerefMut for Pooled<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0.as_mut().expect("it is there until it is dropped").value
    }
}

impl<T: Reusable + Clone> Clone for Pooled<T> {
    fn clone(&self) -> Self {
        Self(Some(ManuallyDrop::new(Box::new(Node { value: T::clone(self), next: None, depth: 0 }))))
    }
}
