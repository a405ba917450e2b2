//! Values that everything rendered inside a scope can see.
//!
//! A scope is one synchronous call, so a stack for each thread cannot leak between tasks.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::marker::PhantomData;

use crate::__private::{Done, Prop};
use crate::{Buffer, Children, Html};

thread_local! {
    /// A `Vec<T>` for each type that was ever provided. They stay, so that a scope allocates nothing.
    static STACKS: RefCell<Vec<(TypeId, Box<dyn Any>)>> = const { RefCell::new(Vec::new()) };
}

/// The nearest value of type `T` that [`Provide`] or [`provide`] has made visible.
///
/// ```
/// assert_eq!(rsx::context::<u8>(), None);
/// assert_eq!(rsx::provide(7u8, rsx::context::<u8>), Some(7));
/// ```
#[inline]
pub fn context<T: Clone + 'static>() -> Option<T> {
    // A thread that is ending may have dropped its stacks.
    STACKS.try_with(|_| ()).ok()?;
    STACKS.with_borrow(|stacks| {
        let (_, stack) = stacks.iter().find(|(id, _)| *id == TypeId::of::<T>())?;
        stack.downcast_ref::<Vec<T>>()?.last().cloned()
    })
}

/// Runs `scope` with `value` visible to [`context`]. The value is gone afterwards, after a panic too.
///
/// It is not visible on other threads, nor in a future that `scope` returns.
///
/// ```
/// #[derive(Clone)]
/// struct Language(&'static str);
///
/// let greeting = || rsx::context::<Language>().map_or("en", |language| language.0);
/// assert_eq!(rsx::provide(Language("fr"), greeting), "fr");
/// ```
pub fn provide<T: 'static, R>(value: T, scope: impl FnOnce() -> R) -> R {
    with_stack(|stack| stack.push(value));
    let _pop = Pop::<T>(PhantomData);
    scope()
}

struct Pop<T: 'static>(PhantomData<T>);

impl<T> Drop for Pop<T> {
    fn drop(&mut self) {
        // The value is dropped out here, where its own `Drop` may use the stacks.
        drop(with_stack(Vec::<T>::pop));
    }
}

/// Changes the stack of `T`, unless the thread is ending and has dropped its stacks.
fn with_stack<T: 'static, R>(change: impl FnOnce(&mut Vec<T>) -> R) -> Option<R> {
    let changed = STACKS.try_with(|stacks| {
        let mut stacks = stacks.borrow_mut();
        let known = stacks.iter().position(|(id, _)| *id == TypeId::of::<T>());
        let index = known.unwrap_or_else(|| {
            stacks.push((TypeId::of::<T>(), Box::new(Vec::<T>::new())));
            stacks.len() - 1
        });
        stacks[index].1.downcast_mut().map(change)
    });
    changed.ok().flatten()
}

/// The component `<rsx::Provide value={v}>`, which makes `v` visible to [`context`] in its children.
///
/// ```
/// let page = rsx::Provide::builder().value(7u8).children(rsx::raw("<br>").into()).build();
/// assert_eq!(page.as_str(), "<br>");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Provide;

impl Provide {
    /// Starts the tag. It has the props `value` and `children`.
    #[inline]
    pub fn builder() -> ProvideBuilder<NoValue, ()> {
        ProvideBuilder { value: NoValue, children: () }
    }
}

/// The props of [`Provide`]. It holds no `Children` until it is given them, so a prop can await in a `Send` future.
#[must_use]
pub struct ProvideBuilder<V, C> {
    value: V,
    children: C,
}

/// The prop `value` before it is given.
pub struct NoValue;

/// The prop `value` once it is given.
#[diagnostic::on_unimplemented(message = "`Provide` needs the prop `value`", label = "add `value={{…}}`")]
pub trait GivenValue {
    type Value: 'static;

    fn into_value(self) -> Self::Value;
}

impl<T: 'static> GivenValue for (T,) {
    type Value = T;

    #[inline]
    fn into_value(self) -> T {
        self.0
    }
}

impl<'a, V, C: Prop<Children<'a>>> ProvideBuilder<V, C> {
    /// The value to make visible.
    #[inline]
    pub fn value<T: 'static>(self, value: T) -> ProvideBuilder<(T,), C> {
        ProvideBuilder { value: (value,), children: self.children }
    }

    /// What sees the value.
    #[inline]
    pub fn children(self, children: Children<'_>) -> ProvideBuilder<V, (Children<'_>,)> {
        ProvideBuilder { value: self.value, children: (children,) }
    }

    /// Renders the children.
    pub fn build(self) -> Html
    where
        V: GivenValue,
    {
        provide(self.value.into_value(), || self.children.given().unwrap_or_default().into_html())
    }

    #[doc(hidden)]
    #[inline]
    pub fn __rsx_write(self, out: &mut Buffer) -> Done
    where
        V: GivenValue,
    {
        provide(self.value.into_value(), || self.children.given().unwrap_or_default().write(out));
        Done::new()
    }
}
