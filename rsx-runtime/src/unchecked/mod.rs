//! The fast writes, and all of the project's `unsafe`.
//!
//! It does two things that safe Rust cannot: it counts bytes written into a vector's spare capacity
//! as text, and it calls vector instructions. Every index is still checked. The tests compare each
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

pub(crate) use text::Text;

/// The capacity of a [`Text`] beyond its end.
type Spare = [std::mem::MaybeUninit<u8>];
