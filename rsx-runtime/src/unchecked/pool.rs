//! Memory that a thread uses again, so that rendering allocates only its result.
//!
//! A node's bytes are counted the first time that it is given back, and it gets a *stamp*. While that fits its size and
//! the list, it comes and goes with no more counting. A node may also never return, so a list that runs empty starts to
//! count anew, with another key for its stamps.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};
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
    /// The bytes of the nodes that have been stamped with the key.
    counted: Cell<usize>,
    key: Cell<usize>,
}

/// It owns the node that it leads to.
type Link<T> = Option<NonNull<Node<T>>>;

#[derive(Default)]
struct Node<T> {
    value: T,
    /// It means nothing while the node is in no list.
    next: Link<T>,
    stamp: usize,
}

/// No size is large enough to make a stamp of zero with this key, so a new node is not taken for a counted one.
const NO_KEY: usize = !(usize::MAX >> 1);

impl<T> Spares<T> {
    pub(crate) const fn new() -> Self {
        Self { first: Cell::new(None), counted: Cell::new(0), key: Cell::new(NO_KEY) }
    }

    #[inline(always)]
    fn pop(&self) -> Option<Box<Node<T>>> {
        // SAFETY: the list owned the node, and now leaves it out.
        let node = unsafe { Box::from_raw(self.first.get()?.as_ptr()) };
        self.first.set(node.next);
        Some(node)
    }

    #[inline(always)]
    fn push(&self, mut node: Box<Node<T>>) {
        node.next = self.first.get();
        self.first.set(Some(NonNull::from(Box::leak(node))));
    }

    /// The stamp of a counted node that owns this many bytes.
    #[inline(always)]
    fn stamp(&self, owned: usize) -> usize {
        self.key.get() ^ owned
    }

    /// Voids all stamps. The list must be empty.
    fn forget_counts(&self) {
        self.counted.set(0);
        self.key.set(NO_KEY);
    }
}

/// A key that is most unlikely to fit the stamp of any other.
fn new_key() -> usize {
    static COUNT: AtomicUsize = AtomicUsize::new(1);
    COUNT.fetch_add(1, Relaxed).wrapping_mul(0x9e37_79b9_7f4a_7c15_u64 as usize) | NO_KEY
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
            spares.forget_counts();
        });
    }
}

/// An empty value, which goes back to the thread's spares when it is dropped.
///
/// It owns its node as a `Box` would.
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

    /// A pointer that owns the value.
    #[inline(always)]
    pub(super) fn into_raw(self) -> NonNull<u8> {
        ManuallyDrop::new(self).0.cast()
    }

    /// # Safety
    ///
    /// `raw` must be from [`into_raw`](Self::into_raw) for this type, and is used up.
    #[inline(always)]
    pub(super) unsafe fn from_raw(raw: NonNull<u8>) -> Self {
        Self(raw.cast())
    }

    /// # Safety
    ///
    /// `raw` must be from [`into_raw`](Self::into_raw) for this type, and stay unused for `'a`.
    #[inline(always)]
    pub(super) unsafe fn borrow_raw<'a>(raw: NonNull<u8>) -> &'a T {
        // SAFETY: the caller's promise.
        unsafe { &raw.cast::<Node<T>>().as_ref().value }
    }

    #[inline(always)]
    fn of(node: Box<Node<T>>) -> Self {
        Self(NonNull::from(Box::leak(node)))
    }
}

/// It cannot unwind, for the same reason as a text's `grow`.
#[cold]
#[inline(never)]
extern "C" fn allocate<T: Reusable>() -> Box<Node<T>> {
    let _ = T::SPARES.try_with(Spares::forget_counts);
    Box::default()
}

/// Keeps the node for the next user, if it may.
#[inline(never)]
fn give_back<T: Reusable>(mut node: Box<Node<T>>) {
    let Some(owned) = node.value.clear() else {
        return free(node);
    };
    let _ = T::SPARES.try_with(|spares| {
        if node.stamp == spares.stamp(owned) { spares.push(node) } else { count(spares, node, owned) }
    });
}

/// Keeps a node that has no stamp for the `owned` bytes, if there is room.
#[cold]
#[inline(never)]
fn count<T: Reusable>(spares: &Spares<T>, mut node: Box<Node<T>>, owned: usize) {
    let counted = spares.counted.get() + owned + size_of::<Node<T>>();
    // The first use of the owner makes the thread drop it at its end. After that, nothing may be kept.
    if owned > MOST_BYTES_IN_ONE || counted > MOST_BYTES || T::OWNER.try_with(|_| ()).is_err() {
        return free(node);
    }
    if spares.counted.replace(counted) == 0 {
        spares.key.set(new_key());
    }
    node.stamp = spares.stamp(owned);
    spares.push(node);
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
        Self::of(Box::new(Node { value: T::clone(self), next: None, stamp: 0 }))
    }
}

/// Any number of values that are given back together. Adding one allocates nothing.
///
/// The list is atomic, so that a future that is `Send` can borrow it.
#[derive(Default)]
pub(crate) struct Held<T: Reusable + Send>(AtomicPtr<Node<T>>);

impl<T: Reusable + Send> Held<T> {
    #[inline]
    pub(crate) fn push(&self, value: Pooled<T>) {
        let node = ManuallyDrop::new(value).0.as_ptr();
        // A swap would wait for all earlier stores. If two threads did push at once, one's node would only be leaked.
        let next = NonNull::new(self.0.load(Relaxed));
        self.0.store(node, Relaxed);
        // SAFETY: the list now owns the node. Nothing reads it until the list is dropped, after this borrow.
        unsafe { (*node).next = next };
    }
}

impl<T: Reusable + Send> Drop for Held<T> {
    #[inline]
    fn drop(&mut self) {
        let mut link = NonNull::new(*self.0.get_mut());
        while let Some(node) = link {
            // SAFETY: the list owns the node, which `push` has made the owner of the next.
            link = unsafe { node.as_ref() }.next;
            drop(Pooled(node));
        }
    }
}
