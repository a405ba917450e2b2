//! Generated files: where they go, how they are recognised, and how they are written.

#[cfg(feature = "cli")]
mod checksum;
mod job;
mod marker;
#[cfg(feature = "cli")]
mod ownership;
#[cfg(feature = "cli")]
mod rewrite;
mod write;

#[cfg(feature = "cli")]
pub use checksum::with_checksum;
pub use job::Job;
pub use marker::{generated_from, source_name, source_of, split_header};
#[cfg(feature = "cli")]
pub(crate) use ownership::{State, is_edited, is_orphan, kept_orphan};
#[cfg(feature = "cli")]
pub(crate) use rewrite::rewrite;
pub use write::write;
#[cfg(feature = "cli")]
pub(crate) use write::{is_temporary, remove_if_abandoned};
pub(crate) use write::{remove, write_if_changed};
