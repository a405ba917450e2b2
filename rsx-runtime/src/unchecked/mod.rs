//! The fast writes, and all of the project's `unsafe`.
//!
//! It does three things that safe Rust cannot: it counts bytes written into a vector's spare capacity as text, it calls
//! vector instructions, and it polls a future inside another without a box. Every index is still checked. The tests compare each
//! path with a plain twin in safe Rust.

#![allow(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks)]

mod choose;
mod digits;
mod escape;
mod scan;
#[cfg(test)]
mod tests;
mod text;
mod wrapped;

pub(crate) use text::Text;
pub(crate) use wrapped::{Wrapped, Wrapper};

/// The capacity of a [`Text`] beyond its end.
type Spare = [std::mem::MaybeUninit<u8>];
