//! What a builder holds: a tuple of a *mode* and then the *states* of up to eight props. A builder with more props has
//! several such tuples.
//!
//! rustc reads every builder again on each build, and its time grows with each type parameter of each method. So a
//! builder has one parameter for the whole tuple, and leaves the work to these traits.
//!
//! A state is `(T,)` once its prop is set. Before that it is [`Missing`] if the prop is required, and else `()`.
//! The mode is `()`, but for what a tag says of its next call: that the prop is quoted, say, or which buffer to write to.

use super::ending::Ending;
use super::required_slot::IntoFilled;
use super::value::{Argument, Prop, Value};
use crate::__private::{finish_with, start_here};
use crate::{Buffer, Html};

/// Declares, for each position, the state there, the tuple with another state there, and a method for each.
macro_rules! declare_positions {
    ($([$State:ident $Set:ident $state:ident $set:ident])*) => {$(
        /// The state at this position.
        type $State;
        /// The tuple with `T` at this position, and no mode.
        type $Set<T>;

        /// Lends the state.
        fn $state(&mut self) -> &mut Self::$State;
        /// Replaces the state.
        fn $set<T>(self, state: T) -> Self::$Set<T>;
    )*};
}

/// Defines the same. The first two lists are the tuple's states before the next position, and from there on.
macro_rules! define_positions {
    ($before:tt []) => {};
    ($before:tt [] [$State:ident $Set:ident $state:ident $set:ident] $($positions:tt)*) => {
        // The tuple is too short for this position, so no builder uses it.
        type $State = Self;
        type $Set<T> = Self;

        fn $state(&mut self) -> &mut Self {
            self
        }

        fn $set<T>(self, _state: T) -> Self {
            self
        }

        define_positions!($before [] $($positions)*);
    };
    (
        [$($Before:ident $before:tt)*] [$Own:ident $own:tt $($After:ident $after:tt)*]
        [$State:ident $Set:ident $state:ident $set:ident] $($positions:tt)*
    ) => {
        type $State = $Own;
        type $Set<T> = ((), $($Before,)* T, $($After,)*);

        #[inline]
        fn $state(&mut self) -> &mut $Own {
            &mut self.$own
        }

        #[inline]
        fn $set<T>(self, state: T) -> Self::$Set<T> {
            ((), $(self.$before,)* state, $(self.$after,)*)
        }

        define_positions!([$($Before $before)* $Own $own] [$($After $after)*] $($positions)*);
    };
}

/// Calls a macro with the names for each position. `rsx_codegen::builder::states` spells them too.
macro_rules! with_positions {
    ($macro:ident $($first:tt)*) => {
        $macro! {
            $($first)*
            [State0 Set0 state0 set0] [State1 Set1 state1 set1] [State2 Set2 state2 set2] [State3 Set3 state3 set3]
            [State4 Set4 state4 set4] [State5 Set5 state5 set5] [State6 Set6 state6 set6] [State7 Set7 state7 set7]
        }
    };
}

/// A tuple of a mode and states.
pub trait States: Sized {
    /// The mode.
    type Mode;
    /// The tuple with the mode `M`.
    type In<M>;

    /// Replaces the mode.
    fn in_mode<M>(self, mode: M) -> Self::In<M>;

    with_positions!(declare_positions);
}

/// A tuple of props' types.
pub trait Types {
    /// A [`Value`] of each.
    type Values;
    /// A pointer to the writer of a component that has these props.
    type Writer;

    /// Calls the writer.
    fn write(self, writer: Self::Writer, out: &mut Buffer) -> Html;
}

/// The body of a component's ordinary function, as `run!` is for any other. rustc reads a call more quickly.
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub fn run<Props: Types>(props: Props, writer: Props::Writer) -> Html {
    let mut root = start_here();
    let html = props.write(writer, root.buffer());
    finish_with(root, html)
}

/// States that are for props of these types.
pub trait Holds<Props: Types>: States {
    /// The mode and the props.
    fn values(self) -> (Self::Mode, Props::Values);
}

/// The same, for a component whose builder only has to pass its props on.
///
/// The result's type does not name this trait, since a caller may not see the props' types.
pub trait Calls<Props: Types>: States<Mode: Ending> {
    /// Runs the component. Through a pointer, all components with these props share this code.
    fn call<X>(self, writer: Props::Writer) -> <Self::Mode as Ending>::Output<X>;
}

/// States whose required slots can all be marked as filled.
pub trait Fills {
    /// The states after that.
    type Filled;

    /// Marks them.
    fn filled(self) -> Self::Filled;
}

macro_rules! tuple {
    ($($State:ident $Type:ident $position:tt $index:tt)*) => {
        impl<Mode, $($State),*> States for (Mode, $($State,)*) {
            type Mode = Mode;
            type In<M> = (M, $($State,)*);

            #[inline]
            fn in_mode<M>(self, mode: M) -> Self::In<M> {
                (mode, $(self.$index,)*)
            }

            with_positions!(define_positions [] [$($State $index)*]);
        }

        impl<$($Type),*> Types for ($($Type,)*) {
            type Values = ($(Value<$Type>,)*);
            type Writer = fn(&mut Buffer, $($Type),*) -> Html;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(self, writer: Self::Writer, out: &mut Buffer) -> Html {
                writer(out, $(self.$position),*)
            }
        }

        impl<Mode, $($State: Prop<$Type>, $Type),*> Holds<($($Type,)*)> for (Mode, $($State,)*) {
            #[inline]
            fn values(self) -> (Mode, ($(Value<$Type>,)*)) {
                (self.0, ($(Value::of(self.$index),)*))
            }
        }

        impl<Mode: Ending, $($State: Argument<$Type>, $Type),*> Calls<($($Type,)*)> for (Mode, $($State,)*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn call<X>(self, writer: fn(&mut Buffer, $($Type),*) -> Html) -> Mode::Output<X> {
                let mut call = self.0.start();
                let html = writer(call.buffer(), $(self.$index.argument()),*);
                call.end(html)
            }
        }

        impl<Mode, $($State: IntoFilled),*> Fills for (Mode, $($State,)*) {
            type Filled = (Mode, $($State::Filled,)*);

            #[inline]
            fn filled(self) -> Self::Filled {
                (self.0, $(self.$index.into_filled(),)*)
            }
        }
    };
}

/// Implements the traits for a tuple with the states in the brackets, and for each longer one.
macro_rules! tuples {
    ([$($states:tt)*]) => {
        tuple!($($states)*);
    };
    ([$($states:tt)*] $State:ident $Type:ident $position:tt $index:tt $(, $($more:tt)*)?) => {
        tuple!($($states)*);
        tuples!([$($states)* $State $Type $position $index] $($($more)*)?);
    };
}

// A prop has a position among the props, and an index in the tuple, which starts with the mode.
tuples!([] S0 T0 0 1, S1 T1 1 2, S2 T2 2 3, S3 T3 3 4, S4 T4 4 5, S5 T5 5 6, S6 T6 6 7, S7 T7 7 8);
