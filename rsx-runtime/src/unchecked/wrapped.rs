//! A future with code around each of its polls. An `async fn` could do that, but would hold the future twice.

use std::pin::Pin;
use std::task::{Context, Poll};

/// The code around each poll.
pub trait Wrapper {
    /// Calls `poll`.
    fn around<T>(&mut self, poll: impl FnOnce() -> Poll<T>) -> Poll<T>;
}

/// A future that is polled through a [`Wrapper`]. It must have no `Drop` and no `Unpin` of its own.
pub struct Wrapped<F, W> {
    future: F,
    wrapper: W,
}

impl<F, W> Wrapped<F, W> {
    #[inline]
    pub(crate) fn new(future: F, wrapper: W) -> Self {
        Self { future, wrapper }
    }
}

impl<F: Future, W: Wrapper> Future for Wrapped<F, W> {
    type Output = F::Output;

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        // SAFETY: `future` is private to this file, where nothing moves it. `wrapper` is never pinned.
        let (future, wrapper) = unsafe {
            let Self { future, wrapper } = self.get_unchecked_mut();
            (Pin::new_unchecked(future), wrapper)
        };
        wrapper.around(|| future.poll(context))
    }
}
