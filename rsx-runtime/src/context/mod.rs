//! Values that everything rendered inside a scope can see.
//!
//! A scope is one synchronous call, so a stack for each thread cannot leak between tasks. A future enters its scope
//! again for each poll.

mod component;
#[cfg_attr(not(debug_assertions), path = "unwatched.rs")]
pub(crate) mod early;
mod snapshot;

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::marker::PhantomData;
use std::sync::Arc;
use std::task::Poll;

pub use component::Provide;
pub(crate) use snapshot::Snapshot;

use crate::unchecked::{Erased, Wrapped, Wrapper};

/// One for each type that was ever provided. They stay, so that a scope allocates nothing.
type Stacks = Vec<Stack>;

struct Stack {
    id: TypeId,
    /// A `Vec<Value<T>>`.
    values: Erased,
    /// Gives the last of `values`, without its type.
    top: fn(&Erased) -> Option<Value<()>>,
}

thread_local! {
    static STACKS: RefCell<Stacks> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone)]
enum Value<T> {
    Local(T),
    /// A `T` that deferred parts can take with them.
    Shared(Shared),
}

type Shared = Arc<dyn Any + Send + Sync>;

fn top<T: 'static>(values: &Erased) -> Option<Value<()>> {
    Some(match values.get::<Vec<Value<T>>>()?.last()? {
        Value::Local(_) => Value::Local(()),
        Value::Shared(value) => Value::Shared(value.clone()),
    })
}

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
    // A thread that is ending may have dropped its stacks.
    let provided = STACKS.try_with(|stacks| {
        match stacks.borrow().iter().find_map(|stack| stack.values.get::<Vec<Value<T>>>())?.last()? {
            Value::Local(value) => Some(value.clone()),
            Value::Shared(value) => value.downcast_ref().cloned(),
        }
    });
    match provided {
        Ok(None) => inherited(),
        provided => provided.ok()?,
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
        enter(Value::<T>::Shared(self.0.clone()), poll)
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
    enter(Value::Local(value), scope)
}

fn enter<T: 'static, R>(value: Value<T>, scope: impl FnOnce() -> R) -> R {
    let _provided = early::note_provider::<T>();
    with_stack(|stack| stack.push(value));
    let _pop = Pop::<T>(PhantomData);
    scope()
}

struct Pop<T: 'static>(PhantomData<T>);

impl<T> Drop for Pop<T> {
    fn drop(&mut self) {
        // The value is dropped out here, where its own `Drop` may use the stacks.
        drop(with_stack(Vec::<Value<T>>::pop));
    }
}

/// Changes the stack of `T`, unless the thread is ending and has dropped its stacks.
fn with_stack<T: 'static, R>(change: impl FnOnce(&mut Vec<Value<T>>) -> R) -> Option<R> {
    let changed = STACKS.try_with(|stacks| {
        let mut stacks = stacks.borrow_mut();
        let known = stacks.iter().position(|stack| stack.id == TypeId::of::<T>());
        let index = known.unwrap_or_else(|| {
            stacks.push(Stack { id: TypeId::of::<T>(), values: Erased::new(Vec::<Value<T>>::new()), top: top::<T> });
            stacks.len() - 1
        });
        stacks[index].values.get_mut().map(change)
    });
    changed.ok().flatten()
}
