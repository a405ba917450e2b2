//! How `name={value}` chooses the way to write a value, and which types script attributes take.
//!
//! `opening`, `start` and `closing` are the fields of a [`Frame`].

use std::fmt::{self, Display};
use std::rc::Rc;
use std::sync::Arc;

use rsx_html::AttributeKind;

use super::hole::{Here, Inside};
use crate::attribute::{AttrSink, Escaped, Frame, Shape};
use crate::format::View;
use crate::scratch::Scratch;
use crate::{AttrValue, Buffer, Html, Trusted};

/// The value of an attribute. The inherent methods win over those of `DisplayAttr`.
pub struct Attr<'a, T: ?Sized>(pub &'a T);

impl<'a, T: AttrValue + ?Sized> Attr<'a, T> {
    /// Writes an attribute where a `bool` gives the bare name or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_plain(self, out: &mut Buffer, opening: &'static str, start: usize, closing: &'static str) {
        Frame { opening, start, closing }.plain(out, self.0);
    }

    /// Writes an attribute where a `bool` gives a word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_worded(self, out: &mut Buffer, opening: &'static str, start: usize, closing: &'static str) {
        Frame { opening, start, closing }.worded(out, self.0);
    }

    /// Writes an attribute whose scheme is checked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_url(self, out: &mut Buffer, opening: &'static str, start: usize, closing: &'static str) {
        Frame { opening, start, closing }.url(out, self.0);
    }

    /// Adds the attribute to a list.
    #[inline]
    pub fn __rsx_set(self, list: &mut dyn AttrSink, name: &str) {
        list.put(name, &self.0);
    }

    /// The value, for a function that takes any.
    #[inline]
    pub fn __rsx_value(self) -> &'a T {
        self.0
    }
}

/// The methods of [`Attr`] for any other value. The bounds are on the methods, so that their own message is the error.
pub trait DisplayAttr<T: ?Sized> {
    /// The value.
    fn value(&self) -> &T;

    /// See [`Attr::__rsx_plain`].
    #[inline]
    fn __rsx_plain<Path>(&self, out: &mut Buffer, opening: &'static str, start: usize, closing: &'static str)
    where
        T: AttrText<Path>,
    {
        Frame { opening, start, closing }.plain(out, &Displayed::new(self.value()));
    }

    /// See [`Attr::__rsx_worded`].
    #[inline]
    fn __rsx_worded<Path>(&self, out: &mut Buffer, opening: &'static str, start: usize, closing: &'static str)
    where
        T: AttrText<Path>,
    {
        self.__rsx_plain(out, opening, start, closing);
    }

    /// See [`Attr::__rsx_url`].
    #[inline]
    fn __rsx_url<Path>(&self, out: &mut Buffer, opening: &'static str, start: usize, closing: &'static str)
    where
        T: AttrText<Path>,
    {
        Frame { opening, start, closing }.url(out, &Displayed::new(self.value()));
    }

    /// See [`Attr::__rsx_set`].
    #[inline]
    fn __rsx_set<Path>(&self, list: &mut dyn AttrSink, name: &str)
    where
        T: AttrText<Path>,
    {
        list.put(name, &Displayed::new(self.value()));
    }

    /// See [`Attr::__rsx_value`].
    #[inline]
    fn __rsx_value<Path>(&self) -> Displayed<'_, T>
    where
        T: AttrText<Path>,
    {
        Displayed::new(self.value())
    }
}

impl<T: ?Sized> DisplayAttr<T> for Attr<'_, T> {
    #[inline]
    fn value(&self) -> &T {
        self.0
    }
}

/// A `Display` type, alone or in an `Option`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute: it does not implement `Display`",
    label = "has no text",
    note = "an attribute takes text, a number, `bool`, any `Display` type, or an `Option` of those",
    note = "a `Result` needs `?` or a `match`, and a future needs `.await`"
)]
pub trait AttrText<Path> {
    /// Passes the value to `take`, unless it is `None`.
    fn with_text(&self, take: &mut dyn FnMut(&dyn Display));
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> AttrText<Here> for T {
    #[inline]
    fn with_text(&self, take: &mut dyn FnMut(&dyn Display)) {
        take(&self);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Optional<Value: AttrText<Path>> + ?Sized, Path> AttrText<Inside<Path>> for T {
    #[inline]
    fn with_text(&self, take: &mut dyn FnMut(&dyn Display)) {
        if let Some(value) = self.option() {
            value.with_text(take);
        }
    }
}

/// An `Option`, or a pointer to one.
pub trait Optional {
    /// What it may hold.
    type Value;

    /// What it holds.
    fn option(&self) -> Option<&Self::Value>;
}

impl<T> Optional for Option<T> {
    type Value = T;

    #[inline]
    fn option(&self) -> Option<&T> {
        self.as_ref()
    }
}

/// Makes an [`AttrValue`] of an [`AttrText`]. Only `new` has the bound, so that a wrong type gives one error.
pub struct Displayed<'a, T: ?Sized> {
    value: &'a T,
    with_text: WithText<T>,
}

type WithText<T> = fn(&T, &mut dyn FnMut(&dyn Display));

impl<'a, T: ?Sized> Displayed<'a, T> {
    #[inline]
    pub(super) fn new<Path>(value: &'a T) -> Self
    where
        T: AttrText<Path>,
    {
        Self { value, with_text: T::with_text }
    }
}

impl<T: ?Sized> AttrValue for Displayed<'_, T> {
    #[inline]
    fn __rsx_shape(&self) -> Shape {
        let mut shape = Shape::Absent;
        (self.with_text)(self.value, &mut |_| shape = Shape::Text);
        shape
    }

    #[inline]
    fn __rsx_text(&self, out: &mut Buffer) {
        (self.with_text)(self.value, &mut |text| out.push_display(text));
    }

    #[inline]
    fn __rsx_view(&self) -> View<'_> {
        if self.__rsx_shape() == Shape::Absent { View::Absent } else { View::Text(self) }
    }
}

impl<T: ?Sized> Display for Displayed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut result = Ok(());
        (self.with_text)(self.value, &mut |text| result = text.fmt(f));
        result
    }
}

/// An `f"…"` that has been written and escaped, as a value. Only in a handler is it trusted: a URL is checked again.
#[inline]
pub fn finished(text: &Scratch, is_handler: bool) -> impl AttrValue {
    Escaped { shape: if is_handler { Shape::Trusted } else { Shape::Text }, text: text.as_str() }
}

/// What an `on*` attribute takes.
#[diagnostic::on_unimplemented(
    message = "an event handler takes only `rsx::Trusted(text)`, a number or a `bool`, not `{Self}`",
    label = "this would run as script",
    note = "write code with values in it as `onclick=f\"go({{value}})\"`, or wrap code that you wrote in `rsx::Trusted(…)`"
)]
pub trait Handler: AttrValue {}

/// What `srcdoc` takes.
#[diagnostic::on_unimplemented(
    message = "`srcdoc` takes only `Html` or `rsx::Trusted(text)`, not `{Self}`",
    label = "this would be read as a page",
    note = "write the page as a tag, or wrap markup that you wrote in `rsx::Trusted(…)`"
)]
pub trait Document: AttrValue {}

impl<T: Display> Handler for Trusted<T> {}
impl<T: Display> Document for Trusted<T> {}
impl Document for Html {}
#[diagnostic::do_not_recommend]
impl<T: Handler> Handler for Option<T> {}
#[diagnostic::do_not_recommend]
impl<T: Document> Document for Option<T> {}

macro_rules! harmless {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Handler for $type {}
    )*};
}

// Names such as `online` only look like handlers.
harmless!(bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

macro_rules! through_pointers {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Handler + ?Sized> Handler for $pointer {}
        #[diagnostic::do_not_recommend]
        impl<T: Document + ?Sized> Document for $pointer {}

        impl<T: Optional + ?Sized> Optional for $pointer {
            type Value = T::Value;

            #[inline]
            fn option(&self) -> Option<&T::Value> {
                T::option(self)
            }
        }
    )*};
}

through_pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// Writes an attribute of a kind that has no method of its own.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attribute(
    value: &impl AttrValue,
    kind: AttributeKind,
    out: &mut Buffer,
    opening: &'static str,
    start: usize,
    closing: &'static str,
) {
    Frame { opening, start, closing }.any(out, value, kind);
}

/// Writes an attribute under `rsx:xml`.
pub fn xml_attribute(
    value: &dyn AttrValue,
    kind: AttributeKind,
    out: &mut Buffer,
    opening: &'static str,
    start: usize,
    closing: &'static str,
) {
    Frame { opening, start, closing }.xml(out, value, kind);
}

/// Lets through what an `on*` attribute takes.
#[inline]
pub fn handler_value<T: Handler + ?Sized>(value: &T) -> &T {
    value
}

/// Lets through what `srcdoc` takes.
#[inline]
pub fn document_value<T: Document + ?Sized>(value: &T) -> &T {
    value
}

/// Writes an `on*` attribute, whose `opening` is a space, the name and `="`.
#[inline]
pub fn handler<T: Handler + ?Sized>(out: &mut Buffer, opening: &'static str, value: &T) {
    Frame { opening, start: 0, closing: "\"" }.plain(out, value);
}

/// Writes `srcdoc`.
#[inline]
pub fn document<T: Document + ?Sized>(out: &mut Buffer, opening: &'static str, value: &T) {
    Frame { opening, start: 0, closing: "\"" }.plain(out, value);
}

/// Adds an `on*` attribute to a list.
#[inline]
pub fn set_handler<T: Handler + ?Sized>(list: &mut dyn AttrSink, name: &str, value: &T) {
    list.put(name, &value);
}

/// Adds `srcdoc` to a list.
#[inline]
pub fn set_document<T: Document + ?Sized>(list: &mut dyn AttrSink, name: &str, value: &T) {
    list.put(name, &value);
}
