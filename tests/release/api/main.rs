//! Names every public item of release 0.2.0, but for the `doc(hidden)` ones. Most of the check is that this compiles.
//!
//! The list comes from the release's rustdoc JSON. If a line stops compiling, so will some user's code: mend the crate
//! and keep the line. A type parameter stands for an `impl Trait` argument, so that a narrower bound is caught too.
#![allow(dead_code, clippy::type_complexity, clippy::extra_unused_type_parameters)]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only if the type has each of the traits.
macro_rules! implements {
    ($type:ty: $($bound:path),+) => {{
        fn check<Checked>() where Checked: ?Sized, $(Checked: $bound),+ {}
        check::<$type>();
    }};
}

/// Compiles only if each of the types has the trait.
macro_rules! all_implement {
    ($bound:path: $($type:ty),+) => {
        $(implements!($type: $bound);)+
    };
}

/// Compiles only if both name one type.
macro_rules! same_type {
    ($first:ty, $second:ty) => {
        let _: std::marker::PhantomData<$first> = std::marker::PhantomData::<$second>;
    };
}

mod codegen;
mod compiler;
mod features;
mod fmt;
mod lexer;
mod parser;
mod runtime;

/// Every stable auto trait. A private field can take one away.
trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + ?Sized> AutoTraits for T {}
