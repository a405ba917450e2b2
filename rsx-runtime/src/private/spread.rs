//! How `spread(pairs).__rsx_set(list)` chooses the way to add each pair.

use super::attr::{AttrText, Displayed};
use crate::attribute::{AttrSink, Bound, join_early};
use crate::{AttrValue, Attrs, Buffer};

/// What follows the `..`. The `Option` lets a method that only borrows the spread take it.
pub struct Spread<P>(Option<P>);

/// Starts a spread.
#[inline]
pub fn spread<P>(pairs: P) -> Spread<P> {
    Spread(Some(pairs))
}

/// A name and a value.
pub trait Pair {
    /// The value's type.
    type Value;

    /// Both halves.
    fn halves(&self) -> (&str, &Self::Value);
}

impl<N: AsRef<str>, V> Pair for (N, V) {
    type Value = V;

    #[inline]
    fn halves(&self) -> (&str, &V) {
        (self.0.as_ref(), &self.1)
    }
}

impl<P: Pair> Pair for &P {
    type Value = P::Value;

    #[inline]
    fn halves(&self) -> (&str, &P::Value) {
        P::halves(self)
    }
}

impl<P: IntoIterator<Item: Pair<Value: AttrValue>>> Spread<P> {
    /// Adds each pair.
    #[inline]
    pub fn __rsx_set(self, list: &mut dyn AttrSink) {
        let Some(pairs) = self.0 else { return };
        for pair in pairs {
            let (name, value) = pair.halves();
            list.put(name, value);
        }
    }
}

/// `Attrs`, or a reference to or an `Option` of them.
pub trait HoldsAttrs: Sized {
    /// The attributes.
    fn attrs(&self) -> Option<&Attrs>;

    /// Adds each to `list`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_into(self, list: &mut dyn AttrSink) {
        if let Some(attrs) = self.attrs() {
            list.put_all(attrs);
        }
    }
}

impl HoldsAttrs for Attrs {
    #[inline]
    fn attrs(&self) -> Option<&Attrs> {
        Some(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_into(self, list: &mut dyn AttrSink) {
        list.take_all(self);
    }
}

impl<T: HoldsAttrs> HoldsAttrs for &T {
    #[inline]
    fn attrs(&self) -> Option<&Attrs> {
        T::attrs(self)
    }
}

impl<T: HoldsAttrs> HoldsAttrs for &mut T {
    #[inline]
    fn attrs(&self) -> Option<&Attrs> {
        T::attrs(self)
    }
}

impl<T: HoldsAttrs> HoldsAttrs for Option<T> {
    #[inline]
    fn attrs(&self) -> Option<&Attrs> {
        self.as_ref()?.attrs()
    }
}

impl<P: HoldsAttrs> Spread<P> {
    /// Adds the classes to the element's own, which began at `start` and has just been written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_join(self, out: &mut Buffer, start: Bound) {
        if let Some(attrs) = self.0.as_ref().and_then(P::attrs) {
            join_early(attrs, out, start);
        }
    }
}

/// The second choice: `Attrs`.
pub trait SpreadAttrs {
    /// Adds each attribute.
    fn __rsx_set(self, list: &mut dyn AttrSink);
}

impl<P: HoldsAttrs> SpreadAttrs for Spread<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __rsx_set(self, list: &mut dyn AttrSink) {
        if let Some(attrs) = self.0 {
            attrs.put_into(list);
        }
    }
}

/// The last choice: pairs whose values implement `Display`.
pub trait SpreadDisplay<P> {
    /// Adds each pair. The bound is on the method, so that its own message is the error.
    fn __rsx_set<Path>(&mut self, list: &mut dyn AttrSink)
    where
        P: Pairs<Path>;

    /// Does nothing, since pairs wait for the general rules.
    #[inline]
    fn __rsx_join(&self, _out: &mut Buffer, _start: Bound) {}
}

impl<P> SpreadDisplay<P> for Spread<P> {
    #[inline]
    fn __rsx_set<Path>(&mut self, list: &mut dyn AttrSink)
    where
        P: Pairs<Path>,
    {
        if let Some(pairs) = self.0.take() {
            pairs.put_into(list);
        }
    }
}

/// Pairs whose values implement `Display`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be spread as attributes",
    note = "a spread takes `Attrs`, or anything that iterates over `(name, value)` where the name is text and the value implements `Display`"
)]
pub trait Pairs<Path> {
    /// Adds each pair.
    fn put_into(self, list: &mut dyn AttrSink);
}

#[diagnostic::do_not_recommend]
impl<P: IntoIterator<Item: Pair<Value: AttrText<Path>>>, Path> Pairs<Path> for P {
    #[inline]
    fn put_into(self, list: &mut dyn AttrSink) {
        for pair in self {
            let (name, value) = pair.halves();
            list.put(name, &Displayed::new(value));
        }
    }
}
