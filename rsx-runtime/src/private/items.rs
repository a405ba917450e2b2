//! Iterators in holes. Their items are written by the same preferences as any value.

use std::iter::Flatten;
use std::marker::PhantomData;
use std::option;

use super::hole::{Here, Inside, Writable};
use crate::{Buffer, Children, Render};

/// An iterator in a hole.
pub struct Items<I>(I);

/// The first step for an iterator.
pub trait IteratorHole: Sized {
    /// Consumes the iterator.
    #[inline]
    fn __rsx_hole(self) -> Items<Self> {
        Items(self)
    }
}

impl<I: Iterator> IteratorHole for I {}

/// The first step for an `Option` of an iterator.
pub trait OptionalIteratorHole<I: Iterator> {
    /// Consumes the iterator.
    fn __rsx_hole(self) -> Items<Flatten<option::IntoIter<I>>>;
}

impl<I: Iterator> OptionalIteratorHole<I> for Option<I> {
    #[inline]
    fn __rsx_hole(self) -> Items<Flatten<option::IntoIter<I>>> {
        Items(self.into_iter().flatten())
    }
}

impl<I: Iterator<Item: Render>> Items<I> {
    /// Writes what each item renders.
    #[inline]
    pub fn __rsx_emit(self, out: &mut Buffer, before: &'static str, after: &'static str) {
        out.__rsx_markup(before);
        for item in self.0 {
            item.render_to(out);
        }
        out.__rsx_markup(after);
    }
}

/// The second choice: items that are children, or iterators with `Render` at the bottom.
pub trait EmitNestedItems<Path> {
    /// Writes each item.
    fn __rsx_emit(self, out: &mut Buffer, before: &'static str, after: &'static str);
}

impl<I: Iterator<Item: Item<ByRender, Path>>, Path> EmitNestedItems<Path> for Items<I> {
    #[inline]
    fn __rsx_emit(self, out: &mut Buffer, before: &'static str, after: &'static str) {
        out.__rsx_markup(before);
        self.0.for_each(|item| item.write(out));
        out.__rsx_markup(after);
    }
}

/// The last choice: items with `Display` at the bottom.
pub trait EmitDisplayItems<I: Iterator> {
    /// Writes each item. The bound is on the method, so that its own message is the error.
    fn __rsx_emit<Path>(&mut self, out: &mut Buffer, before: &'static str, after: &'static str)
    where
        I::Item: Item<ByDisplay, Path>;
}

impl<I: Iterator> EmitDisplayItems<I> for Items<I> {
    #[inline]
    fn __rsx_emit<Path>(&mut self, out: &mut Buffer, before: &'static str, after: &'static str)
    where
        I::Item: Item<ByDisplay, Path>,
    {
        out.__rsx_markup(before);
        self.0.by_ref().for_each(|item| item.write(out));
        out.__rsx_markup(after);
    }
}

/// The innermost items implement `Render`.
pub struct ByRender;

/// The innermost items implement `Display`.
pub struct ByDisplay;

/// A step of a path: the type is an iterator.
pub struct Each<Path>(PhantomData<Path>);

/// A step of a path: the type is an `Option` of an iterator.
pub struct MaybeEach<Path>(PhantomData<Path>);

/// An item of an iterator, which is consumed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written in a hole: it implements neither `Render` nor `Display`",
    label = "the items of this iterator have no HTML and no text",
    note = "implement `rsx::Render` for markup, or `std::fmt::Display` for text"
)]
pub trait Item<By, Path> {
    /// Writes the item.
    fn write(self, out: &mut Buffer);
}

#[diagnostic::do_not_recommend]
impl<T: Render> Item<ByRender, Here> for T {
    #[inline]
    fn write(self, out: &mut Buffer) {
        self.render_to(out);
    }
}

#[diagnostic::do_not_recommend]
impl Item<ByRender, Inside<Here>> for Children<'_> {
    #[inline]
    fn write(self, out: &mut Buffer) {
        Children::write(self, out);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Writable<Path>, Path> Item<ByDisplay, Inside<Path>> for T {
    #[inline]
    fn write(self, out: &mut Buffer) {
        Writable::write(&self, out);
    }
}

#[diagnostic::do_not_recommend]
impl<I: Iterator<Item: Item<By, Path>>, By, Path> Item<By, Each<Path>> for I {
    #[inline]
    fn write(self, out: &mut Buffer) {
        self.for_each(|item| item.write(out));
    }
}

#[diagnostic::do_not_recommend]
impl<I: Iterator<Item: Item<By, Path>>, By, Path> Item<By, MaybeEach<Path>> for Option<I> {
    #[inline]
    fn write(self, out: &mut Buffer) {
        self.into_iter().flatten().for_each(|item| item.write(out));
    }
}

/// What the closure of a `map` or `then` returns once it has written its tag.
pub struct Wrote;

/// The result of a `map` or `then` whose closure writes.
#[diagnostic::on_unimplemented(
    message = "a hole takes `map` with a tag only on an iterator, an `Option` or an array",
    label = "this is a `{Self}`",
    note = "the error of a `Result` would vanish here: use `match` or `?`"
)]
pub trait Drain<Path> {
    /// Runs the closure for each item, if that has not happened yet.
    fn run(self);
}

#[diagnostic::do_not_recommend]
impl<I: Iterator<Item = Wrote>> Drain<Each<Here>> for I {
    #[inline]
    fn run(self) {
        for Wrote in self {}
    }
}

#[diagnostic::do_not_recommend]
impl Drain<Here> for Option<Wrote> {
    #[inline]
    fn run(self) {}
}

#[diagnostic::do_not_recommend]
impl<const N: usize> Drain<Here> for [Wrote; N] {
    #[inline]
    fn run(self) {}
}

/// Runs a `map` or `then` whose closure writes.
#[inline]
pub fn drain<Path>(mapped: impl Drain<Path>) {
    mapped.run();
}
