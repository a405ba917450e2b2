//! The runtime of rsx, JSX for Rust.

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
