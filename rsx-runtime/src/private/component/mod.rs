//! What the builders that `#[component]` generates are made of, and what tags pass to them.

mod builder;
mod class_list;
mod ending;
mod option;
mod quoted;
mod required_slot;
mod slot;
mod states;
mod value;

pub use builder::{At, ForeignProps, PassesValue, Refused, open};
pub use class_list::{ClassList, class_list};
pub use ending::{Built, Ending};
pub use option::{ExactOption, OptionProp};
pub use quoted::{Lends, Quoted, Settles, children, text};
pub use required_slot::{Filled, FilledBy, IntoFilled, RequiredSlot};
pub use slot::{SlotItem, beside_slots, fill, new_item};
pub use states::{Calls, Fills, Holds, States, run};
pub use value::{Missing, Prop};
