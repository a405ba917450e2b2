//! What the builders that `#[component]` generates are made of, and what tags pass to them.

mod builder;
mod option;
mod quoted;
mod slot;

pub use builder::{At, Built, ForeignProps, PassesValue, Prop, Refused, open, required};
pub use option::{ExactOption, OptionProp};
pub use quoted::{Lends, Quoted, Settles, children, text};
pub use slot::{SlotItem, beside_slots, fill, new_item};
