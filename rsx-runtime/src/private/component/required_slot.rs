//! A slot that every tag must fill.
//!
//! Slots are filled through a borrow, so that a branch or a loop can fill them, and that changes no type. So a tag then
//! passes its builder a list of the slots that it has filled on every path, and the builder looks for its own in that.

use super::slot::Slot;
use super::value::{Argument, Missing, Prop, Value};
use crate::__private::hole::{Here, Inside};

/// The state of a required slot.
pub struct RequiredSlot<T, const IS_FILLED: bool>(Option<T>);

impl<T> Default for RequiredSlot<T, false> {
    #[inline]
    fn default() -> Self {
        Self(None)
    }
}

impl<T> RequiredSlot<T, true> {
    /// A slot that is given as a prop.
    #[inline]
    pub fn new(item: T) -> Self {
        Self(Some(item))
    }
}

impl<T, const IS_FILLED: bool> Slot for RequiredSlot<T, IS_FILLED> {
    type Item = T;

    #[inline]
    fn fill(&mut self, item: T) {
        drop(self.0.replace(item));
    }
}

impl<T, const IS_FILLED: bool> Prop<T> for RequiredSlot<T, IS_FILLED> {
    #[inline]
    fn given(self) -> Option<T> {
        self.0
    }
}

impl<T, const IS_FILLED: bool> Argument<T> for RequiredSlot<T, IS_FILLED> {
    #[inline]
    fn argument(self) -> T {
        Value::of(self).required()
    }
}

/// Changes the state of a slot that was found in a tag's list. Any other state stays.
pub trait IntoFilled {
    /// The new state.
    type Filled;

    /// The slot in that state.
    fn into_filled(self) -> Self::Filled;
}

impl<T, const IS_FILLED: bool> IntoFilled for RequiredSlot<T, IS_FILLED> {
    type Filled = RequiredSlot<T, true>;

    #[inline]
    fn into_filled(self) -> Self::Filled {
        RequiredSlot(self.0)
    }
}

macro_rules! unchanged {
    ($([$($T:ident)?] $state:ty),*) => {$(
        impl<$($T)?> IntoFilled for $state {
            type Filled = Self;

            #[inline]
            fn into_filled(self) -> Self {
                self
            }
        }
    )*};
}

unchanged!([] (), [] Missing, [T] (T,));

/// A list of slots, each known by a hash of its name. It ends in `()`.
pub struct Filled<const SLOT: u32, Rest>(pub Rest);

/// The state of the slot `SLOT`, if it was given as a prop or is in `List`.
pub trait FilledBy<const SLOT: u32, List, Path> {}

impl<const SLOT: u32, T, List> FilledBy<SLOT, List, ()> for RequiredSlot<T, true> {}

impl<const SLOT: u32, T, Rest> FilledBy<SLOT, Filled<SLOT, Rest>, Here> for RequiredSlot<T, false> {}

impl<const SLOT: u32, const OTHER: u32, T, Rest, Path> FilledBy<SLOT, Filled<OTHER, Rest>, Inside<Path>>
    for RequiredSlot<T, false>
where
    Self: FilledBy<SLOT, Rest, Path>,
{
}
