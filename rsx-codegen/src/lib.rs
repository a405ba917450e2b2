//! Compiles rsx source to Rust.
