//! What a source's text alone can tell, however broken it is.

mod completion;
mod cursor;
mod folding;
mod outline;
mod symbols;
mod tokens;

pub(super) use completion::{Completion, PLACEHOLDER, Wanted, kind};
pub(super) use cursor::{Cursor, linked_names};
pub(super) use folding::folding_ranges;
pub(super) use outline::{Field, Item, outline, prop_name};
pub(super) use symbols::symbols;
