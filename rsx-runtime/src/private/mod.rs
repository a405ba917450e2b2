//! What generated code and the compiler call. None of it is public API.

pub mod facts;
