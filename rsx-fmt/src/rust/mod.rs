//! Rust, which `rustfmt` lays out.
//!
//! `rustfmt` cannot read tags, so it gets a *skeleton*: the Rust of a file or a hole, with a
//! placeholder for each tag.

mod placeholder;
mod queue;
mod rounds;
mod site;
pub(crate) mod text;

pub(crate) use placeholder::{Piece, Placeholders, Shape};
pub(crate) use queue::{Failure, Queue, Unit};
pub(crate) use rounds::Rounds;
pub(crate) use site::{Site, sites};
