//! Generated files: where they go, how they are recognised, and how they are written.

mod job;
mod marker;
#[cfg(feature = "cli")]
mod ownership;
mod write;

pub use job::Job;
pub use marker::{generated_from, source_name, source_of};
#[cfg(feature = "cli")]
pub(crate) use ownership::{State, is_orphan};
#[cfg(feature = "cli")]
pub(crate) use write::{is_temporary, remove_if_abandoned};
pub(crate) use write::{remove, write_if_changed};
pub use write::{rewrite, write};
