//! The tuples in which a builder keeps its props, as `rsx::__::States` describes them.

use super::{Builder, Field};
use crate::mapped_text::{MappedText, Part, angled, list, when};
use crate::names::{PROPS_IN_A_TUPLE, tuple_count};

/// One of a builder's tuples.
#[derive(Clone, Copy)]
pub(super) struct Tuple<'b, 't> {
    /// Its position in the builder. Only the first one's mode is used.
    pub index: usize,
    pub fields: &'b [Field<'t>],
}

impl Field<'_> {
    /// The index of its tuple.
    pub(super) fn tuple(&self) -> usize {
        self.index / PROPS_IN_A_TUPLE
    }

    /// Its position among the states of its tuple.
    pub(super) fn position(&self) -> usize {
        self.index % PROPS_IN_A_TUPLE
    }

    /// The state of a prop that is set, or of a slot. Only a required slot's shows whether it is filled.
    pub(super) fn state_type(&self, is_filled: bool) -> impl Part {
        let (open, close) = match self.prop.required_slot() {
            Some(_) => ("::rsx::__::RequiredSlot<", if is_filled { ", true>" } else { ", false>" }),
            None => ("(", ",)"),
        };
        (open, self.full_type(), close)
    }

    /// The type and the value of a prop that is no slot, before it is set.
    fn unset(&self) -> &'static str {
        if self.prop.is_required() { "::rsx::__::Missing" } else { "()" }
    }
}

impl<'t> Builder<'t> {
    pub(super) fn tuples(&self) -> impl Iterator<Item = Tuple<'_, 't>> + Clone {
        (0..tuple_count(self.fields.len())).map(|index| {
            let rest = &self.fields[index * PROPS_IN_A_TUPLE..];
            Tuple { index, fields: &rest[..rest.len().min(PROPS_IN_A_TUPLE)] }
        })
    }

    /// The type parameter for the tuple number `index`, in the builder's `impl`.
    pub(super) fn tuple_type(&self, index: usize) -> impl Part {
        self.names.upper_text(("S", index))
    }

    /// The type of a prop's state, in that `impl`.
    pub(super) fn state(&self, field: &Field<'t>) -> impl Part {
        (self.tuple_type(field.tuple()), "::State", field.position())
    }

    pub(super) fn mode(&self) -> impl Part {
        (self.tuple_type(0), "::Mode")
    }

    /// The builder's type, with this argument for each tuple.
    pub(super) fn own_type<'b, T: Part>(&'b self, tuple: impl Fn(Tuple<'b, 't>) -> T) -> impl Part {
        let tuples = list(self.tuples().map(tuple));
        self.at_name((&self.name, angled((self.generics.names(), tuples))))
    }

    /// A builder with this value for each tuple.
    pub(super) fn value<'b, T: Part>(&'b self, tuple: impl Fn(Tuple<'b, 't>) -> T) -> impl Part {
        let tuples = list(self.tuples().map(tuple));
        self.at_name((&self.name, "(", tuples, when(self.is_generic(), ", ::core::marker::PhantomData"), ")"))
    }

    /// Slots are there from the start, so that filling one in a loop does not change the builder's type.
    pub(super) fn empty_type(&self) -> impl Part {
        self.own_type(|tuple| {
            tuple.filled_with(|field, out| match field.prop.slot {
                Some(_) => out.push(field.state_type(false)),
                None => out.push(field.unset()),
            })
        })
    }

    pub(super) fn empty_value(&self) -> impl Part {
        self.value(|tuple| {
            tuple.filled_with(|field, out| match field.prop.slot {
                Some(_) => out.push("::core::default::Default::default()"),
                None => out.push(field.unset()),
            })
        })
    }

    /// The builder's type, with `mode` for its mode.
    pub(super) fn type_in_mode(&self, mode: &str) -> impl Part {
        self.own_type(move |tuple| (self.tuple_type(tuple.index), when(tuple.index == 0, ("::In<", mode, ">"))))
    }

    /// The builder `self`, with `mode` for its mode.
    pub(super) fn value_in_mode(&self, mode: &str) -> impl Part {
        self.value(move |tuple| ("self.", tuple.index, when(tuple.index == 0, (".in_mode(", mode, ")"))))
    }
}

impl<'t> Tuple<'_, 't> {
    /// A tuple with no mode, and with what `write_state` writes for each prop.
    fn filled_with(self, write_state: impl Fn(&Field<'t>, &mut MappedText)) -> impl Part {
        move |out: &mut MappedText| {
            out.push("((),");
            for field in self.fields {
                out.push(" ");
                write_state(field, out);
                out.push(",");
            }
            out.push(")");
        }
    }
}
