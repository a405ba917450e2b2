//! The fast writes, and all of the project's `unsafe`.
//!
//! It does what safe Rust cannot: it counts bytes written into a vector's spare capacity as text, calls vector
//! instructions, polls a future inside another without a box, lends values that it does not move, packs markup
//! into two words, and tells types apart at no cost. Every index is still checked.
//! The tests compare each way to write with a plain twin in safe Rust.

#![allow(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks)]

mod choose;
mod digits;
mod escape;
mod known;
mod lent;
mod packed;
pub(crate) mod pool;
mod scan;
pub(crate) mod scopes;
mod splice;
#[cfg(test)]
mod tests;
mod text;
mod wrapped;

pub(crate) use known::Known;
pub use lent::{Lent, Texts};
pub(crate) use packed::{Borrowed, Packed, Unpacked};
pub(crate) use text::Text;
pub(crate) use wrapped::{Wrapped, Wrapper};

/// The capacity of a [`Text`] beyond its end.
type Spare = [std::mem::MaybeUninit<u8>];
