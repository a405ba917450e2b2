//! Code for `rsxc dev`, whose static markup can be replaced while it runs.
//!
//! Such code has a *gap* before, between and after the things that a tag computes, even where the source has no
//! markup, and writes each gap with a call of its own. Two sources differ in static markup alone exactly when their
//! code differs in the text of the gaps alone, which a [`Patchable`] tells.
//!
//! Quoted props, the text of an `f"…"` and most string literals are gaps too.

mod gaps;
mod patchable;
mod strings;

pub(crate) use gaps::{Gaps, around_values, with_gaps};
pub use patchable::{Difference, Gap, Patchable};
