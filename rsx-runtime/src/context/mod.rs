//! Values that everything rendered inside a scope can see.
//!
//! A scope is one synchronous call, so a list for each thread cannot leak between tasks. A future enters its scope
//! again for each poll.

mod component;
#[cfg_attr(not(debug_assertions), path = "unwatched.rs")]
pub(crate) mod early;
mod snapshot;

use std::any::TypeId;
use std::sync::Arc;
use std::task::Poll;

pub use component::Provide;
pub(crate) use snapshot::Snapshot;

use crate::unchecked::scopes::{self, Shared};
use crate::unchecked::{Wrapped, Wrapper};

/// The nearest value of type `T` that [`provide_async`], [`Provide`] or [`provide`] has made visible.
///
/// ```
/// assert_eq!(rsx::context::<u8>(), None);
/// assert_eq!(rsx::provide(7u8, rsx::context::<u8>), Some(7));
/// ```
///
/// # Panics
///
/// In a [deferred](crate::Defer) part, if the nearest value at its tag came from neither `provide_async` nor
/// `<rsx::Provide shared>`. Such a value cannot outlive its scope.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn context<T: Clone + 'static>() -> Option<T> {
    early::note_read(TypeId::of::<T>());
    match scopes::nearest() {
        None => inherited(),
        provided => provided,
    }
}

#[cold]
#[inline(never)]
fn inherited<T: Clone + 'static>() -> Option<T> {
    snapshot::inherited(TypeId::of::<T>(), std::any::type_name::<T>())?.downcast_ref().cloned()
}

/// Makes `value` visible to [`context`] whenever `future` runs, on any thread, and to its deferred parts.
///
/// It is not visible to anything else, such as a task or a thread that the future spawns.
///
/// ```
/// #[derive(Clone)]
/// struct Language(&'static str);
///
/// async fn greeting() -> &'static str {
///     rsx::context::<Language>().map_or("en", |language| language.0)
/// }
///
/// async fn handler() {
///     assert_eq!(rsx::provide_async(Language("fr"), greeting()).await, "fr");
/// }
/// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
/// # assert!(std::pin::pin!(handler()).poll(&mut context).is_ready());
/// ```
pub fn provide_async<T: Send + Sync + 'static, F: Future>(value: T, future: F) -> impl Future<Output = F::Output> {
    Wrapped::new(future, Provider(Arc::new(value)))
}

struct Provider<T>(Arc<T>);

impl<T: Send + Sync + 'static> Wrapper for Provider<T> {
    fn around<R>(&mut self, poll: impl FnOnce() -> Poll<R>) -> Poll<R> {
        provide_shared(self.0.clone(), poll)
    }
}

/// Runs `scope` with `value` visible to [`context`]. The value is gone afterwards, after a panic too.
///
/// It is not visible on other threads, nor in a future that `scope` returns: for those, use [`provide_async`].
///
/// ```
/// #[derive(Clone)]
/// struct Language(&'static str);
///
/// let greeting = || rsx::context::<Language>().map_or("en", |language| language.0);
/// assert_eq!(rsx::provide(Language("fr"), greeting), "fr");
/// ```
pub fn provide<T: 'static, R>(value: T, scope: impl FnOnce() -> R) -> R {
    enter(&value, None, scope)
}

/// The same, for a value that deferred parts see too.
fn provide_shared<T: Send + Sync + 'static, R>(value: Arc<T>, scope: impl FnOnce() -> R) -> R {
    let shared: Shared = value.clone();
    enter(&*value, Some(&shared), scope)
}

fn enter<T: 'static, R>(value: &T, shared: Option<&Shared>, scope: impl FnOnce() -> R) -> R {
    let _provided = early::note_provider::<T>();
    scopes::enter(value, shared, scope)
}
