//! Code for `rsxc dev`, whose static markup can be replaced while it runs.
//!
//! Such code has a *gap* before, between and after the things that a tag computes, even where the source has no
//! markup, and writes each gap with a call of its own. Two sources differ in static markup alone exactly when their
//! code differs in the text of the gaps alone, which an [`Outline`] tells.

mod gaps;
mod outline;

pub(crate) use gaps::Gaps;
pub use outline::{Gap, Outline};

/// The method of the runtime's buffer that writes a gap: `out.__rsx_gap(file, index, "markup")`.
const GAP_METHOD: &str = "__rsx_gap";
