//! The `Provide` component.

use std::sync::Arc;

use super::{provide, provide_shared};
use crate::__private::{Done, Prop};
use crate::{Buffer, Children, Html};

/// The component `<rsx::Provide value={v}>`, which makes `v` visible to [`context`](crate::context) in its children.
///
/// With the prop `shared`, the [deferred](crate::Defer) parts among them see it too. It must then be `Send + Sync`.
///
/// ```
/// let page = rsx::Provide::builder().value(7u8).children(rsx::raw("<br>").into()).build();
/// assert_eq!(page.as_str(), "<br>");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Provide;

impl Provide {
    /// Starts the tag. It has the props `value`, `shared` and `children`.
    #[inline]
    pub fn builder() -> ProvideBuilder<NoValue, ()> {
        ProvideBuilder { value: NoValue, shared: (), children: () }
    }
}

/// The props of [`Provide`]. It holds no `Children` until it is given them, so a prop can await in a `Send` future.
#[must_use]
pub struct ProvideBuilder<V, C, S = ()> {
    value: V,
    shared: S,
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

/// The prop `shared`, for a value of type `T`: `()` until it is given.
#[diagnostic::on_unimplemented(
    message = "a `shared` value must be `Send + Sync`, and `{T}` is not",
    note = "use `Arc` in place of `Rc`, and `Mutex` in place of `RefCell`"
)]
pub trait Sharing<T> {
    fn provide<R>(self, value: T, scope: impl FnOnce() -> R) -> R;
}

impl<T: 'static> Sharing<T> for () {
    #[inline]
    fn provide<R>(self, value: T, scope: impl FnOnce() -> R) -> R {
        provide(value, scope)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Send + Sync + 'static> Sharing<T> for bool {
    #[inline]
    fn provide<R>(self, value: T, scope: impl FnOnce() -> R) -> R {
        if self { provide_shared(Arc::new(value), scope) } else { provide(value, scope) }
    }
}

impl<'a, V, C: Prop<Children<'a>>, S> ProvideBuilder<V, C, S> {
    /// The value to make visible.
    #[inline]
    pub fn value<T: 'static>(self, value: T) -> ProvideBuilder<(T,), C, S> {
        ProvideBuilder { value: (value,), shared: self.shared, children: self.children }
    }

    /// Whether deferred parts see the value too.
    #[inline]
    pub fn shared(self, shared: bool) -> ProvideBuilder<V, C, bool> {
        ProvideBuilder { value: self.value, shared, children: self.children }
    }

    /// What sees the value.
    #[inline]
    pub fn children(self, children: Children<'_>) -> ProvideBuilder<V, (Children<'_>,), S> {
        ProvideBuilder { value: self.value, shared: self.shared, children: (children,) }
    }

    /// Renders the children.
    pub fn build(self) -> Html
    where
        V: GivenValue,
        S: Sharing<V::Value>,
    {
        self.shared.provide(self.value.into_value(), || self.children.given().unwrap_or_default().into_html())
    }

    #[doc(hidden)]
    #[inline]
    pub fn __rsx_write(self, out: &mut Buffer) -> Done
    where
        V: GivenValue,
        S: Sharing<V::Value>,
    {
        self.shared.provide(self.value.into_value(), || self.children.given().unwrap_or_default().write(out));
        Done::new()
    }
}
