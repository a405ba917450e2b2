//! How `(value).__rsx_hole().__rsx_emit(out, before, after)` chooses the way to write a value.
//!
//! Method lookup does the choosing. It tries a receiver by value before it borrows it, an inherent
//! method before a trait's, and it skips an `impl` whose bounds fail. So the first call consumes only
//! children and iterators, and the second prefers `Render` to `Display`.
//!
//! `before` and `after` are the static markup on both sides of the hole.

use std::fmt::Display;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::format_call::push_text_of;
use crate::{Buffer, Children, Html, Render};

/// Returns its argument.
#[inline]
pub fn same<T>(value: T) -> T {
    value
}

/// A hole that is `rsx::raw(markup)`, without the `Html` in between. `_raw` is the user's own path to that function.
#[inline]
pub fn write_raw<T: Display>(out: &mut Buffer, _raw: fn(T) -> Html, markup: T) {
    out.push_unescaped(&markup);
}

/// A borrowed value in a hole.
pub struct Hole<'a, T: ?Sized>(&'a T);

/// The first step for everything that is not consumed.
pub trait BorrowedHole {
    /// Borrows the value.
    #[inline]
    fn __rsx_hole(&self) -> Hole<'_, Self> {
        Hole(self)
    }
}

impl<T: ?Sized> BorrowedHole for T {}

impl<T: Render + ?Sized> Hole<'_, T> {
    /// Writes what the value renders.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_emit(self, out: &mut Buffer, before: &'static str, after: &'static str) {
        self.0.__rsx_between(out, before, after);
    }
}

/// The second step for a value without `Render`.
pub trait EmitDisplay<T: ?Sized> {
    /// Writes the value's text. The bound is on the method, so that its own message is the error.
    fn __rsx_emit<Path>(&self, out: &mut Buffer, before: &'static str, after: &'static str)
    where
        T: Writable<Path>;
}

impl<T: ?Sized> EmitDisplay<T> for Hole<'_, T> {
    #[inline]
    fn __rsx_emit<Path>(&self, out: &mut Buffer, before: &'static str, after: &'static str)
    where
        T: Writable<Path>,
    {
        out.__rsx_markup(before);
        self.0.write(out);
        out.__rsx_markup(after);
    }
}

/// The end of a path: the type itself fits. Paths keep blanket `impl`s apart, and are inferred.
pub struct Here;

/// A step of a path: the type holds something that fits.
pub struct Inside<Path>(PhantomData<Path>);

/// A `Display` type, alone or in containers.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written in a hole: it implements neither `Render` nor `Display`",
    label = "has no HTML and no text",
    note = "implement `rsx::Render` for markup, or `std::fmt::Display` for text",
    note = "a `Result` needs `?` or a `match`, and a future needs `.await` or `rsx::Defer`"
)]
pub trait Writable<Path> {
    /// Writes the text, escaped.
    fn write(&self, out: &mut Buffer);
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Writable<Here> for T {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, out: &mut Buffer) {
        push_text_of(self, out);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Container<Path> + ?Sized, Path> Writable<Inside<Path>> for T {
    #[inline]
    fn write(&self, out: &mut Buffer) {
        self.write_each(out);
    }
}

/// An `Option` or a sequence of writable values, or a pointer to one.
pub trait Container<Path> {
    /// Writes each value.
    fn write_each(&self, out: &mut Buffer);
}

macro_rules! containers {
    ($($sequence:ty $(where $length:ident)?),*; $($pointer:ty),*) => {
        $(impl<T: Writable<Path>, Path $(, const $length: usize)?> Container<Path> for $sequence {
            #[inline]
            fn write_each(&self, out: &mut Buffer) {
                for item in self.iter() {
                    item.write(out);
                }
            }
        })*
        $(impl<T: Container<Path> + ?Sized, Path> Container<Path> for $pointer {
            #[inline]
            fn write_each(&self, out: &mut Buffer) {
                T::write_each(self, out);
            }
        })*
    };
}

containers!(Option<T>, [T], Vec<T>, [T; N] where N; &T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// Children in a hole.
pub struct ChildrenHole<'a>(Children<'a>);

impl ChildrenHole<'_> {
    /// Runs the children.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_emit(self, out: &mut Buffer, before: &'static str, after: &'static str) {
        out.__rsx_markup(before);
        self.0.write(out);
        out.__rsx_markup(after);
    }
}

impl<'a> Children<'a> {
    #[doc(hidden)]
    #[inline]
    pub fn __rsx_hole(self) -> ChildrenHole<'a> {
        ChildrenHole(self)
    }
}

/// The first step for `Option<Children>`.
pub trait OptionalChildrenHole<'a> {
    /// Consumes the children.
    fn __rsx_hole(self) -> ChildrenHole<'a>;
}

impl<'a> OptionalChildrenHole<'a> for Option<Children<'a>> {
    #[inline]
    fn __rsx_hole(self) -> ChildrenHole<'a> {
        ChildrenHole(self.unwrap_or_default())
    }
}
