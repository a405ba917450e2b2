//! The values that the calls now running on a thread have provided, as a list that lies on its stack.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::ptr;
use std::sync::Arc;

/// A provided value that deferred parts can take with them.
pub(crate) type Shared = Arc<dyn Any + Send + Sync>;

struct Scope<'a> {
    id: TypeId,
    /// A borrow of the type that has the `id`.
    value: *const (),
    shared: Option<&'a Shared>,
    outer: Link,
}

/// Null, or a scope in a call of [`enter`] that has not returned.
type Link = *const Scope<'static>;

thread_local! {
    static INNERMOST: Cell<Link> = const { Cell::new(ptr::null()) };
}

#[inline]
fn innermost() -> Link {
    INNERMOST.try_with(Cell::get).unwrap_or(ptr::null())
}

/// Runs `run` with `list` in place of the thread's own, which is put back after a panic too.
#[inline]
fn with_list<R>(list: Link, run: impl FnOnce() -> R) -> R {
    struct Restore(Link);

    impl Drop for Restore {
        #[inline]
        fn drop(&mut self) {
            let _ = INNERMOST.try_with(|innermost| innermost.set(self.0));
        }
    }

    let _restore = Restore(INNERMOST.try_with(|innermost| innermost.replace(list)).unwrap_or(ptr::null()));
    run()
}

/// Runs `run` with `value` as the nearest of its type. `shared` is the same value, if it is shared.
pub(crate) fn enter<T: 'static, R>(value: &T, shared: Option<&Shared>, run: impl FnOnce() -> R) -> R {
    let (id, mut outer) = (TypeId::of::<T>(), innermost());
    // SAFETY: the link's call is still running, further out.
    if let Some(hidden) = unsafe { outer.as_ref() }
        && hidden.id == id
    {
        // A component that calls itself, and provides a value each time, then makes the list no longer.
        outer = hidden.outer;
    }
    let scope = Scope { id, value: ptr::from_ref(value).cast(), shared, outer };
    with_list(ptr::from_ref(&scope).cast(), run)
}

/// Runs `run` with no value visible.
pub(crate) fn hide_all<R>(run: impl FnOnce() -> R) -> R {
    with_list(ptr::null(), run)
}

/// A clone of the nearest `T`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn nearest<T: Clone + 'static>() -> Option<T> {
    let mut link = innermost();
    loop {
        // SAFETY: the link's call is still running, further out.
        let scope = unsafe { link.as_ref() }?;
        if scope.id == TypeId::of::<T>() {
            // SAFETY: the value has this type, and that call borrows it.
            return Some(unsafe { &*scope.value.cast::<T>() }.clone());
        }
        link = scope.outer;
    }
}

/// Passes each value's type to `visit`, from the nearest on, with the value if it is shared.
pub(crate) fn each(mut visit: impl FnMut(TypeId, Option<&Shared>)) {
    let mut link = innermost();
    // SAFETY: the link's call is still running, further out, and `visit` cannot keep the borrow.
    while let Some(scope) = unsafe { link.as_ref() } {
        visit(scope.id, scope.shared);
        link = scope.outer;
    }
}
